package org.covlink.estimators.internal.sensing;

import org.covlink.estimate.CaptureLayout;

/** The bytes that the parts of an estimator's work take. The factors are measured. */
public final class Footprint {
  private static final double COMPLEX = 16;

  /** The headers of one block's small arrays. */
  private static final double HEADERS = 2500;

  private Footprint() {}

  /** Returns those of a capture's blocks, with a dictionary and a model for each. */
  public static double ofBlocks(CaptureLayout whole, double squint) {
    CaptureLayout look = Look.layout(whole);
    double beams =
        (double) look.bs().size() * look.bsChains() + (double) look.ue().size() * look.ueChains();
    double size = look.measurements();
    double sets = look.hopping() ? look.snapshots() : 1;
    double squares = look.hopping() ? 2 : 8;
    return sets
            * Sensing.bands(whole, squint)
            * (HEADERS + COMPLEX * (4 * beams + squares * size * size))
        + 2 * COMPLEX * size * look.snapshots() * look.subcarriers();
  }

  /** Returns those of so many columns of a factor. */
  public static double ofFactor(CaptureLayout layout, double columns) {
    return COMPLEX * layout.bs().size() * layout.ue().size() * columns;
  }
}
