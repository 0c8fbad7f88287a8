package org.covlink.internal.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.covlink.array.FrontEnd;
import org.covlink.config.Parameter;
import org.covlink.internal.beams.Selection;
import org.covlink.internal.link.Band;
import org.covlink.internal.link.Radios;
import org.covlink.internal.sounding.TrainingMethod;
import org.covlink.plugin.Plugins;
import org.covlink.training.TrainingStrategy;

/** The checked settings of a real radio's training: a scenario's keys, but for the channel's. */
public record RealLink(long seed, Band band, TrainingMethod training, Selection selection) {
  private static final String PLACE = "Trainer";
  private static final String DEFAULT_STRATEGY = "adaptive";
  private static final Parameter<Double> NOISE_VARIANCE =
      Parameter.real("noise_variance", "σ² per antenna, as a power; learned if left out", 0, 1e100);

  /** Reads the keys, and plans the training. Files are named from the current folder. */
  public static RealLink read(Map<String, ?> keys, Plugins plugins) {
    Ledger ledger =
        new Ledger(
            withStrategy(Node.of(keys, PLACE), plugins),
            new InputPaths(Path.of(PLACE), UnaryOperator.identity()));
    Section top =
        new Section(
            ledger.root(),
            "the settings",
            List.of(Keys.USERS, NOISE_VARIANCE, Keys.SEED),
            List.of("bs", "ue", Keys.TRAINING, "band", "link"),
            ledger.paths());
    Section link =
        new Section(
            ledger.root().child("link"),
            "link",
            List.of(Keys.STREAMS),
            List.of(Keys.SELECTOR),
            ledger.paths());
    ArrayReader arrays = new ArrayReader();
    FrontEnd bs = RadiosReader.bs(ledger.section("bs"), arrays, RadiosReader.Sizes.DEFAULT);
    FrontEnd ue = RadiosReader.ue(ledger.section("ue"), arrays, RadiosReader.Sizes.DEFAULT);

    int users = RadiosReader.users(top, bs);
    Radios radios =
        new Radios(
            bs,
            ue,
            users,
            RadiosReader.streams(link, bs, ue, users),
            RadiosReader.band(ledger, RadiosReader.Sizes.DEFAULT),
            top.find(NOISE_VARIANCE).map(OptionalDouble::of).orElse(OptionalDouble.empty()));
    return new RealLink(
        top.get(Keys.SEED),
        radios.band(),
        new TrainingReader(ledger, plugins, radios).common(),
        new SelectorReader(ledger, plugins, radios).read(link, true));
  }

  /** Names the default strategy if there is no other, and refuses one that gives no capture. */
  private static Node withStrategy(Node root, Plugins plugins) {
    Node training = Overrides.asMap(root.child(Keys.TRAINING), Keys.BEAMS);
    Node name = training.child(Keys.BEAMS.name());
    if (name.isBlank()) {
      return !training.isList() && training.child(TrainingReader.FILE_STRATEGY).isBlank()
          ? root.with(Keys.TRAINING + "." + Keys.BEAMS.name(), root.withValue(DEFAULT_STRATEGY))
          : root;
    }
    TrainingStrategy strategy =
        name.locate(() -> plugins.trainingStrategy(name.plain().toString()));
    if (strategy.choosesBeams()) {
      throw name.error(
          strategy.name()
              + " chooses its own beams, and leaves no capture to estimate. Name a strategy that"
              + " gives one, such as "
              + DEFAULT_STRATEGY
              + " or hopping.");
    }
    return root;
  }
}
