package org.covlink.internal.channel;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.covlink.internal.text.Numbers;

/**
 * Equation 7.7-5 of TR 38.901 for one of a profile's angles: φ' = stretch·(φ − μ) + μ wanted.
 * Zeniths stay in [0°, 180°].
 *
 * <p>The standard's stretch is the spread wanted over the profile's own. Angles wrap, so that
 * misses wide spreads; the stretch is then searched for.
 *
 * @param isSearched whether the stretch is not the standard's
 * @param warning says that no stretch gives the spread that was asked for
 */
record AngleScaling(
    boolean isZenith,
    double mean,
    double wantedMean,
    double stretch,
    boolean isSearched,
    Optional<String> warning) {
  private static final double TOLERANCE = 0.02;
  private static final int SEARCH_STEPS = 400;
  private static final double SEARCH_RANGE = 4;

  static AngleScaling of(
      CdlProfile profile, int which, Optional<Double> spread, Optional<Double> wantedMean) {
    double mean = profile.mean(which);
    DoubleFunction<AngleScaling> stretched =
        stretch ->
            new AngleScaling(
                which >= 2, mean, wantedMean.orElse(mean), stretch, false, Optional.empty());
    if (spread.isEmpty()) {
      return stretched.apply(1);
    }
    double wanted = spread.get();
    DoubleUnaryOperator miss =
        stretch -> profile.spread(which, stretched.apply(stretch)::apply) - wanted;
    double standard = wanted / profile.spread(which, angle -> angle);
    if (wanted == 0 || Math.abs(miss.applyAsDouble(standard)) <= TOLERANCE * wanted) {
      return stretched.apply(standard);
    }
    double stretch = firstRootOrPeak(miss, SEARCH_RANGE * standard / SEARCH_STEPS);
    double shortfall = -miss.applyAsDouble(stretch);
    return new AngleScaling(
        which >= 2,
        mean,
        wantedMean.orElse(mean),
        stretch,
        true,
        shortfall <= TOLERANCE * wanted
            ? Optional.empty()
            : Optional.of(
                "channel."
                    + CdlProfile.ANGLE_NAMES.get(which)
                    + "_spread_deg is "
                    + Numbers.format(wanted)
                    + ", but this CDL profile reaches only "
                    + Numbers.format(wanted - shortfall, 3)
                    + "°, which is used. Ask for less, or choose a profile with no line of"
                    + " sight."));
  }

  private static double firstRootOrPeak(DoubleUnaryOperator miss, double step) {
    double peak = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = 1; i <= SEARCH_STEPS; i++) {
      double value = miss.applyAsDouble(i * step);
      if (value >= 0) {
        return new BisectionSolver().solve(100, miss::applyAsDouble, (i - 1) * step, i * step);
      }
      if (value > highest) {
        highest = value;
        peak = i * step;
      }
    }
    return peak;
  }

  double apply(double angle) {
    double scaled = stretch * Math.IEEEremainder(angle - mean, 360) + wantedMean;
    return isZenith ? Math.max(0, Math.min(180, scaled)) : scaled;
  }
}
