import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.covlink.Trainer;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.beams.AnalogBeams;
import org.covlink.math.ComplexMatrix;

/** Trains a radio, and then tracks its path. Put your own hardware behind {@link #measure}. */
class TrainRadio {
  private static final Random RANDOM = new Random(1);

  public static void main(String[] args) {
    Trainer trainer =
        Trainer.of(
            Map.of(
                "bs", Map.of("antennas", 32, "rf_chains", 4),
                "ue", Map.of("antennas", 8, "rf_chains", 2),
                "training", Map.of("snapshots", 20, "tracking_snapshots", 3),
                "noise_variance", 1.0));
    for (int step = 0; step < 4; step++) {
      double departureDeg = 25 + 0.4 * step;
      for (AnalogBeams beams : trainer) {
        trainer.observe(measure(beams.precoder(), beams.combiners().get(0), departureDeg));
      }
      System.out.printf(
          Locale.ROOT,
          "%d snapshots: the path leaves at %.1f degrees, and is found at %.1f%n",
          trainer.capture(0).layout().snapshots(),
          departureDeg,
          trainer.estimate().paths().get(0).bs().azimuthDegrees());
      trainer.retrain();
    }
  }

  /** Stands in for the radio: y = vec(Wᴴ(H·F + N)), with one fading path at 0 dB per antenna. */
  private static ComplexMatrix measure(ComplexMatrix f, ComplexMatrix w, double departureDeg) {
    ComplexMatrix channel =
        response(8, -40)
            .times(gaussian(1, 1))
            .timesAdjoint(response(32, departureDeg))
            .scale(Math.sqrt(32 * 8));
    ComplexMatrix heard = w.adjointTimes(channel.times(f).plus(gaussian(8, f.columns())));
    return heard.reshape(w.columns() * f.columns(), 1);
  }

  private static ComplexMatrix response(int antennas, double azimuthDeg) {
    return AntennaArray.line(antennas).responses(List.of(Direction.ofDegrees(azimuthDeg, 90)));
  }

  private static ComplexMatrix gaussian(int rows, int columns) {
    ComplexMatrix.Builder values = ComplexMatrix.builder(rows, columns);
    for (int i = 0; i < rows * columns; i++) {
      values.set(i % rows, i / rows, RANDOM.nextGaussian(), RANDOM.nextGaussian());
    }
    return values.build().scale(Math.sqrt(0.5));
  }
}
