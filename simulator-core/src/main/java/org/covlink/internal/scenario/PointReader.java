package org.covlink.internal.scenario;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.covlink.channel.ChannelSource;
import org.covlink.config.Parameter;
import org.covlink.internal.beams.Selection;
import org.covlink.internal.cell.Cell;
import org.covlink.internal.channel.Environment;
import org.covlink.internal.link.Link;
import org.covlink.internal.link.Radios;
import org.covlink.plugin.Plugins;

/** Reads one sweep point's tree into a {@link Scenario}. */
final class PointReader {

  private final Ledger ledger;
  private final Plugins plugins;
  private final EnvironmentReader physics;

  PointReader(
      Ledger ledger,
      Plugins plugins,
      Map<List<Object>, ChannelSource> openChannels,
      ArrayReader arrays) {
    this.ledger = ledger;
    this.plugins = plugins;
    physics = new EnvironmentReader(ledger, plugins, openChannels, arrays);
  }

  Scenario read() {
    Node root = ledger.root();
    Section top = top(ledger);
    CellReader.refuseMisfits(ledger);
    boolean hasBudget = !root.child(Keys.BUDGET).isBlank() || CellReader.isGiven(ledger);
    if (hasBudget && top.find(Keys.SNR_DB).isPresent()) {
      throw top.error(
          Keys.SNR_DB, "snr_db and budget both set the noise level. Remove one of them.");
    }
    Optional<Double> snrDb = hasBudget ? Optional.empty() : Optional.of(top.get(Keys.SNR_DB, 10.0));
    int trials = trials(top, ledger);
    ledger.enterTop(top);

    Section linkKeys = ledger.section("link", Keys.SELECTOR);
    Environment environment = physics.read(top, snrDb, linkKeys.get(Keys.FADING_DRAWS));
    Optional<Cell> cell = new CellReader(ledger, plugins, environment).read();
    Link link = link(linkKeys, environment, cell);
    Optional<StopRule> stop = stop(ledger);
    if (stop.filter(rule -> !rule.metric().isMeasured(cell.isPresent())).isPresent()) {
      throw root.child(Keys.STOP)
          .child(Keys.STOP_METRIC.name())
          .error(
              cell.isPresent()
                  ? "a cell does not measure that. Watch throughput_mbps."
                  : "only a cell measures that. Watch se.");
    }
    if (link.modulation().isEmpty()
        && stop.filter(rule -> rule.metric() == StopRule.Target.BER).isPresent()) {
      throw root.child(Keys.STOP)
          .child(Keys.STOP_METRIC.name())
          .error("no bits are sent, so there is no ber to watch. Add link.modulation.");
    }
    Radios radios = environment.radios(link.streams());
    TrainingReader trainings = new TrainingReader(ledger, plugins, radios);
    SelectorReader selectors = new SelectorReader(ledger, plugins, radios);
    Selection selection = selectors.read(linkKeys, true);
    Scenario scenario =
        new Scenario(
            top.get(Keys.SEED),
            trials,
            stop,
            environment,
            cell,
            trainings.common(),
            selection,
            link,
            optional(top, Keys.ETA_RANK),
            new ContenderReader(ledger, plugins, trainings, selectors, selection).read());
    MatrixRules.of(environment.channel()).ifPresent(rules -> rules.check(ledger, scenario));
    return scenario;
  }

  static Section top(Ledger ledger) {
    requireKnownFormat(ledger);
    return new Section(ledger.root(), "the scenario", Keys.TOP, Keys.containers(), ledger.paths());
  }

  static int trials(Section top, Ledger ledger) {
    return top.get(
        Keys.TRIALS, ledger.root().child(Keys.STOP).isBlank() ? 100 : StopRule.DEFAULT_MAX_TRIALS);
  }

  static Optional<StopRule> stop(Ledger ledger) {
    if (ledger.root().child(Keys.STOP).isBlank()) {
      return Optional.empty();
    }
    Section section = ledger.section(Keys.STOP);
    return Optional.of(
        new StopRule(
            section.get(Keys.STOP_METRIC),
            section.get(Keys.HALF_WIDTH),
            section.get(Keys.MIN_TRIALS)));
  }

  private static OptionalInt optional(Section section, Parameter<Integer> parameter) {
    return section.find(parameter).map(OptionalInt::of).orElse(OptionalInt.empty());
  }

  private static void requireKnownFormat(Ledger ledger) {
    Node format = ledger.root().child(Keys.FORMAT.name());
    if (!format.isBlank()
        && format.locate(() -> Keys.FORMAT.parse(format.plain())) > Keys.FORMAT_VERSION) {
      throw format.error(
          "format "
              + format.plain()
              + " is newer than this covlink reads ("
              + Keys.FORMAT_VERSION
              + "). Upgrade covlink.");
    }
  }

  private static Link link(Section section, Environment environment, Optional<Cell> cell) {
    return new Link(
        RadiosReader.streams(
            section, environment.bs().frontEnd(), environment.ue().frontEnd(), environment.users()),
        cell.map(
                given ->
                    Math.round(
                        given.service().carrier().symbolRate()
                            * environment.mobility().stepSeconds()))
            .map(
                symbols ->
                    OptionalInt.of(
                        section.get(
                            Keys.COHERENCE_SLOTS,
                            (int) Math.max(1, Math.min(symbols, Integer.MAX_VALUE)))))
            .orElseGet(() -> optional(section, Keys.COHERENCE_SLOTS)),
        section.find(Keys.MODULATION),
        section.get(Keys.SYMBOLS),
        section.get(Keys.CSI_DELAY) / 1000);
  }
}
