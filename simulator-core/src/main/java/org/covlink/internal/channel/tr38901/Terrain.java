package org.covlink.internal.channel.tr38901;

import java.util.random.RandomGenerator;

/**
 * The scenarios of TR 38.901: their geometry (§7.2), path loss (Table 7.4.1-1) and chance of a line
 * of sight (Table 7.4.2-1).
 */
public enum Terrain {
  /** The urban micro street canyon. */
  UMI(200, 10, 10, 12) {
    @Override
    double lineOfSightChance(Reach reach) {
      return urbanChance(reach.outdoors(), 36);
    }

    @Override
    double clearLossDb(Reach reach, double ghz, RandomGenerator random) {
      return twoSlopes(reach, ghz, 1, 32.4, 21);
    }

    @Override
    double blockedLossDb(Reach reach, double ghz) {
      return 22.4
          + 35.3 * Math.log10(reach.direct())
          + 21.3 * Math.log10(ghz)
          - 0.3 * (reach.userHeight() - STREET_LEVEL);
    }

    @Override
    double logFrequency(double ghz) {
      return Math.log10(1 + Math.max(2, ghz));
    }

    @Override
    double zsdByHeight(Reach reach, boolean lineOfSight) {
      double above = reach.userHeight() - reach.mastHeight();
      return 0.01 * (lineOfSight ? Math.abs(above) : Math.max(above, 0));
    }

    @Override
    double blockedZodOffsetDeg(Reach reach, double ghz) {
      return -Math.pow(10, 3.3 - 1.5 * Math.log10(Math.max(10, reach.ground())));
    }
  },

  /** The urban macro cell. */
  UMA(500, 25, 35, 12) {
    @Override
    double lineOfSightChance(Reach reach) {
      return urbanChance(reach.outdoors(), 63)
          * (1 + heightAdvantage(reach.outdoors(), reach.userHeight()));
    }

    /** Note 1 of the table: the environment is 1 m high, or one of 12, 15, … m below the user. */
    @Override
    double clearLossDb(Reach reach, double ghz, RandomGenerator random) {
      int levels = (int) Math.floor((reach.userHeight() - STREET_LEVEL - 12) / 3) + 1;
      double low = 1 / (1 + heightAdvantage(reach.ground(), reach.userHeight()));
      return twoSlopes(
          reach,
          ghz,
          levels < 1 || random.nextDouble() < low ? 1 : 12 + 3 * random.nextInt(levels),
          28,
          22);
    }

    @Override
    double blockedLossDb(Reach reach, double ghz) {
      return 13.54
          + 39.08 * Math.log10(reach.direct())
          + 20 * Math.log10(ghz)
          - 0.6 * (reach.userHeight() - STREET_LEVEL);
    }

    @Override
    double logFrequency(double ghz) {
      return Math.log10(Math.max(6, ghz));
    }

    @Override
    double zsdByHeight(Reach reach, boolean lineOfSight) {
      return -0.01 * (reach.userHeight() - STREET_LEVEL);
    }

    @Override
    double blockedZodOffsetDeg(Reach reach, double ghz) {
      double f = logFrequency(ghz);
      return 7.66 * f
          - 5.96
          - Math.pow(
              10,
              (0.208 * f - 0.782) * Math.log10(Math.max(25, reach.ground()))
                  + (2.03 - 0.13 * f)
                  - 0.07 * (reach.userHeight() - STREET_LEVEL));
    }
  },

  /** The indoor open office. */
  INH(20, 3, 0, 20) {
    @Override
    double lineOfSightChance(Reach reach) {
      double d = reach.ground();
      return d <= 49 ? Math.exp(-Math.max(0, d - 5) / 70.8) : 0.54 * Math.exp(-(d - 49) / 211.7);
    }

    @Override
    double clearLossDb(Reach reach, double ghz, RandomGenerator random) {
      return 32.4 + 17.3 * Math.log10(reach.direct()) + 20 * Math.log10(ghz);
    }

    @Override
    double blockedLossDb(Reach reach, double ghz) {
      return 17.3 + 38.3 * Math.log10(reach.direct()) + 24.9 * Math.log10(ghz);
    }

    @Override
    double logFrequency(double ghz) {
      return Math.log10(1 + Math.max(6, ghz));
    }

    @Override
    double zsdByHeight(Reach reach, boolean lineOfSight) {
      return 0;
    }

    @Override
    double blockedZodOffsetDeg(Reach reach, double ghz) {
      return 0;
    }
  };

  /** The height of an outdoor user, in m. */
  static final double STREET_LEVEL = 1.5;

  /** In m/ns, as the standard rounds it. */
  private static final double LIGHT = 0.3;

  private final double siteDistance;
  private final double mastHeight;
  private final double nearest;
  private final double tiltDeg;

  Terrain(double siteDistance, double mastHeight, double nearest, double tiltDeg) {
    this.siteDistance = siteDistance;
    this.mastHeight = mastHeight;
    this.nearest = nearest;
    this.tiltDeg = tiltDeg;
  }

  /** Returns the distance between sites, in m. */
  public double siteDistance() {
    return siteDistance;
  }

  /** Returns the electrical downtilt of the calibrations (§7.8). */
  public double tiltDeg() {
    return tiltDeg;
  }

  double mastHeight() {
    return mastHeight;
  }

  /** Returns how near to its mast a user is dropped, in m. */
  double nearest() {
    return nearest;
  }

  abstract double lineOfSightChance(Reach reach);

  abstract double clearLossDb(Reach reach, double ghz, RandomGenerator random);

  /** Returns PL′_NLOS. A link without a line of sight loses at least as much as one with it. */
  abstract double blockedLossDb(Reach reach, double ghz);

  /** Returns what the slopes of Table 7.5-6 multiply. Its notes hold low carriers at a floor. */
  abstract double logFrequency(double ghz);

  /** Returns the heights' term in the mean of lg ZSD (Tables 7.5-7 and 7.5-8). */
  abstract double zsdByHeight(Reach reach, boolean lineOfSight);

  /** Returns μ_offset,ZOD of the same tables. With a line of sight it is 0. */
  abstract double blockedZodOffsetDeg(Reach reach, double ghz);

  private static double urbanChance(double distance, double decay) {
    double sure = Math.min(1, 18 / distance);
    return sure + (1 - sure) * Math.exp(-distance / decay);
  }

  /** Returns C(d, h_UT): what a user above the roofs gains. */
  private static double heightAdvantage(double distance, double height) {
    return height <= 13 || distance <= 18
        ? 0
        : Math.pow((height - 13) / 10, 1.5)
            * 1.25
            * Math.pow(distance / 100, 3)
            * Math.exp(-distance / 150);
  }

  /** Beyond the breakpoint d′_BP = 4·h′_BS·h′_UT·f/c, the loss grows by 40 dB a decade. */
  private static double twoSlopes(
      Reach reach, double ghz, double environmentHeight, double atOneMetre, double perDecade) {
    double breakpoint =
        4
            * (reach.mastHeight() - environmentHeight)
            * (reach.userHeight() - environmentHeight)
            * ghz
            / LIGHT;
    double beyond =
        reach.direct() / Math.hypot(breakpoint, reach.mastHeight() - reach.userHeight());
    return atOneMetre
        + perDecade * Math.log10(reach.direct())
        + 20 * Math.log10(ghz)
        + (40 - perDecade) * Math.log10(Math.max(1, beyond));
  }
}
