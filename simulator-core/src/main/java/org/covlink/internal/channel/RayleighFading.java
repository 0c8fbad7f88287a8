package org.covlink.internal.channel;

import java.util.List;
import java.util.OptionalDouble;
import org.covlink.channel.Ray;
import org.covlink.internal.random.RandomStream;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.math.ComplexMatrix;

/**
 * Complex Gaussian gains, drawn anew in each time step and once more for data. A specular ray keeps
 * only its draw's phase (TR 38.901, equation 7.5-29).
 */
record RayleighFading(List<Ray> rays, Motion motion, TrialSeeds seeds, int user) implements Fading {
  private static final int SINUSOIDS = 32;

  @Override
  public ComplexMatrix training(int snapshots) {
    ComplexMatrix gains =
        draw(
            rays.size(),
            snapshots,
            motion.dopplerPerSnapshot(),
            seeds.stream("training fading", user));
    return withSpecularRays(gains, motion.dopplerPerSnapshot().isPresent());
  }

  @Override
  public ComplexMatrix data(int draws) {
    return withSpecularRays(
        seeds.stream("data fading", user).complexGaussian(rays.size(), draws, 1), false);
  }

  @Override
  public boolean isWhiteGaussian() {
    return motion.dopplerPerSnapshot().isEmpty() && rays.stream().noneMatch(Ray::specular);
  }

  /** Over time, a specular ray is one tone at its own Doppler shift. */
  private ComplexMatrix withSpecularRays(ComplexMatrix gains, boolean overTime) {
    if (rays.stream().noneMatch(Ray::specular)) {
      return gains;
    }
    ComplexMatrix.Builder result = ComplexMatrix.builder(gains.rows(), gains.columns());
    for (int t = 0; t < gains.columns(); t++) {
      for (int l = 0; l < rays.size(); l++) {
        if (rays.get(l).specular()) {
          double phase =
              overTime
                  ? Math.atan2(gains.im(l, 0), gains.re(l, 0))
                      + motion.turn(rays.get(l), motion.snapshotTime(t))
                  : Math.atan2(gains.im(l, t), gains.re(l, t));
          result.set(l, t, Math.cos(phase), Math.sin(phase));
        } else {
          result.set(l, t, gains.re(l, t), gains.im(l, t));
        }
      }
    }
    return result.build();
  }

  /** Returns K×T gains: independent CN(0, 1) without a Doppler shift, and else Jakes' process. */
  static ComplexMatrix draw(
      int paths, int snapshots, OptionalDouble dopplerPerSnapshot, RandomStream random) {
    if (dopplerPerSnapshot.isEmpty()) {
      return random.complexGaussian(paths, snapshots, 1);
    }
    // A sum of sinusoids, one from each slice of the circle of arrival, with random phases. Its
    // autocorrelation is exactly J₀(2π·f_D·τ).
    ComplexMatrix.Builder gains = ComplexMatrix.builder(paths, snapshots);
    for (int l = 0; l < paths; l++) {
      for (int n = 0; n < SINUSOIDS; n++) {
        double turn =
            2
                * Math.PI
                * dopplerPerSnapshot.getAsDouble()
                * Math.cos(Math.PI * (n + random.nextDouble()) / SINUSOIDS);
        double phase = 2 * Math.PI * random.nextDouble();
        double turnRe = Math.cos(turn);
        double turnIm = Math.sin(turn);
        double re = Math.cos(phase) / Math.sqrt(SINUSOIDS);
        double im = Math.sin(phase) / Math.sqrt(SINUSOIDS);
        for (int t = 0; t < snapshots; t++) {
          gains.add(l, t, re, im);
          double nextRe = re * turnRe - im * turnIm;
          im = re * turnIm + im * turnRe;
          re = nextRe;
        }
      }
    }
    return gains.build();
  }
}
