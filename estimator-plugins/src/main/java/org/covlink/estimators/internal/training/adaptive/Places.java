package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.covlink.math.ComplexMatrix;

/** All pairs of some directions at each end, with what each look makes of them. Not thread-safe. */
final class Places {
  private final Spots bs;
  private final Spots ue;
  private final IdentityHashMap<Look, Seen> seen = new IdentityHashMap<>();
  private final IdentityHashMap<Look, double[]> atoms = new IdentityHashMap<>();
  private final List<double[][]> scratch = new ArrayList<>();

  /** The two factors of d = b ⊗ u. */
  record Seen(Patterns bs, Patterns ue) {
    /** Returns d of the first pair. */
    private double[] atom() {
      ComplexMatrix b = bs.values();
      ComplexMatrix u = ue.values();
      int size = b.columns() * u.columns();
      double[] atom = new double[2 * size];
      for (int i = 0; i < b.columns(); i++) {
        for (int k = 0; k < u.columns(); k++) {
          atom[i * u.columns() + k] = b.re(0, i) * u.re(0, k) - b.im(0, i) * u.im(0, k);
          atom[size + i * u.columns() + k] = b.re(0, i) * u.im(0, k) + b.im(0, i) * u.re(0, k);
        }
      }
      return atom;
    }
  }

  Places(Spots bs, Spots ue) {
    this.bs = bs;
    this.ue = ue;
  }

  Spots bs() {
    return bs;
  }

  Spots ue() {
    return ue;
  }

  Seen through(Look look) {
    return seen.computeIfAbsent(
        look,
        absent ->
            new Seen(
                Patterns.sent(bs, look.ratio(), look.precoder()),
                Patterns.heard(ue, look.ratio(), look.combiner())));
  }

  /** Returns d of the first pair, which is not to be changed. */
  double[] atom(Look look) {
    return atoms.computeIfAbsent(look, absent -> through(look).atom());
  }

  /** Returns some rows over the base station's directions. The same number gives the same rows. */
  double[][] scratch(int number, int rows) {
    while (scratch.size() <= number) {
      scratch.add(new double[0][]);
    }
    if (scratch.get(number).length != rows) {
      scratch.set(number, Forms.zeros(rows, bs.size()));
    }
    return scratch.get(number);
  }

  /** Returns a map of zeros, indexed [the user's direction][the base station's]. */
  double[][] newMap() {
    return Forms.zeros(ue.size(), bs.size());
  }
}
