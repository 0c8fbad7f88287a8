package org.covlink.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.covlink.config.BadInputException;
import org.covlink.math.ComplexMatrix;

/** Checks a table's columns, scales them, and sorts them into rings of one zenith angle. */
final class TableSamples {
  /** Azimuths that are closer than this, in degrees, are one. */
  private static final double SAME_AZIMUTH = 1e-4;

  /** Zenith angles within this many degrees lie on one ring: a turntable's reading may wander. */
  private static final double SAME_ZENITH = 0.2;

  private TableSamples() {}

  /** Returns the rings by their zenith angle, each with azimuths that rise from −180°. */
  static NavigableMap<Double, List<Ring.Sample>> rings(
      ComplexMatrix values, List<Double> azimuths, List<Double> zeniths) {
    List<Polar> columns = columns(values);
    double[] shares = new double[values.rows()];
    Arrays.setAll(
        shares,
        m ->
            columns.stream()
                .filter(column -> column.norm() > 0)
                .mapToDouble(column -> Math.pow(column.amplitudes[m] / column.norm(), 2))
                .filter(Double::isFinite)
                .average()
                .orElse(0));
    // A column's power is that of the elements that it has, over their usual share.
    double[] present = columns.stream().mapToDouble(column -> share(column, shares)).toArray();
    List<Integer> usable =
        IntStream.range(0, columns.size())
            .filter(g -> present[g] >= 0.5 && columns.get(g).norm() > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(zeniths::get))
            .toList();
    IntToDoubleFunction power = g -> Math.pow(columns.get(g).norm(), 2) / present[g];
    double mean = usable.stream().mapToDouble(power::applyAsDouble).average().orElse(1);
    NavigableMap<Double, List<Ring.Sample>> rings = new TreeMap<>();
    for (int g : usable) {
      if (rings.isEmpty() || zeniths.get(g) - rings.lastKey() > SAME_ZENITH) {
        rings.put(zeniths.get(g), new ArrayList<>());
      }
      double scale = Math.sqrt(power.applyAsDouble(g));
      double[] amplitudes = columns.get(g).amplitudes;
      Arrays.setAll(amplitudes, m -> amplitudes[m] / scale);
      double azimuth =
          azimuths.get(g) - 360 * Math.floor((azimuths.get(g) + 180 + SAME_AZIMUTH) / 360);
      rings
          .lastEntry()
          .getValue()
          .add(new Ring.Sample(azimuth, columns.get(g), scale * scale / mean));
    }
    rings.replaceAll((zenith, samples) -> distinct(samples));
    return rings;
  }

  /** Returns the columns over their largest entry, so that no power overflows or vanishes. */
  private static List<Polar> columns(ComplexMatrix values) {
    List<Polar> columns = new ArrayList<>();
    double largest = Double.MIN_NORMAL;
    for (int g = 0; g < values.columns(); g++) {
      Polar column = new Polar(values.rows());
      for (int m = 0; m < values.rows(); m++) {
        double amplitude = Math.hypot(values.re(m, g), values.im(m, g));
        if (Double.isInfinite(amplitude)) {
          throw new BadInputException(
              "the response is infinite at row "
                  + m
                  + ", column "
                  + g
                  + " (counting from 0). Mark a gap with NaN.");
        }
        column.amplitudes[m] = amplitude;
        column.phases[m] =
            Double.isNaN(amplitude) ? 0 : Math.atan2(values.im(m, g), values.re(m, g));
        largest = amplitude > largest ? amplitude : largest;
      }
      columns.add(column);
    }
    double unit = largest;
    columns.forEach(column -> Arrays.setAll(column.amplitudes, m -> column.amplitudes[m] / unit));
    return columns;
  }

  private static double share(Polar column, double[] shares) {
    return IntStream.range(0, shares.length)
            .filter(m -> !Double.isNaN(column.amplitudes[m]))
            .mapToDouble(m -> shares[m])
            .sum()
        / Arrays.stream(shares).sum();
  }

  /** Sorts samples by azimuth, and keeps the first of those that share one, as 0° and 360° do. */
  private static List<Ring.Sample> distinct(List<Ring.Sample> samples) {
    List<Ring.Sample> kept = new ArrayList<>();
    for (Ring.Sample sample :
        samples.stream().sorted(Comparator.comparingDouble(Ring.Sample::azimuth)).toList()) {
      if (kept.isEmpty() || sample.azimuth() - kept.get(kept.size() - 1).azimuth() > SAME_AZIMUTH) {
        kept.add(sample);
      }
    }
    return kept;
  }
}
