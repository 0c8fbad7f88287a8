package org.covlink.estimators.internal.radio;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.covlink.estimate.EstimateWarning;
import org.covlink.estimate.Phases;
import org.covlink.estimators.internal.likelihood.Entries;
import org.covlink.estimators.internal.likelihood.Fit;
import org.covlink.estimators.internal.likelihood.Gaussian;
import org.covlink.estimators.internal.likelihood.Likelihood;
import org.covlink.estimators.internal.likelihood.PathFit;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;

/**
 * Suspects the phases of a snapshot's slots: a frequency offset turns each by ω more than the one
 * before, and a free-running oscillator by any angle.
 */
final class SlotPhases {
  /** The log-likelihood that a suspicion must gain on the paths as they are, to be followed up. */
  private static final double HINT = 6;

  /**
   * False paths gain up to about 35 each from the phases across the slots, even if they are lost.
   */
  private static final double SURE = 50;

  /** With more slots than these, the strongest path alone tells which turns are worth a search. */
  private static final int FEW_SLOTS = 6;

  private static final int POLISH_ROUNDS = 3;
  private static final int TURNS_POLISHED = 3;

  private final Hearing original;
  private final int slots;
  // Behind such beams, short searches find the paths.
  private final boolean diverse;

  private record Turn(double radians, double gain) {}

  SlotPhases(Hearing original) {
    this.original = original;
    diverse = original.sensing().isDiverse();
    slots = original.sensing().layout().bsChains();
  }

  /** Returns the hearings that the paths found so far hint at. */
  List<Hearing> hinted() {
    if (slots < 2) {
      return List.of();
    }
    Hearing lost = lost();
    Fit loose = diverse ? original.fit().loosened() : original.fit().fit();
    List<Fit> starts = new ArrayList<>(List.of(loose));
    double lead = evidence(original, loose) - evidence(lost, loose);
    boolean hinted = lead < -HINT || lookUnrelated(lost.sensing());
    if (original.sensing().layout().hopping() && !foretellsSlots(loose, lead)) {
      // Wrong phases can hide every path from the whole snapshots, but not from the slots.
      Fit bySlots = PathFit.strongest(lost.sensing(), diverse);
      starts.add(bySlots);
      hinted |= evidence(lost, bySlots) > evidence(original, bySlots) + HINT;
    }
    List<Hearing> suspects = new ArrayList<>();
    if (hinted) {
      Optional<Fit> refutation = refutation(lost);
      starts.add(refutation.orElseGet(() -> lost.fit().fit()));
      if (refutation.isEmpty()) {
        suspects.add(lost);
      }
    }
    hintedTurn(starts).ifPresent(suspects::add);
    return suspects;
  }

  private boolean foretellsSlots(Fit paths, double lead) {
    return diverse && lead > SURE * Math.max(1, paths.sources().size());
  }

  /** Most hints are false. Returns the paths of a short search that shows so, where it can. */
  private Optional<Fit> refutation(Hearing lost) {
    return diverse
        ? Optional.of(PathFit.rough(lost.sensing()))
            .filter(rough -> !mayWin(lost.evidence(rough.score())))
            .map(PathFit::fit)
        : Optional.empty();
  }

  private Optional<Hearing> hintedTurn(List<Fit> starts) {
    return starts.stream()
        .map(this::bestTurn)
        .max(Comparator.comparingDouble(Turn::gain))
        .filter(turn -> turn.gain() > HINT * original.fit().dispersion())
        .map(turn -> turned(turn.radians()))
        .filter(turned -> !diverse || mayWin(turned.pathEvidence()))
        .map(this::polished);
  }

  /** Returns whether more care could still lift a rough evidence above the original's. */
  private boolean mayWin(double evidence) {
    return evidence > original.pathEvidence() - HINT;
  }

  private static double evidence(Hearing hearing, Fit paths) {
    return hearing.evidence(new Likelihood(hearing.sensing()).set(paths.sources(), paths.noise()));
  }

  /**
   * Returns the best turns of all. Behind fixed beams, false paths can hide a large one from {@link
   * #hinted}.
   */
  List<Hearing> searched() {
    if (slots < 2) {
      return List.of();
    }
    double unturned = byOnePath(original);
    Stream<Hearing> fromGrid =
        IntStream.range(1, 3 * slots)
            .mapToObj(step -> turned(2 * Math.PI * step / (3 * slots)))
            .filter(turn -> slots <= FEW_SLOTS || byOnePath(turn) > unturned)
            .sorted(Comparator.comparingDouble(Hearing::pathEvidence).reversed())
            .limit(TURNS_POLISHED);
    return Stream.concat(fromGrid, Stream.of(turned(bestTurn(lost().fit().fit()).radians())))
        .map(this::polished)
        .toList();
  }

  private static double byOnePath(Hearing hearing) {
    return PathFit.strongest(hearing.sensing(), false).logLikelihood();
  }

  private Hearing lost() {
    Reception reception = original.reception();
    return new Hearing(
        reception.mended(
            reception.copy(y -> y).phases(Phases.PER_SLOT).build(),
            0,
            new EstimateWarning(
                "lost_phase",
                "The phase is lost from slot to slot, so the base station's directions rest on"
                    + " powers alone. Lock the oscillators, or let the beams hop.")));
  }

  /**
   * False paths can imitate a lost phase behind fixed beams. But then enough snapshots show that
   * the slots are unrelated: the likelihood ratio for that is no more than a few times its degrees
   * of freedom.
   */
  private boolean lookUnrelated(Sensing apart) {
    Sensing together = original.sensing();
    if (!together.blocks().stream().allMatch(Block::isLong)) {
      return false;
    }
    double freedom =
        together.blocks().size() * together.size() * together.size() * (1 - 1.0 / slots) / 2;
    return logDeterminants(apart) - logDeterminants(together) < 3 * freedom
        && original.fit().gain() > 3 * freedom;
  }

  private static double logDeterminants(Sensing sensing) {
    return sensing.blocks().stream()
        .mapToDouble(
            block ->
                block.count()
                    * Gaussian.ofCovariance(block.covariance(), PathFit.LEAST_NOISE)
                        .logDeterminant())
        .sum();
  }

  private Hearing polished(Hearing start) {
    Hearing best = start;
    for (int round = 0; round < POLISH_ROUNDS; round++) {
      Hearing next = turned(bestTurn(best.fit().fit()).radians());
      if (next.pathEvidence() < best.pathEvidence() + 1) {
        break;
      }
      best = next;
    }
    return best;
  }

  /** For given paths, −yᴴΣ⁻¹y is a sum over the lags k between two slots: −Re Σ c_k·exp(jkω). */
  private Turn bestTurn(Fit paths) {
    Sensing sensing = original.sensing();
    Atoms atoms = new Atoms(sensing);
    double[] re = new double[slots];
    double[] im = new double[slots];
    for (Block block : sensing.blocks()) {
      ComplexMatrix precision = Gaussian.of(paths.heard(atoms, block), paths.noise()).precision();
      ComplexMatrix s = block.covariance();
      int chains = block.size() / slots;
      for (int j = 0; j < block.size(); j++) {
        for (int i = j; i < block.size(); i++) {
          int lag = i / chains - j / chains;
          re[lag] +=
              2
                  * block.count()
                  * (precision.re(i, j) * s.re(i, j) + precision.im(i, j) * s.im(i, j));
          im[lag] +=
              2
                  * block.count()
                  * (precision.im(i, j) * s.re(i, j) - precision.re(i, j) * s.im(i, j));
        }
      }
    }
    DoubleUnaryOperator gain =
        turn ->
            IntStream.range(1, slots)
                .mapToDouble(k -> re[k] * (1 - Math.cos(k * turn)) + im[k] * Math.sin(k * turn))
                .sum();
    double step = 2 * Math.PI / (8 * slots);
    double coarse =
        IntStream.range(0, 8 * slots)
            .mapToObj(i -> i * step)
            .max(Comparator.comparingDouble(gain::applyAsDouble))
            .orElseThrow();
    UnivariatePointValuePair peak =
        new BrentOptimizer(1e-9, 1e-9)
            .optimize(
                new MaxEval(200),
                new UnivariateObjectiveFunction(gain::applyAsDouble),
                GoalType.MAXIMIZE,
                new SearchInterval(coarse - step, coarse + step));
    return new Turn(peak.getPoint(), peak.getValue());
  }

  /** Turns the slots back. */
  private Hearing turned(double radians) {
    ComplexMatrix.Builder back =
        ComplexMatrix.builder(original.reception().capture().layout().measurements(), 1);
    int chains = original.reception().capture().layout().ueChains();
    for (int i = 0; i < slots * chains; i++) {
      int slot = i / chains;
      back.set(i, 0, Math.cos(slot * radians), -Math.sin(slot * radians));
    }
    ComplexMatrix turns = back.build();
    Reception reception = original.reception();
    return new Hearing(
        reception.mended(
            reception.copy(y -> Entries.scaleRows(turns, y)).build(),
            -Math.log(slots * Math.sqrt(original.sensing().count())),
            new EstimateWarning(
                "frequency_offset",
                String.format(
                    Locale.ROOT,
                    "Each slot is turned %.0f° further than the one before, as by a frequency"
                        + " offset. That is undone; lock the oscillators to be sure.",
                    Math.toDegrees(Math.IEEEremainder(radians, 2 * Math.PI))))));
  }
}
