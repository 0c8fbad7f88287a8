package org.covlink.internal.channel.tr38901;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.covlink.channel.Bearing;
import org.covlink.channel.Ray;
import org.covlink.internal.link.Mount;

/** Steps 5 to 9 of §7.5, and the sub-clusters of step 11: from a link's spreads to its rays. */
final class Clusters {
  /** Clusters 25 dB below the strongest are removed. */
  private static final double WEAKEST = Math.pow(10, -2.5);

  /** Table 7.5-5: the rays of each sub-cluster of the two strongest clusters, from 0. */
  private static final List<int[]> SUB_CLUSTERS =
      List.of(
          new int[] {0, 1, 2, 3, 4, 5, 6, 7, 18, 19},
          new int[] {8, 9, 10, 11, 16, 17},
          new int[] {12, 13, 14, 15});

  /** Their delays follow one another by this many c_DS. */
  private static final double SUB_CLUSTER_STEP = 1.28;

  private static final double[] OFFSETS =
      RayOffsets.ALL.stream().mapToDouble(Double::doubleValue).toArray();
  private static final List<int[]> WHOLE = List.of(IntStream.range(0, OFFSETS.length).toArray());

  private final LargeScale link;
  private final Table table;
  private final RandomGenerator random;
  private final boolean direct;
  // K_R/(K_R + 1), or 0 without a line of sight.
  private final double directShare;
  private final double[] delays;
  private final double[] powers;
  // −ln(P_n/max P), with the line of sight in the first cluster.
  private final double[] weakness;
  private final double[] aod;
  private final double[] aoa;
  private final double[] zod;
  private final double[] zoa;

  Clusters(LargeScale link, RandomGenerator random) {
    this.link = link;
    this.random = random;
    table = link.table();
    direct = link.state() == State.LOS;
    directShare = direct ? 1 / (1 + Math.pow(10, -link.get(Lsp.K) / 10)) : 0;
    delays = delays();
    powers = powers();
    weakness = weakness();
    Bearing departure = link.reach().departure();
    Bearing arrival = link.reach().arrival();
    aod = azimuths(link.get(Lsp.ASD), departure.azimuthDeg());
    aoa = azimuths(link.get(Lsp.ASA), arrival.azimuthDeg());
    zod = zeniths(link.get(Lsp.ZSD), departure.zenithDeg() + link.zodOffsetDeg());
    zoa = zeniths(link.get(Lsp.ZSA), link.state() == State.O2I ? 90 : arrival.zenithDeg());
  }

  /** Equations 7.5-1 and 7.5-2. */
  private double[] delays() {
    double mean = table.get("delay_scaling") * link.get(Lsp.DS);
    double[] drawn = new double[(int) table.get("clusters")];
    Arrays.setAll(drawn, n -> -mean * Math.log(1 - random.nextDouble()));
    Arrays.sort(drawn);
    return Arrays.stream(drawn).map(delay -> delay - drawn[0]).toArray();
  }

  /** Equations 7.5-5 and 7.5-6. */
  private double[] powers() {
    double decay = (1 - 1 / table.get("delay_scaling")) / link.get(Lsp.DS);
    double shadowing = table.get("cluster_shadowing_db") / 10;
    double[] drawn = new double[delays.length];
    Arrays.setAll(
        drawn,
        n -> Math.exp(-decay * delays[n]) * Math.pow(10, -shadowing * random.nextGaussian()));
    double sum = Arrays.stream(drawn).sum();
    return Arrays.stream(drawn).map(power -> power / sum).toArray();
  }

  /** Equation 7.5-8. */
  private double[] weakness() {
    double[] withDirect = Arrays.stream(powers).map(power -> power * (1 - directShare)).toArray();
    withDirect[0] += directShare;
    double strongest = Arrays.stream(withDirect).max().orElseThrow();
    return Arrays.stream(withDirect).map(power -> Math.log(strongest / power)).toArray();
  }

  /** Returns the polynomial in K that makes up for the line of sight, or 1 without one. */
  private double forDirect(double c0, double c1, double c2, double c3) {
    double k = link.get(Lsp.K);
    return direct ? c0 + k * (c1 + k * (c2 + k * c3)) : 1;
  }

  /** Equations 7.5-9 and 7.5-10. */
  private double[] azimuths(double spread, double centre) {
    double scaling = table.get("azimuth_scaling") * forDirect(1.1035, -0.028, -0.002, 0.0001);
    return scattered(n -> 2 * spread / 1.4 * Math.sqrt(weakness[n]) / scaling, spread, centre);
  }

  /** Equations 7.5-14 and 7.5-15. */
  private double[] zeniths(double spread, double centre) {
    double scaling = table.get("zenith_scaling") * forDirect(1.3086, 0.0339, -0.0077, 0.0002);
    return scattered(n -> spread * weakness[n] / scaling, spread, centre);
  }

  /** Equations 7.5-11 and 7.5-16; with a line of sight, 7.5-12 and 7.5-17. */
  private double[] scattered(IntToDoubleFunction distance, double spread, double centre) {
    double[] angles = new double[delays.length];
    Arrays.setAll(
        angles,
        n ->
            (2 * random.nextInt(2) - 1) * distance.applyAsDouble(n)
                + spread / 7 * random.nextGaussian());
    double shift = centre - (direct ? angles[0] : 0);
    return Arrays.stream(angles).map(angle -> angle + shift).toArray();
  }

  /** Returns the line of sight, with a share of the link's power. */
  static Ray directRay(LargeScale link, double share) {
    return new Ray(share * link.gain(), 0, link.reach().departure(), link.reach().arrival())
        .asSpecular();
  }

  /** Returns the rays. Their delays count from the first one's. */
  List<Ray> rays() {
    List<Ray> rays = new ArrayList<>(delays.length * OFFSETS.length + 1);
    if (direct) {
      rays.add(directRay(link, directShare));
    }
    double[] ranked = Arrays.stream(powers).sorted().toArray();
    // Equations 7.5-3 and 7.5-4.
    double stretch = 1 / forDirect(0.7705, -0.0433, 0.0002, 0.000017);
    for (int n = 0; n < delays.length; n++) {
      if (powers[n] >= WEAKEST * ranked[ranked.length - 1]) {
        List<int[]> groups = powers[n] >= ranked[ranked.length - 2] ? SUB_CLUSTERS : WHOLE;
        for (int i = 0; i < groups.size(); i++) {
          addRays(
              n,
              groups.get(i),
              stretch * delays[n] + i * SUB_CLUSTER_STEP * link.clusterDelay(),
              rays);
        }
      }
    }
    return rays;
  }

  /** Equations 7.5-13, 7.5-18 and 7.5-20, coupled at random (step 8), and equation 7.5-21. */
  private void addRays(int n, int[] group, double delay, List<Ray> rays) {
    double power = link.gain() * (1 - directShare) * powers[n] / OFFSETS.length;
    double[] aods = spread(aod[n], table.get("cluster_asd"), group);
    double[] aoas = spread(aoa[n], table.get("cluster_asa"), group);
    double[] zods = spread(zod[n], link.rayZsdDeg(), group);
    double[] zoas = spread(zoa[n], table.get("cluster_zsa"), group);
    double xprMean = table.get("xpr_mean_db");
    double xprDeviation = table.get("xpr_deviation_db");
    for (int m = 0; m < group.length; m++) {
      rays.add(
          new Ray(power, delay, bearing(zods[m], aods[m]), bearing(zoas[m], aoas[m]))
              .withXprDb(xprMean + xprDeviation * random.nextGaussian()));
    }
  }

  /** Returns some rays' angles, in a random order. */
  private double[] spread(double centre, double spread, int[] group) {
    double[] angles = new double[group.length];
    for (int m = 0; m < group.length; m++) {
      int place = random.nextInt(m + 1);
      angles[m] = angles[place];
      angles[place] = centre + spread * OFFSETS[group[m]];
    }
    return angles;
  }

  /** A zenith angle beyond a pole is reflected, as in step 7. */
  private static Bearing bearing(double zenithDeg, double azimuthDeg) {
    return new Bearing(Math.abs(Mount.wrapped(zenithDeg)), Mount.wrapped(azimuthDeg));
  }
}
