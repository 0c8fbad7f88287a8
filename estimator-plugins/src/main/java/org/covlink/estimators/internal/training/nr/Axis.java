package org.covlink.estimators.internal.training.nr;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Manifold;

/**
 * The columns or the rows of an array.
 *
 * @param spacing d, in wavelengths
 * @param middle with {@code field} as its width, the range of d·cosine to search
 */
record Axis(int elements, double spacing, double middle, double field) {
  static Axis across(AntennaArray array, int elements) {
    if (array.field().isEmpty() || !array.tellsAzimuth()) {
      return over(elements, array.horizontalSpacing(), -1, 1);
    }
    // Away from the horizon a planar array's u shrinks towards 0.
    DoubleSummaryStatistics us =
        DoubleStream.of(-1, 1)
            .map(end -> array.manifold().direction(new Manifold.Point(end, 0)).u())
            .summaryStatistics();
    if (array.isPlanar()) {
      us.accept(0);
    }
    return over(elements, array.horizontalSpacing(), us.getMin(), us.getMax());
  }

  static Axis up(AntennaArray array, int elements) {
    return over(elements, array.verticalSpacing(), -1, 1);
  }

  /** Searches some cosines, or one period if that is less. */
  private static Axis over(int elements, double spacing, double from, double to) {
    return new Axis(
        elements, spacing, spacing * (from + to) / 2, Math.min(1, spacing * (to - from)));
  }

  /** Returns how many orthogonal beams cover the field. */
  int beamwidths() {
    return (int) Math.ceil(elements * field);
  }

  /** Returns the centres of some equal parts of the field. */
  double[] cosines(int parts) {
    return IntStream.range(0, parts).mapToDouble(part -> centre(part, parts) / spacing).toArray();
  }

  private double centre(int part, int parts) {
    return middle + field * ((part + 0.5) / parts - 0.5);
  }

  /**
   * Returns an element's phase in a beam that fills one sector: 2π·c·x + π·s·x²/n, at x elements
   * from the middle of n. The linear term steers to the centre c. The quadratic one widens the beam
   * at constant modulus, by s² = (the sector's width)² − 1/n².
   */
  double phase(int element, int sector, int sectors) {
    double x = element - (elements - 1) / 2.0;
    double width = field / sectors;
    double spread = Math.sqrt(Math.max(0, width * width - 1.0 / elements / elements));
    return 2 * Math.PI * centre(sector, sectors) * x + Math.PI * spread * x * x / elements;
  }
}
