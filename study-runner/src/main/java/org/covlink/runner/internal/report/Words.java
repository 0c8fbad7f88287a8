package org.covlink.runner.internal.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covlink.internal.results.Interval;
import org.covlink.internal.text.Numbers;
import org.covlink.internal.text.Spelling;

/** Numbers and keys as a reader sees them. */
public final class Words {
  private static final Map<String, String> TITLES =
      Map.ofEntries(
          Map.entry("snr_db", "SNR per antenna (dB)"),
          Map.entry("eta_rank", "eigenvectors in η"),
          Map.entry("training", "training beams"),
          Map.entry("training.snapshots", "training snapshots T"),
          Map.entry("training.rounds", "rounds of training"),
          Map.entry("budget.tx_power_dbm", "transmit power (dBm)"),
          Map.entry("band.pilots", "pilot subcarriers"),
          Map.entry("link.csi_delay_ms", "age of the channel knowledge (ms)"),
          Map.entry("link.selector", "beam selector"),
          Map.entry("channel.model", "channel model"),
          Map.entry("channel.file", "channel file"),
          Map.entry("bs.spacing", "base station spacing (wavelengths)"),
          Map.entry("ue.spacing", "user spacing (wavelengths)"),
          Map.entry("mobility.steps", "time steps"),
          Map.entry("mobility.step_ms", "time between steps (ms)"),
          Map.entry("mobility.snapshot_ms", "time between snapshots (ms)"),
          Map.entry("mobility.drift_deg_per_s", "drift (degrees/s)"),
          Map.entry("mobility.retrain_every", "time steps between trainings"));

  /** What a key's section is called in a title, if it must be named at all. */
  private static final Map<String, String> SECTIONS =
      Map.of(
          "bs",
          "base station ",
          "ue",
          "user ",
          "band",
          "",
          "link",
          "",
          "channel",
          "",
          "mobility",
          "",
          "budget",
          "",
          "cell",
          "",
          "nr",
          "NR ",
          "estimators",
          "");

  private static final Map<String, String> UNITS =
      Map.of(
          "db", "dB", "dbm", "dBm", "deg", "degrees", "ns", "ns", "ms", "ms", "mhz", "MHz", "ghz",
          "GHz", "mps", "m/s");

  private static final Pattern WITH_UNIT = Pattern.compile("^(.*) \\(([^()]*)\\)$");

  private Words() {}

  /** Returns "1 trial" or "2 trials". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns an axis title for a swept key. A key's last word may be its unit. */
  static String title(String key) {
    String known = TITLES.get(Spelling.normalise(key));
    if (known != null) {
      return known;
    }
    String[] parts = key.split("\\.", 2);
    String section = parts.length == 2 ? SECTIONS.get(Spelling.normalise(parts[0])) : null;
    String name = section == null ? key : section + parts[1];
    int last = name.lastIndexOf('_');
    String unit = last < 0 ? null : UNITS.get(name.substring(last + 1));
    return (unit == null ? name : name.substring(0, last) + " (" + unit + ")")
        .replace('.', ' ')
        .replace('_', ' ')
        .replaceAll("\\brf\\b", "RF");
  }

  /** Returns "SNR per antenna = 10 dB, users = 2" for some axes and their values. */
  static String place(List<String> axes, List<String> values) {
    return IntStream.range(0, axes.size())
        .mapToObj(i -> setting(axes.get(i), values.get(i)))
        .collect(Collectors.joining(", "));
  }

  private static String setting(String key, String value) {
    return subject(title(key)) + " = " + value + unit(title(key));
  }

  /** Returns "a, b and c". */
  static String list(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** Returns a title without its unit. */
  static String subject(String title) {
    return WITH_UNIT.matcher(title).replaceFirst("$1");
  }

  /** Returns a title's unit after a space, or nothing. */
  static String unit(String title) {
    return WITH_UNIT
        .matcher(title)
        .results()
        .map(found -> " " + found.group(2))
        .findFirst()
        .orElse("");
  }

  /** Returns a value with as many digits as its interval can tell apart. */
  static String value(Interval interval) {
    return rounded(interval.centre(), interval);
  }

  /** Returns "0.853 (0.831 to 0.875)". */
  static String withInterval(Interval interval) {
    return interval.high() > interval.low()
        ? value(interval)
            + " ("
            + rounded(interval.low(), interval)
            + " to "
            + rounded(interval.high(), interval)
            + ")"
        : value(interval);
  }

  /** Rounds a value to the digits that an interval can tell apart. */
  static String rounded(double value, Interval interval) {
    double width = interval.high() - interval.low();
    if (!(width > 1e-7 && width < 1e6)) {
      return Numbers.format(value, 4);
    }
    int decimals = (int) Math.max(0, 1 - Math.floor(Math.log10(width)));
    return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }
}
