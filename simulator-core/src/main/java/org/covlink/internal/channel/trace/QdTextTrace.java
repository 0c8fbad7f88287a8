package org.covlink.internal.channel.trace;

import static java.util.Collections.nCopies;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.channel.Ray;
import org.covlink.config.BadInputException;
import org.covlink.internal.channel.trace.QdSetup.Panels;
import org.covlink.internal.channel.trace.QdTextReader.Block;
import org.covlink.internal.files.InputFiles;

/**
 * A Q-D text trace, with its blocks sorted into time steps and pairs of antenna panels. A step has
 * a block for each pair, with the receiver's panel as the inner loop. The file does not say how
 * many pairs there are: the scenario or the {@link QdSetup} must.
 *
 * @param links a link for each pair of panels that can be named
 * @param setupFiles the other files without which the trace would read differently
 */
record QdTextTrace(List<TraceLink> links, List<Path> setupFiles) {
  private static final Pattern NODES_IN_NAME = Pattern.compile("(?i)tx(\\d{1,9})rx(\\d{1,9})");
  private static final String STATE_PANELS =
      "Set tx_panels and rx_panels to the nodes' numbers of antenna panels, even if both are 1.";
  private static final String STATE_STEPS =
      "Give the true numberOfTimeDivisions in a "
          + QdSetup.CONFIGURATION
          + " beside the trace, or export it as JSON.";

  /**
   * One way to split the blocks into steps.
   *
   * @param blocks as many for each step as there are pairs
   */
  private record Reading(int pairs, List<List<Ray>> blocks) {
    int steps() {
      return blocks.size() / pairs;
    }

    List<List<Ray>> stepsOf(int pair) {
      return IntStream.range(0, steps()).mapToObj(step -> blocks.get(step * pairs + pair)).toList();
    }
  }

  /** A name such as {@code Tx0Rx1.txt} gives the nodes; any other file is the link 0→1. */
  static QdTextTrace read(Path file, BufferedReader text, Optional<Panels> stated)
      throws IOException {
    Optional<TraceLink.Id> named =
        NODES_IN_NAME
            .matcher(InputFiles.stem(file))
            .results()
            .findFirst()
            .map(
                name ->
                    new TraceLink.Id(
                        Integer.parseInt(name.group(1)), Integer.parseInt(name.group(2)), 0, 0));
    List<Block> blocks = QdTextReader.read(file, text);
    QdSetup setup = QdSetup.of(file, named);
    Optional<Panels> panels = stated.or(setup::panels);
    Reading reading;
    try {
      reading =
          panels.isPresent()
              ? withPanels(blocks, panels.get().pairs(), setup.steps())
              : withoutPanels(blocks, setup.steps());
    } catch (BadInputException e) {
      throw e.at(file);
    }
    // However the pairs divide between the two ends, the first is that of the first panels.
    Panels known = panels.orElse(new Panels(1, 1));
    TraceLink.Id nodes = named.orElse(new TraceLink.Id(0, 1, 0, 0));
    return new QdTextTrace(
        IntStream.range(0, known.pairs())
            .mapToObj(
                pair ->
                    new TraceLink(
                        new TraceLink.Id(
                            nodes.tx(), nodes.rx(), pair / known.rx(), pair % known.rx()),
                        reading.stepsOf(pair)))
            .toList(),
        reading.pairs() > 1 ? setup.files() : List.of());
  }

  private static Reading withPanels(List<Block> blocks, int pairs, Optional<Integer> steps) {
    List<Reading> readings = readings(blocks, pairs).toList();
    String counts = "its " + blocks.size() + " blocks, for " + pairs + " pairs of panels, ";
    if (readings.isEmpty()) {
      throw new BadInputException(
          counts
              + "do not make whole time steps. Check tx_panels and rx_panels. If they are right,"
              + " the file is cut off or leaves blocked pairs out: export the trace as JSON.");
    }
    // The software writes a single step where nothing moves.
    List<Reading> fitting =
        readings.stream()
            .filter(
                one -> pairs == 1 || one.steps() == 1 || steps.orElse(one.steps()) == one.steps())
            .toList();
    if (fitting.isEmpty()) {
      throw new BadInputException(
          counts
              + "do not make the "
              + steps.orElseThrow()
              + " time steps of "
              + QdSetup.CONFIGURATION
              + ". Check tx_panels and rx_panels. "
              + STATE_STEPS);
    }
    if (fitting.size() > 1) {
      throw new BadInputException(
          "a lone 0 may be one pair of panels or a whole time step, which makes "
              + fitting.get(0).steps()
              + " steps or "
              + fitting.get(1).steps()
              + ". "
              + STATE_STEPS);
    }
    return fitting.get(0);
  }

  private static Reading withoutPanels(List<Block> blocks, Optional<Integer> steps) {
    int wanted = steps.filter(count -> blocks.size() > 1).orElse(blocks.size());
    int zeros = (int) blocks.stream().filter(Block::isLoneZero).count();
    List<Reading> fitting =
        Stream.of(blocks.size() / wanted, (blocks.size() - zeros) / Math.max(1, wanted - zeros))
            .filter(pairs -> pairs > 0)
            .flatMap(pairs -> readings(blocks, pairs))
            .filter(reading -> reading.steps() == wanted)
            .distinct()
            .toList();
    if (fitting.size() != 1) {
      throw new BadInputException(
          "it has "
              + blocks.size()
              + " blocks of rays for the "
              + wanted
              + " time steps of "
              + QdSetup.CONFIGURATION
              + ", so a block may be a step or a pair of panels. "
              + STATE_PANELS);
    }
    Reading reading = fitting.get(0);
    if (reading.pairs() == 1 && Interleaving.isIn(reading.blocks())) {
      throw new BadInputException(
          "its blocks of rays take turns between directions, as pairs of panels do and time steps"
              + " do not. "
              + STATE_PANELS);
    }
    return reading;
  }

  /**
   * The format has a 0 for each pair without a ray, but the software writes one 0 for a whole step
   * without a ray. Returns each reading that comes out even.
   */
  private static Stream<Reading> readings(List<Block> blocks, int pairs) {
    List<List<Ray>> asWritten = blocks.stream().map(Block::rays).toList();
    List<List<Ray>> expanded = new ArrayList<>();
    boolean zerosStartSteps = true;
    for (Block block : blocks) {
      zerosStartSteps &= !block.isLoneZero() || expanded.size() % pairs == 0;
      if (!zerosStartSteps) {
        break;
      }
      expanded.addAll(nCopies(block.isLoneZero() ? pairs : 1, block.rays()));
    }
    return (zerosStartSteps ? Stream.of(asWritten, expanded) : Stream.of(asWritten))
        .filter(all -> all.size() % pairs == 0)
        .distinct()
        .map(all -> new Reading(pairs, all));
  }
}
