package org.covlink.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.covlink.estimate.CaptureLayout;
import org.covlink.internal.beams.Selection;
import org.covlink.internal.cell.Cell;
import org.covlink.internal.channel.Environment;
import org.covlink.internal.link.Link;
import org.covlink.internal.sounding.TrainingMethod;

/** The checked settings of one sweep point. With a trial's index, they fix that trial. */
public record Scenario(
    long seed,
    int trials,
    Optional<StopRule> stop,
    Environment environment,
    Optional<Cell> cell,
    TrainingMethod training,
    Selection selection,
    Link link,
    OptionalInt etaRank,
    List<Contender> contenders) {

  /** Returns the layout of this point's captures. */
  public CaptureLayout layout() {
    return training.layout();
  }

  /** Returns the labels in the results: the contenders', then the bounds'. */
  public List<String> labels() {
    return Contender.withBounds(contenders.stream().map(Contender::label), cell.isPresent());
  }

  /** Returns the places among the labels of all but some. */
  public int[] indicesWithout(Set<String> done) {
    List<String> labels = labels();
    return IntStream.range(0, labels.size()).filter(i -> !done.contains(labels.get(i))).toArray();
  }

  /** Returns what a user must know before trusting this point. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>(environment.warnings());
    if (link.csiDelaySeconds() > 0 && environment.mobility().speedMps().isEmpty()) {
      warnings.add(
          "link.csi_delay_ms costs nothing while the user stands still. Add mobility.speed_mps.");
    }
    return warnings;
  }
}
