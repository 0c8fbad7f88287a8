package org.covlink.internal.channel.tr38901;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.covlink.channel.Ray;

/** One site in one drop. Its users' large-scale parameters are correlated; other sites' are not. */
public final class Mast {
  private static final double LEAST_CLUSTER_DELAY_NS = 0.25;

  private final Tr38901Source model;
  private final Terrain terrain;
  private final double ghz;
  private final Map<State, List<Field>> fields = new EnumMap<>(State.class);

  /** Draws the site's surroundings. */
  public Mast(Tr38901Source model, double carrierHz, RandomGenerator random) {
    this.model = model;
    terrain = model.terrain();
    ghz = Tr38901Source.gigahertz(carrierHz);
    for (State state : model.tables().keySet()) {
      fields.put(
          state,
          Stream.of(Lsp.values())
              .map(lsp -> new Field(model.table(state).get(lsp.row() + "_distance"), random))
              .toList());
    }
  }

  /** Returns the rays to a user, from this mast at some place. All its sectors share them. */
  public List<Ray> rays(Place place, User user, RandomGenerator random) {
    LargeScale link = largeScale(place, user, random);
    return model.fastFading()
        ? new Clusters(link, random).rays()
        : List.of(Clusters.directRay(link, 1));
  }

  LargeScale largeScale(Place place, User user, RandomGenerator random) {
    Reach reach =
        new Reach(user.place().minus(place), terrain.mastHeight(), user.height(), user.indoors());
    boolean clear =
        model.lineOfSight().orElse(random.nextDouble() < terrain.lineOfSightChance(reach));
    State outdoors = clear ? State.LOS : State.NLOS;
    State state = user.penetrationDb().isPresent() ? State.O2I : outdoors;
    Table table = model.table(state);
    double f = terrain.logFrequency(ghz);
    double[] normals =
        table.correlate(
            Objects.requireNonNull(fields.get(state)).stream()
                .mapToDouble(field -> field.at(reach.offset(), user.storey()))
                .toArray());
    double zsdMean = zsdMean(model.table(outdoors), reach, clear);
    Map<Lsp, Double> parameters = new EnumMap<>(Lsp.class);
    int i = 0;
    for (Lsp lsp : Lsp.values()) {
      double mean = lsp == Lsp.ZSD ? zsdMean : table.at(lsp.row() + "_mean", f);
      double deviation =
          model.table(lsp == Lsp.ZSD ? outdoors : state).at(lsp.row() + "_deviation", f);
      parameters.put(lsp, lsp.of(mean + deviation * normals[i++]));
    }
    double clearDb = terrain.clearLossDb(reach, ghz, random);
    return new LargeScale(
        reach,
        state,
        table,
        parameters,
        (clear ? clearDb : Math.max(clearDb, terrain.blockedLossDb(reach, ghz)))
            + user.penetrationDb().orElse(0)
            - Objects.requireNonNull(parameters.get(Lsp.SF)),
        clear ? 0 : terrain.blockedZodOffsetDeg(reach, ghz),
        3.0 / 8 * Math.pow(10, zsdMean),
        1e-9 * Math.max(LEAST_CLUSTER_DELAY_NS, table.at("cluster_ds_ns", f)));
  }

  /** Returns μ_lgZSD. */
  private double zsdMean(Table table, Reach reach, boolean clear) {
    return Math.max(
        table.get("zsd_mean_least"),
        table.at("zsd_mean", terrain.logFrequency(ghz))
            + table.get("zsd_mean_per_km") * reach.ground() / 1000
            + terrain.zsdByHeight(reach, clear));
  }
}
