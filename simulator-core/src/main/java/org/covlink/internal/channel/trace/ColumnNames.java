package org.covlink.internal.channel.trace;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reduces the ways to write a column's name and unit to one. */
final class ColumnNames {
  /** Each unit's spellings. */
  private static final Map<String, Pattern> UNITS =
      Map.of(
          "db", Pattern.compile("db|decibels?"),
          "linear", Pattern.compile("lin(ear)?"),
          "s", Pattern.compile("s|secs?|seconds?"),
          "ms", Pattern.compile("ms(ec)?|milliseconds?"),
          "us", Pattern.compile("us(ec)?|microseconds?"),
          "ns", Pattern.compile("ns(ec)?|nanoseconds?"),
          "ps", Pattern.compile("ps(ec)?|picoseconds?"),
          "deg", Pattern.compile("degs?|degrees?"),
          "rad", Pattern.compile("rads?|radians?"));

  /** Units of a received power. They are known so that they are never passed over. */
  private static final Pattern ABSOLUTE_POWER = Pattern.compile("db[mw]|m?w|watts?");

  private ColumnNames() {}

  /**
   * "Delay τ (µs)" reads as delay_us. A symbol on its own is dropped, but a letter that touches a
   * unit is kept, so that a garbled µs never becomes s.
   */
  static String plain(String label) {
    return Arrays.stream(
            label
                .toLowerCase(Locale.ROOT)
                .replaceAll("[°º˚]", " deg ")
                .replaceAll("[µμ] ?s", "us")
                .replace("π", " pi ")
                .split("[^\\p{L}0-9?\\ufffd]+", -1))
        .filter(word -> word.matches(".*[a-z0-9].*"))
        .collect(Collectors.joining("_"));
  }

  /** "delay_ns (nanoseconds)" and "Delay in ns" read as delay_ns. */
  static String standard(String label) {
    return Arrays.stream(plain(label).split("_", -1))
        .filter(word -> !word.equals("in"))
        .map(ColumnNames::standardWord)
        .distinct()
        .collect(Collectors.joining("_"));
  }

  static List<String> standard(List<String> labels) {
    return labels.stream().map(ColumnNames::standard).toList();
  }

  private static String standardWord(String word) {
    return UNITS.entrySet().stream()
        .filter(unit -> unit.getValue().matcher(word).matches())
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(word);
  }

  static boolean isUnit(String cell) {
    String name = standard(cell);
    return UNITS.containsKey(name) || ABSOLUTE_POWER.matcher(name).matches();
  }
}
