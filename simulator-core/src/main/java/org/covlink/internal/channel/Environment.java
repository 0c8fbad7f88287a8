package org.covlink.internal.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.covlink.channel.ChannelSource;
import org.covlink.internal.channel.tr38901.Tr38901Source;
import org.covlink.internal.channel.trace.MatrixTrace;
import org.covlink.internal.link.Band;
import org.covlink.internal.link.Level;
import org.covlink.internal.link.Mobility;
import org.covlink.internal.link.Radio;
import org.covlink.internal.link.Radios;
import org.covlink.internal.random.TrialSeeds;

/**
 * The physics of a sweep point: all that fixes the true channels, and nothing of the methods.
 *
 * @param fadingDraws the draws on which a rate is measured
 */
public record Environment(
    ChannelSource channel,
    Fading.Kind fading,
    Radio bs,
    Radio ue,
    int users,
    Band band,
    Mobility mobility,
    Level level,
    int fadingDraws) {
  /** Returns every user's paths at one time step. */
  public List<Propagation> users(TrialSeeds seeds) {
    return IntStream.range(0, users)
        .<Propagation>mapToObj(
            user ->
                channel instanceof MatrixTrace trace
                    ? new StoredPropagation(this, trace, seeds, user)
                    : new RayPropagation(this, seeds, user))
        .toList();
  }

  /** Returns what the radios know, where each user has so many streams. */
  public Radios radios(int streams) {
    return new Radios(
        bs.frontEnd(), ue.frontEnd(), users, streams, band, OptionalDouble.of(noiseVariance()));
  }

  /** Returns σ² per antenna, at a transmit power of 1. */
  public double noiseVariance() {
    return level.noiseVariance();
  }

  /**
   * Returns f − f_carrier of the subcarriers on which a rate is measured. Rayleigh fading has the
   * same law whatever the delays, so without squint one subcarrier stands for all.
   */
  public double[] dataOffsetsHz() {
    return band.offsetsHz(
        band.squint() || fading == Fading.Kind.STEADY
            ? Math.min(fadingDraws, band.subcarriers())
            : 1);
  }

  /** Returns the draws on each of those subcarriers. */
  public int drawsEach() {
    int subcarriers = dataOffsetsHz().length;
    return (fadingDraws + subcarriers - 1) / subcarriers;
  }

  /** Returns what a user must know before trusting these channels. */
  public List<String> warnings() {
    boolean lacksPhases =
        fading == Fading.Kind.STEADY
            && channel.hasPathLoss()
            && !(channel instanceof Tr38901Source || channel instanceof MatrixTrace)
            && new RayPropagation(this, new TrialSeeds(0, 0, 0), 0).drawsPhases();
    List<String> warnings = new ArrayList<>(channel.warnings());
    if (lacksPhases) {
      warnings.add(
          "channel.fading is steady, but these rays have no phases of their own, so each"
              + " trial draws them. A ray table gives them as phase_deg or phase_rad.");
    }
    if (band.frequencyRatios().size() > 1
        && (bs.array().table().isPresent() || ue.array().table().isPresent())) {
      warnings.add(
          "a measured response holds one frequency, so that array does not squint. Give its"
              + " positions to see squint, or set band.squint to false.");
    }
    return warnings;
  }
}
