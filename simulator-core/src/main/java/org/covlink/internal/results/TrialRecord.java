package org.covlink.internal.results;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.covlink.internal.scenario.Outline;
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

  /** Returns the outcomes of those of some labels that it has, in their order. */
  List<Outcome> outcomesOf(List<String> labels) {
    // Without its plugin, an estimator's name may be spelt otherwise than it was stored.
    List<String> spare = outcomes.keySet().stream().filter(key -> !labels.contains(key)).toList();
    return labels.stream()
        .flatMap(
            label ->
                (outcomes.containsKey(label) ? Optional.of(label) : Spelling.match(label, spare))
                    .map(outcomes::get).stream())
        .toList();
  }

  /** Returns whether it has an outcome for every label of its point. */
  public boolean isWhole(Outline outline) {
    List<String> labels = outline.points().get(id.point()).labels();
    return outcomesOf(labels).size() == labels.size();
  }

  /** Returns this trial with further outcomes. */
  public TrialRecord with(TrialRecord more) {
    Map<String, Outcome> all = new LinkedHashMap<>(outcomes);
    all.putAll(more.outcomes);
    return new TrialRecord(id, all);
  }

  /** Returns this trial without the outcomes of some labels. */
  public TrialRecord without(Collection<String> labels) {
    Map<String, Outcome> rest = new LinkedHashMap<>(outcomes);
    rest.keySet().removeAll(labels);
    return new TrialRecord(id, rest);
  }
}
