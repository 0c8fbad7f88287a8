package org.covlink.internal.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.array.FieldOfView;
import org.covlink.array.Manifold;
import org.covlink.channel.Bearing;
import org.covlink.channel.ChannelModel;
import org.covlink.channel.ChannelRequest;
import org.covlink.channel.ChannelSource;
import org.covlink.channel.Ray;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;

/** Clusters at random centres, each with rays of equal power in a Laplacian spread about it. */
public final class ClusterModel implements ChannelModel {
  private static final int MAX_TRIES = 1000;

  /** That of TR 38.901's street canyon without a line of sight. */
  private static final double DEFAULT_XPR_DB = 8;

  private static final Parameter<Integer> CLUSTERS =
      Parameter.integer("clusters", "clusters, K", 1, 100).withDefault(2);
  private static final Parameter<Integer> RAYS =
      Parameter.integer("rays", "rays in each cluster, L", 1, 100).withDefault(2);
  private static final Parameter<Double> SPREAD =
      Parameter.real("spread_deg", "RMS spread of the rays about their centre, in degrees", 0, 90)
          .withDefault(5.0);

  private static final Parameter<Double> DELAY_SPREAD =
      Parameter.real(
              "delay_spread_ns",
              "mean and RMS of the clusters' exponential delays, in ns; rays trail by a tenth of"
                  + " it",
              0,
              100_000)
          .withDefault(30.0);
  private static final Parameter<Double> XPR =
      Parameter.real(
          "xpr_db",
          "with two polarisations, the rays' cross-polarisation power ratio; 8 if left out",
          -30,
          100);

  @Override
  public String name() {
    return "cluster";
  }

  @Override
  public String description() {
    return "random clusters of equal-power rays, as in the PPCOMP paper";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(CLUSTERS, RAYS, SPREAD, DELAY_SPREAD, XPR);
  }

  @Override
  public ChannelSource open(Settings settings) {
    return new ChannelSource() {
      @Override
      public List<Ray> rays(ChannelRequest request) {
        double xprDb = settings.find(XPR).orElse(DEFAULT_XPR_DB);
        return draw(request, settings).stream().map(ray -> ray.withXprDb(xprDb)).toList();
      }

      @Override
      public boolean hasPolarization() {
        return true;
      }
    };
  }

  private static List<Ray> draw(ChannelRequest request, Settings settings) {
    int clusters = settings.get(CLUSTERS);
    int perCluster = settings.get(RAYS);
    double spread = settings.get(SPREAD);
    RandomGenerator random = request.random();
    List<Ray> rays = new ArrayList<>();
    for (int k = 0; k < clusters; k++) {
      Bearing departure = centre(request.bs(), random);
      Bearing arrival = centre(request.ue(), random);
      for (int l = 0; l < perCluster; l++) {
        rays.add(
            new Ray(
                1.0 / (clusters * perCluster),
                0,
                scatter(departure, request.bs(), spread, random),
                scatter(arrival, request.ue(), spread, random)));
      }
    }
    return delayed(rays, perCluster, settings.get(DELAY_SPREAD) * 1e-9, random);
  }

  private static List<Ray> delayed(
      List<Ray> rays, int perCluster, double spread, RandomGenerator random) {
    List<Ray> delayed = new ArrayList<>();
    double start = 0;
    for (Ray ray : rays) {
      start = delayed.size() % perCluster == 0 ? spread * exponential(random) : start;
      delayed.add(
          new Ray(
              ray.power(),
              start + spread / 10 * exponential(random),
              ray.departure(),
              ray.arrival()));
    }
    return delayed;
  }

  private static double exponential(RandomGenerator random) {
    return -Math.log1p(-random.nextDouble());
  }

  /** Draws the azimuth uniformly, and where the array tells it, the elevation within ±30°. */
  private static Bearing centre(AntennaArray array, RandomGenerator random) {
    FieldOfView azimuths = array.field().orElseGet(() -> distinctAzimuths(array));
    Direction middle = array.manifold().direction(new Manifold.Point(0, 0));
    return within(
            array,
            () -> {
              double azimuth = azimuths.widthDeg() * random.nextDouble() + azimuths.fromDeg();
              double tilt = 60 * random.nextDouble() - 30;
              return new Bearing(array.tellsZenith() ? 90 + tilt : 90, azimuth);
            })
        .orElseGet(() -> new Bearing(middle.zenithDegrees(), middle.azimuthDegrees()));
  }

  /**
   * A line or an upright plane has the half turn that it faces: there θ, from its axis, runs from
   * 0° to 180°.
   */
  private static FieldOfView distinctAzimuths(AntennaArray array) {
    Manifold manifold = array.manifold();
    double facing = manifold.direction(new Manifold.Point(0, 0)).azimuthDegrees();
    return manifold.across().filter(across -> across.scale() != Manifold.Scale.COSINE).isPresent()
        ? new FieldOfView(-180, 180)
        : new FieldOfView(facing - 90, facing + 90);
  }

  private static Bearing scatter(
      Bearing centre, AntennaArray array, double spread, RandomGenerator random) {
    return within(
            array,
            () -> {
              double azimuth = centre.azimuthDeg() + spread * laplacian(random);
              double tilt = spread * laplacian(random);
              return new Bearing(centre.zenithDeg() + (array.tellsZenith() ? tilt : 0), azimuth);
            })
        .orElse(centre);
  }

  /** Draws again until the array sees the bearing. */
  private static Optional<Bearing> within(AntennaArray array, Supplier<Bearing> draw) {
    for (int tries = 0; tries < MAX_TRIES; tries++) {
      Bearing bearing = draw.get();
      if (array.gain(Direction.ofDegrees(bearing.azimuthDeg(), bearing.zenithDeg())) > 0) {
        return Optional.of(bearing);
      }
    }
    return Optional.empty();
  }

  /** The difference of two unit exponentials is Laplacian with variance 2. */
  private static double laplacian(RandomGenerator random) {
    double up = exponential(random);
    double down = exponential(random);
    return (up - down) / Math.sqrt(2);
  }
}
