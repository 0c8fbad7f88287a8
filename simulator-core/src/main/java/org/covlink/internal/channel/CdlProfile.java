package org.covlink.internal.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.covlink.internal.channel.tr38901.RayOffsets;
import org.covlink.internal.files.Resources;

/**
 * One clustered delay line of 3GPP TR 38.901 §7.7.1. Angles come in fours, in degrees: the azimuths
 * of departure and arrival, then the zeniths of departure and arrival.
 *
 * @param spreads the RMS spread of each angle within a cluster
 * @param xprDb the rays' cross-polarisation power ratio
 */
record CdlProfile(List<Double> spreads, double xprDb, List<Cluster> clusters) {
  static final List<String> ANGLE_NAMES = List.of("aod", "aoa", "zod", "zoa");
  static final int ANGLES = ANGLE_NAMES.size();

  /** A row of the table. The delay is normalised, and the power linear. */
  record Cluster(boolean specular, double delay, double power, List<Double> angles) {
    List<Double> offsets() {
      return specular ? List.of(0.0) : RayOffsets.ALL;
    }
  }

  static CdlProfile load(String name) {
    List<Double> spreads = List.of();
    List<Cluster> clusters = new ArrayList<>();
    for (String line :
        Resources.text(CdlProfile.class, "cdl-profiles.txt")
            .lines()
            .filter(row -> row.startsWith(name))
            .toList()) {
      List<String> cells = List.of(line.split(" +", -1));
      List<Double> values = cells.stream().skip(2).map(Double::valueOf).toList();
      if (cells.get(1).equals("spreads")) {
        spreads = values;
      } else {
        clusters.add(
            new Cluster(
                cells.get(1).equals("los"),
                values.get(0),
                Math.pow(10, values.get(1) / 10),
                values.subList(2, 2 + ANGLES)));
      }
    }
    return new CdlProfile(spreads.subList(0, ANGLES), spreads.get(ANGLES), List.copyOf(clusters));
  }

  /** Returns one angle of one ray, as the table has it. */
  double angle(Cluster cluster, int which, double offset) {
    return cluster.angles().get(which) + spreads.get(which) * offset;
  }

  /** Returns the power-weighted circular mean of an angle (Annex A.2). */
  double mean(int which) {
    return Math.toDegrees(
        Math.atan2(
            moment(which, angle -> Math.sin(Math.toRadians(angle))),
            moment(which, angle -> Math.cos(Math.toRadians(angle)))));
  }

  /** Returns the circular spread of an angle after a scaling, √(−2·ln|E e^(jφ)|) (Annex A.1). */
  double spread(int which, DoubleUnaryOperator scaling) {
    DoubleUnaryOperator scaled = angle -> Math.toRadians(scaling.applyAsDouble(angle));
    double length =
        Math.hypot(
            moment(which, scaled.andThen(Math::sin)), moment(which, scaled.andThen(Math::cos)));
    return Math.toDegrees(Math.sqrt(-2 * Math.log(Math.min(1, length))));
  }

  private double moment(int which, DoubleUnaryOperator function) {
    return clusters.stream()
            .mapToDouble(
                cluster ->
                    cluster.power()
                        * cluster.offsets().stream()
                            .mapToDouble(
                                offset -> function.applyAsDouble(angle(cluster, which, offset)))
                            .average()
                            .orElseThrow())
            .sum()
        / power();
  }

  double power() {
    return clusters.stream().mapToDouble(Cluster::power).sum();
  }
}
