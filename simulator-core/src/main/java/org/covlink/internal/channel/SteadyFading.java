package org.covlink.internal.channel;

import java.util.List;
import java.util.stream.IntStream;
import org.covlink.channel.Ray;
import org.covlink.internal.random.RandomStream;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.math.ComplexMatrix;

/** Rays that keep their amplitude and their phase. Only the user's motion turns them. */
record SteadyFading(List<Ray> rays, Motion motion, TrialSeeds seeds, int user) implements Fading {
  @Override
  public ComplexMatrix training(int snapshots) {
    return at(IntStream.range(0, snapshots).mapToDouble(motion::snapshotTime).toArray());
  }

  /**
   * One random instant from each equal slice of the time step: even spacing could alias two Doppler
   * shifts.
   */
  @Override
  public ComplexMatrix data(int draws, double secondsBefore) {
    RandomStream random = seeds.stream("data instants", 0);
    return at(
        IntStream.range(0, draws)
            .mapToDouble(
                draw ->
                    (draw + random.nextDouble()) / draws * motion.mobility().stepSeconds()
                        - secondsBefore)
            .toArray());
  }

  @Override
  public boolean isWhiteGaussian() {
    return false;
  }

  /**
   * A ray's own phase holds at the start of its time step, and a drawn one at the start of the
   * trial.
   */
  private ComplexMatrix at(double[] seconds) {
    RandomStream random = seeds.timeless().stream("steady phases", user);
    double elapsed = seeds.step() * motion.mobility().stepSeconds();
    ComplexMatrix.Builder gains = ComplexMatrix.builder(rays.size(), seconds.length);
    for (int l = 0; l < rays.size(); l++) {
      double perSecond = motion.turn(rays.get(l), 1);
      double start =
          rays.get(l).phaseRad().orElse(2 * Math.PI * random.nextDouble() + perSecond * elapsed);
      for (int t = 0; t < seconds.length; t++) {
        gains.set(
            l,
            t,
            Math.cos(start + perSecond * seconds[t]),
            Math.sin(start + perSecond * seconds[t]));
      }
    }
    return gains.build();
  }
}
