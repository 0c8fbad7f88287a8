package org.covlink.estimators.internal.grid;

import java.util.Arrays;
import org.covlink.math.ComplexMatrix;

/** A real function at one direction, with its slope along each axis. */
public final class Sloped {
  private final double value;
  private final double[] slopes;

  private Sloped(double value, double[] slopes) {
    this.value = value;
    this.slopes = slopes;
  }

  /** Returns a function that is the same in all directions. */
  public static Sloped constant(double value, int axes) {
    return new Sloped(value, new double[axes]);
  }

  /** Returns ‖z‖², from a matrix whose columns are the slopes of z and then z itself. */
  public static Sloped energy(ComplexMatrix z) {
    int last = z.columns() - 1;
    double[] slopes = new double[last];
    for (int i = 0; i < last; i++) {
      for (int row = 0; row < z.rows(); row++) {
        slopes[i] += 2 * (z.re(row, i) * z.re(row, last) + z.im(row, i) * z.im(row, last));
      }
    }
    return new Sloped(z.columnNormSquared(last), slopes);
  }

  /** Returns the value. */
  public double value() {
    return value;
  }

  /** Returns the slope along the axis at this place in the list of axes. */
  public double slope(int axis) {
    return slopes[axis];
  }

  /** Returns the sum. */
  public Sloped plus(Sloped other) {
    double[] sum = new double[slopes.length];
    Arrays.setAll(sum, i -> slopes[i] + other.slopes[i]);
    return new Sloped(value + other.value, sum);
  }

  /** Returns this/(divisor + floor). The floor turns 0/0, in a null of the beams, into 0. */
  public Sloped over(Sloped divisor, double floor) {
    double below = divisor.value + floor;
    double[] quotient = new double[slopes.length];
    Arrays.setAll(quotient, i -> (slopes[i] - value / below * divisor.slopes[i]) / below);
    return new Sloped(value / below, quotient);
  }
}
