package org.covlink.internal.link;

import org.covlink.array.Direction;
import org.covlink.channel.Bearing;

/**
 * How an array is turned (3GPP TR 38.901 §7.1.3), and its elements' pattern. Unturned, it faces +x.
 *
 * @param bearingDeg the turn about z: the azimuth that it faces
 * @param downtiltDeg the turn about its own y axis; positive tilts it down
 * @param slantDeg the turn about its own boresight
 */
public record Mount(double bearingDeg, double downtiltDeg, double slantDeg, Element element) {
  private static final double LOG_OF_DECIBEL = Math.log(10) / 10;
  private static final double BACK_GAIN = Math.exp(LOG_OF_DECIBEL * (8 - 30));

  /** The patterns of one element. */
  public enum Element {
    /** 0 dBi everywhere. */
    ISOTROPIC,
    /** Table 7.3-1 of TR 38.901: 8 dBi at boresight, 65° wide, and at most 30 dB down. */
    TR38901
  }

  /** A direction in the array's own frame, and the element's power gain there. */
  public record View(Direction direction, double gain) {}

  /** Returns how the array sees a direction that is given in the world's frame. */
  public View view(Bearing bearing) {
    double zenith = Math.toRadians(bearing.zenithDeg());
    double azimuth = Math.toRadians(bearing.azimuthDeg() - bearingDeg);
    double tilt = Math.toRadians(downtiltDeg);
    double slant = Math.toRadians(slantDeg);
    double ahead = Math.sin(zenith) * Math.cos(azimuth);
    double left = Math.sin(zenith) * Math.sin(azimuth);
    double x = Math.cos(tilt) * ahead - Math.sin(tilt) * Math.cos(zenith);
    double up = Math.sin(tilt) * ahead + Math.cos(tilt) * Math.cos(zenith);
    double y = Math.cos(slant) * left + Math.sin(slant) * up;
    double z = Math.cos(slant) * up - Math.sin(slant) * left;
    return new View(
        new Direction(y, z, x < 0), element == Element.ISOTROPIC ? 1 : sectorGain(x, y, z));
  }

  private static double sectorGain(double x, double y, double z) {
    return sectorGain(
        Math.toDegrees(Math.atan2(z, Math.hypot(x, y))), Math.toDegrees(Math.atan2(y, x)));
  }

  private static double sectorGain(double elevationDeg, double azimuthDeg) {
    double elevation = elevationDeg / 65;
    double azimuth = azimuthDeg / 65;
    double lossDb = 12 * (elevation * elevation + azimuth * azimuth);
    return lossDb < 30 ? Math.exp(LOG_OF_DECIBEL * (8 - lossDb)) : BACK_GAIN;
  }

  /** Returns an angle from −180° to 180°. */
  public static double wrapped(double degrees) {
    return degrees - 360 * Math.rint(degrees / 360);
  }

  /** Returns a direction of the world in the array's own frame (equations 7.1-7 and 7.1-8). */
  public Bearing local(Bearing bearing) {
    if (isLevel()) {
      return new Bearing(bearing.zenithDeg(), wrapped(bearing.azimuthDeg() - bearingDeg));
    }
    Direction direction = view(bearing).direction();
    return new Bearing(direction.zenithDegrees(), direction.azimuthDegrees());
  }

  /** Returns the element's power gain in a {@link #local} direction. */
  public double gain(Bearing local) {
    return element == Element.ISOTROPIC
        ? 1
        : sectorGain(90 - local.zenithDeg(), local.azimuthDeg());
  }

  /**
   * Returns ψ, the radians by which the array's polarisations are turned about a direction of the
   * world (equation 7.1-15).
   */
  public double polarisationTurn(Bearing bearing) {
    if (isLevel()) {
      return 0;
    }
    double zenith = Math.toRadians(bearing.zenithDeg());
    double azimuth = Math.toRadians(bearing.azimuthDeg() - bearingDeg);
    double tilt = Math.toRadians(downtiltDeg);
    double slant = Math.toRadians(slantDeg);
    return Math.atan2(
        Math.sin(slant) * Math.cos(azimuth) + Math.sin(tilt) * Math.cos(slant) * Math.sin(azimuth),
        Math.sin(slant) * Math.cos(zenith) * Math.sin(azimuth)
            + Math.cos(slant)
                * (Math.cos(tilt) * Math.sin(zenith)
                    - Math.sin(tilt) * Math.cos(zenith) * Math.cos(azimuth)));
  }

  private boolean isLevel() {
    return downtiltDeg == 0 && slantDeg == 0;
  }

  /** Returns this mount, turned further about z. */
  public Mount turned(double degrees) {
    return new Mount(bearingDeg + degrees, downtiltDeg, slantDeg, element);
  }
}
