package org.covlink.runner;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.covlink.internal.files.InputFiles;
import org.covlink.internal.results.TrialExecutor;
import org.covlink.internal.results.TrialId;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.plugin.Plugins;
import org.covlink.runner.internal.study.PluginJars;
import org.covlink.runner.internal.study.TrialBytes;

/** A study with the content of its files, so that executors need no shared disk. */
final class Shipment implements Serializable {
  private static final long serialVersionUID = 1L;

  /** An executor unpacks a study once, and all its tasks share it. */
  private static final Map<UUID, StudyPlan> UNPACKED = new ConcurrentHashMap<>();

  private final UUID id = UUID.randomUUID();
  private final String name;
  private final String scenario;
  private final List<String> jars;
  // By absolute path on the driver.
  private final Map<String, byte[]> files = new HashMap<>();

  Shipment(StudyPlan plan, List<Path> pluginJars) {
    name = plan.name();
    scenario = plan.resolvedYaml();
    jars = pluginJars.stream().map(Shipment::absolute).toList();
    for (Path file : Stream.concat(plan.shipped().stream(), pluginJars.stream()).toList()) {
      try {
        files.put(absolute(file), Files.readAllBytes(file));
      } catch (IOException e) {
        throw InputFiles.unreadable(file, e);
      }
    }
  }

  private static String absolute(Path file) {
    return file.toAbsolutePath().normalize().toString();
  }

  /** Returns an executor that sends this study to a cluster. */
  TrialExecutor on(Cluster cluster, String address) {
    return (trials, done, sink, cancelled) ->
        cluster.run(
            address,
            new Order(this, Set.copyOf(done)),
            new Iterator<>() {
              @Override
              public boolean hasNext() {
                return trials.hasNext();
              }

              @Override
              public Long next() {
                TrialId trial = trials.next();
                return ((long) trial.point() << Integer.SIZE) | trial.trial();
              }
            },
            bytes -> sink.accept(TrialBytes.read(bytes)),
            cancelled);
  }

  private record Order(Shipment study, Set<String> done) implements Cluster.Work {
    @Override
    public String name() {
      return study.name;
    }

    @Override
    public byte[] run(long ticket, Path scratch) {
      StudyPlan plan =
          UNPACKED.computeIfAbsent(study.id, id -> study.unpack(scratch.resolve("covlink-" + id)));
      return TrialBytes.of(
          new TrialId((int) (ticket >> Integer.SIZE), (int) ticket).run(plan, done));
    }
  }

  /**
   * The files keep their places relative to one another, which a script beside its scenario needs.
   */
  private StudyPlan unpack(Path root) {
    UnaryOperator<Path> relocate =
        path ->
            path.startsWith(root)
                ? path
                : root.resolve("files").resolve(path.getRoot().relativize(path));
    try {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        Path target = relocate.apply(Path.of(file.getKey()));
        Files.createDirectories(target.getParent());
        Files.write(target, file.getValue()).toFile().setExecutable(true);
      }
      Path study = Files.writeString(Files.createDirectories(root).resolve("study.yaml"), scenario);
      Plugins plugins = PluginJars.load(jars.stream().map(Path::of).map(relocate).toList());
      // An executor is never told that a study is over, so its external programs end with it.
      Runtime.getRuntime().addShutdownHook(new Thread(plugins::close));
      return ScenarioLoader.load(study, Map.of(), plugins, relocate);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
