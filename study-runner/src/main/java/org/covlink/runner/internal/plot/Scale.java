package org.covlink.runner.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.covlink.internal.text.Numbers;

/** One axis of a chart: its range, its ticks and its title. */
public record Scale(String title, double from, double to, boolean logarithmic, List<Tick> ticks) {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  /** A labelled place on the axis. */
  public record Tick(double value, String label) {}

  /** Returns a linear axis that covers the finite values and ends on round numbers. */
  public static Scale linear(String title, DoubleStream values) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 1 : range.getMax();
    if (high - low <= 1e-5 * Math.max(Math.abs(low), Math.abs(high))) {
      double margin = high == 0 ? 1 : Math.abs(high) / 10;
      low -= low == 0 ? 0 : margin;
      high += margin;
    }
    double step = roundStep((high - low) / 6);
    long first = (long) Math.floor(low / step + 1e-9);
    long last = (long) Math.ceil(high / step - 1e-9);
    List<Tick> ticks = new ArrayList<>();
    for (long i = first; i <= last; i++) {
      ticks.add(tick(i * step));
    }
    return new Scale(title, first * step, last * step, false, ticks);
  }

  /** Returns a linear axis for a count, from 0 to a margin above the largest. */
  public static Scale ofCount(String title, double largest) {
    // At least six, so that the ticks are whole numbers.
    List<Tick> round = linear(title, DoubleStream.of(0, Math.max(largest, 6))).ticks();
    return new Scale(
        title,
        0,
        1.08 * largest,
        false,
        round.stream().filter(tick -> tick.value() <= 1.04 * largest).toList());
  }

  /** Returns a linear axis that reaches exactly as far each way from 0. */
  static Scale aboutZero(String title, double reach) {
    return new Scale(
        title,
        -reach,
        reach,
        false,
        linear(title, DoubleStream.of(-reach, reach)).ticks().stream()
            .filter(tick -> Math.abs(tick.value()) <= reach)
            .toList());
  }

  private static double roundStep(double rough) {
    double decade = Math.pow(10, Math.floor(Math.log10(rough)));
    return DoubleStream.of(1, 2, 5)
        .map(factor -> factor * decade)
        .filter(step -> step >= rough * 0.999)
        .findFirst()
        .orElse(10 * decade);
  }

  /** Returns a logarithmic axis that covers the positive values. */
  public static Scale logarithmic(String title, DoubleStream values) {
    DoubleSummaryStatistics range =
        values.filter(value -> value > 0 && Double.isFinite(value)).summaryStatistics();
    double low = range.getCount() == 0 ? 0.1 : range.getMin() / 1.02;
    double high = range.getCount() == 0 ? 1 : range.getMax() * 1.02;
    int first = (int) Math.floor(Math.log10(low));
    int last = (int) Math.ceil(Math.log10(high));
    boolean narrow = high / low < 100;
    int stride = 1 + (last - first) / 8;
    List<Tick> ticks = new ArrayList<>();
    for (int exponent = first; exponent < last + stride; exponent += stride) {
      for (int factor : narrow ? List.of(1, 2, 5) : List.of(1)) {
        double value = factor * Math.pow(10, exponent);
        ticks.add(
            first >= -3 && last <= 4
                ? tick(value)
                : new Tick(value, (factor == 1 ? "" : factor + "·") + powerOfTen(exponent)));
      }
    }
    while (ticks.get(1).value() <= low) {
      ticks.remove(0);
    }
    while (ticks.get(ticks.size() - 2).value() >= high) {
      ticks.remove(ticks.size() - 1);
    }
    return new Scale(title, ticks.get(0).value(), ticks.get(ticks.size() - 1).value(), true, ticks);
  }

  private static String powerOfTen(int exponent) {
    StringBuilder text = new StringBuilder("10");
    Integer.toString(exponent)
        .chars()
        .forEach(c -> text.append(c == '-' ? '⁻' : SUPERSCRIPTS.charAt(c - '0')));
    return text.toString();
  }

  /** Returns the axis for swept numbers: logarithmic if they grow by factors, not by steps. */
  public static Scale forSweep(String title, double[] values) {
    double[] sorted = Arrays.stream(values).sorted().distinct().toArray();
    int n = sorted.length;
    boolean logarithmic =
        n > 2
            && sorted[0] > 0
            && sorted[n - 1] >= 8 * sorted[0]
            && sorted[n - 1] - sorted[n - 2] >= 3 * (sorted[1] - sorted[0]);
    Scale plain =
        logarithmic
            ? logarithmic(title, Arrays.stream(sorted))
            : linear(title, Arrays.stream(sorted));
    if (n < 2 || n > 10) {
      return plain;
    }
    double margin =
        logarithmic
            ? Math.pow(sorted[n - 1] / sorted[0], 0.03)
            : 0.03 * (sorted[n - 1] - sorted[0]);
    Scale own =
        new Scale(
            title,
            logarithmic ? sorted[0] / margin : sorted[0] - margin,
            logarithmic ? sorted[n - 1] * margin : sorted[n - 1] + margin,
            logarithmic,
            Arrays.stream(sorted).mapToObj(Scale::tick).toList());
    boolean roomy =
        IntStream.range(1, n)
            .allMatch(i -> own.fraction(sorted[i]) - own.fraction(sorted[i - 1]) > 0.06);
    return roomy ? own : plain;
  }

  /** Returns an axis on which the i-th name stands at i. */
  public static Scale categories(String title, List<String> names) {
    return new Scale(
        title,
        -0.5,
        names.size() - 0.5,
        false,
        IntStream.range(0, names.size()).mapToObj(i -> new Tick(i, names.get(i))).toList());
  }

  /** Returns an axis with ticks at even steps. */
  public static Scale fixed(String title, double from, double to, int steps) {
    return new Scale(
        title,
        from,
        to,
        false,
        IntStream.rangeClosed(0, steps)
            .mapToObj(i -> tick(from + i * (to - from) / steps))
            .toList());
  }

  private static Tick tick(double value) {
    return new Tick(value, Numbers.format(value, 10).replace('-', '−'));
  }

  /** Returns whether a value can be drawn: it is a number, and above 0 on a logarithmic axis. */
  boolean admits(double value) {
    return logarithmic ? value > 0 : !Double.isNaN(value);
  }

  /** Returns where a value lies, from 0 to 1. Values outside the range rest on its ends. */
  double fraction(double value) {
    double fraction =
        logarithmic
            ? Math.log(Math.max(value, from) / from) / Math.log(to / from)
            : (value - from) / (to - from);
    return Math.max(0, Math.min(1, fraction));
  }
}
