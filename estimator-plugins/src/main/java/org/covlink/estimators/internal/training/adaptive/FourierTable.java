package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.covlink.math.ComplexMatrix;

/**
 * The responses of a regular array at its cells, as a fast Fourier transform. Antenna m has a
 * frequency k along each ruler, and A[m][g] = A[m][0]·A[0][g]/A[0][0]·exp(2πj·Σ k·g/count).
 */
final class FourierTable {
  /** With fewer antennas, the plain product is as fast. */
  private static final int LEAST_ANTENNAS = 32;

  // The twiddle factors of each radix-2 stage, as real and imaginary parts.
  private final List<double[][]> stages = new ArrayList<>();
  // Each antenna's frequencies, with their bits reversed.
  private final int[] bins;
  private final double[][] byAntenna;
  private final double[][] byCell;

  private FourierTable(ComplexMatrix table, List<Cells.Ruler> rulers) {
    for (Cells.Ruler ruler : rulers) {
      for (int half = 1; half < ruler.count(); half *= 2) {
        double[][] twiddles = new double[2][half * ruler.stride()];
        for (int i = 0; i < twiddles[0].length; i++) {
          int along = i / ruler.stride();
          twiddles[0][i] = Math.cos(Math.PI * along / half);
          twiddles[1][i] = -Math.sin(Math.PI * along / half);
        }
        stages.add(twiddles);
      }
    }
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
    return Optional.of(new FourierTable(table, rulers))
        .filter(
            fast -> fast.times(weights).minus(plain).normSquared() < 1e-20 * plain.normSquared());
  }

  private static Complex overFirst(ComplexMatrix table, int m, int g) {
    return new Complex(table.re(m, g), table.im(m, g))
        .divide(new Complex(table.re(0, g), table.im(0, g)));
  }

  /** Returns Aᴴ·beams. */
  ComplexMatrix adjointTimes(ComplexMatrix beams) {
    int cells = byCell[0].length;
    ComplexMatrix.Builder product = ComplexMatrix.builder(cells, beams.columns());
    for (int j = 0; j < beams.columns(); j++) {
      double[] re = new double[cells];
      double[] im = new double[cells];
      for (int m = 0; m < bins.length; m++) {
        re[bins[m]] += byAntenna[0][m] * beams.re(m, j) + byAntenna[1][m] * beams.im(m, j);
        im[bins[m]] += byAntenna[0][m] * beams.im(m, j) - byAntenna[1][m] * beams.re(m, j);
      }
      for (double[][] stage : stages) {
        butterflies(stage[0], stage[1], re, im);
      }
      for (int g = 0; g < cells; g++) {
        product.set(
            g,
            j,
            byCell[0][g] * re[g] + byCell[1][g] * im[g],
            byCell[0][g] * im[g] - byCell[1][g] * re[g]);
      }
    }
    return product.build();
  }

  /** Returns A·weights. */
  ComplexMatrix times(ComplexMatrix weights) {
    ComplexMatrix.Builder product = ComplexMatrix.builder(bins.length, weights.columns());
    double[] re = new double[weights.rows()];
    double[] im = new double[weights.rows()];
    for (int j = 0; j < weights.columns(); j++) {
      for (int g = 0; g < re.length; g++) {
        re[g] = byCell[0][g] * weights.re(g, j) - byCell[1][g] * weights.im(g, j);
        im[g] = byCell[0][g] * weights.im(g, j) + byCell[1][g] * weights.re(g, j);
      }
      for (int stage = stages.size() - 1; stage >= 0; stage--) {
        adjointButterflies(stages.get(stage)[0], stages.get(stage)[1], re, im);
      }
      for (int m = 0; m < bins.length; m++) {
        product.set(
            m,
            j,
            byAntenna[0][m] * re[bins[m]] - byAntenna[1][m] * im[bins[m]],
            byAntenna[0][m] * im[bins[m]] + byAntenna[1][m] * re[bins[m]]);
      }
    }
    return product.build();
  }

  /** (a, b) becomes (a + w·b, a − w·b). */
  private static void butterflies(double[] wRe, double[] wIm, double[] re, double[] im) {
    int span = wRe.length;
    for (int pair = 0; pair < re.length / 2; pair++) {
      int i = pair & (span - 1);
      int a = 2 * pair - i;
      int b = a + span;
      double turnedRe = wRe[i] * re[b] - wIm[i] * im[b];
      double turnedIm = wRe[i] * im[b] + wIm[i] * re[b];
      re[b] = re[a] - turnedRe;
      im[b] = im[a] - turnedIm;
      re[a] += turnedRe;
      im[a] += turnedIm;
    }
  }

  /** (a, b) becomes (a + b, conj(w)·(a − b)). */
  private static void adjointButterflies(double[] wRe, double[] wIm, double[] re, double[] im) {
    int span = wRe.length;
    for (int pair = 0; pair < re.length / 2; pair++) {
      int i = pair & (span - 1);
      int a = 2 * pair - i;
      int b = a + span;
      double differenceRe = re[a] - re[b];
      double differenceIm = im[a] - im[b];
      re[a] += re[b];
      im[a] += im[b];
      re[b] = wRe[i] * differenceRe + wIm[i] * differenceIm;
      im[b] = wRe[i] * differenceIm - wIm[i] * differenceRe;
    }
  }
}
