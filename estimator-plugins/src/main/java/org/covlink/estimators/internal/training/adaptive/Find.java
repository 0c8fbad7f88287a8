package org.covlink.estimators.internal.training.adaptive;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The paths that one user has found.
 *
 * @param fixes each slot's
 * @param searched the power of all that the last full training found
 */
record Find(List<Optional<Fix>> fixes, double scale, double searched) {
  /** Power still counts in full while it has fallen by less than this factor. */
  private static final double SLACK = 2.5;

  private static final double KEPT = 0.75;

  /** Returns what a full training has found. */
  static Find of(List<Optional<Fix>> fixes, double scale) {
    return new Find(fixes, scale, scale * power(fixes.stream().flatMap(Optional::stream)));
  }

  /** Returns what a retraining has found after this. */
  Find then(Find now) {
    return new Find(now.fixes, now.scale, searched);
  }

  private static double power(Stream<Fix> fixes) {
    return fixes.mapToDouble(Fix::power).sum();
  }

  /** Returns whether so much is gone, at once or little by little, that it pays to search again. */
  boolean isLost(Find now) {
    double kept = IntStream.range(0, fixes.size()).mapToDouble(slot -> kept(slot, now)).sum();
    return kept <= KEPT * scale * power(fixes.stream().flatMap(Optional::stream))
        || SLACK * now.searched < searched;
  }

  /** A path lives on in its own slot, or in another at the same place. */
  private double kept(int slot, Find now) {
    return fixes
        .get(slot)
        .map(
            fix -> {
              Stream<Fix> heirs =
                  IntStream.range(0, fixes.size())
                      .boxed()
                      .flatMap(
                          k ->
                              now
                                  .fixes
                                  .get(k)
                                  .filter(heir -> k == slot || fix.touches(heir))
                                  .stream());
              return Math.min(scale * fix.power(), SLACK * now.scale * power(heirs));
            })
        .orElse(0.0);
  }
}
