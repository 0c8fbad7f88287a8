package org.covlink.estimators.internal.blind;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.covlink.array.Direction;
import org.covlink.config.BadInputException;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.Feature;
import org.covlink.estimate.PathEstimate;
import org.covlink.estimate.SpatialCovarianceEstimator;

/**
 * A control that ignores its capture, and answers with the paths in its settings. Where it scores
 * well, the trials share their geometry, and a method's score there says little about the method.
 */
public final class Blind implements SpatialCovarianceEstimator {
  private static final int MAX_PATHS = 1000;
  private static final Parameter<List<Double>> U_BS =
      Parameter.listOf(
          Parameter.real("u_bs", "each path's u at the base station; broadside if left out", -1, 1),
          MAX_PATHS);
  private static final Parameter<List<Double>> U_UE =
      Parameter.listOf(
          Parameter.real("u_ue", "each path's u at the user; broadside if left out", -1, 1),
          MAX_PATHS);
  private static final Parameter<List<Double>> POWER =
      Parameter.listOf(
          Parameter.real(
              "power", "each path's power, at any scale; one path if left out", 1e-30, 1e30),
          MAX_PATHS);

  @Override
  public String name() {
    return "blind";
  }

  @Override
  public String description() {
    return "a control that ignores the data, and answers with the paths that it is given";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(U_BS, U_UE, POWER);
  }

  @Override
  public Set<Feature> features() {
    return EnumSet.allOf(Feature.class);
  }

  @Override
  public void check(CaptureLayout layout, Settings settings) {
    int paths = powers(settings).size();
    if (paths == 0
        || cosines(U_BS, settings).size() != paths
        || cosines(U_UE, settings).size() != paths) {
      throw new BadInputException(
          "blind needs one u_bs, one u_ue and one power for each of its paths. Give lists of the"
              + " same length.");
    }
  }

  /** The powers add up to M·N, which is tr R in a study whose level is an SNR. */
  @Override
  public CovarianceEstimate estimate(Capture capture, Settings settings) {
    CaptureLayout layout = capture.layout();
    List<Double> bs = cosines(U_BS, settings);
    List<Double> ue = cosines(U_UE, settings);
    List<Double> powers = powers(settings);
    double scale =
        layout.bs().size()
            / powers.stream().mapToDouble(Double::doubleValue).sum()
            * layout.ue().size();
    return CovarianceEstimate.ofPaths(
        layout,
        IntStream.range(0, powers.size())
            .mapToObj(
                l ->
                    new PathEstimate(
                        Direction.of(bs.get(l)), Direction.of(ue.get(l)), scale * powers.get(l)))
            .toList());
  }

  private static List<Double> powers(Settings settings) {
    return settings.find(POWER).orElse(List.of(1.0));
  }

  private static List<Double> cosines(Parameter<List<Double>> end, Settings settings) {
    return settings.find(end).orElseGet(() -> Collections.nCopies(powers(settings).size(), 0.0));
  }
}
