package org.covlink.estimators.internal.training.adaptive;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.math.ComplexMatrix;

/**
 * The responses of a regular array at its cells, as a fast Fourier transform. Antenna m has a
 * frequency k along each ruler, and A[m][g] = A[m][0]·A[0][g]/A[0][0]·exp(2πj·Σ k·g/count).
 */
final class FourierTable {
  /** With fewer antennas, the plain product is as fast. */
  private static final int LEAST_ANTENNAS = 32;

  private final Butterflies butterflies;

  // Each antenna's frequencies, with their bits reversed.
  private final int[] bins;
  private final double[][] byAntenna;
  private final double[][] byCell;

  private FourierTable(ComplexMatrix table, List<Cells.Ruler> rulers) {
    butterflies = new Butterflies(rulers);
    bins = new int[table.rows()];
    byAntenna = new double[2][table.rows()];
    byCell = new double[2][table.columns()];
    for (int g = 0; g < table.columns(); g++) {
      byCell[0][g] = table.re(0, g);
      byCell[1][g] = table.im(0, g);
    }
    for (int m = 0; m < bins.length; m++) {
      Complex factor = overFirst(table, m, 0);
      byAntenna[0][m] = factor.getReal();
      byAntenna[1][m] = factor.getImaginary();
      for (Cells.Ruler ruler : rulers) {
        double turn = overFirst(table, m, ruler.stride()).divide(factor).getArgument();
        int frequency = (int) Math.round(turn / (2 * Math.PI) * ruler.count());
        int bits = Integer.numberOfTrailingZeros(ruler.count());
        bins[m] += ruler.stride() * (Integer.reverse(frequency) >>> (Integer.SIZE - bits));
      }
    }
  }

  /** Returns the transform, if it gives this table. */
  static Optional<FourierTable> of(ComplexMatrix table, List<Cells.Ruler> rulers) {
    if (table.rows() < LEAST_ANTENNAS
        || rulers.stream()
            .anyMatch(ruler -> ruler.count() < 2 || Integer.bitCount(ruler.count()) != 1)) {
      return Optional.empty();
    }
    ComplexMatrix.Builder chirp = ComplexMatrix.builder(table.columns(), 1);
    for (int g = 0; g < table.columns(); g++) {
      chirp.set(g, 0, Math.cos((double) g * g), Math.sin((double) g * g));
    }
    ComplexMatrix weights = chirp.build();
    ComplexMatrix plain = table.times(weights);
    FourierTable fast = new FourierTable(table, rulers);
    Buffer product = new Buffer(table.rows(), 1);
    fast.times(Buffer.of(weights), product);
    return product.toMatrix().minus(plain).normSquared() < 1e-20 * plain.normSquared()
        ? Optional.of(fast)
        : Optional.empty();
  }

  private static Complex overFirst(ComplexMatrix table, int m, int g) {
    return new Complex(table.re(m, g), table.im(m, g))
        .divide(new Complex(table.re(0, g), table.im(0, g)));
  }

  /** Writes Aᴴ·beams. */
  void adjointTimes(Buffer beams, Buffer out) {
    for (int j = 0; j < beams.columns(); j++) {
      double[] re = out.re[j];
      double[] im = out.im[j];
      Arrays.fill(re, 0);
      Arrays.fill(im, 0);
      for (int m = 0; m < bins.length; m++) {
        re[bins[m]] += byAntenna[0][m] * beams.re[j][m] + byAntenna[1][m] * beams.im[j][m];
        im[bins[m]] += byAntenna[0][m] * beams.im[j][m] - byAntenna[1][m] * beams.re[j][m];
      }
      butterflies.transform(re, im);
      turnCells(-1, re, im);
    }
  }

  /** Writes A·weights, and uses up the weights. */
  void times(Buffer weights, Buffer out) {
    for (int j = 0; j < weights.columns(); j++) {
      double[] re = weights.re[j];
      double[] im = weights.im[j];
      turnCells(1, re, im);
      butterflies.adjoint(re, im);
      for (int m = 0; m < bins.length; m++) {
        out.re[j][m] = byAntenna[0][m] * re[bins[m]] - byAntenna[1][m] * im[bins[m]];
        out.im[j][m] = byAntenna[0][m] * im[bins[m]] + byAntenna[1][m] * re[bins[m]];
      }
    }
  }

  /** Multiplies each cell by A[0][g], or by its conjugate. */
  private void turnCells(double sign, double[] re, double[] im) {
    double[] cellRe = byCell[0];
    double[] cellIm = byCell[1];
    for (int g = 0; g < re.length; g++) {
      double p = re[g];
      double q = im[g];
      double s = sign * cellIm[g];
      double r = cellRe[g];
      re[g] = p * r - q * s;
      im[g] = p * s + q * r;
    }
  }
}
