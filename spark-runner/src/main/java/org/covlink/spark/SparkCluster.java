package org.covlink.spark;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.covlink.config.BadInputException;
import org.covlink.internal.results.TrialExecutor;
import org.covlink.internal.results.TrialId;
import org.covlink.internal.results.TrialRecord;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.internal.text.Spelling;
import org.covlink.internal.trial.OrderedPool;
import org.covlink.runner.internal.study.Cluster;
import org.covlink.runner.internal.study.TrialBytes;

/**
 * Runs trials on Apache Spark, a batch at a time. The driver journals each batch, so a study
 * resumes as it does on one machine. A trial is a pure function, so Spark may retry it after losing
 * a worker.
 */
public final class SparkCluster implements Cluster {
  private static final int TASKS_PER_CORE = 4;
  private static final int MAX_TRIALS_PER_TASK = 1024;

  /**
   * Batches grow until they take this long, so that scheduling costs little and a kill loses
   * little.
   */
  private static final long BATCH_NANOSECONDS = 5_000_000_000L;

  @Override
  public TrialExecutor executor(String master, StudyPlan plan, List<Path> pluginJars) {
    Shipment shipment = new Shipment(plan, pluginJars);
    return (trials, sink, cancelled) -> {
      if (trials.hasNext()) {
        try (JavaSparkContext spark = connect(master, plan.name())) {
          runBatches(spark, spark.broadcast(shipment), trials, sink, cancelled);
        }
      }
    };
  }

  private static JavaSparkContext connect(String master, String name) {
    SparkConf conf =
        new SparkConf()
            .setMaster(master)
            .setIfMissing("spark.app.name", "covlink: " + name)
            .setIfMissing("spark.ui.enabled", "false");
    if (master.startsWith("local")) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
    } else if (!conf.contains("spark.jars")) {
      conf.setJars(new String[] {ownJar()});
    }
    try {
      return start(conf);
    } catch (SparkException e) {
      throw new BadInputException(
          "Spark cannot use the master "
              + Spelling.quote(master)
              + " ("
              + e.getMessage()
              + "). Give one such as local[4] or spark://host:7077.",
          e);
    }
  }

  /** Scala throws this exception without declaring it. */
  private static JavaSparkContext start(SparkConf conf) throws SparkException {
    return new JavaSparkContext(conf);
  }

  private static String ownJar() {
    try {
      return SparkCluster.class
          .getProtectionDomain()
          .getCodeSource()
          .getLocation()
          .toURI()
          .toString();
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void runBatches(
      JavaSparkContext spark,
      Broadcast<Shipment> study,
      Iterator<TrialId> trials,
      Consumer<TrialRecord> sink,
      BooleanSupplier cancelled) {
    int perTask = 1;
    while (trials.hasNext() && !cancelled.getAsBoolean()) {
      int tasks = TASKS_PER_CORE * spark.defaultParallelism();
      List<int[]> batch = new ArrayList<>();
      while (trials.hasNext() && batch.size() < tasks * perTask) {
        TrialId id = trials.next();
        batch.add(new int[] {id.point(), id.trial()});
      }
      long start = System.nanoTime();
      Future<List<byte[]>> job =
          spark
              .parallelize(batch, Math.min(tasks, batch.size()))
              .map(
                  id ->
                      TrialBytes.of(
                          new TrialId(id[0], id[1])
                              .run(
                                  study
                                      .value()
                                      .plan(
                                          Path.of(SparkFiles.getRootDirectory())
                                              .toAbsolutePath()))))
              .collectAsync();
      await(job, cancelled).forEach(bytes -> sink.accept(TrialBytes.read(bytes)));
      if (System.nanoTime() - start < BATCH_NANOSECONDS) {
        perTask = Math.min(MAX_TRIALS_PER_TASK, 2 * perTask);
      }
    }
  }

  /** On Ctrl-C, Spark's own shutdown fails the job; that is then no error. */
  private static List<byte[]> await(Future<List<byte[]>> job, BooleanSupplier cancelled) {
    try {
      Optional<List<byte[]>> records = Optional.empty();
      while (records.isEmpty() && !cancelled.getAsBoolean()) {
        records = OrderedPool.poll(job);
      }
      return records.orElse(List.of());
    } catch (IllegalStateException e) {
      if (cancelled.getAsBoolean()) {
        return List.of();
      }
      throw e;
    }
  }
}
