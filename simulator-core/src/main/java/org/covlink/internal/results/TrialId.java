package org.covlink.internal.results;

import java.util.Set;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.internal.trial.CellTrial;
import org.covlink.internal.trial.Trial;

/** Names one trial of a study by its sweep point and its index there, both from 0. */
public record TrialId(int point, int trial) {
  /**
   * Runs the trial for all labels but those that are done. A report shows one trial of the last
   * point in detail.
   */
  public TrialRecord run(StudyPlan plan, Set<String> done) {
    Scenario scenario = plan.points().get(point).scenario();
    return TrialRecord.of(
        this,
        scenario.labels().stream().filter(label -> !done.contains(label)).toList(),
        scenario.cell().isPresent()
            ? new CellTrial(scenario, trial).run(done)
            : new Trial(scenario, trial, done).run(point == plan.points().size() - 1));
  }
}
