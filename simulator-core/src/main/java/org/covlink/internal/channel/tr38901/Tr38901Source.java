package org.covlink.internal.channel.tr38901;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.covlink.channel.ChannelRequest;
import org.covlink.channel.ChannelSource;
import org.covlink.channel.Ray;
import org.covlink.config.BadInputException;
import org.covlink.internal.text.Numbers;

/**
 * One scenario of TR 38.901, with its settings. On its own it gives each user a link from one
 * sector, which faces +x.
 *
 * @param lineOfSight whether all links have one; it is drawn if this is empty
 * @param distance a lone link's d_2D; the user is dropped in the sector if this is empty
 * @param indoor whether a lone link's user is in a building
 */
public record Tr38901Source(
    Terrain terrain,
    Map<State, Table> tables,
    Optional<Boolean> lineOfSight,
    boolean fastFading,
    Optional<Double> distance,
    boolean indoor)
    implements ChannelSource {
  private static final double MIN_GHZ = 0.5;
  private static final double MAX_GHZ = 100;
  private static final double SECTOR_DEG = 120;

  Table table(State state) {
    return Objects.requireNonNull(tables.get(state));
  }

  /** Returns the carrier in GHz, and refuses one for which the model does not hold. */
  public static double gigahertz(double carrierHz) {
    double ghz = carrierHz / 1e9;
    if (ghz < MIN_GHZ || ghz > MAX_GHZ) {
      throw new BadInputException(
          "the carrier is "
              + Numbers.format(ghz, 6)
              + " GHz, but TR 38.901 holds from 0.5 to 100 GHz. Set band.carrier_ghz within that,"
              + " or use another channel model.");
    }
    return ghz;
  }

  @Override
  public List<Ray> rays(ChannelRequest request) {
    RandomGenerator random = request.random();
    Place place =
        distance
            .map(metres -> Place.towards(SECTOR_DEG * (random.nextDouble() - 0.5), metres))
            .orElseGet(() -> User.inSector(terrain, 0, random));
    User user =
        indoor
            ? User.inBuilding(place, gigahertz(request.carrierHz()), random)
            : User.inTheOpen(terrain, place);
    return new Mast(this, request.carrierHz(), random).rays(Place.CENTRE, user, random);
  }

  @Override
  public boolean hasPathLoss() {
    return true;
  }

  @Override
  public boolean hasPolarization() {
    return true;
  }

  @Override
  public double userBearingDeg() {
    return 180;
  }
}
