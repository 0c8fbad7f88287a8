package org.covlink.spark;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.covlink.config.BadInputException;
import org.covlink.runner.Cluster;

/**
 * Runs trials on Apache Spark, a batch at a time. The driver journals each batch, so a study
 * resumes as it does on one machine. A trial is a pure function, so Spark may retry it after losing
 * a worker.
 */
public final class SparkCluster implements Cluster {
  private static final int TASKS_PER_CORE = 4;
  private static final int POLL_MILLISECONDS = 10;
  private static final int MAX_TRIALS_PER_TASK = 1024;

  /**
   * Batches grow until they take this long, so that scheduling costs little and a kill loses
   * little.
   */
  private static final long BATCH_NANOSECONDS = 5_000_000_000L;

  @Override
  public void run(
      String master,
      Work work,
      Iterator<Long> tickets,
      Consumer<byte[]> results,
      BooleanSupplier cancelled) {
    try (JavaSparkContext spark = connect(master, work.name())) {
      runBatches(spark, spark.broadcast(work), tickets, results, cancelled);
    }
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
          "Spark cannot use the master '"
              + master
              + "' ("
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
      Broadcast<Work> study,
      Iterator<Long> trials,
      Consumer<byte[]> sink,
      BooleanSupplier cancelled) {
    int perTask = 1;
    while (trials.hasNext() && !cancelled.getAsBoolean()) {
      int tasks = TASKS_PER_CORE * spark.defaultParallelism();
      List<Long> batch = new ArrayList<>();
      while (trials.hasNext() && batch.size() < tasks * perTask) {
        batch.add(trials.next());
      }
      long start = System.nanoTime();
      Future<List<byte[]>> job =
          spark
              .parallelize(batch, Math.min(tasks, batch.size()))
              .map(
                  ticket ->
                      study
                          .value()
                          .run(ticket, Path.of(SparkFiles.getRootDirectory()).toAbsolutePath()))
              .collectAsync();
      await(job, cancelled).forEach(sink);
      if (System.nanoTime() - start < BATCH_NANOSECONDS) {
        perTask = Math.min(MAX_TRIALS_PER_TASK, 2 * perTask);
      }
    }
  }

  /** On Ctrl-C, Spark's own shutdown fails the job; that is then no error. */
  private static List<byte[]> await(Future<List<byte[]>> job, BooleanSupplier cancelled) {
    try {
      while (!job.isDone() && !cancelled.getAsBoolean()) {
        Thread.sleep(POLL_MILLISECONDS);
      }
      return job.isDone() ? job.get() : List.of();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("the run was interrupted", e);
    } catch (ExecutionException e) {
      if (cancelled.getAsBoolean()) {
        return List.of();
      }
      throw new IllegalStateException(e.getCause());
    }
  }
}
