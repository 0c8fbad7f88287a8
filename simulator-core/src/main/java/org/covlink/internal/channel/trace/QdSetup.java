package org.covlink.internal.channel.trace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.covlink.internal.files.InputFiles;

/**
 * What the input files of the Q-D software say about one of its text traces. They lie beside the
 * trace, or in the {@code Input} folder that belongs to its {@code Output/Ns3/QdFiles}.
 *
 * @param steps the configured number of time steps
 * @param files the files that say so
 */
record QdSetup(Optional<Integer> steps, Optional<Panels> panels, List<Path> files) {
  static final String CONFIGURATION = "paraCfgCurrent.txt";
  private static final int MAX_MEBIBYTES = 1;
  private static final Pattern STEPS =
      Pattern.compile("(?m)^[ \"]*numberOfTimeDivisions[ \\t,;\"]+([1-9]\\d{0,8})[ \\t,;\"]*$");
  private static final Pattern PANEL_ROW = Pattern.compile("(?m)^[ \\t\"]*[-+.\\d]");

  /** The numbers of antenna panels at the two ends. */
  record Panels(int tx, int rx) {
    int pairs() {
      return tx * rx;
    }
  }

  /** Finds the configuration. A file that is named as JSON has no need of it. */
  static Optional<Path> configurationOf(Path trace) {
    Path beside = trace.toAbsolutePath().normalize().resolveSibling(CONFIGURATION);
    Path own = beside.resolveSibling("../../../Input/" + CONFIGURATION).normalize();
    boolean isInOwnFolder = beside.endsWith(Path.of("Ns3", "QdFiles", CONFIGURATION));
    return (isInOwnFolder ? Stream.of(beside, own) : Stream.of(beside))
        .filter(file -> Files.isRegularFile(file) && !trace.toString().endsWith(".json"))
        .findFirst();
  }

  /** Without the nodes' numbers, their panels cannot be looked up. */
  static QdSetup of(Path trace, Optional<TraceLink.Id> nodes) {
    Optional<Path> found = configurationOf(trace);
    if (found.isEmpty()) {
      return new QdSetup(Optional.empty(), Optional.empty(), List.of());
    }
    Path configuration = found.get();
    List<Path> files = new ArrayList<>(List.of(configuration));
    Optional<Integer> tx = nodes.flatMap(id -> panels(configuration, id.tx(), files));
    Optional<Integer> rx = nodes.flatMap(id -> panels(configuration, id.rx(), files));
    String text = InputFiles.readText(configuration, MAX_MEBIBYTES);
    // Early releases, which have this switch, write another number of steps than the configured
    // one.
    boolean isBinding = !text.contains("mobilitySwitch");
    return new QdSetup(
        STEPS
            .matcher(text)
            .results()
            .map(match -> Integer.valueOf(match.group(1)))
            .findFirst()
            .filter(steps -> isBinding),
        tx.flatMap(atTx -> rx.map(atRx -> new Panels(atTx, atRx))),
        List.copyOf(files));
  }

  /** A node has a panel for each row of its panel file, or one if it has only a position file. */
  private static Optional<Integer> panels(Path configuration, int node, List<Path> files) {
    Path panels = configuration.resolveSibling("NodePaa" + node + ".dat");
    Path position = configuration.resolveSibling("NodePosition" + node + ".dat");
    if (Files.isRegularFile(panels)) {
      files.add(panels);
      long rows = PANEL_ROW.matcher(InputFiles.readText(panels, MAX_MEBIBYTES)).results().count();
      return Optional.of((int) Math.max(1, rows));
    }
    if (Files.isRegularFile(position)) {
      files.add(position);
      return Optional.of(1);
    }
    return Optional.empty();
  }
}
