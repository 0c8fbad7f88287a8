package org.covlink.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.covlink.Trainer;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.beams.AnalogBeams;
import org.covlink.math.ComplexMatrix;

/**
 * How the time of a {@link Trainer}'s step grows with the snapshots so far. A step chooses one
 * snapshot's beams and observes it. JMH cannot repeat that, since each step changes the next, so
 * this takes the median of the thread's processor time over some steps of several trainings.
 */
public final class StepBenchmark {
  private static final List<Integer> SNAPSHOTS = List.of(10, 20, 40, 80, 160);
  private static final int STEPS = 5;
  private static final int TRAININGS = 6;
  private static final AntennaArray BS = AntennaArray.line(64);
  private static final AntennaArray UE = AntennaArray.line(8);
  private static final int PATHS = 3;
  private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();

  private StepBenchmark() {}

  /** Prints each time, and its ratio to the first beside that of the snapshots. */
  public static void main(String[] arguments) {
    // The first training is the JIT's.
    List<double[]> trainings =
        IntStream.rangeClosed(0, TRAININGS)
            .mapToObj(StepBenchmark::train)
            .toList()
            .subList(1, TRAININGS + 1);
    double first = median(trainings, SNAPSHOTS.get(0));
    System.out.println("snapshots  step (ms)  ratio  if linear");
    for (int snapshots : SNAPSHOTS) {
      double time = median(trainings, snapshots);
      System.out.printf(
          Locale.ROOT,
          "%9d %10.1f %6.1f %10d%n",
          snapshots,
          time,
          time / first,
          snapshots / SNAPSHOTS.get(0));
    }
  }

  /** Returns the median time of the steps about one snapshot. */
  private static double median(List<double[]> trainings, int snapshot) {
    double[] times =
        trainings.stream()
            .flatMapToDouble(
                steps -> Arrays.stream(steps, snapshot - STEPS / 2, snapshot + STEPS / 2 + 1))
            .sorted()
            .toArray();
    return times[times.length / 2];
  }

  /** Trains on fading paths at 0 dB, with 4×2 RF chains, and returns each step's milliseconds. */
  private static double[] train(int seed) {
    RandomGenerator random = new SplittableRandom(seed);
    ComplexMatrix departures = responses(BS, random);
    ComplexMatrix arrivals =
        responses(UE, random).scale(Math.sqrt((double) BS.size() * UE.size() / PATHS));
    double[] times = new double[Collections.max(SNAPSHOTS) + STEPS];
    Trainer trainer =
        Trainer.of(
            Map.of(
                "bs", Map.of("antennas", BS.size(), "rf_chains", 4),
                "ue", Map.of("antennas", UE.size(), "rf_chains", 2),
                "training", Map.of("snapshots", times.length),
                "noise_variance", 1,
                "seed", seed));
    for (int step = 0; step < times.length; step++) {
      long start = CLOCK.getCurrentThreadCpuTime();
      AnalogBeams beams = trainer.round().get(0);
      long chosen = CLOCK.getCurrentThreadCpuTime();
      ComplexMatrix channel =
          gaussian(1, PATHS, random).khatriRao(arrivals).timesAdjoint(departures);
      ComplexMatrix y =
          beams
              .combiners()
              .get(0)
              .adjointTimes(channel.times(beams.precoder()).plus(gaussian(UE.size(), 4, random)));
      long measured = CLOCK.getCurrentThreadCpuTime();
      trainer.observe(y.reshape(y.rows() * y.columns(), 1));
      times[step] = 1e-6 * (chosen - start + CLOCK.getCurrentThreadCpuTime() - measured);
    }
    return times;
  }

  private static ComplexMatrix responses(AntennaArray array, RandomGenerator random) {
    return array.responses(random.doubles(PATHS, -1, 1).mapToObj(Direction::of).toList());
  }

  private static ComplexMatrix gaussian(int rows, int columns, RandomGenerator random) {
    ComplexMatrix.Builder values = ComplexMatrix.builder(rows, columns);
    for (int i = 0; i < rows * columns; i++) {
      values.set(i % rows, i / rows, random.nextGaussian(), random.nextGaussian());
    }
    return values.build().scale(Math.sqrt(0.5));
  }
}
