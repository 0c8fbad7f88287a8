package org.covlink.internal.channel.trace;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.channel.Bearing;
import org.covlink.channel.Ray;

/**
 * Notices several links that take turns in what should be one. Along one link, neighbouring steps
 * are the most alike; where n links take turns, steps n apart are.
 */
final class Interleaving {
  private static final int MAX_PERIOD = 64;
  private static final int MIN_ROUNDS = 3;
  private static final double LIKENESS = 4;

  private Interleaving() {}

  static boolean isIn(List<List<Ray>> steps) {
    List<Ray> strongest =
        steps.stream()
            .flatMap(rays -> rays.stream().max(Comparator.comparingDouble(Ray::power)).stream())
            .toList();
    double betweenNeighbours = meanTurn(strongest, 1);
    return IntStream.rangeClosed(2, Math.min(MAX_PERIOD, strongest.size() / MIN_ROUNDS))
        .anyMatch(period -> LIKENESS * meanTurn(strongest, period) < betweenNeighbours);
  }

  private static double meanTurn(List<Ray> rays, int lag) {
    return IntStream.range(lag, rays.size())
        .mapToDouble(
            i ->
                turn(rays.get(i - lag).departure(), rays.get(i).departure())
                    + turn(rays.get(i - lag).arrival(), rays.get(i).arrival()))
        .average()
        .orElse(0);
  }

  private static double turn(Bearing from, Bearing to) {
    return Math.abs(to.zenithDeg() - from.zenithDeg())
        + Math.abs(Math.IEEEremainder(to.azimuthDeg() - from.azimuthDeg(), 360));
  }
}
