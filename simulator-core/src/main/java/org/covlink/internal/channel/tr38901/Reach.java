package org.covlink.internal.channel.tr38901;

import org.covlink.channel.Bearing;

/**
 * The way from a mast to a user, in m (Figure 7.4.1-1).
 *
 * @param offset the user's place, less the mast's
 * @param indoors d_2D-in, the part of it within the user's building
 */
record Reach(Place offset, double mastHeight, double userHeight, double indoors) {
  /** Returns d_2D. */
  double ground() {
    return offset.length();
  }

  /** Returns d_3D. */
  double direct() {
    return Math.hypot(ground(), mastHeight - userHeight);
  }

  /** Returns d_2D-out. */
  double outdoors() {
    return Math.max(0, ground() - indoors);
  }

  /** Returns the direction of the user, from the mast. */
  Bearing departure() {
    return new Bearing(
        Math.toDegrees(Math.atan2(ground(), userHeight - mastHeight)),
        Math.toDegrees(Math.atan2(offset.y(), offset.x())));
  }

  /** Returns the direction of the mast, from the user. */
  Bearing arrival() {
    Bearing departure = departure();
    return new Bearing(180 - departure.zenithDeg(), departure.azimuthDeg() + 180);
  }
}
