package org.covlink.internal.channel.trace;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.covlink.channel.Bearing;
import org.covlink.channel.Ray;
import org.covlink.config.BadInputException;
import org.covlink.internal.text.Numbers;

/** Turns the columns of one Q-D time step into rays. */
final class QdRays {
  static final int MAX_MEBIBYTES = 2048;
  static final int MAX_RAYS_PER_STEP = 20_000;

  /** The columns' names in the JSON form, in the order that {@link #of} takes them. */
  static final List<String> COLUMNS = List.of("Delay", "Gain", "AODEL", "AODAZ", "AOAEL", "AOAAZ");

  private static final double MAX_GAIN_DB = 300;

  private QdRays() {}

  /**
   * A ray with NaN in any column, or with a gain of −∞ dB, is no ray. Phases count where each ray
   * has one.
   */
  static List<Ray> of(List<double[]> columns, double[] phases) {
    int count = columns.get(1).length;
    for (int c = 0; c < columns.size(); c++) {
      if (columns.get(c).length != count) {
        throw new BadInputException(
            COLUMNS.get(c)
                + " has "
                + columns.get(c).length
                + " rays, but Gain has "
                + count
                + ". Give each one value a ray.");
      }
    }
    List<Ray> rays = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int index = i;
      double[] values = columns.stream().mapToDouble(column -> column[index]).toArray();
      if (Arrays.stream(values).anyMatch(Double::isNaN) || values[1] == Double.NEGATIVE_INFINITY) {
        continue;
      }
      if (Arrays.stream(values).anyMatch(Double::isInfinite) || values[1] > MAX_GAIN_DB) {
        throw new BadInputException(
            "ray "
                + i
                + " (counting from 0) has an infinite value or a gain above "
                + (int) MAX_GAIN_DB
                + " dB. Mend or remove it.");
      }
      Ray ray =
          new Ray(
              Math.pow(10, values[1] / 10),
              values[0],
              new Bearing(values[2], values[3]),
              new Bearing(values[4], values[5]));
      rays.add(
          phases.length == count && Double.isFinite(phases[i]) ? ray.withPhase(phases[i]) : ray);
    }
    return List.copyOf(rays);
  }

  /** Reads a number, or the words that MATLAB and Python write where there is none. */
  static OptionalDouble number(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "nan", "null" -> OptionalDouble.of(Double.NaN);
      case "-inf", "-infinity" -> OptionalDouble.of(Double.NEGATIVE_INFINITY);
      default -> Numbers.parse(text).stream().mapToDouble(BigDecimal::doubleValue).findFirst();
    };
  }

  /** Reads a table's cell, which may have a decimal comma. */
  static OptionalDouble cell(String text) {
    return number(text.replace(',', '.'));
  }

  static void checkCount(int rays) {
    if (rays > MAX_RAYS_PER_STEP) {
      throw new BadInputException(
          "a step has more than " + MAX_RAYS_PER_STEP + " rays. Drop the weakest.");
    }
  }

  /** Q-D's phase is that of the reflections alone. The path's length adds −2π·f_carrier·delay. */
  static List<Ray> atCarrier(List<Ray> rays, double carrierHz) {
    return rays.stream()
        .map(
            ray ->
                ray.phaseRad().isEmpty()
                    ? ray
                    : ray.withPhase(
                        ray.phaseRad().getAsDouble()
                            - 2 * Math.PI * carrierHz * ray.delaySeconds()))
        .toList();
  }
}
