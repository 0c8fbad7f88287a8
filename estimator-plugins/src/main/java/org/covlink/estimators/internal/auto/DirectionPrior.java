package org.covlink.estimators.internal.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.covlink.array.Manifold;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Axis;

/**
 * The prior on the paths' directions: a Dirichlet process of clusters, with rays in a Laplacian
 * spread about each centre. The spread at each end, and the rate at which rays start new clusters,
 * are learned. A high rate is the same as no clustering.
 *
 * <p>Centres are uniform in a coordinate x on [−1, 1], whose ends are joined. Vertically x = v.
 * Horizontally u = x·√(2 − x²), which lies between directions uniform on the horizon, which crowd
 * towards endfire in u, and directions uniform on the sphere, which do not. Over an azimuth or a
 * field of view, x is the axis itself. At a level array sin(zenith) = 1 − (1 − x)²/4, which crowds
 * towards the horizon as the sphere's directions do.
 */
final class DirectionPrior {
  // In x: from under 1° RMS to a cluster that is hardly one.
  private static final double MIN_SPREAD = 0.005;
  private static final double MAX_SPREAD = 0.3;
  private static final double MIN_RATE = 0.3;
  private static final double MAX_RATE = 30;

  private final List<Axis> axes;
  private final Draws draws;
  private final List<Cluster> clusters = new ArrayList<>();
  // The Laplacian's scale along each axis; the axes of one end share theirs.
  private final double[] spreads;
  private final double[] scratch;
  private final double baseDensity;
  private double kernelPeak;
  private double rate = 2;
  private int rays;

  /** A centre, and the coordinates of its rays. */
  private static final class Cluster {
    private final double[] centre;
    private final List<double[]> members = new ArrayList<>();

    private Cluster(double[] centre) {
      this.centre = centre;
    }
  }

  /** A ray's place in the prior. */
  static final class Seat {
    private final Cluster cluster;
    private final double[] position;

    private Seat(Cluster cluster, double[] position) {
      this.cluster = cluster;
      this.position = position;
    }
  }

  DirectionPrior(List<Axis> axes, Draws draws) {
    this.axes = axes;
    this.draws = draws;
    spreads = new double[axes.size()];
    Arrays.fill(spreads, Math.sqrt(MIN_SPREAD * MAX_SPREAD));
    scratch = new double[axes.size()];
    baseDensity = Math.pow(0.5, axes.size());
    normaliseKernel();
  }

  private void normaliseKernel() {
    kernelPeak = 1;
    for (double spread : spreads) {
      kernelPeak /= kernelMass(spread);
    }
  }

  private static double kernelMass(double spread) {
    return -2 * spread * Math.expm1(-1 / spread);
  }

  /** Writes the coordinates x of some angles, and returns the Jacobian Π dx/du. */
  private double toCoordinates(Angles angles, double[] x) {
    double jacobian = 1;
    for (int i = 0; i < x.length; i++) {
      double u = angles.get(axes.get(i));
      if (axes.get(i).scale() == Manifold.Scale.RADIUS) {
        double root = Math.sqrt((1 - u) / 2 + 1e-12);
        x[i] = 1 - 2 * root;
        jacobian /= 2 * root;
      } else if (!endsAtEndfire(axes.get(i))) {
        x[i] = u;
      } else {
        double above = Math.sqrt((1 + u) / 2 + 1e-12);
        double below = Math.sqrt((1 - u) / 2 + 1e-12);
        x[i] = above - below;
        jacobian *= (above + below) / (4 * above * below);
      }
    }
    return jacobian;
  }

  private Angles toAngles(double[] x) {
    Angles angles = Angles.BROADSIDE;
    for (int i = 0; i < x.length; i++) {
      angles = angles.with(axes.get(i), onAxis(axes.get(i), x[i]));
    }
    return angles;
  }

  private static double onAxis(Axis axis, double x) {
    if (axis.scale() == Manifold.Scale.RADIUS) {
      return 1 - (1 - x) * (1 - x) / 2;
    }
    return endsAtEndfire(axis) ? x * Math.sqrt(2 - x * x) : x;
  }

  private static boolean endsAtEndfire(Axis axis) {
    return axis.scale() == Manifold.Scale.COSINE && !axis.isVertical();
  }

  /** Returns the distance between two places, in spreads. */
  private double distance(double[] x, double[] centre) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      double offset = Math.abs(x[i] - centre[i]);
      sum += (offset > 1 ? 2 - offset : offset) / spreads[i];
    }
    return sum;
  }

  private double pull(Cluster cluster, double[] x) {
    double distance = distance(x, cluster.centre);
    return distance > 20 ? 0 : cluster.members.size() * kernelPeak * Math.exp(-distance);
  }

  private double totalPull(double[] x) {
    double sum = rate * baseDensity;
    for (int c = 0; c < clusters.size(); c++) {
      sum += pull(clusters.get(c), x);
    }
    return sum;
  }

  /** Returns the density of one more ray's cosines, given the seated rays. */
  double density(Angles angles) {
    double jacobian = toCoordinates(angles, scratch);
    return jacobian * totalPull(scratch) / (rays + rate);
  }

  /** Draws from {@link #density}. */
  Angles draw() {
    double pick = draws.uniform() * (rays + rate);
    for (Cluster cluster : clusters) {
      pick -= cluster.members.size();
      if (pick < 0) {
        return toAngles(scattered(cluster.centre, 1));
      }
    }
    Arrays.setAll(scratch, i -> 2 * draws.uniform() - 1);
    return toAngles(scratch);
  }

  private double[] scattered(double[] centre, double scale) {
    double[] x = new double[centre.length];
    for (int i = 0; i < x.length; i++) {
      double offset = scale * spreads[i] * draws.laplacian();
      // The kernel ends half-way round; an exponential tail restarts there with the same shape.
      x[i] = Axis.wrap(centre[i] + offset % 1);
    }
    return x;
  }

  /** Seats a ray in a cluster, old or new, drawn by its probability given the ray's angles. */
  Seat seat(Angles angles) {
    double[] x = new double[axes.size()];
    toCoordinates(angles, x);
    double pick = draws.uniform() * totalPull(x);
    Cluster chosen = null;
    for (int c = 0; c < clusters.size() && chosen == null; c++) {
      pick -= pull(clusters.get(c), x);
      chosen = pick < 0 ? clusters.get(c) : null;
    }
    if (chosen == null) {
      chosen = new Cluster(scattered(x, 1));
      clusters.add(chosen);
    }
    chosen.members.add(x);
    rays++;
    return new Seat(chosen, x);
  }

  void unseat(Seat seat) {
    seat.cluster.members.remove(seat.position);
    if (seat.cluster.members.isEmpty()) {
      clusters.remove(seat.cluster);
    }
    rays--;
  }

  /** One Metropolis step on each centre, on each end's spread, and on the rate of new clusters. */
  void learn() {
    for (Cluster cluster : clusters) {
      double[] proposed = scattered(cluster.centre, 1 / Math.sqrt(cluster.members.size()));
      double logRatio = 0;
      for (double[] x : cluster.members) {
        logRatio += distance(x, cluster.centre) - distance(x, proposed);
      }
      if (draws.accept(logRatio)) {
        System.arraycopy(proposed, 0, cluster.centre, 0, proposed.length);
      }
    }
    learnSpread(true);
    learnSpread(false);
    normaliseKernel();
    rate =
        draws.rescale(
            rate,
            MIN_RATE,
            MAX_RATE,
            1,
            value -> {
              double logLikelihood = clusters.size() * Math.log(value);
              for (int i = 0; i < rays; i++) {
                logLikelihood -= Math.log(value + i);
              }
              return logLikelihood;
            });
  }

  private void learnSpread(boolean atBs) {
    double sum = 0;
    int count = 0;
    double spread = 0;
    for (int i = 0; i < spreads.length; i++) {
      if (axes.get(i).atBs() == atBs) {
        for (Cluster cluster : clusters) {
          for (double[] x : cluster.members) {
            sum += Math.abs(Axis.wrap(x[i] - cluster.centre[i]));
          }
        }
        count += rays;
        spread = spreads[i];
      }
    }
    double offsets = sum;
    int terms = count;
    double learned =
        draws.rescale(
            spread,
            MIN_SPREAD,
            MAX_SPREAD,
            2 / Math.sqrt(terms + 1.0),
            value -> -offsets / value - terms * Math.log(kernelMass(value)));
    for (int i = 0; i < spreads.length; i++) {
      spreads[i] = axes.get(i).atBs() == atBs ? learned : spreads[i];
    }
  }
}
