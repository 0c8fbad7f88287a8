package org.covlink.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.covlink.config.Configurable;
import org.covlink.config.Parameter;
import org.covlink.estimate.Feature;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.covlink.plugin.Plugins;
import org.covlink.runner.Runner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code covlink list}. */
@Command(name = "list", description = "Show the plugins of every kind, with their parameters.")
final class ListCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private PluginOption option;

  @Override
  public void run() {
    Plugins plugins = option.runner().loadPlugins();
    PrintWriter out = spec.commandLine().getOut();
    out.println("Estimators");
    for (SpatialCovarianceEstimator estimator : plugins.estimators()) {
      describe(estimator, out);
      List<String> lacking =
          Arrays.stream(Feature.values())
              .filter(feature -> !estimator.features().contains(feature))
              .map(Feature::description)
              .toList();
      if (!lacking.isEmpty()) {
        out.println("    does not support: " + String.join("; ", lacking));
      }
    }
    for (boolean chooses : List.of(true, false)) {
      out.println();
      out.println(
          chooses
              ? "Training strategies that choose their own beams, to list under estimators"
              : "Training strategies that give a capture, for training.beams");
      plugins.trainingStrategies().stream()
          .filter(strategy -> strategy.choosesBeams() == chooses)
          .forEach(strategy -> describe(strategy, out));
    }
    out.println();
    out.println("Yardsticks, to list under estimators");
    Runner.yardsticks().forEach(yardstick -> describe(yardstick, out));
    out.println();
    out.println("Beam selectors");
    plugins.selectors().forEach(selector -> describe(selector, out));
    out.println();
    out.println("Schedulers, for a cell");
    plugins.schedulers().forEach(scheduler -> describe(scheduler, out));
    out.println();
    out.println("Channel models");
    plugins.channelModels().forEach(model -> describe(model, out));
  }

  private static void describe(Configurable plugin, PrintWriter out) {
    out.println();
    out.println("  " + plugin.name() + ": " + plugin.description());
    int width =
        plugin.parameters().stream()
            .mapToInt(parameter -> parameter.name().length())
            .max()
            .orElse(0);
    for (Parameter<?> parameter : plugin.parameters()) {
      String need =
          parameter.isRequired()
              ? "; required"
              : parameter.defaultValue().map(value -> "; default " + asTyped(value)).orElse("");
      out.println(
          "    "
              + parameter.name()
              + " ".repeat(width + 2 - parameter.name().length())
              + parameter.description());
      out.println(" ".repeat(width + 6) + "(" + parameter.admits() + need + ")");
    }
  }

  private static String asTyped(Object value) {
    if (value instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    return value instanceof Enum<?> choice
        ? choice.name().toLowerCase(Locale.ROOT)
        : value.toString();
  }
}
