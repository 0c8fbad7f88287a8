package org.covlink.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.covlink.config.BadInputException;
import org.covlink.internal.files.InputFiles;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.plugin.Plugins;
import org.covlink.runner.internal.output.Fingerprint;
import org.covlink.runner.internal.study.PluginJars;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --plugins} option. */
final class PluginOption {
  @Option(names = "--plugins", paramLabel = "DIR", description = "A folder of plugin jars.")
  private @Nullable Path folder;

  Plugins load() {
    return PluginJars.load(jars());
  }

  /** Returns the jars in the folder, sorted by name. */
  List<Path> jars() {
    if (folder == null) {
      return List.of();
    }
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          folder + ": no such folder. Give --plugins the folder that holds the jars.");
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw InputFiles.unreadable(folder, e);
    }
  }

  /** Identifies a study by its settings, its input files and these jars, but not by its length. */
  String fingerprint(StudyPlan plan) {
    return Fingerprint.of(
        plan.identity(), Stream.concat(plan.inputs().stream(), jars().stream()).toList());
  }

  /** Returns every file that a study reads, none of which a result may replace. */
  List<Path> inputs(Path scenario, StudyPlan plan) {
    return Stream.of(List.of(scenario), plan.inputs(), plan.watched(), jars())
        .flatMap(List::stream)
        .toList();
  }
}
