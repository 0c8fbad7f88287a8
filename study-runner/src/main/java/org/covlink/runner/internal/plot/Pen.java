package org.covlink.runner.internal.plot;

import java.util.List;

/**
 * How one series is drawn. Dashes and markers differ as well as colours, so a plot reads in grey.
 *
 * @param dashes an SVG dash array
 * @param marker an SVG path about the origin, of radius 4; empty for none
 */
public record Pen(String colour, String dashes, String marker) {
  /** A solid black line, and a cross for a marker: the truth, or the bound that knows it. */
  public static final Pen TRUTH = new Pen("#000000", "none", "M-4 0H4M0-4V4");

  /** A grey line, for an upper bound. */
  public static final Pen BOUND = new Pen("#777777", "10 3", "M-3-3L3 3M-3 3L3-3");

  // Okabe and Ito's palette for colour-blind readers, with dark and light in turn.
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#5d3a9b", "#8a7a00");
  private static final List<String> DASHES =
      List.of("6 3", "none", "2 2", "8 2 2 2", "4 2", "8 2 2 2 2 2", "1 3");
  private static final List<String> MARKERS =
      List.of(
          "M-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0-7.2 0Z",
          "M-3.2-3.2H3.2V3.2H-3.2Z",
          "M0-4.4L4 3H-4Z",
          "M0-4.6L4.2 0L0 4.6L-4.2 0Z",
          "M0 4.4L4-3H-4Z",
          "M-4.4 0L3-4V4Z",
          "M4.4 0L-3-4V4Z",
          "M-3.5-3.5H3.5L-3.5 3.5H3.5Z",
          "M0-5L1.4-1.4L5 0L1.4 1.4L0 5L-1.4 1.4L-5 0L-1.4-1.4Z");

  /** Returns the pen of the n-th series. */
  public static Pen number(int n) {
    return new Pen(
        COLOURS.get(n % COLOURS.size()),
        DASHES.get(n % DASHES.size()),
        MARKERS.get(n % MARKERS.size()));
  }

  void drawLine(Markup svg, String points) {
    svg.empty(
        "polyline",
        "points",
        points,
        "fill",
        "none",
        "stroke",
        colour,
        "stroke-width",
        1.6,
        "stroke-dasharray",
        dashes,
        "stroke-linejoin",
        "round");
  }

  void drawMarker(Markup svg, double x, double y, double size) {
    String place =
        "translate("
            + Markup.pixels(x)
            + " "
            + Markup.pixels(y)
            + ") scale("
            + Markup.pixels(size)
            + ")";
    svg.empty(
        "path",
        "d",
        marker,
        "transform",
        place,
        "fill",
        "none",
        "stroke",
        colour,
        "stroke-width",
        1.4 / size);
  }
}
