package org.covlink.internal.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.covlink.channel.Bearing;
import org.covlink.channel.ChannelRequest;
import org.covlink.channel.ChannelSource;
import org.covlink.channel.Ray;
import org.covlink.internal.random.RandomStream;

/**
 * Draws the rays of a scaled CDL profile.
 *
 * @param scalings one for each of the profile's angles
 * @param delaySpread in seconds
 */
record CdlSource(
    CdlProfile profile,
    List<AngleScaling> scalings,
    double delaySpread,
    boolean randomTurn,
    boolean randomBsTurn)
    implements ChannelSource {
  /** Several users stand anywhere in a sector of this width. */
  private static final double SECTOR_DEG = 120;

  @Override
  public List<Ray> rays(ChannelRequest request) {
    RandomGenerator random = request.random();
    double turn = 360 * random.nextDouble() * (randomTurn ? 1 : 0);
    double total = profile.power();
    List<Ray> rays = new ArrayList<>();
    for (CdlProfile.Cluster cluster : profile.clusters()) {
      // Step 2: the four angles' offsets are paired at random.
      double[][] angles = new double[CdlProfile.ANGLES][];
      Arrays.setAll(
          angles,
          which ->
              RandomStream.shuffled(cluster.offsets(), random).stream()
                  .mapToDouble(
                      offset -> scalings.get(which).apply(profile.angle(cluster, which, offset)))
                  .toArray());
      int count = cluster.offsets().size();
      for (int i = 0; i < count; i++) {
        Ray ray =
            new Ray(
                cluster.power() / count / total,
                cluster.delay() * delaySpread,
                new Bearing(angles[2][i], angles[0][i]),
                new Bearing(angles[3][i], angles[1][i]));
        rays.add(cluster.specular() ? ray.asSpecular() : ray.withXprDb(profile.xprDb()));
      }
    }
    double place =
        randomBsTurn || request.users() > 1
            ? (randomBsTurn ? 360 : SECTOR_DEG) * (random.nextDouble() - 0.5)
            : 0;
    return rays.stream().map(ray -> ray.turned(place, turn)).toList();
  }

  /** In the tables, the mast lies at an arrival azimuth of 180°. */
  @Override
  public double userBearingDeg() {
    return randomTurn ? 0 : 180 + (scalings.get(1).wantedMean() - scalings.get(1).mean());
  }

  @Override
  public boolean hasPolarization() {
    return true;
  }

  @Override
  public List<String> warnings() {
    return scalings.stream().flatMap(scaling -> scaling.warning().stream()).toList();
  }

  /** Revision 2 keeps the line of sight's amplitude, spreads the users, and meets wide spreads. */
  @Override
  public int revision(int users) {
    return users > 1
            || profile.clusters().stream().anyMatch(CdlProfile.Cluster::specular)
            || scalings.stream().anyMatch(AngleScaling::isSearched)
        ? 2
        : 1;
  }
}
