package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.covlink.estimators.internal.lanes.Rows;

/** Where one slot's path may be, before this training's snapshots. */
final class SlotPrior {
  /** A path starts a cluster of its own with this weight, against 1 for joining each found path. */
  private static final double LONE = 1.5;

  /** The chance that a path lasts from one training to the next, and that it keeps its level. */
  private static final double SURVIVAL = 0.99;

  /** The prior's factor right beside another path. Without it, one path splits among the slots. */
  private static final double CROWDING = 0.05;

  private final Model model;
  private final List<Places> taken;
  private final Optional<Fix> track;
  private final double presence;
  private final double tracked;
  private final List<double[]> departures = new ArrayList<>();
  private final List<double[]> arrivals = new ArrayList<>();
  private final List<Double> shares;

  /** A found path's chance, and where at each end the other rays of its cluster may be. */
  @SuppressWarnings("ArrayRecordComponent")
  record Cluster(double chance, double[] departures, double[] arrivals) {
    static Cluster about(Fix fix, Model model) {
      return new Cluster(
          fix.chance(),
          model.departures().cluster(fix.bs().cell()),
          model.arrivals().cluster(fix.ue().cell()));
    }
  }

  /**
   * Mixes a lone path, another ray of each found one's cluster, and the slot's own track.
   *
   * @param presence the chance of a path that is not the tracked one
   * @param taken the places at which the other slots hold a path
   * @param track the path as the last training left it, widened by the drift
   */
  SlotPrior(
      Model model, double presence, List<Cluster> others, List<Places> taken, Optional<Fix> track) {
    this.presence = presence;
    this.model = model;
    this.taken = taken;
    this.track = track;
    tracked = track.map(fix -> SURVIVAL * fix.chance()).orElse(0.0);
    departures.add(model.departures().lone());
    arrivals.add(model.arrivals().lone());
    for (Cluster other : others) {
      departures.add(other.departures());
      arrivals.add(other.arrivals());
    }
    double total = LONE + others.stream().mapToDouble(Cluster::chance).sum();
    shares =
        Stream.concat(Stream.of(LONE), others.stream().map(Cluster::chance))
            .map(weight -> weight / total * (1 - tracked) * presence)
            .toList();
  }

  Optional<Fix> track() {
    return track;
  }

  /** Returns the chance of no path. */
  double absence() {
    return (1 - tracked) * (1 - presence);
  }

  /** Multiplies each level's map by the chance of a path with that power in each cell. */
  void weigh(double[][][] maps) {
    double[] trackedBs = track.map(fix -> fix.bs().chances()).orElse(new double[model.bs().size()]);
    double[] trackedUe = track.map(fix -> fix.ue().chances()).orElse(new double[model.ue().size()]);
    double[] kept = new double[maps.length];
    Arrays.setAll(
        kept, level -> tracked * (kept(level) + (1 - SURVIVAL) * Model.LEVEL_CHANCES.get(level)));
    double[][] parts = departures.toArray(double[][]::new);
    double[] mix = new double[parts.length];
    double[] fresh = new double[trackedBs.length];
    for (int u = 0; u < trackedUe.length; u++) {
      for (int part = 0; part < mix.length; part++) {
        mix[part] = shares.get(part) * arrivals.get(part)[u];
      }
      Rows.combine(mix, parts, fresh);
      for (int level = 0; level < maps.length; level++) {
        multiply(
            Model.LEVEL_CHANCES.get(level),
            fresh,
            kept[level] * trackedUe[u],
            trackedBs,
            maps[level][u]);
      }
    }
    for (Places place : taken) {
      int[] columns = model.bs().beside(place.bs().point(0));
      for (int u : model.ue().beside(place.ue().point(0))) {
        for (int b : columns) {
          for (double[][] map : maps) {
            map[u][b] *= CROWDING;
          }
        }
      }
    }
  }

  private double kept(int level) {
    return track.map(fix -> SURVIVAL * fix.levels().get(level) / fix.chance()).orElse(0.0);
  }

  /** row *= p·x + q·y. */
  private static void multiply(double p, double[] x, double q, double[] y, double[] row) {
    for (int b = 0; b < row.length; b++) {
      row[b] *= p * x[b] + q * y[b];
    }
  }
}
