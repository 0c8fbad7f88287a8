package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.covlink.array.FrontEnd;
import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.training.Probe;
import org.covlink.training.TrainingSetup;

/** Climbs the users' summed {@link Information} over the phases of all the beams of a snapshot. */
final class BeamSearch {

  /** x₀ on one pilot: the SNR that is enough to detect a path, and to follow one. */
  private static final double SEARCH_CEILING = 6;

  private static final double TRACKING_CEILING = 60;

  private final End bs;
  private final End ue;
  private final int pilots;

  /** The steps of a climb, whose lengths fall geometrically from the first to the last. */
  record Care(int steps, double first, double last) {
    static final Care BRIEF = new Care(12, 0.8, 0.2);
    static final Care THOROUGH = new Care(24, 1, 0.2);

    double length(int step) {
      return first * Math.pow(last / first, step / (steps - 1.0));
    }
  }

  private record End(FrontEnd front, Spots cells) {
    Climber start(double[] shares, RandomGenerator random) {
      return new Climber(front, cells, shares, random);
    }

    Buffer byCell() {
      return new Buffer(cells.size(), front.chains());
    }

    Buffer byAntenna() {
      return new Buffer(front.array().size(), front.chains());
    }
  }

  BeamSearch(TrainingSetup setup, Cells atBs, Cells atUe) {
    bs = new End(setup.bs(), atBs.centres());
    ue = new End(setup.ue(), atUe.centres());
    pilots = setup.subcarriers();
  }

  List<Probe> round(
      List<Intensity> beliefs, int snapshots, boolean tracking, Care care, RandomGenerator random) {
    Round round = new Round((tracking ? TRACKING_CEILING : SEARCH_CEILING) / Math.sqrt(pilots));
    List<Probe> probes = new ArrayList<>();
    List<Intensity> users = beliefs;
    for (int t = 0; t < snapshots; t++) {
      Probe probe = round.climb(users, care, random);
      probes.add(probe);
      if (t + 1 < snapshots) {
        users = round.discounted(users, probe);
      }
    }
    return probes;
  }

  /** The memory that all steps of a round share. */
  private final class Round {
    private final Patterns sent = new Patterns(bs.cells().size(), bs.front().chains());
    private final Patterns heard = new Patterns(ue.cells().size(), ue.front().chains());
    private final Buffer byBsCell = bs.byCell();
    private final Buffer byUeCell = ue.byCell();
    private final Buffer byBsAntenna = bs.byAntenna();
    private final Buffer byUeAntenna = ue.byAntenna();
    private final Basis basis = new Basis(ue.front().array().size(), ue.front().chains());
    private final Information.Room room = new Information.Room(sent, heard);
    private final double ceiling;

    Round(double ceiling) {
      this.ceiling = ceiling;
    }

    Probe climb(List<Intensity> users, Care care, RandomGenerator random) {
      double[] departures = new double[bs.cells().size()];
      List<Climber> combiners = new ArrayList<>();
      for (Intensity user : users) {
        combiners.add(ue.start(doubts(user, departures), random));
      }
      Climber precoder = bs.start(departures, random);
      for (int step = 0; step < care.steps(); step++) {
        sent.send(bs.cells(), 1, precoder.beams());
        byBsCell.clear();
        double length = care.length(step);
        for (int user = 0; user < users.size(); user++) {
          step(users.get(user), combiners.get(user), length);
        }
        precoder.step(bs.cells().combine(byBsCell, byBsAntenna), length);
      }
      return new Probe(precoder.formed(), combiners.stream().map(Climber::formed).toList());
    }

    /** Moves one user's beams, and adds its share of the base station's gradient. */
    private void step(Intensity user, Climber combiner, double length) {
      heard.hear(ue.cells(), 1, basis.of(combiner.beams()));
      new Information(user, ceiling, room).addGradients(byBsCell, byUeCell.clear());
      combiner.step(basis.pullBack(ue.cells().combine(byUeCell.conjugate(), byUeAntenna)), length);
    }

    /** Returns each belief as it is expected to be after a snapshot. */
    List<Intensity> discounted(List<Intensity> users, Probe probe) {
      sent.send(bs.cells(), 1, Buffer.of(probe.precoder()));
      List<Intensity> after = new ArrayList<>();
      for (int user = 0; user < users.size(); user++) {
        heard.hear(ue.cells(), 1, basis.of(Buffer.of(probe.combiners().get(user))));
        after.add(new Information(users.get(user), ceiling, room).discounted());
      }
      return after;
    }
  }

  /**
   * Returns the variance of the paths' number in each of the user's cells, and adds the other
   * end's.
   */
  private static double[] doubts(Intensity user, double[] departures) {
    double[] arrivals = new double[user.count().length];
    for (int u = 0; u < arrivals.length; u++) {
      for (int b = 0; b < departures.length; b++) {
        double count = user.count()[u][b];
        double doubt = Math.max(count * (1 - count), 1e-12);
        departures[b] += doubt;
        arrivals[u] += doubt;
      }
    }
    return arrivals;
  }
}
