package org.covlink.internal.scenario;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.estimate.CaptureLayout;
import org.covlink.internal.link.Radios;
import org.covlink.internal.sounding.TrainingMethod;
import org.covlink.internal.text.Spelling;
import org.covlink.plugin.Plugins;
import org.covlink.training.TrainingStrategy;

/** Reads how one sweep point's channel is sounded, and plans each strategy. */
final class TrainingReader {
  private static final String DEFAULT_STRATEGY = "random";

  /** The strategy that a key of its name chooses, without {@code beams}. */
  static final String FILE_STRATEGY = "file";

  private static final long MAX_CAPTURE_VALUES = 20_000_000;

  private final Ledger ledger;
  private final Plugins plugins;
  private final Radios radios;
  private final Node written;
  private final Section section;
  private final TrainingMethod common;
  // Items with the same settings share one training.
  private final Map<Map<String, Object>, TrainingMethod> planned = new HashMap<>();

  TrainingReader(Ledger ledger, Plugins plugins, Radios radios) {
    this.ledger = ledger;
    this.plugins = plugins;
    this.radios = radios;
    written = Overrides.asMap(ledger.root().child(Keys.TRAINING), Keys.BEAMS);
    TrainingStrategy strategy = strategyOf(written);
    section = ledger.enter(Keys.TRAINING, read(written, strategy));
    common = plan(written, section, strategy, section.settingsOf(strategy));
    planned.put(section.resolved(), common);
  }

  /** Returns the scenario's own training. */
  TrainingMethod common() {
    return common;
  }

  /** Returns an estimator's training: the scenario's, with the keys that its item sets. */
  TrainingMethod own(Section item) {
    Node keys = Overrides.asMap(item.child(Keys.TRAINING), Keys.BEAMS);
    if (keys.isBlank()) {
      return common;
    }
    boolean namesFile =
        keys.child(Keys.BEAMS.name()).isBlank() && !keys.child(FILE_STRATEGY).isBlank();
    Node merged =
        merged(namesFile ? keys.with(Keys.BEAMS.name(), keys.withValue(FILE_STRATEGY)) : keys);
    TrainingStrategy strategy = strategyOf(merged);
    Section read = overriding(item, keys, merged, strategy);
    enter(strategy);
    return planned.computeIfAbsent(
        read.resolved(), absent -> plan(merged, read, strategy, read.settingsOf(strategy)));
  }

  /** Plans a strategy that is an item of {@code estimators} itself. */
  TrainingMethod choosing(Node place, Section item, TrainingStrategy strategy) {
    Node keys = Overrides.asMap(item.child(Keys.TRAINING), Keys.BEAMS);
    if (!keys.child(Keys.BEAMS.name()).isBlank() || !item.child(Keys.SELECTOR).isBlank()) {
      throw place.error(
          strategy.name()
              + " trains and chooses its beams by itself. Remove its selector, and the beams under"
              + " its training.");
    }
    return plan(
        place,
        keys.isBlank() ? section : overriding(item, keys, merged(keys), common.strategy()),
        strategy,
        item.settingsOf(strategy));
  }

  private Node merged(Node keys) {
    if (!keys.isMap()) {
      return keys;
    }
    Map<String, Node> entries = new LinkedHashMap<>(keys.entries());
    written
        .entries()
        .forEach(
            (key, value) -> {
              if (keys.child(key).isBlank()) {
                entries.put(Spelling.match(key, entries.keySet()).orElse(key), value);
              }
            });
    return keys.withValue(entries);
  }

  /**
   * The resolved item keeps only its own keys, so that it still follows the scenario in the others.
   */
  private Section overriding(Section item, Node keys, Node merged, TrainingStrategy strategy) {
    Section read = read(merged, strategy);
    Map<String, Object> own = new LinkedHashMap<>(read.resolved());
    own.keySet().removeIf(key -> keys.child(key).isBlank());
    item.resolved().put(Keys.TRAINING, own);
    item.chosen().put(Keys.TRAINING, read.chosen());
    return read;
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

  private void enter(TrainingStrategy strategy) {
    ledger.revision("training " + strategy.name(), strategy.revision());
  }

  private TrainingMethod plan(
      Node place, Section keys, TrainingStrategy strategy, Settings settings) {
    enter(strategy);
    TrainingMethod.Setup setup =
        new TrainingMethod.Setup(
            radios.bs(),
            radios.ue(),
            radios.users(),
            radios.spatialStreams(),
            keys.get(Keys.SNAPSHOTS),
            radios.band().pilots()
                * radios.bs().array().polarizations()
                * radios.ue().array().polarizations(),
            keys.get(Keys.NOISE_KNOWN) ? radios.noiseVariance() : OptionalDouble.empty(),
            keys.get(Keys.PHASES));
    Support.require(
        place, "the training " + strategy.name(), strategy.features(), setup.features());
    TrainingMethod method =
        new TrainingMethod(
            strategy,
            settings,
            place.locate(() -> strategy.plan(setup, settings)),
            setup,
            keys.get(Keys.FEEDBACK_SLOTS));
    checkSize(place, method.layout(), !strategy.choosesBeams() && method.plan().hops());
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
