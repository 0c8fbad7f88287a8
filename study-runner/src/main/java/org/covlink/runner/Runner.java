package org.covlink.runner;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.covlink.config.BadInputException;
import org.covlink.config.Configurable;
import org.covlink.internal.arrays.ArrayFormat;
import org.covlink.internal.files.Version;
import org.covlink.internal.results.TrialExecutor;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.scenario.Keys;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.internal.scenario.ScenarioSchema;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.plugin.Plugins;
import org.covlink.runner.capture.CaptureReading;
import org.covlink.runner.capture.ReadOptions;
import org.covlink.runner.internal.report.Words;
import org.covlink.runner.internal.study.Growth;
import org.covlink.runner.internal.study.PluginJars;
import org.covlink.runner.internal.study.Shard;
import org.covlink.runner.internal.study.ShardSet;

/**
 * Runs studies into result folders, and reads them back. Set it up, and then use it for any number
 * of jobs, on one thread at a time.
 *
 * <pre>{@code
 * Results results = new Runner().set("trials", "50").run(Path.of("study.yaml"), Path.of("results/a"));
 * results.summary().forEach(System.out::println);
 * }</pre>
 *
 * <p>Bad input throws a {@link BadInputException} before any work starts. Its message names the
 * command line's options, which the setters here are named after.
 */
public final class Runner {
  /** The estimator that runs when none is named. */
  public static final String DEFAULT_ESTIMATOR = Keys.DEFAULT_ESTIMATOR;

  private static final int MAX_THREADS = 1024;

  private final Map<String, String> settings = new LinkedHashMap<>();
  private List<Path> jars = List.of();
  private Optional<UnaryOperator<Plugins>> additions = Optional.empty();
  private int threads = Runtime.getRuntime().availableProcessors();
  private boolean force;
  private final Set<String> reruns = new LinkedHashSet<>();
  private final Set<String> editable = new HashSet<>();
  private Format format = Format.NPZ;
  private Monitor monitor = new Monitor() {};
  private Optional<String> cluster = Optional.empty();

  /** The kinds of file in which arrays are written. */
  public enum Format {
    /** For NumPy. */
    NPZ,
    /** For MATLAB. A study then adds {@code results.mat}. */
    MAT
  }

  @FunctionalInterface
  private interface Job<T> {
    T run(Options options, Plugins plugins) throws IOException;
  }

  /** Creates a runner with the plugins on the class path, all cores, and no monitor. */
  public Runner() {}

  /** Returns covlink's version. */
  public static String version() {
    return Version.current();
  }

  /** Returns the yardsticks that a scenario may list under {@code estimators}. */
  public static List<Configurable> yardsticks() {
    return List.of(Contender.Instant.TYPE);
  }

  /**
   * Sets a scenario's dotted key or, for captures, the estimator's parameter. The value is YAML
   * text. The key {@code estimators+} adds to the scenario's own.
   */
  public Runner set(String key, String value) {
    settings.remove(key);
    settings.put(key, value);
    return this;
  }

  /** Adds the plugins of the jars in a folder. */
  public Runner plugins(Path folder) {
    jars = PluginJars.in(folder);
    return this;
  }

  /**
   * Adds plugins that need no jar, as in {@code all -> all.with(mine)}. A folder knows them only by
   * their name and their {@linkplain Configurable#revision revision}.
   */
  public Runner plugins(UnaryOperator<Plugins> more) {
    additions = Optional.of(more);
    return this;
  }

  /** Sets the number of threads. No result depends on it. */
  public Runner threads(int count) {
    if (count < 1 || count > MAX_THREADS) {
      throw new BadInputException("--threads is " + count + ". Give 1 to " + MAX_THREADS + ".");
    }
    threads = count;
    return this;
  }

  /** Sets whether to start afresh, and replace the results in a folder. */
  public Runner force(boolean afresh) {
    force = afresh;
    return this;
  }

  /** Makes a study discard one estimator's stored trials, and run them again. The others stay. */
  public Runner rerun(String label) {
    reruns.add(label);
    return this;
  }

  /**
   * The same for every item of {@code estimators} that uses the estimator or training strategy of
   * this name, but only if its settings, files or code have changed.
   */
  public Runner rerunIfChanged(String plugin) {
    editable.add(plugin);
    return this;
  }

  /** Sets the kind of array files. */
  public Runner format(Format kind) {
    format = kind;
    return this;
  }

  /** Sets who follows the work, and may cancel it. */
  public Runner monitor(Monitor follower) {
    monitor = follower;
    return this;
  }

  /**
   * Runs the trials of studies on the {@link Cluster} that is on the class path, such as Spark at
   * {@code local[4]}.
   */
  public Runner cluster(String address) {
    cluster = Optional.of(address);
    return this;
  }

  /** Returns all the plugins that this runner's jobs have. */
  public Plugins loadPlugins() {
    return extended(PluginJars.load(jars));
  }

  /** Returns a JSON Schema of scenarios, with these plugins' keys. */
  public String schema() throws IOException {
    return perform((options, plugins) -> ScenarioSchema.json(plugins));
  }

  /** Checks a scenario, runs nothing, and describes its size in a line. */
  public String check(Path scenario) throws IOException {
    StudyPlan plan = perform((options, plugins) -> options.plan(scenario, plugins));
    plan.warnings().forEach(monitor::warning);
    return Words.count(plan.points().size(), "sweep point")
        + ", "
        + Words.count(plan.totalTrials(), "trial")
        + " in all.";
  }

  /**
   * Foretells what a study takes, and writes nothing.
   *
   * @param timed whether to run parts of it, for up to 40 s, to tell its time too
   */
  public Cost cost(Path scenario, boolean timed) throws IOException {
    return perform(
        (options, plugins) -> new CostJob(options, timed).of(options.plan(scenario, plugins)));
  }

  /** The same for estimating a capture. */
  public Cost cost(Path capture, ReadOptions reading, String estimator, boolean timed)
      throws IOException {
    return perform(
        (options, plugins) ->
            new EstimateJob(estimator, reading, options, plugins).cost(capture, timed));
  }

  /** Runs a study, or resumes it, and writes its tables and its report. */
  public Results run(Path scenario, Path out) throws IOException {
    return perform((options, plugins) -> study(scenario, options, plugins).run(out));
  }

  /**
   * The same, for a scenario of maps, lists, arrays and values. Its files are named from the
   * current folder.
   */
  public Results run(Map<String, ?> scenario, Path out) throws IOException {
    Path name = Path.of("scenario");
    return perform(
        (options, plugins) ->
            study(
                    name,
                    ScenarioLoader.load(name, scenario, options.settings(), plugins),
                    options,
                    plugins)
                .run(out));
  }

  /**
   * Runs or resumes one of several equal shares of a study, counting from 0. Returns whether that
   * share is done.
   */
  public boolean runShard(Path scenario, int index, int count, Path out) throws IOException {
    Shard shard = new Shard(index, count);
    return perform((options, plugins) -> study(scenario, options, plugins).runShard(shard, out));
  }

  /** Joins the folders of all shards of a study. */
  public Results merge(List<Path> shards, Path out) throws IOException {
    return perform((options, plugins) -> MergeJob.run(new ShardSet(shards), out, options, plugins));
  }

  /**
   * Reads a study's folder, and changes nothing. It needs neither the plugins nor the input files,
   * but without them it cannot tell whether the results are current, and warns of that.
   */
  public Results load(Path folder) throws IOException {
    return perform((options, plugins) -> StoredStudy.read(folder, options, plugins).results());
  }

  /**
   * Writes a study's tables and its report again, from the trials that its folder holds. It runs
   * nothing.
   */
  public Results report(Path folder) throws IOException {
    return perform(
        (options, plugins) ->
            StoredStudy.read(folder, options, plugins).inPlace(options, new ReportOptions()));
  }

  /** The same, with a choice of what to show. Returns the page. */
  public Path report(Path folder, ReportOptions shown) throws IOException {
    return perform(
        (options, plugins) -> StoredStudy.read(folder, options, plugins).publish(options, shown));
  }

  /**
   * Writes a study's trials as captures, with the truth apart. Returns their index, unless it was
   * cancelled.
   */
  public Optional<Path> export(Path scenario, Path out) throws IOException {
    return perform((options, plugins) -> new ExportJob(scenario, options, plugins).run(out));
  }

  /**
   * Drops a cell's users, and writes each one's serving link to {@code links.csv}. Returns that
   * file, unless it was cancelled.
   */
  public Optional<Path> links(Path scenario, Path out) throws IOException {
    return perform((options, plugins) -> new LinksJob(scenario, options, plugins).run(out));
  }

  /** Reads a capture, checks that an estimator can take it, and runs nothing. */
  public CaptureReading check(Path capture, ReadOptions reading, String estimator)
      throws IOException {
    return perform(
        (options, plugins) -> new EstimateJob(estimator, reading, options, plugins).check(capture));
  }

  /**
   * Estimates captures. Each gets a file of arrays and a plot, and all a row in {@code
   * estimates.csv}.
   */
  public List<EstimatedFile> estimate(
      List<Path> captures, ReadOptions reading, String estimator, Path out) throws IOException {
    return perform(
        (options, plugins) ->
            new EstimateJob(estimator, reading, options, plugins).run(captures, out));
  }

  private StudyJob study(Path scenario, Options options, Plugins plugins) {
    return study(scenario, options.plan(scenario, plugins), options, plugins);
  }

  private StudyJob study(Path scenario, StudyPlan read, Options options, Plugins plugins) {
    StudyPlan plan = read.trainable(scenario);
    return new StudyJob(
        scenario, plan, cluster.map(address -> onCluster(address, plan)), options, plugins);
  }

  private TrialExecutor onCluster(String address, StudyPlan plan) {
    if (additions.isPresent()) {
      throw new BadInputException(
          "a plugin with no jar cannot travel to a cluster. Put it in a jar, or run the study"
              + " here.");
    }
    return new Shipment(plan, jars)
        .on(
            ServiceLoader.load(Cluster.class)
                .findFirst()
                .orElseThrow(
                    () ->
                        new BadInputException(
                            "this covlink has no Spark. Use ./covlink in a checkout, or give"
                                + " covlink-spark.jar to spark-submit.")),
            address);
  }

  private Plugins extended(Plugins loaded) {
    return additions.map(more -> more.apply(loaded)).orElse(loaded);
  }

  /** The caller's own plugins stay open, for its next job. */
  private <T> T perform(Job<T> job) throws IOException {
    try (Plugins loaded = PluginJars.load(jars)) {
      return job.run(
          new Options(
              new LinkedHashMap<>(settings),
              jars,
              threads,
              force,
              new Growth.Reruns(List.copyOf(reruns), Set.copyOf(editable)),
              ArrayFormat.valueOf(format.name()),
              monitor),
          extended(loaded));
    }
  }
}
