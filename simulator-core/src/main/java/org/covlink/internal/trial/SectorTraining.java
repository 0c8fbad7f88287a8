package org.covlink.internal.trial;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.covlink.internal.cell.Interference;
import org.covlink.internal.cell.Terminal;
import org.covlink.internal.channel.Environment;
import org.covlink.internal.channel.Propagation;
import org.covlink.internal.downlink.Served;
import org.covlink.internal.random.RandomStream;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.sounding.SimulatedTrainer;
import org.covlink.internal.sounding.SimulatedTraining;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.covlink.plugin.Steps;
import org.covlink.training.Probe;
import org.jspecify.annotations.Nullable;

/** One sector trains its users, one after another. Time counts in OFDM symbols. */
final class SectorTraining {
  /** A sector that has finished sends each of its users' beams for a slot. */
  private static final int SYMBOLS_PER_BEAM = 14;

  private final Scenario scenario;
  private final Contender.Trained contender;
  private final List<Terminal> terminals;
  private final IntPredicate hasUsers;
  // The beam in each symbol so far. The sector is silent while it waits for feedback.
  private final List<Optional<ComplexMatrix>> sent = new ArrayList<>();
  private final List<Served> served = new ArrayList<>();
  private final List<Tally> tallies = new ArrayList<>();
  private List<ComplexMatrix> dataBeams = List.of();
  private @Nullable Turn turn;
  private List<Probe> round = List.of();
  private int roundStart;

  /** One user's training. */
  private record Turn(
      Propagation channel,
      Interference interference,
      SimulatedTraining training,
      RandomStream random) {}

  SectorTraining(
      Scenario scenario,
      Contender.Trained contender,
      List<Terminal> terminals,
      IntPredicate hasUsers) {
    this.scenario = scenario;
    this.contender = contender;
    this.terminals = terminals;
    this.hasUsers = hasUsers;
  }

  /**
   * Trains all sectors at once, and throws what a plugin does. A round is heard once every
   * neighbour has chosen its beams up to that round's end, so the one that ends first goes next.
   */
  static void inStep(List<SectorTraining> sectors) {
    List<SectorTraining> due = sectors;
    try (Steps steps = Steps.of(sectors.stream().mapToInt(one -> one.terminals.size()).sum())) {
      int counted = 0;
      while (!due.isEmpty()) {
        inEach(due, SectorTraining::ask);
        List<SectorTraining> busy =
            sectors.stream().filter(sector -> !sector.round.isEmpty()).toList();
        int end = busy.stream().mapToInt(SectorTraining::symbols).min().orElse(0);
        due = busy.stream().filter(sector -> sector.symbols() == end).toList();
        inEach(due, sector -> sector.hear(sectors));
        for (; counted < sectors.stream().mapToInt(one -> one.served.size()).sum(); counted++) {
          steps.next();
        }
      }
    }
  }

  private static void inEach(List<SectorTraining> sectors, Consumer<SectorTraining> work) {
    Attempt.all(
        sectors.size(),
        i -> {
          work.accept(sectors.get(i));
          return i;
        });
  }

  /** Returns the symbols that it has spent, feedback included. */
  int symbols() {
    return sent.size();
  }

  List<Served> served() {
    return served;
  }

  /** Returns each user's scores. */
  List<Tally> tallies() {
    return tallies;
  }

  /** Puts the next round on the air. Where a user has none left, the next user's turn begins. */
  private void ask() {
    while (served.size() < terminals.size()) {
      int waiting = turn == null ? 0 : contender.training().feedbackSlots();
      Turn now = turn == null ? start(terminals.get(served.size())) : turn;
      turn = now;
      round = now.training().ask();
      if (!round.isEmpty()) {
        sent.addAll(Collections.nCopies(waiting, Optional.empty()));
        roundStart = sent.size();
        round.forEach(this::put);
        return;
      }
      finish(now);
      turn = null;
    }
    dataBeams = Served.beamsOf(served);
  }

  /** The user is told its mean interference as a part of its noise. */
  private Turn start(Terminal terminal) {
    Environment environment = scenario.environment();
    Propagation channel = terminal.serving();
    Interference interference = terminal.interference(hasUsers);
    double noise = environment.noiseVariance();
    return new Turn(
        channel,
        interference,
        new SimulatedTrainer(
                contender.training().withNoise(noise + interference.meanPower()),
                environment.band(),
                noise)
            .start(terminal.seeds(), List.of(channel)),
        terminal.seeds().stream("interference", 0));
  }

  private void put(Probe probe) {
    List<Optional<ComplexMatrix>> once = new ArrayList<>();
    for (int j = 0; j < probe.precoder().columns(); j++) {
      once.addAll(Collections.nCopies(symbolsInSlot(), Optional.of(probe.precoder().column(j))));
    }
    Collections.nCopies(probe.repeats(), once).forEach(sent::addAll);
  }

  private int symbolsInSlot() {
    return scenario.environment().bs().array().polarizations();
  }

  private void finish(Turn ended) {
    Tally tally = new Tally();
    SimulatedTrainer.Result result = ended.training().result();
    TrainingRound.Choice choice =
        new TrainingRound(method -> result)
            .choose(contender, tally)
            .orElseThrow(() -> new IllegalStateException(tally.error()));
    tally.addSlots(result);
    new EstimateScores(scenario.environment(), List.of(ended.channel()), scenario.etaRank())
        .score(result.captures(), choice.estimates(), tally);
    tallies.add(tally);
    served.add(Served.of(terminals.get(served.size()), choice.beams()));
  }

  private Optional<ComplexMatrix> beamAt(int symbol) {
    return symbol < sent.size()
        ? sent.get(symbol)
        : Optional.of(dataBeams.get(symbol / SYMBOLS_PER_BEAM % dataBeams.size()));
  }

  private void hear(List<SectorTraining> sectors) {
    Turn now = requireNonNull(turn);
    now.training()
        .send(clean -> clean.plus(interference(now, sectors, clean)), (probe, loop) -> {});
  }

  /** Draws what the neighbours add to each of the round's measurements. */
  private ComplexMatrix interference(Turn now, List<SectorTraining> sectors, ComplexMatrix like) {
    ComplexMatrix.Builder values = ComplexMatrix.builder(like.rows(), like.columns());
    int polarisations = scenario.environment().ue().array().polarizations();
    int symbol = roundStart;
    int row = 0;
    for (Probe probe : round) {
      int beams = probe.combiners().get(0).columns();
      Interference.Behind behind = now.interference().behind(probe.combiners().get(0));
      for (long slot = 0; slot < probe.slots(); slot++, symbol += symbolsInSlot(), row += beams) {
        ComplexMatrix covariance = ComplexMatrix.zeros(behind.chains(), behind.chains());
        for (int other : now.interference().sectors()) {
          Optional<ComplexMatrix> beam = sectors.get(other).beamAt(symbol);
          covariance =
              beam.isEmpty() ? covariance : covariance.plus(behind.from(other, beam.get()));
        }
        ComplexMatrix factor = HermitianEigen.of(covariance).factor();
        ComplexMatrix drawn =
            factor.times(
                now.random().complexGaussian(factor.columns(), like.columns() / polarisations, 1));
        for (int k = 0; k < drawn.columns(); k++) {
          for (int chain = 0; chain < drawn.rows(); chain++) {
            values.set(
                row + chain % beams,
                k * polarisations + chain / beams,
                drawn.re(chain, k),
                drawn.im(chain, k));
          }
        }
      }
    }
    return values.build();
  }
}
