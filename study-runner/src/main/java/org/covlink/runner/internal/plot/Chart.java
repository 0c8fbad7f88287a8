package org.covlink.runner.internal.plot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A plot in SVG, with real text and no need for a style sheet. Set 3.5 inches wide, as in a
 * journal's column, its text is 8 points high.
 */
public final class Chart {
  private static final double WIDTH = 408;
  private static final double LEFT = 64;
  private static final double RIGHT = 392;
  private static final double PLOT_HEIGHT = 236;
  private static final double LINE_HEIGHT = 18;
  // No font is measured: a generous mean width of a character keeps labels apart.
  private static final double CHARACTER_WIDTH = 7;
  private static final int MAX_MARKED_POINTS = 30;

  private static final int TITLE_CHARACTERS = 50;
  private static final int TITLE_LINES = 3;
  private static final int NOTE_CHARACTERS = 66;

  private final List<String> title;
  private final double top;
  private final double bottom;
  private final Scale horizontal;
  private final Scale vertical;
  private final Markup bands = new Markup();
  private final Markup marks = new Markup();
  private final List<Key> legend = new ArrayList<>();
  private final List<Shading> shadings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /** A value to draw, with its interval and its marker's size. NaN bounds mean no interval. */
  public record Datum(double x, double y, double low, double high, double size) {
    /** Returns a value with no interval. */
    public static Datum at(double x, double y) {
      return new Datum(x, y, Double.NaN, Double.NaN, 1);
    }
  }

  private record Key(String label, Pen pen, boolean line, boolean marker) {}

  /** Starts a chart. The title may be empty. */
  public Chart(String title, Scale horizontal, Scale vertical) {
    this.title = lines(shortened(title, TITLE_LINES * TITLE_CHARACTERS), TITLE_CHARACTERS);
    top = 12 + LINE_HEIGHT * this.title.size();
    bottom = top + PLOT_HEIGHT;
    this.horizontal = horizontal;
    this.vertical = vertical;
  }

  /** Starts a map of some places, in metres, with one scale on both axes. */
  public static Chart map(String title, List<Datum> places) {
    double aspect = (RIGHT - LEFT) / PLOT_HEIGHT;
    double reach =
        1.06
            * places.stream()
                .mapToDouble(place -> Math.max(Math.abs(place.x()) / aspect, Math.abs(place.y())))
                .max()
                .orElse(1);
    return new Chart(
        title, Scale.aboutZero("x (m)", aspect * reach), Scale.aboutZero("y (m)", reach));
  }

  /** Adds a disc at each place, in the tint of the value that its size holds. */
  public void discs(Shading shading, List<Datum> places) {
    places.forEach(place -> shading.drawDisc(marks, x(place.x()), y(place.y()), place.size()));
    shadings.add(shading);
  }

  /** Adds a line through values in the order given, with a band over their intervals. */
  public void curve(String label, Pen pen, List<Datum> values) {
    List<Datum> data = drawable(values);
    if (data.isEmpty()) {
      return;
    }
    List<Datum> bounded = data.stream().filter(datum -> datum.high() >= datum.low()).toList();
    if (bounded.size() > 1) {
      List<Datum> back = new ArrayList<>(bounded);
      Collections.reverse(back);
      bands.empty(
          "polygon",
          "points",
          path(bounded, Datum::high) + " " + path(back, Datum::low),
          "fill",
          pen.colour(),
          "fill-opacity",
          "0.15");
    }
    pen.drawLine(marks, path(data, Datum::y));
    boolean marked = data.size() <= MAX_MARKED_POINTS;
    if (marked) {
      data.forEach(datum -> pen.drawMarker(marks, x(datum.x()), y(datum.y()), datum.size()));
    }
    legend.add(new Key(label, pen, true, marked));
  }

  /** Adds a marker for each value, with a bar over its interval. */
  public void points(String label, Pen pen, List<Datum> values) {
    List<Datum> data = drawable(values);
    for (Datum datum : data) {
      if (datum.high() > datum.low()) {
        line(pen, datum.x(), datum.low(), datum.x(), datum.high());
      }
      pen.drawMarker(marks, x(datum.x()), y(datum.y()), datum.size());
    }
    if (!data.isEmpty()) {
      legend.add(new Key(label, pen, false, true));
    }
  }

  /** Adds a level bar. */
  public void bar(Pen pen, double from, double to, double height) {
    if (vertical.admits(height)) {
      line(pen, from, height, to, height);
    }
  }

  /** Adds a faint upright line, from the foot of the chart to a height. */
  public void guide(Pen pen, double place, double height) {
    marks.empty(
        "line",
        "x1",
        x(place),
        "x2",
        x(place),
        "y1",
        bottom,
        "y2",
        y(height),
        "stroke",
        pen.colour(),
        "stroke-width",
        0.6,
        "stroke-dasharray",
        "2 3");
  }

  /** Shades the area under all else. The horizontal axis must be linear. */
  public void shade(Shading shading) {
    int pixels = (int) (RIGHT - LEFT);
    double step = (horizontal.to() - horizontal.from()) / pixels;
    for (Shading.Row row : shading.rows()) {
      double[] values =
          IntStream.range(0, pixels)
              .mapToDouble(i -> horizontal.from() + (i + 0.5) * step)
              .map(row.value())
              .toArray();
      shading.drawStripe(bands, LEFT, y(row.top()), y(row.bottom()), values);
    }
    shadings.add(shading);
  }

  private void line(Pen pen, double x1, double y1, double x2, double y2) {
    marks.empty(
        "line",
        "x1",
        x(x1),
        "x2",
        x(x2),
        "y1",
        y(y1),
        "y2",
        y(y2),
        "stroke",
        pen.colour(),
        "stroke-width",
        1.2);
  }

  /** Adds a paragraph below the legend. */
  public void note(String text) {
    notes.addAll(lines(text, NOTE_CHARACTERS));
  }

  /** Breaks a text into lines, each with as many words as fit, or else a part of one. */
  public static List<String> lines(String text, int width) {
    return Pattern.compile("\\S.{0," + (width - 1) + "}(?=\\s|$)|\\S{1," + width + "}")
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .toList();
  }

  private List<Datum> drawable(List<Datum> values) {
    return values.stream()
        .filter(datum -> horizontal.admits(datum.x()) && vertical.admits(datum.y()))
        .toList();
  }

  /** Returns whether nothing has been drawn. */
  public boolean isEmpty() {
    return legend.isEmpty() && shadings.isEmpty();
  }

  private String path(List<Datum> data, ToDoubleFunction<Datum> height) {
    return data.stream()
        .map(
            datum ->
                Markup.pixels(x(datum.x())) + "," + Markup.pixels(y(height.applyAsDouble(datum))))
        .collect(Collectors.joining(" "));
  }

  private double x(double value) {
    return LEFT + (RIGHT - LEFT) * horizontal.fraction(value);
  }

  private double y(double value) {
    return bottom - (bottom - top) * vertical.fraction(value);
  }

  /** Returns the chart as an {@code svg} element, which is also a whole SVG file. */
  public String toSvg() {
    Markup body = new Markup();
    for (int line = 0; line < title.size(); line++) {
      centred(body, title.get(line), 16 + LINE_HEIGHT * line);
    }
    drawVerticalAxis(body);
    double below = drawHorizontalAxis(body);
    body.raw(bands.toString());
    body.empty(
        "rect",
        "x",
        LEFT,
        "y",
        top,
        "width",
        RIGHT - LEFT,
        "height",
        bottom - top,
        "fill",
        "none",
        "stroke",
        "#000000");
    body.raw(marks.toString());
    double height = drawNotes(body, drawLegend(body, below + LINE_HEIGHT + 6)) + 12;
    return new Markup()
        .open(
            "svg",
            "xmlns",
            "http://www.w3.org/2000/svg",
            "width",
            WIDTH,
            "height",
            height,
            "viewBox",
            "0 0 " + Markup.pixels(WIDTH) + " " + Markup.pixels(height),
            "role",
            "img",
            "aria-label",
            vertical.title() + " against " + horizontal.title(),
            "font-family",
            "Helvetica, Arial, sans-serif",
            "font-size",
            13)
        .empty("rect", "width", WIDTH, "height", height, "fill", "#ffffff")
        .raw(body.toString())
        .close("svg")
        .toString();
  }

  private void drawVerticalAxis(Markup svg) {
    // Labels of five digits or more shrink, to keep clear of the title.
    int digits =
        vertical.ticks().stream()
            .mapToInt(tick -> tick.label().replace(".", "").length())
            .max()
            .orElse(0);
    int fontSize = Math.min(13, 62 / Math.max(1, digits));
    for (Scale.Tick tick : vertical.ticks()) {
      svg.empty(
          "line",
          "x1",
          LEFT,
          "x2",
          RIGHT,
          "y1",
          y(tick.value()),
          "y2",
          y(tick.value()),
          "stroke",
          "#e2e2e2");
      svg.element(
          "text",
          tick.label(),
          "x",
          LEFT - 6,
          "y",
          y(tick.value()) + 4,
          "text-anchor",
          "end",
          "font-size",
          fontSize);
    }
    svg.element(
        "text",
        vertical.title(),
        "transform",
        turned(15, (top + bottom) / 2),
        "text-anchor",
        "middle");
  }

  /** Returns the baseline of the lowest text. */
  private double drawHorizontalAxis(Markup svg) {
    List<Scale.Tick> ticks = horizontal.ticks();
    int longest = ticks.stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
    boolean upright = longest * CHARACTER_WIDTH > (RIGHT - LEFT) / Math.max(1, ticks.size());
    for (Scale.Tick tick : ticks) {
      double x = x(tick.value());
      svg.empty("line", "x1", x, "x2", x, "y1", top, "y2", bottom, "stroke", "#e2e2e2");
      if (upright) {
        svg.element(
            "text",
            shortened(tick.label(), 24),
            "transform",
            turned(x + 4, bottom + 6),
            "text-anchor",
            "end");
      } else {
        double inside = Math.min(x, WIDTH - 2 - tick.label().length() * CHARACTER_WIDTH / 2);
        svg.element(
            "text",
            tick.label(),
            "x",
            inside,
            "y",
            bottom + LINE_HEIGHT + 3,
            "text-anchor",
            "middle");
      }
    }
    double baseline =
        bottom + 2 * LINE_HEIGHT + (upright ? Math.min(longest, 24) * CHARACTER_WIDTH - 10 : 4);
    centred(svg, shortened(horizontal.title(), TITLE_CHARACTERS), baseline);
    return baseline;
  }

  private static void centred(Markup svg, String text, double baseline) {
    svg.element("text", text, "x", (LEFT + RIGHT) / 2, "y", baseline, "text-anchor", "middle");
  }

  private static String turned(double x, double y) {
    return "translate(" + Markup.pixels(x) + " " + Markup.pixels(y) + ") rotate(-90)";
  }

  /** The legend stands under the plot, where it hides no data. Returns its last baseline. */
  private double drawLegend(Markup svg, double first) {
    double x = LEFT;
    double y = first;
    for (Shading shading : shadings) {
      shading.drawKey(svg, x, y);
      y += LINE_HEIGHT;
    }
    for (Key key : legend) {
      String label = shortened(key.label(), 42);
      double sample = key.line() ? 30 : 12;
      double width = sample + 5 + label.length() * CHARACTER_WIDTH;
      if (x > LEFT && x + width > WIDTH - 4) {
        x = LEFT;
        y += LINE_HEIGHT;
      }
      if (key.line()) {
        key.pen()
            .drawLine(
                svg,
                Markup.pixels(x)
                    + ","
                    + Markup.pixels(y - 4)
                    + " "
                    + Markup.pixels(x + sample)
                    + ","
                    + Markup.pixels(y - 4));
      }
      if (key.marker()) {
        key.pen().drawMarker(svg, x + sample / 2, y - 4, 1);
      }
      svg.element("text", label, "x", x + sample + 5, "y", y);
      x += width + 14;
    }
    return y;
  }

  /** Returns the baseline of the lowest text, given that of the text above. */
  private double drawNotes(Markup svg, double above) {
    double y = above + (notes.isEmpty() ? 0 : 8);
    for (String note : notes) {
      y += 14;
      svg.element("text", note, "x", 16, "y", y, "font-size", 11, "fill", "#8a4b00");
    }
    return y;
  }

  private static String shortened(String text, int length) {
    return text.length() <= length ? text : text.substring(0, length - 1) + "…";
  }
}
