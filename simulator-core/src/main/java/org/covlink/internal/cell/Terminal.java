package org.covlink.internal.cell;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.covlink.internal.channel.Environment;
import org.covlink.internal.channel.RayPropagation;
import org.covlink.internal.channel.tr38901.Place;
import org.covlink.internal.link.Radio;
import org.covlink.internal.random.TrialSeeds;

/**
 * A user of a drop, attached to its sector. Its links are drawn again when they are needed, since
 * all users' together would not fit in memory.
 *
 * @param environment the cell's, whose radios are not turned yet
 */
public record Terminal(Drop drop, Environment environment, int index, int sector) {
  /** Returns where it stands. */
  public Place place() {
    return drop.user(index).place();
  }

  /** Returns where its sector's site stands. */
  public Place site() {
    return drop.layout().sites().get(Layout.siteOf(sector));
  }

  /** Returns the source of its fading, its noise and its training beams. */
  public TrialSeeds seeds() {
    return drop.seeds(index);
  }

  /** Returns its channel from its own sector. */
  public RayPropagation serving() {
    return new RayPropagation(
        new Environment(
            request -> drop.rays(Layout.siteOf(sector), index),
            environment.fading(),
            bs(sector),
            ue(),
            1,
            environment.band(),
            environment.mobility(),
            environment.level(),
            environment.fadingDraws()),
        seeds(),
        0);
  }

  /** Returns what reaches it from the other sectors that have users. */
  public Interference interference(IntPredicate hasUsers) {
    Map<Integer, Interference.Source> sources = new TreeMap<>();
    for (int site = 0; site < drop.layout().sites().size(); site++) {
      Arrivals arrivals = Arrivals.of(drop.rays(site, index), ue(), environment.level());
      for (int side = 0; side < Layout.SECTORS_DEG.size(); side++) {
        int other = site * Layout.SECTORS_DEG.size() + side;
        if (other != sector && hasUsers.test(other)) {
          sources.put(
              other, new Interference.Source(arrivals, new Leak(arrivals.rays(), bs(other), ue())));
        }
      }
    }
    return new Interference(sources, environment.ue().array());
  }

  private Radio bs(int which) {
    return environment.bs().turned(Layout.bearingDeg(which));
  }

  private Radio ue() {
    return environment.ue().turned(drop.bearingDeg(index));
  }
}
