package org.example;

import java.util.List;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.array.FrontEnd;
import org.covlink.beams.AnalogBeams;
import org.covlink.config.BadInputException;
import org.covlink.config.Settings;
import org.covlink.estimate.Capture;
import org.covlink.math.ComplexMatrix;
import org.covlink.training.Probe;
import org.covlink.training.Training;
import org.covlink.training.TrainingPlan;
import org.covlink.training.TrainingSetup;
import org.covlink.training.TrainingStrategy;

/**
 * Finds one path by halving. Each round splits a sector at each end, tries the four pairs of
 * halves, and keeps the loudest pair.
 */
public final class Bisection implements TrainingStrategy {
  private static final int PAIRS = 4;

  @Override
  public String name() {
    return "bisection";
  }

  @Override
  public String description() {
    return "an example plugin: halve the sector at each end, and keep the louder half";
  }

  @Override
  public boolean choosesBeams() {
    return true;
  }

  @Override
  public TrainingPlan plan(TrainingSetup setup, Settings settings) {
    if (setup.users() > 1 || !isPlainLine(setup.bs()) || !isPlainLine(setup.ue())) {
      throw new BadInputException(
          "bisection serves one user, on fully connected line arrays. Use nr for other links.");
    }
    // Enough halvings to take the larger array's sector to half a beamwidth.
    int antennas = Math.max(setup.bs().array().size(), setup.ue().array().size());
    int rounds = Integer.SIZE - Integer.numberOfLeadingZeros(2 * antennas - 1);
    int repeats = setup.slots() / (PAIRS * rounds);
    if (repeats == 0) {
      throw new BadInputException(
          "bisection needs " + PAIRS * rounds + " slots here. Raise training.snapshots.");
    }
    return random -> new Search(setup, rounds, repeats);
  }

  private static boolean isPlainLine(FrontEnd end) {
    return !end.array().isPlanar() && end.architecture() == FrontEnd.Architecture.FULL;
  }

  /** One training. It holds all the state, since threads share the strategy and the plan. */
  private static final class Search implements Training {
    private final int rounds;
    private final int repeats;
    private Pair best;
    private List<Pair> tried = List.of();
    private double loudest;

    Search(TrainingSetup setup, int rounds, int repeats) {
      this.rounds = rounds;
      this.repeats = repeats;
      best = new Pair(new Sector(setup.bs(), 0, 2), new Sector(setup.ue(), 0, 2));
    }

    @Override
    public List<Probe> ask(int round) {
      tried = round < rounds ? best.halves() : List.of();
      loudest = -1;
      return tried.stream()
          .map(pair -> new Probe(pair.bs().beam(), List.of(pair.ue().beam()), repeats))
          .toList();
    }

    @Override
    public void hear(int probe, List<Capture> users) {
      double power = users.get(0).measurements(0).normSquared();
      if (power > loudest) {
        loudest = power;
        best = tried.get(probe);
      }
    }

    @Override
    public AnalogBeams beams() {
      return new AnalogBeams(best.bs().fan(), List.of(best.ue().fan()));
    }
  }

  private record Pair(Sector bs, Sector ue) {
    List<Pair> halves() {
      return IntStream.range(0, PAIRS)
          .mapToObj(i -> new Pair(bs.half(i / 2), ue.half(i % 2)))
          .toList();
    }
  }

  /** A range of u = cos θ at one end. */
  private record Sector(FrontEnd end, double centre, double width) {
    Sector half(int side) {
      return new Sector(end, centre + (side - 0.5) * width / 2, width / 2);
    }

    /** A beam that fills the sector: its aim moves across it from one antenna to the next. */
    ComplexMatrix beam() {
      AntennaArray array = end.array();
      ComplexMatrix.Builder weights = ComplexMatrix.builder(array.size(), 1);
      for (int m = 0; m < array.size(); m++) {
        double x = m - (array.size() - 1) / 2.0;
        double aim = centre + width * x / (2 * array.size());
        double phase = 2 * Math.PI * array.horizontalSpacing() * x * aim;
        weights.set(m, 0, Math.cos(phase), Math.sin(phase));
      }
      return weights.build();
    }

    /** A narrow beam for each RF chain, side by side about the centre. */
    ComplexMatrix fan() {
      AntennaArray array = end.array();
      double beamwidth = 1 / (array.size() * array.horizontalSpacing());
      return array.responses(
          IntStream.range(0, end.chains())
              .mapToObj(i -> Direction.of(centre + (i - (end.chains() - 1) / 2.0) * beamwidth))
              .toList());
    }
  }
}
