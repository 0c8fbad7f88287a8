package org.covlink.internal.channel;

import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.special.BesselJ;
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

  /** From here on |J₀| < 0.01. */
  private static final double UNCORRELATED_TURN = 10_000;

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
  public ComplexMatrix data(int draws, double secondsBefore) {
    ComplexMatrix now =
        withSpecularRays(
            seeds.stream("data fading", user).complexGaussian(rays.size(), draws, 1), false);
    return secondsBefore > 0 ? before(now, secondsBefore) : now;
  }

  /**
   * Jakes' process was ρ·g + √(1 − ρ²)·w, with ρ = J₀(2π·f_D·τ). A specular ray has only turned.
   */
  private ComplexMatrix before(ComplexMatrix now, double seconds) {
    double largest = motion.largestTurn(seconds);
    double rho = largest < UNCORRELATED_TURN ? BesselJ.value(0, largest) : 0;
    ComplexMatrix fresh =
        seeds.stream("earlier fading", user)
            .complexGaussian(rays.size(), now.columns(), 1 - rho * rho);
    ComplexMatrix.Builder earlier = ComplexMatrix.builder(rays.size(), now.columns());
    for (int l = 0; l < rays.size(); l++) {
      for (int t = 0; t < now.columns(); t++) {
        if (rays.get(l).specular()) {
          double phase = Math.atan2(now.im(l, t), now.re(l, t)) - motion.turn(rays.get(l), seconds);
          earlier.set(l, t, Math.cos(phase), Math.sin(phase));
        } else {
          earlier.set(
              l, t, rho * now.re(l, t) + fresh.re(l, t), rho * now.im(l, t) + fresh.im(l, t));
        }
      }
    }
    return earlier.build();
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
