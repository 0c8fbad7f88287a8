package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.covlink.array.FrontEnd;
import org.covlink.math.ComplexMatrix;
import org.covlink.training.Probe;
import org.covlink.training.TrainingSetup;

/** Climbs the users' summed {@link Information} over the phases of all the beams of a snapshot. */
final class BeamSearch {
  private static final double MOMENTUM = 0.5;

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

    /** Unit-norm beams of constant modulus on each chain's antennas, with any phases. */
    ComplexMatrix project(ComplexMatrix beams) {
      int driven =
          front.architecture() == FrontEnd.Architecture.FULL
              ? beams.rows()
              : beams.rows() / front.chains();
      ComplexMatrix.Builder formed = ComplexMatrix.builder(beams.rows(), beams.columns());
      for (int j = 0; j < beams.columns(); j++) {
        for (int m = 0; m < beams.rows(); m++) {
          if (front.drives(j, m)) {
            double re = beams.re(m, j) + 1e-100;
            double im = beams.im(m, j);
            double factor = 1 / Math.sqrt(driven * (re * re + im * im));
            formed.set(m, j, re * factor, im * factor);
          }
        }
      }
      return formed.build();
    }

    /** The part of a gradient that turns the phases, at unit norm for each beam. */
    ComplexMatrix turning(ComplexMatrix beams, ComplexMatrix gradient) {
      ComplexMatrix.Builder tangent = ComplexMatrix.builder(beams.rows(), beams.columns());
      for (int j = 0; j < beams.columns(); j++) {
        for (int m = 0; m < beams.rows(); m++) {
          double turn = beams.re(m, j) * gradient.im(m, j) - beams.im(m, j) * gradient.re(m, j);
          tangent.set(m, j, -turn * beams.im(m, j), turn * beams.re(m, j));
        }
      }
      ComplexMatrix built = tangent.build();
      return built.scaleColumns(j -> 1 / Math.sqrt(built.columnNormSquared(j) + 1e-200));
    }

    ComplexMatrix coloured(double[] weights, RandomGenerator random) {
      ComplexMatrix.Builder mix = ComplexMatrix.builder(weights.length, front.chains());
      for (int j = 0; j < front.chains(); j++) {
        for (int g = 0; g < weights.length; g++) {
          double amplitude = Math.sqrt(weights[g]);
          mix.set(g, j, amplitude * random.nextGaussian(), amplitude * random.nextGaussian());
        }
      }
      return project(cells.combine(mix.build()));
    }
  }

  BeamSearch(TrainingSetup setup, Cells atBs, Cells atUe) {
    bs = new End(setup.bs(), atBs.centres());
    ue = new End(setup.ue(), atUe.centres());
    pilots = setup.subcarriers();
  }

  List<Probe> round(
      List<Intensity> beliefs, int snapshots, boolean tracking, Care care, RandomGenerator random) {
    double ceiling = (tracking ? TRACKING_CEILING : SEARCH_CEILING) / Math.sqrt(pilots);
    List<Probe> probes = new ArrayList<>();
    List<Intensity> users = beliefs;
    for (int t = 0; t < snapshots; t++) {
      Probe probe = climb(users, ceiling, care, start(users, random));
      probes.add(probe);
      if (t + 1 < snapshots) {
        users = information(users, ceiling, probe).stream().map(Information::discounted).toList();
      }
    }
    return probes;
  }

  private Probe start(List<Intensity> users, RandomGenerator random) {
    double[] departures = new double[bs.cells().size()];
    List<ComplexMatrix> combiners = new ArrayList<>();
    for (Intensity user : users) {
      double[] arrivals = new double[user.count().length];
      for (int u = 0; u < arrivals.length; u++) {
        for (int b = 0; b < departures.length; b++) {
          double count = user.count()[u][b];
          double doubt = Math.max(count * (1 - count), 1e-12);
          departures[b] += doubt;
          arrivals[u] += doubt;
        }
      }
      combiners.add(ue.coloured(arrivals, random));
    }
    return new Probe(bs.coloured(departures, random), combiners);
  }

  private List<Information> information(List<Intensity> users, double ceiling, Probe probe) {
    Patterns sent = Patterns.sent(bs.cells(), 1, probe.precoder());
    return IntStream.range(0, users.size())
        .mapToObj(
            user -> {
              ComplexMatrix combiner = probe.combiners().get(user);
              return new Information(
                  users.get(user),
                  ceiling,
                  sent,
                  Patterns.heard(ue.cells(), 1, combiner.times(Look.whitener(combiner))));
            })
        .toList();
  }

  private Probe climb(List<Intensity> users, double ceiling, Care care, Probe start) {
    ComplexMatrix precoder = start.precoder();
    List<ComplexMatrix> combiners = new ArrayList<>(start.combiners());
    ComplexMatrix bsVelocity = precoder.scale(0);
    List<ComplexMatrix> ueVelocities =
        new ArrayList<>(combiners.stream().map(w -> w.scale(0)).toList());
    for (int step = 0; step < care.steps(); step++) {
      double length = care.length(step);
      Patterns sent = Patterns.sent(bs.cells(), 1, precoder);
      ComplexMatrix byBs = ComplexMatrix.zeros(sent.size(), sent.chains());
      for (int user = 0; user < users.size(); user++) {
        ComplexMatrix combiner = combiners.get(user);
        ComplexMatrix whitener = Look.whitener(combiner);
        ComplexMatrix basis = combiner.times(whitener);
        Information.Gradients gradients =
            new Information(users.get(user), ceiling, sent, Patterns.heard(ue.cells(), 1, basis))
                .gradients();
        byBs = byBs.plus(gradients.bs());
        ComplexMatrix byBasis = ue.cells().combine(gradients.ue().conjugate());
        ComplexMatrix gradient =
            byBasis.minus(basis.times(basis.adjointTimes(byBasis))).timesAdjoint(whitener);
        ueVelocities.set(
            user, ue.turning(combiner, gradient).plusScaled(MOMENTUM, ueVelocities.get(user)));
        combiners.set(user, ue.project(combiner.plusScaled(length, ueVelocities.get(user))));
      }
      bsVelocity = bs.turning(precoder, bs.cells().combine(byBs)).plusScaled(MOMENTUM, bsVelocity);
      precoder = bs.project(precoder.plusScaled(length, bsVelocity));
    }
    return new Probe(plain(precoder), combiners.stream().map(BeamSearch::plain).toList());
  }

  /** A lone antenna has no phase shifter. */
  private static ComplexMatrix plain(ComplexMatrix beams) {
    return beams.rows() == 1 ? ComplexMatrix.identity(1) : beams;
  }
}
