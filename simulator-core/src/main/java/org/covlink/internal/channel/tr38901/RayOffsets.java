package org.covlink.internal.channel.tr38901;

import java.util.List;
import java.util.stream.DoubleStream;

/** Table 7.5-3 of TR 38.901. */
public final class RayOffsets {
  /** The offsets of a cluster's 20 rays, for a spread of 1. */
  public static final List<Double> ALL =
      DoubleStream.of(
              0.0447, 0.1413, 0.2492, 0.3715, 0.5129, 0.6797, 0.8844, 1.1481, 1.5195, 2.1551)
          .flatMap(offset -> DoubleStream.of(offset, -offset))
          .boxed()
          .toList();

  private RayOffsets() {}
}
