package org.covlink.internal.channel;

import java.util.OptionalDouble;
import org.covlink.channel.Ray;
import org.covlink.internal.link.Band;
import org.covlink.internal.link.Mobility;

/**
 * One user's movement in the horizontal plane.
 *
 * @param headingDeg the azimuth of the velocity
 */
record Motion(Mobility mobility, Band band, double headingDeg) {
  /** Returns the largest Doppler shift times the time between snapshots, if there is a speed. */
  OptionalDouble dopplerPerSnapshot() {
    return mobility.dopplerPerSnapshot(band);
  }

  /** Returns the seconds from the start of a training to one of its snapshots. */
  double snapshotTime(int snapshot) {
    return snapshot * mobility.snapshotSeconds();
  }

  /**
   * Returns the radians by which a ray turns in some time: 2π·(r̂·v/λ)·t, as in TR 38.901, equation
   * 7.5-22.
   */
  double turn(Ray ray, double seconds) {
    double along =
        Math.sin(Math.toRadians(ray.arrival().zenithDeg()))
            * Math.cos(Math.toRadians(ray.arrival().azimuthDeg() - headingDeg));
    return 2
        * Math.PI
        * dopplerPerSnapshot().orElse(0)
        * along
        * seconds
        / mobility.snapshotSeconds();
  }

  /** Returns 2π·f_D·t, the turn of a ray from straight ahead. */
  double largestTurn(double seconds) {
    return 2 * Math.PI * dopplerPerSnapshot().orElse(0) * seconds / mobility.snapshotSeconds();
  }
}
