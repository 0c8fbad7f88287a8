package org.covlink.internal.cell;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.channel.Ray;
import org.covlink.internal.channel.tr38901.Mast;
import org.covlink.internal.channel.tr38901.Place;
import org.covlink.internal.channel.tr38901.Tr38901Source;
import org.covlink.internal.channel.tr38901.User;
import org.covlink.internal.random.RandomStream;
import org.covlink.internal.random.TrialSeeds;

/**
 * One trial of a {@link Cell}. Each user and each link has random numbers of its own, so they can
 * be drawn in any order, on any thread, and again rather than kept.
 */
public final class Drop {
  private final Cell cell;
  private final Layout layout;
  private final TrialSeeds seeds;
  private final List<Mast> masts;

  /** Draws what the users of each site share. */
  public Drop(Cell cell, TrialSeeds seeds) {
    this.cell = cell;
    this.seeds = seeds;
    layout = cell.layout();
    masts =
        IntStream.range(0, layout.sites().size())
            .mapToObj(
                site -> new Mast(cell.channel(), cell.carrierHz(), seeds.stream("site", site)))
            .toList();
  }

  /** Returns a user. The sectors' areas get theirs in turn. */
  public User user(int index) {
    RandomStream random = seeds.stream("drop", index);
    Place place = layout.drop(index % layout.sectors(), random);
    return random.nextDouble() < cell.indoorShare()
        ? User.inBuilding(place, Tr38901Source.gigahertz(cell.carrierHz()), random)
        : User.inTheOpen(layout.terrain(), place);
  }

  /** Returns the rays from a site to a user. */
  public List<Ray> rays(int site, int index) {
    User user = user(index);
    return masts
        .get(site)
        .rays(layout.nearest(site, user.place()), user, seeds.stream("link " + site, index));
  }

  /** Returns how far a user is turned. */
  double bearingDeg(int index) {
    return 360 * seeds.stream("turn", index).nextDouble();
  }

  /** Returns the source of a user's fading, noise and training beams. */
  TrialSeeds seeds(int index) {
    return new TrialSeeds(seeds.stream("terminal", index).nextLong(), seeds.trial(), 0);
  }

  Layout layout() {
    return layout;
  }

  /** Attaches a user to the sector whose first port it hears best. */
  public ServingLink attach(int index) {
    Ports ports = cell.user().turned(bearingDeg(index));
    List<Coupling> couplings = new ArrayList<>();
    List<List<Ray>> bySite =
        IntStream.range(0, masts.size()).mapToObj(site -> rays(site, index)).toList();
    for (List<Ray> rays : bySite) {
      Layout.SECTORS_DEG.forEach(
          bearing -> couplings.add(Coupling.of(rays, cell.sector().turned(bearing), ports)));
    }
    int best =
        couplings.indexOf(Collections.max(couplings, Comparator.comparingDouble(Coupling::first)));
    Coupling serving = couplings.remove(best);
    int site = Layout.siteOf(best);
    User user = user(index);
    return new ServingLink(
        user,
        best,
        layout.nearest(site, user.place()).minus(user.place()).length(),
        serving.mean(),
        serving.first() / couplings.stream().mapToDouble(Coupling::first).sum(),
        bySite.get(site));
  }
}
