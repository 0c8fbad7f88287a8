package org.covlink.estimators.internal.auto;

import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Sensing;

/**
 * How well beams that vary hear each direction. Random ones hear all alike; aimed ones leave most
 * directions faint. Not thread-safe.
 */
final class Aim {
  private final Sensing sensing;
  private final Atoms atoms;
  private final double[] re;
  private final double[] im;

  Aim(Sensing sensing) {
    this.sensing = sensing;
    atoms = new Atoms(sensing);
    re = new double[sensing.size()];
    im = new double[sensing.size()];
  }

  /** Returns the mean of a path's ‖d‖² over the beams. Over the directions, that averages 1. */
  double gain(Source path) {
    double sum = 0;
    for (Block block : sensing.blocks()) {
      atoms.write(block, path.angles(), re, im);
      for (int i = 0; i < block.size(); i++) {
        sum += re[i] * re[i] + im[i] * im[i];
      }
    }
    return sum / sensing.blocks().size();
  }
}
