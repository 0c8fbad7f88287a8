package org.covlink.estimators.internal.training.adaptive;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A path that has been found, to within the cells about one place.
 *
 * @param levels the chance that it is there, with each of the {@linkplain Model#LEVELS powers}
 */
record Fix(Bump bs, Bump ue, List<Double> levels) {
  /** Mixes the fixes that some of so many sweeps gave. */
  static Fix mean(List<Fix> fixes, int sweeps) {
    return new Fix(
        Bump.mean(fixes.stream().map(Fix::bs).toList()),
        Bump.mean(fixes.stream().map(Fix::ue).toList()),
        IntStream.range(0, Model.LEVELS.size())
            .mapToObj(l -> fixes.stream().mapToDouble(fix -> fix.levels.get(l)).sum() / sweeps)
            .toList());
  }

  double chance() {
    return levels.stream().mapToDouble(level -> level).sum();
  }

  /** Returns its expected power over the scale, with 0 for the chance that it is not there. */
  double power() {
    return IntStream.range(0, levels.size())
        .mapToDouble(l -> Model.LEVELS.get(l) * levels.get(l))
        .sum();
  }

  boolean touches(Fix other) {
    return bs.end().touch(bs.mean(), other.bs.mean()) && ue.end().touch(ue.mean(), other.ue.mean());
  }
}
