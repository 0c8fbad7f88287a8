package org.covlink.internal.channel.trace;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.covlink.channel.Bearing;
import org.covlink.channel.Ray;
import org.covlink.config.BadInputException;
import org.covlink.internal.files.TextTable.Row;
import org.covlink.internal.text.Numbers;
import org.covlink.internal.text.Spelling;

/** The columns of a ray table: where each quantity stands, and in which unit. */
final class RayColumns {
  /** What a ray is made of. Each has names that state their unit, with the conversion from it. */
  private enum Quantity {
    POWER("power"),
    DELAY("delay"),
    AOD("aod"),
    ZOD("zod"),
    AOA("aoa"),
    ZOA("zoa");

    private final String stem;

    Quantity(String stem) {
      this.stem = stem;
    }

    Map<String, DoubleUnaryOperator> names() {
      Map<String, DoubleUnaryOperator> names = new LinkedHashMap<>();
      if (this == POWER) {
        names.put("power_db", db -> Math.pow(10, db / 10));
        names.put("power_linear", linear -> linear);
        names.put("power_dbm", dbm -> Math.pow(10, dbm / 10));
      } else if (this == DELAY) {
        names.put("delay_s", seconds -> seconds);
        names.put("delay_ms", milliseconds -> milliseconds / 1e3);
        names.put("delay_us", microseconds -> microseconds / 1e6);
        names.put("delay_ns", nanoseconds -> nanoseconds / 1e9);
        names.put("delay_ps", picoseconds -> picoseconds / 1e12);
      } else {
        names.put(stem + "_deg", degrees -> degrees);
        names.put(stem + "_rad", Math::toDegrees);
      }
      if (this == ZOD || this == ZOA) {
        // Elevation is measured up from the horizon.
        names.put("e" + stem.substring(1) + "_deg", degrees -> 90 - degrees);
        names.put("e" + stem.substring(1) + "_rad", radians -> 90 - Math.toDegrees(radians));
      }
      return names;
    }
  }

  private record Column(String name, int index, DoubleUnaryOperator toStandard) {}

  private static final Pattern AMBIGUOUS_COMMA = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
  private static final Pattern USUAL_NAME = Pattern.compile("[a-z]+_(db|linear|n?s|deg|rad)");
  private static final double ANGLE_SLACK_DEG = 0.01;

  private final List<String> labels;
  private final List<String> header;
  private final char delimiter;
  private final List<Column> columns;

  RayColumns(List<String> labels, char delimiter) {
    this.delimiter = delimiter;
    this.labels = labels;
    header = ColumnNames.standard(labels);
    columns = Arrays.stream(Quantity.values()).map(this::locate).toList();
    for (String key : List.of("link", "step")) {
      Optional<String> slip =
          header.stream()
              .filter(
                  name ->
                      name.matches(key + "(s|_id|_index|_no|_number|_name|_[munp]?s)|time_" + key)
                          || (name.length() == key.length() && Spelling.isSlipFor(name, key)))
              .findFirst();
      if (Collections.frequency(header, key) > 1 || (!header.contains(key) && slip.isPresent())) {
        throw new BadInputException(
            "the column "
                + Spelling.quote(slip.orElse(key))
                + " is repeated or misnamed. Give one column the name "
                + key
                + (key.equals("step") ? ", and count the steps in it, with no unit." : "."));
      }
    }
  }

  private Column locate(Quantity quantity) {
    Map<String, DoubleUnaryOperator> names = quantity.names();
    List<Integer> found = indicesOf(names::containsKey);
    if (found.isEmpty()) {
      throw new BadInputException(
          whyMissing(quantity) + ". Name it one of: " + String.join(", ", names.keySet()) + ".");
    }
    // Beside a column with a usual name, one such as delay_us is a copy for people to read.
    List<Integer> usual =
        found.stream()
            .filter(index -> USUAL_NAME.matcher(ColumnNames.plain(labels.get(index))).matches())
            .toList();
    List<Integer> chosen = usual.isEmpty() ? found : usual;
    if (chosen.size() > 1) {
      throw new BadInputException(
          "the columns "
              + String.join(" and ", chosen.stream().map(header::get).toList())
              + " say the same thing. Keep one of them.");
    }
    String name = header.get(chosen.get(0));
    return new Column(name, chosen.get(0), requireNonNull(names.get(name)));
  }

  private List<Integer> indicesOf(Predicate<String> name) {
    return IntStream.range(0, header.size()).filter(i -> name.test(header.get(i))).boxed().toList();
  }

  private String whyMissing(Quantity quantity) {
    List<Integer> near =
        indicesOf(name -> name.matches(quantity.stem.replace("z", "[ze]") + "(_.*)?"));
    if (near.isEmpty()) {
      return "there is no column for " + quantity.stem;
    }
    String column = "the column " + Spelling.quote(labels.get(near.get(0)));
    if (!header.get(near.get(0)).contains("_")) {
      return column + " does not state its unit";
    }
    return column + " has an unknown unit, or two";
  }

  /** Returns whether the rays' powers are in mW, and not gains. */
  boolean holdsReceivedPowers() {
    return columns.get(0).name().equals("power_dbm");
  }

  /** Refuses a row whose cells cannot line up with the header. */
  List<String> cells(Row row) {
    List<String> cells = row.cells();
    if (cells.size() > header.size()) {
      throw new BadInputException(
          "this row has "
              + cells.size()
              + " cells, but the header has "
              + header.size()
              + ". With decimal commas, separate the cells by semicolons.");
    }
    return cells;
  }

  /** Returns a row's cell under a name such as link, if the table has that column. */
  Optional<String> key(List<String> cells, String name) {
    return Optional.of(header.indexOf(name))
        .filter(index -> index >= 0)
        .map(index -> cell(cells, index));
  }

  private static String cell(List<String> cells, int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  /**
   * Returns a row's ray. A row whose power is NaN or 0, or that is blank but for its keys, has
   * none.
   */
  Optional<Ray> ray(List<String> cells) {
    if (columns.stream().allMatch(column -> cell(cells, column.index()).isEmpty())) {
      return Optional.empty();
    }
    double power = value(cells, columns.get(0));
    if (Double.isNaN(power) || power == 0) {
      return Optional.empty();
    }
    double[] values = columns.stream().mapToDouble(column -> value(cells, column)).toArray();
    if (!(power > 0 && power < 1e30) || !Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new BadInputException(
          "this ray has a value that is not finite, or an impossible power. Mend it, and check the"
              + " unit in the power's header.");
    }
    Ray ray =
        new Ray(power, values[1], bearing(values[3], values[2]), bearing(values[5], values[4]));
    return Optional.of(phase(cells).map(ray::withPhase).orElse(ray));
  }

  /** The phase is optional, and only steady fading needs it. */
  private Optional<Double> phase(List<String> cells) {
    return number(cells, "phase_rad").or(() -> number(cells, "phase_deg").map(Math::toRadians));
  }

  private Optional<Double> number(List<String> cells, String name) {
    return key(cells, name)
        .map(text -> QdRays.cell(text).orElse(Double.NaN))
        .filter(Double::isFinite);
  }

  private static Bearing bearing(double zenith, double azimuth) {
    if (zenith < -ANGLE_SLACK_DEG || zenith > 180 + ANGLE_SLACK_DEG) {
      throw new BadInputException(
          "a zenith angle comes to "
              + Numbers.format(zenith, 4)
              + "°, outside 0° to 180°. Check its unit; for elevation from the horizon, use eod_deg"
              + " and eoa_deg.");
    }
    return new Bearing(zenith, azimuth);
  }

  private double value(List<String> cells, Column column) {
    String text = cell(cells, column.index());
    if (delimiter == ',' && AMBIGUOUS_COMMA.matcher(text).matches()) {
      throw new BadInputException(
          column.name()
              + " is "
              + Spelling.quote(text)
              + ", where the comma may mark decimals or thousands. Write a decimal point and no"
              + " comma.");
    }
    return column
        .toStandard()
        .applyAsDouble(
            QdRays.cell(text)
                .orElseThrow(
                    () ->
                        new BadInputException(
                            column.name()
                                + " is "
                                + Spelling.quote(text)
                                + ". Give a number; if the file is cut off, copy it again.")));
  }
}
