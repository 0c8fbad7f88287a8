package org.covlink.internal.channel.trace;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.covlink.channel.ChannelModel;
import org.covlink.channel.ChannelSource;
import org.covlink.config.BadInputException;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.internal.files.InputFiles;

/** Ray traces of the NIST Q-D channel realization software, as JSON or as ns-3 text. */
public final class QdModel implements ChannelModel {
  private static final Parameter<Path> FILE =
      Parameter.file("file", "qdOutput.json, or a text trace such as Tx0Rx1.txt").required();
  private static final Parameter<Integer> TX =
      node("tx", "the node that is the base station; every node if left out");
  private static final Parameter<Integer> RX =
      node("rx", "the node that is the user; every node if left out");
  private static final Parameter<Integer> TX_PANEL =
      node("tx_panel", "the base station's antenna panel, PAA_TX").withDefault(0);
  private static final Parameter<Integer> RX_PANEL =
      node("rx_panel", "the user's antenna panel, PAA_RX").withDefault(0);
  private static final Parameter<Integer> TX_PANELS =
      Parameter.integer(
          "tx_panels", "for a text trace, the base station's number of panels", 1, 64);
  private static final Parameter<Integer> RX_PANELS =
      Parameter.integer("rx_panels", "for a text trace, the user's number of panels", 1, 64);
  private static final int LINKS_IN_MESSAGE = 12;

  private static Parameter<Integer> node(String name, String description) {
    return Parameter.integer(name, description, 0, 1_000_000);
  }

  @Override
  public String name() {
    return "qd";
  }

  @Override
  public String description() {
    return "a Q-D ray trace; trials sample its links and time steps evenly";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(FILE, TX, RX, TX_PANEL, RX_PANEL, TX_PANELS, RX_PANELS);
  }

  @Override
  public List<Path> inputs(Settings settings) {
    Path file = settings.get(FILE);
    // A pipe can be read only once.
    if (!Files.isRegularFile(file) || QdSetup.configurationOf(file).isEmpty()) {
      return List.of();
    }
    try (BufferedReader text = InputFiles.openText(file, QdRays.MAX_MEBIBYTES)) {
      return isJson(text) ? List.of() : QdTextTrace.read(file, text, panels(settings)).setupFiles();
    } catch (IOException | BadInputException e) {
      // Opening the model reports it, with its place in the scenario.
      return List.of();
    }
  }

  /** Folders of format 1 have these files in no identity, and must still open. */
  @Override
  public List<Path> watched(Settings settings) {
    return inputs(settings);
  }

  @Override
  public ChannelSource open(Settings settings) {
    Path file = settings.get(FILE);
    Set<TraceLink.Id> present = new LinkedHashSet<>();
    List<TraceLink> chosen = new ArrayList<>();
    Consumer<TraceLink> choose =
        link -> {
          if (!present.add(link.id())) {
            throw new BadInputException("link " + link.id() + " stands twice. Keep one of them.");
          }
          if (isChosen(link.id(), settings)) {
            chosen.add(link);
          }
        };
    String hint = "";
    try (BufferedReader text = InputFiles.openText(file, QdRays.MAX_MEBIBYTES)) {
      if (isJson(text)) {
        QdJsonReader.read(file, text, choose);
      } else {
        QdTextTrace.read(file, text, panels(settings)).links().forEach(choose);
        hint = " To name the other panels of a text trace, set tx_panels and rx_panels.";
      }
    } catch (IOException e) {
      throw InputFiles.unreadable(file, e);
    }
    if (chosen.isEmpty()) {
      String some =
          present.stream()
              .limit(LINKS_IN_MESSAGE)
              .map(Object::toString)
              .collect(Collectors.joining(", "));
      throw new BadInputException(
          file
              + ": no link fits tx, rx, tx_panel and rx_panel. Choose among its "
              + present.size()
              + " links: "
              + some
              + (present.size() > LINKS_IN_MESSAGE ? ", …" : ".")
              + hint);
    }
    return new TraceSource(chosen, false, true, QdRays::atCarrier);
  }

  private static boolean isChosen(TraceLink.Id id, Settings settings) {
    return id.tx() == settings.find(TX).orElse(id.tx())
        && id.rx() == settings.find(RX).orElse(id.rx())
        && id.txPanel() == settings.get(TX_PANEL)
        && id.rxPanel() == settings.get(RX_PANEL);
  }

  private static Optional<QdSetup.Panels> panels(Settings settings) {
    if (settings.find(TX_PANELS).isPresent() != settings.find(RX_PANELS).isPresent()) {
      throw new BadInputException(
          "only one end's number of panels is given. Set both tx_panels and rx_panels.");
    }
    return settings
        .find(TX_PANELS)
        .map(tx -> new QdSetup.Panels(tx, settings.find(RX_PANELS).orElseThrow()));
  }

  /** The content tells the two forms apart, whatever the file is called. */
  private static boolean isJson(BufferedReader text) throws IOException {
    char[] start = new char[1024];
    text.mark(start.length);
    String head =
        new String(start, 0, Math.max(0, text.read(start))).replaceAll("(#|//).*", "").strip();
    text.reset();
    return head.startsWith("{") || head.startsWith("[");
  }
}
