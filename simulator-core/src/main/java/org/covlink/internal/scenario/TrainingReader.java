package org.covlink.internal.scenario;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.estimate.CaptureLayout;
import org.covlink.internal.channel.Environment;
import org.covlink.internal.link.Link;
import org.covlink.internal.sounding.TrainingMethod;
import org.covlink.plugin.Plugins;
import org.covlink.training.TrainingStrategy;

/** Reads how one sweep point's channel is sounded, and plans each strategy. */
final class TrainingReader {
  private static final String DEFAULT_STRATEGY = "random";

  /** The strategy that a key of its name chooses, without {@code beams}. */
  private static final String FILE_STRATEGY = "file";

  private static final long MAX_CAPTURE_VALUES = 20_000_000;

  private final Ledger ledger;
  private final Plugins plugins;
  private final Environment environment;
  private final Link link;
  private final Node written;
  private final Section section;
  private final TrainingMethod common;

  TrainingReader(Ledger ledger, Plugins plugins, Environment environment, Link link) {
    this.ledger = ledger;
    this.plugins = plugins;
    this.environment = environment;
    this.link = link;
    written = Overrides.asMap(ledger.root().child(Keys.TRAINING), Keys.BEAMS);
    TrainingStrategy strategy = strategyOf(written);
    section = ledger.enter(Keys.TRAINING, read(written, strategy));
    common = plan(written, section, strategy, section.settingsOf(strategy));
  }

  /** Returns the scenario's own training. */
  TrainingMethod common() {
    return common;
  }

  /** Plans a strategy that is an item of {@code estimators}, in the scenario's slots. */
  TrainingMethod choosing(Node item, TrainingStrategy strategy, Settings settings) {
    return plan(item, section, strategy, settings);
  }

  private static String defaultStrategy(Node training) {
    return training.child(FILE_STRATEGY).isBlank() ? DEFAULT_STRATEGY : FILE_STRATEGY;
  }

  private TrainingStrategy strategyOf(Node training) {
    Node name = training.child(Keys.BEAMS.name());
    TrainingStrategy strategy =
        name.locate(
            () ->
                plugins.trainingStrategy(
                    name.isBlank() ? defaultStrategy(training) : name.plain().toString()));
    if (strategy.choosesBeams()) {
      throw name.error(
          strategy.name()
              + " chooses its own beams, and leaves no capture to estimate. List it under"
              + " estimators.");
    }
    return strategy;
  }

  /** Another strategy's keys may stand here too, so that a sweep can change the strategy alone. */
  private Section read(Node training, TrainingStrategy strategy) {
    Map<String, Parameter<?>> keys = new LinkedHashMap<>();
    Stream.of(
            requireNonNull(Keys.SECTIONS.get(Keys.TRAINING)).stream(),
            strategy.parameters().stream(),
            captureParameters(plugins).filter(key -> !training.child(key.name()).isBlank()))
        .flatMap(Function.identity())
        .forEach(key -> keys.putIfAbsent(key.name(), key));
    List<String> unused =
        captureParameters(plugins)
            .map(Parameter::name)
            .filter(name -> !keys.containsKey(name))
            .distinct()
            .toList();
    Section read =
        new Section(training, Keys.TRAINING, List.copyOf(keys.values()), unused, ledger.paths());
    read.adopt(Keys.BEAMS, strategy, ledger.paths());
    read.chosen().remove(Keys.BEAMS.name(), defaultStrategy(training));
    return read;
  }

  /** Returns the parameters of every strategy that gives a capture. */
  static Stream<Parameter<?>> captureParameters(Plugins plugins) {
    return plugins.trainingStrategies().stream()
        .filter(strategy -> !strategy.choosesBeams())
        .flatMap(strategy -> strategy.parameters().stream());
  }

  private TrainingMethod plan(
      Node place, Section keys, TrainingStrategy strategy, Settings settings) {
    ledger.revision("training " + strategy.name(), strategy.revision());
    TrainingMethod.Setup setup =
        new TrainingMethod.Setup(
            environment.bs().frontEnd(),
            environment.ue().frontEnd(),
            environment.users(),
            link.streams(),
            keys.get(Keys.SNAPSHOTS),
            keys.get(Keys.NOISE_KNOWN)
                ? OptionalDouble.of(environment.noiseVariance())
                : OptionalDouble.empty());
    TrainingMethod method =
        new TrainingMethod(
            strategy,
            place.locate(() -> strategy.plan(setup, settings)),
            setup,
            keys.get(Keys.FEEDBACK_SLOTS));
    checkSize(
        place, method.layout(environment.band()), !strategy.choosesBeams() && method.plan().hops());
    return method;
  }

  private void checkSize(Node place, CaptureLayout layout, boolean hopping) {
    if (layout.measurements() > Keys.MAX_MEASUREMENTS) {
      throw ledger
          .root()
          .child("bs")
          .error(
              "the RF chains give "
                  + layout.measurements()
                  + " measurements a snapshot; the limit is "
                  + Keys.MAX_MEASUREMENTS
                  + ". Use fewer RF chains.");
    }
    // With hopping beams, each snapshot also has its beams and its own covariance.
    long beams =
        (long) layout.bs().size() * layout.bsChains()
            + (long) layout.ue().size() * layout.ueChains();
    long perSnapshot =
        (long) layout.measurements() * layout.subcarriers()
            + (hopping ? beams + (long) layout.measurements() * layout.measurements() : 0);
    if (perSnapshot * layout.snapshots() > MAX_CAPTURE_VALUES) {
      throw place.error(
          "a capture would take "
              + perSnapshot * layout.snapshots()
              + " values; the limit is "
              + MAX_CAPTURE_VALUES
              + ". Use fewer snapshots or pilots.");
    }
  }
}
