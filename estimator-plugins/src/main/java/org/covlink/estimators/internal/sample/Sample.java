package org.covlink.estimators.internal.sample;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.covlink.config.BadInputException;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.Feature;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Footprint;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * The sample covariance, carried back through the beams. It assumes nothing about the arrays or the
 * paths. With G each block's {@link BackProjection}, and [·]₊ dropping negative eigenvalues,
 *
 * <pre>
 * R̂ ∝ G·[S − σ²I]₊·Gᴴ           with fixed beams,
 * R̂ ∝ [mean G·(S − σ²I)·Gᴴ]₊    with hopping beams; see {@link HoppingMean},
 * tr R̂ = M·N · mean tr(G·(S − σ²I)·Gᴴ) / mean ‖GΦ‖²_F.
 * </pre>
 *
 * <p>The trace makes up for the power that the beams miss, and is unbiased for beams that favour no
 * direction. With Φ = I and no noise subtracted, R̂ = S.
 */
public final class Sample implements SpatialCovarianceEstimator {
  private static final Parameter<Boolean> SUBTRACT_NOISE =
      Parameter.flag(
          "subtract_noise",
          "take a known noise variance out; if left out, it does unless the capture is digital");

  /** A squared error that beams stored in single precision stay within. */
  private static final double ROUND_OFF = 1e-10;

  @Override
  public String name() {
    return "sample";
  }

  @Override
  public String description() {
    return "the sample covariance, projected back through the training beams";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(SUBTRACT_NOISE);
  }

  @Override
  public Set<Feature> features() {
    return EnumSet.of(
        Feature.GENERAL_ARRAYS,
        Feature.HOPPING_BEAMS,
        Feature.WIDEBAND,
        Feature.UNKNOWN_NOISE,
        Feature.IRREGULAR_ARRAYS,
        Feature.FIELD_OF_VIEW,
        Feature.DUAL_POLARIZATION,
        Feature.LOST_PHASES,
        Feature.POWERS_ALONE);
  }

  @Override
  public void check(CaptureLayout layout, Settings settings) {
    if (settings.find(SUBTRACT_NOISE).orElse(false) && !layout.noiseKnown()) {
      throw new BadInputException(
          "sample has no model by which to tell an unknown noise from the signal. Give the noise"
              + " variance, or leave subtract_noise out.");
    }
  }

  @Override
  public double memory(CaptureLayout layout, double squint, Settings settings) {
    return Footprint.ofBlocks(layout, 0) / 2
        + Footprint.ofFactor(layout, 3.0 * layout.measurements());
  }

  @Override
  public CovarianceEstimate estimate(Capture capture, Settings settings) {
    Sensing sensing = Sensing.pooled(capture);
    if (sensing.isSilent()) {
      return sensing.nothing();
    }
    CaptureLayout layout = capture.layout();
    int antennas = layout.bs().size() * layout.ue().size();
    double known = sensing.noise().orElse(0);
    boolean subtracts =
        settings
            .find(SUBTRACT_NOISE)
            .orElseGet(() -> !sensing.blocks().stream().allMatch(Sample::isDigital));
    double noise = subtracts ? known : 0;

    // A measurement has mean power 1, and ‖Φ‖²_F = M·N, so an entry of h has this power.
    double entryPower = sensing.size() * aboveNoise(sensing, 1, known) / antennas;
    List<BackProjection> projections =
        sensing.blocks().stream()
            .map(block -> new BackProjection(block, sensing.share(block), known / entryPower))
            .toList();
    ComplexMatrix factor;
    if (sensing.layout().hopping()) {
      factor = new HoppingMean(projections, antennas).factor(noise);
    } else {
      Block signal = sensing.blocks().get(0).lessNoise(noise);
      factor = projections.get(0).back(HermitianEigen.of(signal.covariance()).factor());
    }
    if (factor.normSquared() == 0) {
      return sensing.nothing();
    }
    double trace = sensing.unscaledPower(antennas * meanEntryPower(sensing, projections, noise));
    return CovarianceEstimate.ofFactor(factor.scale(Math.sqrt(trace / factor.normSquared())));
  }

  /** Returns whether ΦᴴΦ = I, so that the snapshots are those of the antennas in another basis. */
  private static boolean isDigital(Block block) {
    return isComplete(block.precoder().toMatrix()) && isComplete(block.combiner().toMatrix());
  }

  private static boolean isComplete(ComplexMatrix beams) {
    ComplexMatrix identity = ComplexMatrix.identity(beams.rows());
    return beams.timesAdjoint(beams).minus(identity).normSquared() < ROUND_OFF * beams.rows();
  }

  /** Returns tr R̂ / (M·N). */
  private static double meanEntryPower(
      Sensing sensing, List<BackProjection> projections, double noise) {
    double heard = 0;
    double noiseGain = 0;
    double signalGain = 0;
    for (BackProjection projection : projections) {
      heard += projection.share() * projection.heard();
      noiseGain += projection.share() * projection.noiseGain();
      signalGain += projection.share() * projection.signalGain();
    }
    return aboveNoise(sensing, heard, noise * noiseGain) / signalGain;
  }

  /** Returns a mean power less its noise, but no less than the noise's standard error. */
  private static double aboveNoise(Sensing sensing, double power, double noise) {
    return Math.max(power - noise, noise / Math.sqrt((double) sensing.size() * sensing.count()));
  }
}
