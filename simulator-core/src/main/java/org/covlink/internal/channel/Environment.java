package org.covlink.internal.channel;

import java.util.List;
import java.util.stream.IntStream;
import org.covlink.channel.ChannelSource;
import org.covlink.internal.link.Band;
import org.covlink.internal.link.Level;
import org.covlink.internal.link.Mobility;
import org.covlink.internal.link.Radio;
import org.covlink.internal.random.TrialSeeds;

/**
 * The physics of a sweep point: all that fixes the true channels, and nothing of the methods.
 *
 * @param fadingDraws the draws on which a rate is measured
 */
public record Environment(
    ChannelSource channel,
    Radio bs,
    Radio ue,
    int users,
    Band band,
    Mobility mobility,
    Level level,
    int fadingDraws) {
  /** Returns every user's paths at one time step. */
  public List<Propagation> users(TrialSeeds seeds) {
    return IntStream.range(0, users).mapToObj(user -> new Propagation(this, seeds, user)).toList();
  }

  /** Returns σ² per antenna, at a transmit power of 1. */
  public double noiseVariance() {
    return level.noiseVariance();
  }
}
