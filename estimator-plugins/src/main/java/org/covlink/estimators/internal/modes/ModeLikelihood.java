package org.covlink.estimators.internal.modes;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.covlink.estimators.internal.lanes.HermitianStack;
import org.covlink.estimators.internal.lanes.Loops;
import org.covlink.estimators.internal.lanes.Projector;
import org.covlink.estimators.internal.lanes.Rows;
import org.covlink.estimators.internal.lanes.Stack;
import org.covlink.estimators.internal.likelihood.Entries;
import org.covlink.estimators.internal.likelihood.PathFit;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Batch;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;

/**
 * The log-likelihood of a {@link ModeModel}, and its slope in every variable. A block sees the
 * columns C = D·[A, diag s] + [Φ·E, 0], where D holds the atoms d = (Fᵀ·conj(g ⊙ a_BS)) ⊗ (Wᴴ·(g ⊙
 * a_UE)).
 */
final class ModeLikelihood {
  private final Sensing sensing;
  private final List<Beams> beams;

  /** A batch with its Fᵀ and Wᴴ, ready to meet the responses. */
  record Beams(Batch batch, Projector sends, Projector hears) {}

  /**
   * The log-likelihood at one model.
   *
   * @param information the sum of the blocks' squared slopes, which estimates Fisher's diagonal
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Score(double value, double[] slope, double[] information) {}

  /** A model's paths at one frequency: g ⊙ a at each end, and then its slopes. */
  record Ends(List<ComplexMatrix> bs, List<ComplexMatrix> ue) {}

  /** One batch under one model, with each end's factor of its atoms. */
  record Seen(
      Beams beams,
      Ends ends,
      Stack sent,
      Stack heard,
      Stack atoms,
      Stack columns,
      BlockScore score) {}

  ModeLikelihood(Sensing sensing) {
    this.sensing = sensing;
    beams =
        sensing.batches().stream()
            .map(batch -> new Beams(batch, batch.sending().twin(), batch.hearing().twin()))
            .toList();
  }

  static double leastNoise(Sensing sensing) {
    return Math.max(PathFit.LEAST_NOISE, sensing.noise().orElse(0));
  }

  double noise(ModeModel model) {
    return leastNoise(sensing) + Math.exp(model.excess());
  }

  /** Visits each batch. */
  void see(ModeModel model, Consumer<Seen> visitor) {
    Map<Double, Ends> byFrequency = new HashMap<>();
    ComplexMatrix mixing = model.mixing();
    for (Beams each : beams) {
      byFrequency.computeIfAbsent(
          each.batch().frequencyRatio(),
          ratio -> new Ends(responses(model, true, ratio), responses(model, false, ratio)));
    }
    Loops.inOrder(
        beams,
        sensing.directionCost() * model.angles().size(),
        each ->
            seen(
                model,
                mixing,
                each,
                requireNonNull(byFrequency.get(each.batch().frequencyRatio()))),
        visitor);
  }

  private Seen seen(ModeModel model, ComplexMatrix mixing, Beams each, Ends ends) {
    Batch batch = each.batch();
    Stack sent = each.sends().times(ends.bs().get(0).conjugate());
    Stack heard = each.hears().times(ends.ue().get(0));
    Stack atoms = sent.khatriRao(heard);
    Stack modes = atoms.times(mixing.columnRange(0, model.modes()));
    for (int j = 0; j < model.modes(); j++) {
      if (model.strays().get(j).isPresent()) {
        ComplexMatrix stray = model.strays().get(j).matrix(batch.hears().columns());
        modes
            .folded(j, heard.rows())
            .addProduct(each.hears().times(stray), batch.sends().transpose());
      }
    }
    Stack columns = modes.beside(atoms.scaleColumns(l -> mixing.re(l, model.modes() + l)));
    Stack y = model.steady() ? snapshots(batch) : batch.root();
    return new Seen(
        each,
        ends,
        sent,
        heard,
        atoms,
        columns,
        BlockScore.of(y, batch.count(), columns, noise(model), model.steady()));
  }

  private Stack snapshots(Batch batch) {
    return batch.count() <= batch.size()
        ? batch.root()
        : Stack.of(batch.indices().stream().map(b -> sensing.blocks().get(b).snapshots()).toList());
  }

  /** Returns g ⊙ a of each path at one end, and then its slopes. */
  List<ComplexMatrix> responses(ModeModel model, boolean atBs, double frequencyRatio) {
    ComplexMatrix gains = model.antennaGains(atBs);
    List<Angles> visible =
        model.angles().stream().map(path -> path.visible(sensing.axes())).toList();
    return sensing.responsesAndSlopes(atBs, visible, frequencyRatio).stream()
        .map(x -> Entries.scaleRows(gains, x))
        .toList();
  }

  /** The slopes of absent gains and strays take most of the time, so they are optional. */
  Score score(ModeModel model, boolean withAbsent) {
    double[] value = {0};
    ModeSlopes slopes = new ModeSlopes(sensing.axes(), model, withAbsent);
    see(
        model,
        seen -> {
          value[0] += seen.score().value();
          slopes.add(seen);
        });
    return new Score(value[0], slopes.sums(), slopes.squares());
  }

  /**
   * Returns Fisher's information on an entry of each fading mode's stray part, as a mean over the
   * entries: 2·Σ_t cᴴΣ⁻¹c·tr(ΦᴴΣ⁻¹Φ)/(M·N) for the mode's column c, with ΦΦᴴ taken as white.
   */
  double[] strayInformation(ModeModel model) {
    double[] sums = new double[model.modes()];
    double entries = (double) sensing.layout().bs().size() * sensing.layout().ue().size();
    see(
        model,
        seen -> {
          Batch batch = seen.beams().batch();
          HermitianStack precision =
              new HermitianStack(batch.size(), batch.lanes())
                  .setIdentity(noise(model))
                  .addOuterProduct(seen.columns(), seen.columns());
          precision.invert(noise(model));
          double[] heard = precision.traces();
          double[] row = new double[batch.lanes()];
          Rows.multiply(heard, batch.sends().realDots(batch.sends(), row), heard);
          Rows.multiply(heard, batch.hears().realDots(batch.hears(), row), heard);
          for (int j = model.steady() ? 1 : 0; j < sums.length; j++) {
            precision.quadraticForms(seen.columns().column(j), row);
            sums[j] += 2 * batch.count() * Rows.dot(heard, row) / batch.size() / entries;
          }
        });
    return sums;
  }
}
