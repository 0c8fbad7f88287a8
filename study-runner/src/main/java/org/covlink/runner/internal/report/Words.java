package org.covlink.runner.internal.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covlink.internal.results.Interval;
import org.covlink.internal.text.Numbers;

/** Numbers and keys as a reader sees them. */
public final class Words {
  private static final Map<String, String> TITLES =
      Map.of(
          "snr_db",
          "SNR per antenna (dB)",
          "training.snapshots",
          "training snapshots T",
          "bs.antennas",
          "base station antennas",
          "ue.antennas",
          "user antennas",
          "bs.rf_chains",
          "base station RF chains",
          "ue.rf_chains",
          "user RF chains",
          "budget.tx_power_dbm",
          "transmit power (dBm)",
          "band.bandwidth_mhz",
          "bandwidth (MHz)",
          "band.pilots",
          "pilot subcarriers",
          "mobility.retrain_every",
          "time steps between trainings");
  private static final Map<String, String> UNITS =
      Map.of(
          "db", "dB", "dbm", "dBm", "deg", "degrees", "ns", "ns", "ms", "ms", "mhz", "MHz", "ghz",
          "GHz", "mps", "m/s");

  private Words() {}

  /** Returns "1 trial" or "2 trials". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns an axis title for a swept key. A key's last word may be its unit. */
  static String title(String key) {
    int last = key.lastIndexOf('_');
    String unit = last < 0 ? null : UNITS.get(key.substring(last + 1));
    return TITLES.getOrDefault(
        key,
        (unit == null ? key : key.substring(0, last) + " (" + unit + ")")
            .replace('.', ' ')
            .replace('_', ' '));
  }

  /** Returns "snr_db = 10, users = 2" for some axes and their values. */
  static String place(List<String> axes, List<String> values) {
    return IntStream.range(0, axes.size())
        .mapToObj(i -> axes.get(i) + " = " + values.get(i))
        .collect(Collectors.joining(", "));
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

  private static String rounded(double value, Interval interval) {
    double width = interval.high() - interval.low();
    if (!(width > 1e-7 && width < 1e6)) {
      return Numbers.format(value, 4);
    }
    int decimals = (int) Math.max(0, 1 - Math.floor(Math.log10(width)));
    return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }
}
