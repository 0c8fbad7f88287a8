package org.covlink.estimators.internal.radio;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.EstimateWarning;
import org.covlink.estimate.Phases;
import org.covlink.estimators.internal.likelihood.Fit;
import org.covlink.estimators.internal.likelihood.PathFit;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;

/** Suspects a constant on each of the receiver's chains, as from a mixer's leakage. */
final class Offsets {
  /** Without an offset, Σ n·|mean|²/power is Gamma(chains); this many deviations are unusual. */
  private static final double UNUSUAL = 6;

  /** Paths explain a constant if they leave less than this share of it. */
  private static final double UNEXPLAINED = 0.1;

  private Offsets() {}

  /**
   * Through fixed beams, a steady channel is a constant too. So a constant is left if paths explain
   * it, or if it is nearly all the signal that there is, or if the rest does not fit the paths
   * either.
   */
  static Optional<Hearing> suspect(Hearing hearing) {
    Reception reception = hearing.reception();
    CaptureLayout layout = reception.capture().layout();
    ComplexMatrix slots = reception.slots().transpose();
    int count = slots.rows();
    ComplexMatrix means = ones(1, count).times(slots).scale(1.0 / count);
    ComplexMatrix rest = slots.minus(ones(count, 1).times(means));
    double surprise = 0;
    for (int k = 0; k < layout.ueChains(); k++) {
      surprise +=
          count
              * means.columnNormSquared(k)
              / (slots.columnNormSquared(k) / count + Double.MIN_NORMAL);
    }
    if (layout.phases() == Phases.NONE
        || rest.normSquared() == 0
        || surprise < layout.ueChains() + UNUSUAL * Math.sqrt(layout.ueChains())) {
      return Optional.empty();
    }
    ComplexMatrix offset = ones(layout.bsChains(), 1).khatriRao(means.transpose());
    ComplexMatrix alone = offset.times(ones(1, layout.hopping() ? layout.snapshots() : 1));
    PathFit asPaths =
        PathFit.of(Sensing.pooled(Reception.copy(reception.capture(), y -> alone, false).build()));
    // A path for each chain can fit anything.
    if (asPaths.fit().noise() < UNEXPLAINED
        && asPaths.fit().sources().size() <= Math.max(1, layout.ueChains() / 3)) {
      return Optional.empty();
    }
    // Each mean is known to σ²/count, and might have been anything of its size.
    double price =
        layout.ueChains()
            * (1
                + Math.log1p(
                    count
                        * means.normSquared()
                        / layout.ueChains()
                        / hearing.sensing().unscaledNoise(hearing.fit().fit().noise())));
    Hearing without =
        new Hearing(
            reception.mended(
                reception.copy(y -> y.minus(offset.times(ones(1, y.columns())))).build(),
                -price,
                new EstimateWarning(
                    "dc_offset",
                    String.format(
                        Locale.ROOT,
                        "The receiver's chains carry a constant offset (DC), with %.0f%% of the"
                            + " power, that no path explains. It is taken out; check the receiver's"
                            + " DC correction.",
                        100 * count * means.normSquared() / slots.normSquared()))));
    double energy = offset.normSquared() / without.sensing().unscaledNoise(1);
    return Optional.of(without)
        .filter(Hearing::isClean)
        .filter(clean -> layout.hopping() || isClear(clean.fit().fit(), energy));
  }

  private static boolean isClear(Fit rest, double offsetEnergy) {
    return Arrays.stream(Source.powersOf(rest.sources())).sum()
        > Math.min(10 * rest.noise(), offsetEnergy / 10);
  }

  private static ComplexMatrix ones(int rows, int columns) {
    ComplexMatrix.Builder ones = ComplexMatrix.builder(rows, columns);
    for (int i = 0; i < rows * columns; i++) {
      ones.set(i % rows, i / rows, 1, 0);
    }
    return ones.build();
  }
}
