package org.covlink.runner.internal.plot;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A value over a chart's area, as tints of one colour, so that it reads in grey.
 *
 * @param title the unit and the name of the value, which follow the highest one in the key
 * @param from the value below which the chart stays white
 * @param to the value of the full colour
 */
public record Shading(String title, String colour, int from, int to, List<Row> rows) {
  private static final int TINTS = 10;
  private static final double SWATCH = 10;

  /** A stripe between two heights, with the value at each place on the horizontal axis. */
  public record Row(double bottom, double top, DoubleUnaryOperator value) {}

  /** Draws a stripe with one value for each pixel: the runs of each tint are one wide stroke. */
  void drawStripe(Markup svg, double left, double top, double bottom, double[] values) {
    int[] tints = Arrays.stream(values).mapToInt(this::tint).toArray();
    for (int tint = 1; tint <= TINTS; tint++) {
      StringBuilder runs = new StringBuilder();
      int drawn = 0;
      for (int start = 0, end = 0; start < tints.length; start = end) {
        while (end < tints.length && tints[end] == tints[start]) {
          end++;
        }
        if (tints[start] == tint) {
          runs.append('m').append(start - drawn).append(" 0h").append(end - start);
          drawn = end;
        }
      }
      if (!runs.isEmpty()) {
        svg.empty(
            "path",
            "d",
            "M" + Markup.pixels(left) + " " + Markup.pixels((top + bottom) / 2) + runs,
            "stroke",
            colourOf(tint),
            // Stripes overlap a little, or a seam would show between them.
            "stroke-width",
            bottom - top + 0.4);
      }
    }
  }

  void drawDisc(Markup svg, double x, double y, double value) {
    svg.empty(
        "circle",
        "cx",
        x,
        "cy",
        y,
        "r",
        3.6,
        "fill",
        colourOf(tint(value)),
        "stroke",
        "#555555",
        "stroke-width",
        0.5);
  }

  private int tint(double value) {
    return (int) Math.max(0, Math.min(TINTS, Math.ceil(TINTS * (value - from) / (to - from))));
  }

  /**
   * Mixes the colour with white. Weak values are paler than in proportion, to set off the peaks.
   */
  private String colourOf(int tint) {
    double share = Math.pow((double) tint / TINTS, 1.4);
    return IntStream.of(1, 3, 5)
        .map(at -> Integer.parseInt(colour.substring(at, at + 2), 16))
        .mapToObj(
            full -> String.format(Locale.ROOT, "%02x", Math.round(255 + share * (full - 255))))
        .collect(Collectors.joining("", "#", ""));
  }

  /** Draws the tints between their lowest and highest value, and then the title. */
  void drawKey(Markup svg, double left, double baseline) {
    double first = left + 20;
    double last = first + TINTS * SWATCH;
    svg.element(
        "text",
        Integer.toString(from).replace('-', '−'),
        "x",
        first - 4,
        "y",
        baseline,
        "text-anchor",
        "end");
    for (int tint = 1; tint <= TINTS; tint++) {
      svg.empty(
          "rect",
          "x",
          first + (tint - 1) * SWATCH,
          "y",
          baseline - SWATCH,
          "width",
          SWATCH,
          "height",
          SWATCH,
          "fill",
          colourOf(tint));
    }
    svg.element("text", to + " " + title, "x", last + 4, "y", baseline);
  }
}
