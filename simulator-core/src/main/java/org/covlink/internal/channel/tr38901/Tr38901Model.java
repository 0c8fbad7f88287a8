package org.covlink.internal.channel.tr38901;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.covlink.channel.ChannelModel;
import org.covlink.config.BadInputException;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.internal.text.Numbers;

/** The stochastic channel of 3GPP TR 38.901 V16.1.0, §7.2 to §7.5. */
public final class Tr38901Model implements ChannelModel {
  private static final Parameter<Terrain> SCENARIO =
      Parameter.choice(
              "scenario",
              "the urban micro street canyon, the urban macro cell, or the indoor open office",
              Terrain.class)
          .withDefault(Terrain.UMI);
  private static final Parameter<Boolean> LINE_OF_SIGHT =
      Parameter.flag("line_of_sight", "whether links have one; drawn for each link if left out");
  private static final Parameter<Boolean> FAST_FADING =
      Parameter.flag(
              "fast_fading", "whether a link has clusters, or one direct ray with all its power")
          .withDefault(true);
  private static final Parameter<Double> DISTANCE =
      Parameter.real(
          "distance_m",
          "without a cell, the user's distance along the ground; anywhere in the sector if left"
              + " out",
          0,
          1_000_000);
  private static final Parameter<Boolean> INDOOR =
      Parameter.flag("indoor", "without a cell, whether the user is in a building, for umi and uma")
          .withDefault(false);

  @Override
  public String name() {
    return "tr38901";
  }

  @Override
  public String description() {
    return "the street, macro and office channels of 3GPP TR 38.901, with path loss";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(SCENARIO, LINE_OF_SIGHT, FAST_FADING, DISTANCE, INDOOR);
  }

  @Override
  public Tr38901Source open(Settings settings) {
    Terrain terrain = settings.get(SCENARIO);
    boolean office = terrain == Terrain.INH;
    settings.find(DISTANCE).ifPresent(distance -> checkDistance(office, distance));
    if (office && settings.get(INDOOR)) {
      throw new BadInputException(
          "indoor puts a wall between a street's mast and the user, but in inh both are in the"
              + " office. Remove indoor.");
    }
    Map<State, Table> tables = new EnumMap<>(State.class);
    (office ? EnumSet.of(State.LOS, State.NLOS) : EnumSet.allOf(State.class))
        .forEach(state -> tables.put(state, new Table(terrain, state)));
    return new Tr38901Source(
        terrain,
        tables,
        settings.find(LINE_OF_SIGHT),
        settings.get(FAST_FADING),
        settings.find(DISTANCE),
        settings.get(INDOOR));
  }

  /** The ranges of Table 7.4.1-1. */
  private static void checkDistance(boolean office, double distance) {
    if (office ? distance > 150 : distance < 10 || distance > 5000) {
      throw new BadInputException(
          "distance_m is "
              + Numbers.format(distance, 6)
              + ", but the path loss of TR 38.901 holds "
              + (office ? "up to 150 m in the office" : "from 10 to 5000 m outdoors")
              + ". Give a distance within that.");
    }
  }
}
