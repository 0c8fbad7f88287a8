package org.covlink.runner.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.results.Interval;
import org.covlink.internal.results.PointResults;
import org.covlink.internal.results.Series;
import org.covlink.internal.results.StudyResults;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.plugin.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlottedValuesTest {
  @TempDir Path folder;

  private PointResults run(String yaml) throws IOException {
    return StudyResults.run(
            ScenarioLoader.load(
                Files.writeString(folder.resolve("s.yaml"), yaml), Map.of(), Plugins.load()),
            2)
        .points()
        .get(0);
  }

  @Test
  void theRateDistributionIsOverUsers() throws IOException {
    Series oracle =
        run("{trials: 20, users: 4, estimators: [sweep]}").series("oracle").orElseThrow();
    DoubleSummaryStatistics users = PointPlots.rates(oracle, 4).summaryStatistics();
    assertThat(users.getCount()).isEqualTo(80);
    assertThat(users.getAverage())
        .isCloseTo(oracle.mean(Metric.SE).orElseThrow().centre(), within(1e-9));
    assertThat(users.getMin()).isLessThan(StatUtils.min(oracle.values(Metric.SE)) - 0.5);
  }

  @Test
  void anEfficientEstimatorMeetsTheBoundAndDoesNotPassIt() throws IOException {
    PointResults point =
        run("{trials: 400, snr_db: 20, channel: {clusters: 1, rays: 1}, estimators: [ml]}");
    double bound =
        AngleErrors.rms(point, point.series("oracle").orElseThrow()).orElseThrow().centre();
    Interval error = AngleErrors.rms(point, point.series("ml").orElseThrow()).orElseThrow();
    assertThat(error.centre()).isCloseTo(bound, withinPercentage(8));
    assertThat(error.high()).isGreaterThan(bound);
  }
}
