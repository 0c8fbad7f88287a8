package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/** All pairs of some directions at each end, with what each look makes of them. Not thread-safe. */
final class Places {
  private final End bs;
  private final End ue;
  private final IdentityHashMap<Look, double[]> atoms = new IdentityHashMap<>();
  private final List<double[][]> scratch = new ArrayList<>();

  /** The two factors of d = b ⊗ u. */
  record Seen(Patterns bs, Patterns ue) {}

  private static final class End {
    private final Spots spots;
    private final IdentityHashMap<Look, Patterns> seen = new IdentityHashMap<>();

    End(Spots spots) {
      this.spots = spots;
    }
  }

  Places(Spots bs, Spots ue) {
    this(new End(bs), new End(ue));
  }

  private Places(End bs, End ue) {
    this.bs = bs;
    this.ue = ue;
  }

  /** Returns others at the base station. What the looks make of the user's end is shared. */
  Places withBs(Spots others) {
    return new Places(new End(others), ue);
  }

  Places withUe(Spots others) {
    return new Places(bs, new End(others));
  }

  Spots bs() {
    return bs.spots;
  }

  Spots ue() {
    return ue.spots;
  }

  Seen through(Look look) {
    return new Seen(
        bs.seen.computeIfAbsent(look, absent -> Patterns.sent(bs(), look.ratio(), look.precoder())),
        ue.seen.computeIfAbsent(
            look, absent -> Patterns.heard(ue(), look.ratio(), look.combiner())));
  }

  /** Returns d of the first pair, which is not to be changed. */
  double[] atom(Look look) {
    return atoms.computeIfAbsent(
        look,
        absent -> {
          Seen seen = through(look);
          return seen.bs().atom(0, seen.ue(), 0, new double[2 * look.size()]);
        });
  }

  /** Returns some rows over the base station's directions. The same number gives the same rows. */
  double[][] scratch(int number, int rows) {
    while (scratch.size() <= number) {
      scratch.add(new double[0][]);
    }
    if (scratch.get(number).length != rows) {
      scratch.set(number, Forms.zeros(rows, bs().size()));
    }
    return scratch.get(number);
  }

  /** Returns a map of zeros, indexed [the user's direction][the base station's]. */
  double[][] newMap() {
    return Forms.zeros(ue().size(), bs().size());
  }

  /** Returns so many new maps. */
  double[][][] newMaps(int count) {
    double[][][] maps = new double[count][][];
    Arrays.setAll(maps, level -> newMap());
    return maps;
  }
}
