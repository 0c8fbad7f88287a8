package org.covlink.internal.scenario;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.covlink.channel.ChannelSource;
import org.covlink.estimate.CaptureLayout;
import org.covlink.internal.link.Band;
import org.covlink.internal.link.Level;
import org.covlink.internal.link.Link;
import org.covlink.internal.link.Mobility;
import org.covlink.internal.link.Radio;

/** The checked settings of one sweep point. With a trial's index, they fix that trial. */
public record Scenario(
    long seed,
    int trials,
    Optional<StopRule> stop,
    Radio bs,
    Radio ue,
    int users,
    ChannelSource channel,
    Band band,
    Mobility mobility,
    Training training,
    Level level,
    Link link,
    OptionalInt etaRank,
    List<Contender> contenders) {
  /** Returns σ² per antenna, at a transmit power of 1. */
  public double noiseVariance() {
    return level.noiseVariance();
  }

  /** Returns the slots of one training: each column of F has one, in each snapshot. */
  public int trainingSlots() {
    return training.snapshots() * bs.chains();
  }

  /** Returns the layout of this point's captures. */
  public CaptureLayout layout() {
    return layout(bs, ue, band, training);
  }

  static CaptureLayout layout(Radio bs, Radio ue, Band band, Training training) {
    return new CaptureLayout(
        bs.array(),
        ue.array(),
        bs.chains(),
        ue.chains(),
        training.snapshots(),
        band.pilots(),
        training.isHopping(),
        training.noiseKnown());
  }

  /** Returns the labels in the results: the contenders', then the bounds'. */
  public List<String> labels() {
    return Stream.concat(
            contenders.stream().map(Contender::label),
            Stream.of(Contender.ORACLE, Contender.DIGITAL))
        .toList();
  }
}
