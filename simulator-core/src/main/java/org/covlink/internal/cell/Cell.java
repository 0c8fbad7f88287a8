package org.covlink.internal.cell;

import org.covlink.internal.channel.tr38901.Tr38901Source;

/**
 * The sites of a sweep point, and how their users are dropped.
 *
 * @param indoorShare the chance that a user is in a building
 * @param sector the ports of a sector, before it is turned to its place at the site
 * @param user those of a user, before it is turned at random
 */
public record Cell(
    Tr38901Source channel,
    double carrierHz,
    Layout layout,
    int usersPerSector,
    double indoorShare,
    Ports sector,
    Ports user,
    Service service) {
  /** Returns the same on other sites, or with other users. */
  public Cell with(Layout sites, int usersEach) {
    return new Cell(channel, carrierHz, sites, usersEach, indoorShare, sector, user, service);
  }

  /** Returns the users of one drop. */
  public int users() {
    return usersPerSector * layout.sectors();
  }
}
