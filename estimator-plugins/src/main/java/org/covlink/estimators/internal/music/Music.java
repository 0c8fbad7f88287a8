package org.covlink.estimators.internal.music;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.covlink.config.BadInputException;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.Feature;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.covlink.estimators.internal.grid.Grid;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Axis;
import org.covlink.estimators.internal.sensing.Footprint;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * Multiple signal classification (Schmidt, 1986), in the space of the whitened beams.
 *
 * <ol>
 *   <li>Choose the number of paths K from the eigenvalues of S: {@link ModelOrder}.
 *   <li>Take the 2K deepest minima of the {@link NullSpectrum} of its K leading eigenvectors.
 *       Behind few beams, a false minimum is often deeper than a true one.
 *   <li>Fit their powers, which weeds out the false ones: {@link PowerFit}.
 * </ol>
 *
 * <p>Where {@link Smoothing} applies, it searches the smoothed S as well, and keeps the paths that
 * explain the capture better: smoothing finds coherent paths, but costs aperture. Only then may the
 * estimate's paths be correlated.
 */
public final class Music implements SpatialCovarianceEstimator {
  private static final int MAX_PATHS = 64;

  /** The default grid is the finest within this size, from 16 points a beamwidth down to 2. */
  private static final int GRID_BUDGET = 1 << 20;

  private static final Parameter<Integer> GRID =
      Parameter.integer(
          "grid",
          "grid points along each array axis; if left out, 16 times its antennas, or down to twice"
              + " on large arrays",
          1,
          8192);
  private static final Parameter<Integer> PATHS =
      Parameter.integer(
          "paths",
          "the signal subspace's size, and the most paths; chosen from the eigenvalues if left out",
          1,
          MAX_PATHS);
  private static final Parameter<Boolean> SMOOTHING =
      Parameter.flag(
              "smoothing", "also try spatial smoothing, at an end whose every antenna is observed")
          .withDefault(true);

  @Override
  public String name() {
    return "music";
  }

  @Override
  public String description() {
    return "beamspace MUSIC, with spatial smoothing where every antenna is observed";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(GRID, PATHS, SMOOTHING);
  }

  @Override
  public Set<Feature> features() {
    return EnumSet.of(
        Feature.GENERAL_ARRAYS,
        Feature.WIDEBAND,
        Feature.UNKNOWN_NOISE,
        Feature.IRREGULAR_ARRAYS,
        Feature.FIELD_OF_VIEW,
        Feature.DUAL_POLARIZATION);
  }

  @Override
  public void check(CaptureLayout layout, Settings settings) {
    if (layout.hopping()) {
      throw new BadInputException(
          "music does not support hopping training beams: its snapshots must share one subspace."
              + " Use fixed beams, or ml.");
    }
    checkBeams(
        layout,
        Math.min(layout.bsChains(), layout.bs().size()),
        Math.min(layout.ueChains(), layout.ue().size()),
        settings);
    Grid.check(layout, points(layout, settings));
  }

  /** Refuses too few independent beams. */
  private static void checkBeams(CaptureLayout layout, int atBs, int atUe, Settings settings) {
    if ((layout.bs().size() > 1 && atBs == 1) || (layout.ue().size() > 1 && atUe == 1)) {
      throw new BadInputException(
          "music cannot tell directions apart through one fixed beam. Give each array at least 2"
              + " RF chains with different beams, or use ml with hopping beams.");
    }
    int size = atBs * atUe;
    int most = mostPaths(size, Axis.of(layout, false));
    if (settings.find(PATHS).orElse(1) > most) {
      throw new BadInputException(
          "music needs a noise subspace, and here its "
              + size
              + " dimensions leave room for "
              + most
              + " paths at most. Use fewer paths, more RF chains or antennas, or ml.");
    }
  }

  @Override
  public double memory(CaptureLayout layout, double squint, Settings settings) {
    return Footprint.ofBlocks(layout, 0) + Footprint.ofFactor(layout, 20);
  }

  @Override
  public CovarianceEstimate estimate(Capture capture, Settings settings) {
    // The layout does not show repeated beams.
    checkBeams(capture.layout(), rank(capture.precoder(0)), rank(capture.combiner(0)), settings);
    Sensing sensing = Sensing.pooled(capture);
    if (sensing.isSilent()) {
      return sensing.nothing();
    }
    PowerFit plain = search(sensing, Smoothing.none(sensing), settings);
    Optional<Smoothing.Result> smoothed =
        settings.get(SMOOTHING) ? Smoothing.of(sensing) : Optional.empty();
    if (smoothed.isEmpty()) {
      return plain.uncorrelated();
    }
    PowerFit coherent = search(sensing, smoothed.get(), settings);
    return (coherent.score() > plain.score() ? coherent : plain).correlated();
  }

  private static PowerFit search(Sensing sensing, Smoothing.Result sample, Settings settings) {
    Sensing searched = sample.sensing();
    HermitianEigen eigen = HermitianEigen.of(searched.blocks().get(0).covariance());
    // Eigenvectors beyond the rank are arbitrary.
    int most = Math.min(eigen.rank(), mostPaths(searched.size(), searched.axes()));
    ModelOrder orders =
        new ModelOrder(eigen, sample.snapshots(), sample.overlapping(), searched.noise());
    int order = Math.min(most, settings.find(PATHS).orElseGet(() -> orders.upTo(most)));
    List<Angles> peaks =
        order == 0
            ? List.of()
            : new NullSpectrum(searched, eigen.vectors().columnRange(0, order))
                .minima(points(sensing.layout(), settings), 2 * order);
    return new PowerFit(sensing, peaks, settings.find(PATHS).orElse(peaks.size()));
  }

  private static int rank(ComplexMatrix beams) {
    return HermitianEigen.of(beams.adjointTimes(beams)).rank();
  }

  /** A null meets 2(L − K) real equations. Unless they outnumber its cosines, false ones abound. */
  private static int mostPaths(int size, List<Axis> axes) {
    return Math.max(0, Math.min(MAX_PATHS, size - 1 - axes.size() / 2));
  }

  /** Two minima within one cell would be found as one, so the grid is as fine as is cheap. */
  private static ToIntFunction<Axis> points(CaptureLayout layout, Settings settings) {
    int perBeamwidth = 16;
    while (perBeamwidth > 2
        && Grid.size(layout, Grid.points(settings.find(GRID), perBeamwidth)) > GRID_BUDGET) {
      perBeamwidth--;
    }
    return Grid.points(settings.find(GRID), perBeamwidth);
  }
}
