package org.covlink.estimators.internal.training.adaptive;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** All pairs of some directions at each end, with what each look makes of them. Not thread-safe. */
final class Places {
  private final End bs;
  private final End ue;
  private final IdentityHashMap<Look, double[]> atoms = new IdentityHashMap<>();
  private @Nullable GridScan scan;

  /** The two factors of d = b ⊗ u. */
  record Seen(Patterns bs, Patterns ue) {}

  private static final class End {
    private final Spots spots;
    private final IdentityHashMap<Look, Patterns> seen = new IdentityHashMap<>();

    // What the looks made of the directions among which this lone one was chosen, and its index.
    private @Nullable IdentityHashMap<Look, Patterns> among;
    private int index;

    End(Spots spots) {
      this.spots = spots;
    }

    End only(int chosen) {
      if (spots.size() == 1) {
        return this;
      }
      End lone = new End(spots.only(chosen));
      lone.among = seen;
      lone.index = chosen;
      return lone;
    }

    Patterns through(Look look, BiFunction<Spots, Look, Patterns> project) {
      Patterns own = seen.get(look);
      if (own == null) {
        Patterns all = among == null ? null : among.get(look);
        own = all == null ? project.apply(spots, look) : all.only(index);
        seen.put(look, own);
      }
      return own;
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

  /** Returns one of the pairs. */
  Places at(int b, int u) {
    return new Places(bs.only(b), ue.only(u));
  }

  Spots bs() {
    return bs.spots;
  }

  Spots ue() {
    return ue.spots;
  }

  Seen through(Look look) {
    return new Seen(
        bs.through(look, (spots, at) -> Patterns.sent(spots, at.ratio(), at.precoder())),
        ue.through(look, (spots, at) -> Patterns.heard(spots, at.ratio(), at.combiner())));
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

  /** Returns the memory in which a fit scans them. */
  GridScan scan() {
    if (scan == null) {
      scan = new GridScan(ue().size(), bs().size());
    }
    return scan;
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
