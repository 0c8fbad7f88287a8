package org.covlink.array;

import org.covlink.config.BadInputException;

/** The azimuths between which paths may lie, in degrees in the array's own frame. */
public record FieldOfView(double fromDeg, double toDeg) {
  private static final double ROUND_OFF = 1e-6;
  static final double MIN_WIDTH = 0.01;

  /**
   * Requires a rising range of at most a full turn.
   *
   * @throws BadInputException otherwise
   */
  public FieldOfView {
    if (!(toDeg - fromDeg >= MIN_WIDTH && toDeg - fromDeg <= 360 && Math.abs(fromDeg) <= 360)) {
      throw new BadInputException(
          "the field of view runs from "
              + fromDeg
              + "° to "
              + toDeg
              + "°. Give the lower azimuth first, and the higher 0.01° to 360° above it: [-60, 60],"
              + " or [150, 210] for a field behind the array.");
    }
  }

  /** Returns its width in degrees. */
  public double widthDeg() {
    return toDeg - fromDeg;
  }

  /** Returns whether an azimuth lies within it, whole turns aside. */
  public boolean contains(double azimuthDeg) {
    return Math.abs(Math.IEEEremainder(azimuthDeg - centreDeg(), 360))
        <= widthDeg() / 2 + ROUND_OFF;
  }

  double centreDeg() {
    return (fromDeg + toDeg) / 2;
  }
}
