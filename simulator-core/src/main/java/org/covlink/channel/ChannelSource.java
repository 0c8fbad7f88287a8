package org.covlink.channel;

import java.util.List;

/** A prepared channel model. Many threads call it at once. */
@FunctionalInterface
public interface ChannelSource {
  /**
   * Returns the rays of one trial, as a function of the request alone. An empty list is a link with
   * no path.
   */
  List<Ray> rays(ChannelRequest request);

  /** Returns the most users that can each have a channel of their own. */
  default int maxUsers() {
    return Integer.MAX_VALUE;
  }

  /** Returns whether the rays' powers include the path loss. If not, they should add up to 1. */
  default boolean hasPathLoss() {
    return false;
  }

  /**
   * Returns whether the rays have their {@linkplain Ray#crossShare cross-polar shares}. If not, a
   * link with two polarisations is refused before the first trial.
   */
  default boolean hasPolarization() {
    return false;
  }

  /**
   * Returns the last revision of the model that changed this source's rays, for a model whose
   * corrections touch only some of its settings or files. The higher of this and {@link
   * ChannelModel#revision} counts.
   */
  default int revision(int users) {
    return 1;
  }

  /** Returns the azimuth that a user with directional elements faces, unless the scenario says. */
  default double userBearingDeg() {
    return 0;
  }

  /**
   * Returns what a user must know before trusting these rays, such as a setting that was not met.
   */
  default List<String> warnings() {
    return List.of();
  }
}
