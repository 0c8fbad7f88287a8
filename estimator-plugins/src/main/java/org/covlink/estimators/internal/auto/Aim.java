package org.covlink.estimators.internal.auto;

import java.util.List;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Sensing;

/**
 * How well beams that vary hear each direction. Random ones hear all alike; aimed ones leave most
 * directions faint. Not thread-safe.
 */
final class Aim {
  /** A path counts in full from this share of the gain with which the signal is heard. */
  private static final double WELL_HEARD = 0.3;

  /** Or from this SNR, summed over the snapshots. */
  private static final double SURE_SNR = 100;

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

  /** Returns the gain below which a path is faint beside these, or 0 if none of them is. */
  double faintBelow(List<Source> paths) {
    double heard = 0;
    double weighted = 0;
    double least = Double.POSITIVE_INFINITY;
    for (Source path : paths) {
      double gain = gain(path);
      heard += path.power() * gain;
      weighted += path.power() * gain * gain;
      least = Math.min(least, gain);
    }
    double limit = WELL_HEARD * weighted / heard;
    return least < limit ? limit : 0;
  }

  /**
   * Returns the share of a sampled path's power that counts. In a faint direction its place is
   * little more than a draw from the prior, and a few such draws make a peak that draws a beam.
   */
  double trust(Source path, double faintBelow, double noise) {
    double gain = gain(path);
    double sure = path.power() * gain * sensing.count() / noise / SURE_SNR;
    return Math.min(1, Math.max(gain / faintBelow, sure * sure));
  }
}
