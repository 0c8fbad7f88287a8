package org.covlink.internal.trial;

import java.util.List;
import org.covlink.estimate.PathEstimate;

/**
 * One user's belief and beams through a training, kept so that a report can draw them.
 *
 * @param paths the user's strongest true paths
 * @param trueBs with {@code trueUe}, the belief of one who knows all the true paths
 */
public record Film(List<PathEstimate> paths, Profile trueBs, Profile trueUe, List<Frame> frames) {
  /**
   * One snapshot, or several if the training is long.
   *
   * @param snapshots those that had been sent at its end, in units of M_RF slots
   */
  public record Frame(double snapshots, View bs, View ue) {}

  /** At one end, the beams that were used in a frame, and the belief after it. */
  public record View(Profile beams, Profile belief) {}

  /**
   * A {@linkplain GainMeter gain} in even cells from −1 to 1 of each of the manifold's coordinates,
   * at its largest over the other one. A coordinate that the array lacks has one cell.
   */
  public record Profile(List<Float> across, List<Float> up) {}
}
