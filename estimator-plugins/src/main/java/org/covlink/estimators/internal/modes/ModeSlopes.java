package org.covlink.estimators.internal.modes;

import java.util.List;
import java.util.stream.Stream;
import org.covlink.estimators.internal.lanes.Entry;
import org.covlink.estimators.internal.lanes.Rows;
import org.covlink.estimators.internal.lanes.Stack;
import org.covlink.estimators.internal.modes.ModeLikelihood.Seen;
import org.covlink.estimators.internal.sensing.Axis;
import org.covlink.estimators.internal.sensing.Batch;
import org.covlink.math.ComplexMatrix;

/**
 * Sums each block's slope in the variables of a {@link ModeModel}, and its square. It is the chain
 * rule, from ∂/∂conj(C): a real variable x has the slope 2·Re tr(∂Cᴴ·∂/∂conj(C)).
 */
final class ModeSlopes {
  private final List<Axis> axes;
  private final ModeModel model;
  private final boolean withAbsent;
  private final double[] sums;
  private final double[] squares;
  private int next;

  /** With {@code withAbsent} false, absent gains and strays keep the slope 0. */
  ModeSlopes(List<Axis> axes, ModeModel model, boolean withAbsent) {
    this.axes = axes;
    this.model = model;
    this.withAbsent = withAbsent;
    sums = new double[model.size(axes)];
    squares = new double[sums.length];
  }

  double[] sums() {
    return sums;
  }

  double[] squares() {
    return squares;
  }

  void add(Seen seen) {
    next = 0;
    Batch batch = seen.beams().batch();
    int modes = model.modes();
    ComplexMatrix mixing = model.mixing();
    Stack byModes = seen.score().byColumns().columnRange(0, modes);
    Stack byOwn = seen.score().byColumns().columnRange(modes, mixing.columns());
    Stack byAtoms =
        byModes
            .times(mixing.columnRange(0, modes).adjoint())
            .add(1, byOwn.scaleColumns(l -> mixing.re(l, modes + l)));
    // For d = b ⊗ w and Q = ∂/∂conj(d) as a matrix: ∂/∂conj(b) = Qᵀ·conj(w), and ∂/∂conj(w) =
    // Q·conj(b).
    Stack bySent = new Stack(seen.sent().rows(), mixing.rows(), batch.lanes());
    Stack byHeard = new Stack(seen.heard().rows(), mixing.rows(), batch.lanes());
    for (int l = 0; l < mixing.rows(); l++) {
      Stack q = byAtoms.folded(l, seen.heard().rows());
      bySent.column(l).transpose().addAdjointProduct(seen.heard().column(l), q);
      byHeard.column(l).addOuterProduct(q, seen.sent().column(l).transpose());
    }
    putGains(0, batch.sends(), bySent, seen.ends().bs().get(0).conjugate(), -1);
    putGains(2, batch.hears(), byHeard, seen.ends().ue().get(0), 1);
    Stack byMixing = seen.atoms().adjointTimes(byModes);
    double[] row = new double[batch.lanes()];
    for (int l = 0; l < mixing.rows(); l++) {
      put(2, seen.atoms().column(l).realDots(byOwn.column(l), row));
      for (int j = 0; j < modes; j++) {
        put(byMixing.at(l, j));
      }
    }
    for (int j = 0; j < modes; j++) {
      putStray(model.strays().get(j), batch, byModes.folded(j, seen.heard().rows()));
    }
    putAngles(seen, bySent, byHeard);
    put(Math.exp(model.excess()), seen.score().bySigma().traces());
  }

  private void put(double factor, double[] slopes) {
    sums[next] += factor * Rows.sum(slopes);
    squares[next++] += factor * factor * Rows.dot(slopes, slopes);
  }

  private void put(Entry byConjugate) {
    put(2, byConjugate.re);
    put(2, byConjugate.im);
  }

  /**
   * An end's factor is B·X. Row m of X is proportional to g_m, or at the base station to its
   * conjugate.
   */
  private void putGains(int first, Stack beams, Stack byFactor, ComplexMatrix x, int phaseSign) {
    int antennas = x.rows();
    if (!withAbsent
        && !model.gains().get(first).isPresent()
        && !model.gains().get(first + 1).isPresent()) {
      next += 2 * antennas;
      return;
    }
    Stack pulls = byFactor.times(x.adjoint());
    Stack byGains = new Stack(1, antennas, beams.lanes());
    for (int m = 0; m < antennas; m++) {
      byGains.column(m).addAdjointProduct(beams.column(m), pulls.column(m));
      put(2, byGains.at(0, m).re);
    }
    for (int m = 0; m < antennas; m++) {
      put(2 * phaseSign, byGains.at(0, m).im);
    }
  }

  /** ∂/∂conj(E) = W·Q·Fᴴ, formed a column at a time. */
  private void putStray(Effect stray, Batch batch, Stack q) {
    if (!withAbsent && !stray.isPresent()) {
      next += stray.values().length;
      return;
    }
    Stack back = batch.hears().adjointTimes(q);
    Stack column = new Stack(back.rows(), 1, batch.lanes());
    for (int m = 0; m < batch.sends().columns(); m++) {
      column.setZero().addOuterProduct(back, batch.sends().column(m).transpose());
      for (int i = 0; i < column.rows(); i++) {
        put(column.at(i, 0));
      }
    }
  }

  /** Beyond the edge of what an array sees, an angle changes nothing. */
  private void putAngles(Seen seen, Stack bySent, Stack byHeard) {
    List<Stack> tangents =
        Stream.concat(
                seen.ends().bs().stream()
                    .skip(1)
                    .map(slope -> seen.beams().sends().times(slope.conjugate())),
                seen.ends().ue().stream().skip(1).map(seen.beams().hears()::times))
            .toList();
    double[] row = new double[bySent.lanes()];
    for (int l = 0; l < model.angles().size(); l++) {
      for (int i = 0; i < axes.size(); i++) {
        Axis axis = axes.get(i);
        boolean visible = axis.periodic() || Math.abs(model.angles().get(l).get(axis)) <= 1;
        put(
            visible ? 2 : 0,
            tangents.get(i).column(l).realDots((axis.atBs() ? bySent : byHeard).column(l), row));
      }
    }
  }
}
