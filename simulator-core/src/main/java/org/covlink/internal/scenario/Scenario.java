package org.covlink.internal.scenario;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.covlink.estimate.CaptureLayout;
import org.covlink.internal.beams.Selection;
import org.covlink.internal.channel.Environment;
import org.covlink.internal.link.Band;
import org.covlink.internal.link.Link;
import org.covlink.internal.link.Radio;

/** The checked settings of one sweep point. With a trial's index, they fix that trial. */
public record Scenario(
    long seed,
    int trials,
    Optional<StopRule> stop,
    Environment environment,
    Training training,
    Selection selection,
    Link link,
    OptionalInt etaRank,
    List<Contender> contenders) {

  /** Returns the slots of one training: each column of F has one, in each snapshot. */
  public int trainingSlots() {
    return training.snapshots() * environment.bs().chains();
  }

  /** Returns the layout of this point's captures. */
  public CaptureLayout layout() {
    return layout(environment.bs(), environment.ue(), environment.band(), training);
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
