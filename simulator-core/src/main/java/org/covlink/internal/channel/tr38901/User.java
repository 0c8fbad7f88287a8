package org.covlink.internal.channel.tr38901;

import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

/**
 * What all links of one user share.
 *
 * @param storey from 0 at the ground
 * @param indoors d_2D-in, in m
 * @param penetrationDb the loss into its building, or nothing for a user with no outer wall in the
 *     way
 */
public record User(
    Place place, int storey, double height, double indoors, OptionalDouble penetrationDb) {
  private static final double OFFICE_HEIGHT = 1;
  private static final double STOREY_HEIGHT = 3;
  private static final double MAX_DEPTH = 25;

  /** Returns a place in a sector of a mast at the origin: a hexagon with the mast at one corner. */
  public static Place inSector(Terrain terrain, double bearingDeg, RandomGenerator random) {
    double side = terrain.siteDistance() / 3;
    while (true) {
      // A hexagon is three rhombi about its centre.
      double first = bearingDeg + 120 * random.nextInt(3);
      Place place =
          Place.towards(bearingDeg, side)
              .plus(Place.towards(first, side * random.nextDouble()))
              .plus(Place.towards(first + 120, side * random.nextDouble()));
      if (place.length() >= terrain.nearest()) {
        return place;
      }
    }
  }

  /** Returns a user in the street, or in the office. */
  public static User inTheOpen(Terrain terrain, Place place) {
    return new User(
        place,
        0,
        terrain == Terrain.INH ? OFFICE_HEIGHT : Terrain.STREET_LEVEL,
        0,
        OptionalDouble.empty());
  }

  /**
   * Returns a user in a building of 4 to 8 storeys (§7.2). Its loss is equation 7.4-2, with the
   * low-loss or the high-loss wall of Table 7.4.3-2 at even odds.
   */
  public static User inBuilding(Place place, double ghz, RandomGenerator random) {
    int storey = random.nextInt(4 + random.nextInt(5));
    double indoors = MAX_DEPTH * Math.min(random.nextDouble(), random.nextDouble());
    boolean highLoss = random.nextInt(2) == 0;
    return new User(
        place,
        storey,
        Terrain.STREET_LEVEL + STOREY_HEIGHT * storey,
        indoors,
        OptionalDouble.of(
            wallDb(highLoss, ghz)
                + 0.5 * indoors
                + (highLoss ? 6.5 : 4.4) * random.nextGaussian()));
  }

  /** Returns PL_tw, equation 7.4-3, with the materials of Table 7.4.3-1. */
  static double wallDb(boolean highLoss, double ghz) {
    double glassShare = highLoss ? 0.7 : 0.3;
    double glassDb = highLoss ? 23 + 0.3 * ghz : 2 + 0.2 * ghz;
    double concreteDb = 5 + 4 * ghz;
    return 5
        - 10
            * Math.log10(
                glassShare * Math.pow(10, -glassDb / 10)
                    + (1 - glassShare) * Math.pow(10, -concreteDb / 10));
  }
}
