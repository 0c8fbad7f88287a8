package org.covlink.internal.cell;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.covlink.internal.channel.tr38901.Place;
import org.covlink.internal.channel.tr38901.Terrain;
import org.covlink.internal.channel.tr38901.User;

/**
 * Where the sites stand (TR 38.901 §7.2): on a hexagonal grid, or in two rows across an office.
 *
 * @param copies the offsets at which the whole layout repeats, for wrap-around; 0 is one of them
 */
public record Layout(Terrain terrain, List<Place> sites, List<Place> copies) {
  /** The azimuths that a site's sectors face. Outdoors, each faces a neighbouring site. */
  static final List<Double> SECTORS_DEG = List.of(30.0, 150.0, 270.0);

  private static final double OFFICE_LENGTH = 120;
  private static final double OFFICE_WIDTH = 50;

  /** Returns a site and no more than two rings of sites about it. */
  public static Layout hexagonal(Terrain terrain, int rings) {
    List<Place> sites = new ArrayList<>(List.of(Place.CENTRE));
    List<Place> copies = new ArrayList<>(sites);
    for (int ring = 1; ring <= rings; ring++) {
      for (int side = 0; side < 6; side++) {
        for (int along = 0; along < ring; along++) {
          sites.add(onGrid(terrain, side, ring - along, along));
        }
      }
    }
    for (int side = 0; side < 6 && rings > 0; side++) {
      copies.add(onGrid(terrain, side, rings + 1, rings));
    }
    return new Layout(terrain, List.copyOf(sites), List.copyOf(copies));
  }

  /** Takes some steps towards one of the six neighbours, and then some towards the next. */
  private static Place onGrid(Terrain terrain, int side, int first, int second) {
    return Place.towards(30 + 60 * side, first * terrain.siteDistance())
        .plus(Place.towards(90 + 60 * side, second * terrain.siteDistance()));
  }

  /** Returns the office's 2 × 6 sites. */
  public static Layout office() {
    double step = Terrain.INH.siteDistance();
    return new Layout(
        Terrain.INH,
        IntStream.range(0, 12)
            .mapToObj(i -> new Place(step * (i % 6 - 2.5), i < 6 ? -step / 2 : step / 2))
            .toList(),
        List.of(Place.CENTRE));
  }

  /** Returns the number of sectors. */
  public int sectors() {
    return sites.size() * SECTORS_DEG.size();
  }

  static int siteOf(int sector) {
    return sector / SECTORS_DEG.size();
  }

  static double bearingDeg(int sector) {
    return SECTORS_DEG.get(sector % SECTORS_DEG.size());
  }

  /** Returns a place in a sector. The office has no sectors' areas, so there it is any place. */
  Place drop(int sector, RandomGenerator random) {
    return terrain == Terrain.INH
        ? new Place(
            OFFICE_LENGTH * (random.nextDouble() - 0.5), OFFICE_WIDTH * (random.nextDouble() - 0.5))
        : sites.get(siteOf(sector)).plus(User.inSector(terrain, bearingDeg(sector), random));
  }

  /** Returns the copy of a site that is nearest to a user. */
  Place nearest(int site, Place user) {
    return copies.stream()
        .map(sites.get(site)::plus)
        .min(Comparator.comparingDouble(copy -> copy.minus(user).length()))
        .orElseThrow();
  }
}
