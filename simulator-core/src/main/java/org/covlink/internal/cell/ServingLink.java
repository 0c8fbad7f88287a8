package org.covlink.internal.cell;

import java.util.List;
import java.util.function.Function;
import org.covlink.channel.Bearing;
import org.covlink.channel.Ray;
import org.covlink.internal.channel.tr38901.User;

/**
 * A user, and its link from the sector that it hears best.
 *
 * @param sector from 0, three for each site
 * @param distance to that site along the ground, in m
 * @param gain the mean power gain over pairs of ports
 * @param sir that sector's first port over all other sectors' first ports
 */
public record ServingLink(
    User user, int sector, double distance, double gain, double sir, List<Ray> rays) {
  /** Returns the rays' RMS delay spread, in s. */
  public double delaySpread() {
    return Spreads.delay(rays);
  }

  /** Returns the spread of their azimuths at one end, in degrees. */
  public double azimuthSpread(Function<Ray, Bearing> end) {
    return Spreads.angle(rays, ray -> end.apply(ray).azimuthDeg());
  }

  /** Returns that of their zenith angles. */
  public double zenithSpread(Function<Ray, Bearing> end) {
    return Spreads.angle(rays, ray -> end.apply(ray).zenithDeg());
  }
}
