package org.covlink.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.covlink.Trainer;
import org.covlink.beams.AnalogBeams;
import org.covlink.math.ComplexMatrix;

/**
 * The single-path benchmark of Sohrabi, Jiang, Cui and Yu, "Active Sensing for Communications by
 * Learning" (2022). One RF chain of 64 antennas hears y = wᴴ(α·a(φ) + n) through 14 beams, with a
 * steady α ~ CN(0, SNR), φ uniform within ±60°, and a noise variance of 1.
 */
public final class PublishedMark {
  private static final int ANTENNAS = 64;
  private static final int BEAMS = 14;
  private static final int FIELD_DEG = 60;
  private static final int DRAWS = 5000;

  /** Each SNR in dB, with the mean squared error of their trained LSTM in rad². */
  private static final List<Mark> MARKS =
      List.of(
          new Mark(-10, 0.217), new Mark(0, 0.0528), new Mark(10, 0.00676), new Mark(20, 0.000669));

  private record Mark(double snrDb, double error) {}

  private final Random random = new Random(1);

  private PublishedMark() {}

  /** Prints each SNR's error with its 95% interval. An argument sets the number of draws. */
  public static void main(String[] arguments) {
    int draws = arguments.length > 0 ? Integer.parseInt(arguments[0]) : DRAWS;
    System.out.println("snr_db  lstm      adaptive");
    for (Mark mark : MARKS) {
      System.out.printf(
          Locale.ROOT,
          "%6.0f  %.6f  %s%n",
          mark.snrDb(),
          mark.error(),
          new PublishedMark().meanError(mark.snrDb(), draws));
    }
  }

  private String meanError(double snrDb, int draws) {
    Trainer trainer = trainer();
    SummaryStatistics errors = new SummaryStatistics();
    for (int draw = 0; draw < draws; draw++) {
      errors.addValue(squaredError(trainer, Math.pow(10, snrDb / 10)));
      // It does not track, so it starts afresh.
      trainer.retrain();
    }
    return String.format(
        Locale.ROOT,
        "%.6f ± %.6f",
        errors.getMean(),
        1.96 * errors.getStandardDeviation() / Math.sqrt(draws));
  }

  private static Trainer trainer() {
    List<Integer> field = List.of(-FIELD_DEG, FIELD_DEG);
    return Trainer.of(
        Map.of(
            "bs", Map.of("antennas", 1),
            "ue", Map.of("antennas", ANTENNAS, "rf_chains", 1, "field_deg", field),
            "training", Map.of("snapshots", BEAMS, "paths", 1, "fading", "steady"),
            "noise_variance", 1));
  }

  private double squaredError(Trainer trainer, double snr) {
    double azimuth = Math.toRadians(random.nextDouble(-FIELD_DEG, FIELD_DEG));
    ComplexMatrix channel = response(azimuth).times(gaussian(snr));
    for (AnalogBeams beams : trainer) {
      // A beam has unit norm, so wᴴn has the variance of one antenna's noise.
      trainer.observe(
          beams.combiners().get(0).adjointTimes(channel).times(beams.precoder()).plus(gaussian(1)));
    }
    double error =
        Math.toRadians(trainer.estimate().paths().get(0).ue().azimuthDegrees()) - azimuth;
    return error * error;
  }

  /** Returns a(φ), whose entries have modulus 1. */
  private static ComplexMatrix response(double azimuth) {
    ComplexMatrix.Builder response = ComplexMatrix.builder(ANTENNAS, 1);
    for (int n = 0; n < ANTENNAS; n++) {
      double phase = Math.PI * n * Math.sin(azimuth);
      response.set(n, 0, Math.cos(phase), Math.sin(phase));
    }
    return response.build();
  }

  private ComplexMatrix gaussian(double variance) {
    return ComplexMatrix.builder(1, 1)
        .set(0, 0, random.nextGaussian(), random.nextGaussian())
        .build()
        .scale(Math.sqrt(variance / 2));
  }
}
