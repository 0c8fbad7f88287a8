package org.covlink.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.covlink.Study;
import org.covlink.plugin.Plugins;

/**
 * How the time and the memory of a whole trial grow when one of its sizes is ten times as large.
 */
public final class Growth {
  private static final double SECONDS = 3;
  private static final int LEAST_TRIALS = 4;
  private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(20);

  private static final List<Step> STEPS =
      List.of(
          new Step("snapshots", "training.snapshots", 50, "{}"),
          new Step("hopping", "training.snapshots", 50, "training.beams: hopping"),
          new Step("antennas", "bs.antennas", 16, "{}"),
          new Step("users", "users", 1, "{bs: {antennas: 32, rf_chains: 10}, link.streams: 1}"),
          new Step("subcarriers", "band.subcarriers", 8, "band.bandwidth_mhz: 400"));

  private record Step(String name, String key, int from, String scenario) {}

  private record Load(double seconds, double bytes) {}

  private Growth() {}

  /** Prints a row for each of the estimators that are named. */
  public static void main(String[] estimators) throws IOException {
    Path file = Files.createTempFile("growth", ".yaml");
    System.out.println("size         estimator  ms a trial     time  MB at 10×");
    try (Plugins plugins = Plugins.load()) {
      for (Step step : STEPS) {
        Files.writeString(file, step.scenario());
        for (String estimator : estimators) {
          Load small = load(file, settings(step, 1, estimator), plugins);
          Load large = load(file, settings(step, 10, estimator), plugins);
          System.out.printf(
              Locale.ROOT,
              "%-12s %-9s %11.1f %7.1f× %10.1f%n",
              step.name(),
              estimator,
              1e3 * small.seconds(),
              large.seconds() / small.seconds(),
              large.bytes() / (1 << 20));
        }
      }
    } finally {
      Files.delete(file);
    }
  }

  private static Map<String, String> settings(Step step, int times, String estimator) {
    return Map.of(step.key(), String.valueOf(times * step.from()), "estimators", estimator);
  }

  /** Doubles the trials until they take long enough. The shorter runs warm Java up. */
  private static Load load(Path file, Map<String, String> settings, Plugins plugins) {
    Map<String, String> all = new HashMap<>(settings);
    for (int trials = LEAST_TRIALS / 2; ; trials *= 2) {
      all.put("trials", String.valueOf(trials));
      Study study = Study.load(file, all, plugins);
      long start = System.nanoTime();
      study.run(1);
      double seconds = 1e-9 * (System.nanoTime() - start);
      if (seconds > SECONDS && trials >= LEAST_TRIALS) {
        all.put("trials", "2");
        return new Load(seconds / trials, peak(Study.load(file, all, plugins)));
      }
    }
  }

  /** Returns the most that a study adds to the live heap, as seen by frequent collections. */
  private static double peak(Study study) {
    long before = live();
    long most = before;
    CompletableFuture<?> run = CompletableFuture.runAsync(() -> study.run(1));
    while (!run.isDone()) {
      most = Math.max(most, live());
      LockSupport.parkNanos(PAUSE);
    }
    run.join();
    return (double) (most - before);
  }

  private static long live() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.isCollectionUsageThresholdSupported())
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
