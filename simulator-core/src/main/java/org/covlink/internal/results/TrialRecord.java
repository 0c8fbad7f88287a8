package org.covlink.internal.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.covlink.config.BadInputException;
import org.covlink.internal.text.Spelling;
import org.covlink.internal.trial.Outcome;

/**
 * A finished trial.
 *
 * @param outcomes by the label of each contender and bound
 */
public record TrialRecord(TrialId id, Map<String, Outcome> outcomes) {
  /** Pairs labels with the outcomes in their order. */
  public static TrialRecord of(TrialId id, List<String> labels, List<Outcome> outcomes) {
    Map<String, Outcome> byLabel = new LinkedHashMap<>();
    IntStream.range(0, Math.min(labels.size(), outcomes.size()))
        .forEach(i -> byLabel.put(labels.get(i), outcomes.get(i)));
    return new TrialRecord(id, byLabel);
  }

  /** Returns the outcome of one label. */
  Outcome outcome(String label) {
    return Spelling.match(label, outcomes.keySet())
        .map(outcomes::get)
        .orElseThrow(
            () ->
                new BadInputException(
                    "the stored trial "
                        + id.trial()
                        + " has no result for "
                        + Spelling.quote(label)
                        + ", so it is not this study's. Choose another folder with --out, or start"
                        + " afresh with --force."));
  }
}
