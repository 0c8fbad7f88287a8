package org.covlink.runner.internal.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.internal.scenario.FixedSettings;
import org.covlink.internal.text.Spelling;

/** A study's set-up in sentences. They say only what holds at every sweep point. */
final class SetUp {
  private static final int MAX_STEPS = 8;
  private static final Map<String, String> CHANNELS =
      Map.of(
          "cluster", "random clusters of rays",
          "cdl", "3GPP's clustered delay line",
          "tr38901", "3GPP's TR 38.901 model",
          "qd", "a Q-D ray trace",
          "csv", "a table of rays",
          "insite", "a Wireless InSite ray trace",
          "matrices", "stored matrices");
  private static final Map<String, String> TERRAINS =
      Map.of("umi", "street canyons", "uma", "urban macro cells", "inh", "an office");

  private final Figures figures;

  SetUp(Figures figures) {
    this.figures = figures;
  }

  /** Returns the paragraphs. */
  List<String> paragraphs() {
    return Stream.of(
            Stream.of(radios(), channel(), level(), band(), motion(), training()),
            Stream.of(estimators(), sweep()))
        .map(
            sentences -> sentences.filter(text -> !text.isEmpty()).collect(Collectors.joining(" ")))
        .toList();
  }

  private Optional<String> value(String key) {
    return Optional.ofNullable(figures.settings().get(key))
        .map(
            value ->
                value instanceof List<?> sides
                    ? sides.stream().map(String::valueOf).collect(Collectors.joining("×"))
                    : value.toString());
  }

  /** Returns a phrase with a key's value in it, unless the key varies or has a dull value. */
  private String phrase(String key, String format, String... dull) {
    return value(key)
        .filter(value -> !List.of(dull).contains(Spelling.normalise(value)))
        .map(value -> format.formatted(value, value.equals("1") ? "" : "s"))
        .orElse("");
  }

  private static String joined(String start, String end, String... phrases) {
    List<String> given = Stream.of(phrases).filter(text -> !text.isEmpty()).toList();
    return given.isEmpty() ? "" : start + Words.list(given) + end;
  }

  private String radios() {
    if (figures.results().outline().hasCell()) {
      return "A trial is one drop of a cell"
          + joined(
              " with ",
              "",
              phrase("cell.sites", "%s site%s"),
              phrase("cell.users_per_sector", "%s user%s a sector"))
          + "."
          + joined(" Each sector has ", ".", radio("bs"))
          + joined(" Each user has ", ".", radio("ue"));
    }
    boolean isAlone = value("users").filter("1"::equals).isPresent();
    return "A base station"
        + joined(" with ", "", radio("bs"))
        + " serves "
        + (isAlone ? "one user" : phrase("users", "%s ") + "users")
        + joined(isAlone ? " with " : ", each with ", "", radio("ue"))
        + phrase("link.streams", ", on %s stream%s" + (isAlone ? "" : " each"))
        + ".";
  }

  private String[] radio(String end) {
    boolean isDual = value(end + ".polarization").filter("dual"::equalsIgnoreCase).isPresent();
    return new String[] {
      phrase(end + ".antennas", isDual ? "%s dual-polarised element%s" : "%s antenna%s"),
      phrase(end + ".rf_chains", "%s RF chain%s")
          + phrase(end + ".architecture", " in subarrays", "full"),
      phrase(end + ".phase_bits", "%s-bit phase shifters"),
      phrase(end + ".gain_error_db", "gain errors of %s dB", "0"),
      phrase(end + ".phase_error_deg", "phase errors of %s°", "0")
    };
  }

  private String channel() {
    return value("channel.model")
        .map(
            model ->
                "The channel comes from "
                    + CHANNELS.getOrDefault(Spelling.normalise(model), "the model " + model)
                    + phrase("channel.profile", " %S")
                    + value("channel.scenario")
                        .map(name -> " of " + TERRAINS.getOrDefault(Spelling.normalise(name), name))
                        .orElse("")
                    + value("channel.file")
                        .map(file -> ", " + file.replaceFirst(".*[/\\\\]", ""))
                        .orElse("")
                    + phrase("channel.fading", ", with steady rays", "rayleigh")
                    + ".")
        .orElse("");
  }

  private String level() {
    return phrase("snr_db", "The SNR per antenna is %s dB, before any array gain.")
        + phrase("budget.tx_power_dbm", "The transmit power is %s dBm.");
  }

  private String band() {
    String subcarriers = phrase("band.subcarriers", "%s subcarriers", "1");
    return subcarriers.isEmpty() && value("budget.noise_figure_db").isEmpty()
        ? ""
        : joined(
            "The band has ",
            ".",
            phrase("band.carrier_ghz", "a carrier of %s GHz"),
            phrase("band.bandwidth_mhz", "a width of %s MHz"),
            subcarriers);
  }

  private String motion() {
    String steps = phrase("mobility.steps", "A trial lasts %s steps", "1");
    return Stream.of(
            phrase("mobility.speed_mps", "Users move at %s m/s.", "0"),
            steps.isEmpty() ? "" : steps + phrase("mobility.step_ms", " of %s ms") + ".")
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private String training() {
    return joined(
        "Training has ",
        figures.settings().keySet().stream()
                .anyMatch(key -> key.matches("estimators\\..*\\.training\\..*"))
            ? ", unless an estimator brings its own."
            : ".",
        phrase("training.snapshots", "%s snapshot%s"),
        phrase("training.beams", "%s beams"),
        phrase("training.phases", "no phase from slot to slot", "kept", "none"),
        phrase("training.phases", "powers alone", "kept", "per_slot"),
        phrase("training.noise_known", "an unknown noise level", "true", "yes", "on"));
  }

  private String estimators() {
    return "The study compares "
        + Words.list(figures.labels().stream().map(this::estimator).toList())
        + ".";
  }

  private String estimator(String label) {
    String name = figures.name(label);
    String details =
        Stream.of(
                value(FixedSettings.key(label, "type"))
                    .filter(type -> !type.equals(name))
                    .orElse(""),
                phrase(FixedSettings.key(label, "training.beams"), "%s beams"),
                phrase(FixedSettings.key(label, "training.snapshots"), "%s snapshot%s"),
                phrase(FixedSettings.key(label, "training.rounds"), "%s round%s"),
                phrase(FixedSettings.key(label, "selector.type"), "the selector %s"))
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining(", "));
    return details.isEmpty() ? name : name + " (" + details + ")";
  }

  private String sweep() {
    List<String> axes = figures.results().outline().axes();
    return IntStream.range(0, axes.size())
        .mapToObj(
            axis -> {
              List<String> steps = figures.steps(axis);
              String title = Words.title(axes.get(axis));
              return (steps.size() == 1 ? "It holds " : "It varies ")
                  + Words.subject(title)
                  + (steps.size() == 1 ? " at " : " over ")
                  + (steps.size() > MAX_STEPS
                      ? steps.size()
                          + " values, from "
                          + steps.get(0)
                          + " to "
                          + steps.get(steps.size() - 1)
                      : Words.list(steps))
                  + Words.unit(title)
                  + ".";
            })
        .collect(Collectors.joining(" "));
  }
}
