package org.covlink.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.covlink.internal.results.TrialExecutor;
import org.covlink.internal.results.TrialId;
import org.covlink.internal.results.TrialRecord;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.plugin.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShipmentTest {
  @Test
  void needsNoneOfTheDriversFiles(@TempDir Path folder) throws IOException {
    Path trace =
        Files.copy(
            Path.of(System.getProperty("covlink.root"), "scenarios/traces/room.json"),
            folder.resolve("trace.json"));
    Path scenario =
        Files.writeString(
            folder.resolve("s.yaml"),
            "{channel: {model: qd, file: trace.json, fading: steady}, estimators: [{type: ml,"
                + " training: hopping}], training: {snapshots: 4}, sweep: {snr_db: [0, 10]}}");
    StudyPlan plan = ScenarioLoader.load(scenario, Map.of(), Plugins.load());
    Cluster elsewhere =
        (address, work, tickets, results, cancelled) ->
            results.accept(work.run(tickets.next(), folder.resolve(address)));
    TrialExecutor executor = new Shipment(plan, List.of()).on(elsewhere, "executor");
    Files.delete(trace);

    TrialId id = new TrialId(1, 7);
    List<TrialRecord> done = new ArrayList<>();
    executor.run(List.of(id).iterator(), Set.of(), done::add, () -> false);
    assertThat(done.get(0).outcomes().get("ml").values())
        .isEqualTo(id.run(plan, Set.of()).outcomes().get("ml").values());
  }
}
