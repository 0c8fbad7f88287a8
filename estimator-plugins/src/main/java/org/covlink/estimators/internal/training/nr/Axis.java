package org.covlink.estimators.internal.training.nr;

import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;

/**
 * The columns or the rows of an array.
 *
 * @param spacing d, in wavelengths
 */
record Axis(int elements, double spacing) {
  static Axis across(AntennaArray array) {
    return new Axis(array.columns(), array.horizontalSpacing());
  }

  static Axis up(AntennaArray array) {
    return new Axis(array.rows(), array.verticalSpacing());
  }

  /** The range of d·cosine to search: all real directions, or one period if that is less. */
  private double field() {
    return Math.min(1, 2 * spacing);
  }

  /** Returns how many orthogonal beams cover the field. */
  int beamwidths() {
    return (int) Math.ceil(elements * field());
  }

  /** Returns the centres of some equal parts of the field. */
  double[] cosines(int parts) {
    return IntStream.range(0, parts).mapToDouble(part -> centre(part, parts) / spacing).toArray();
  }

  private double centre(int part, int parts) {
    return field() * ((part + 0.5) / parts - 0.5);
  }

  /**
   * Returns an element's phase in a beam that fills one sector: 2π·c·x + π·s·x²/n, at x elements
   * from the middle of n. The linear term steers to the centre c. The quadratic one widens the beam
   * at constant modulus, by s² = (the sector's width)² − 1/n².
   */
  double phase(int element, int sector, int sectors) {
    double x = element - (elements - 1) / 2.0;
    double width = field() / sectors;
    double spread = Math.sqrt(Math.max(0, width * width - 1.0 / elements / elements));
    return 2 * Math.PI * centre(sector, sectors) * x + Math.PI * spread * x * x / elements;
  }
}
