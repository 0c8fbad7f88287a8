package org.covlink.estimators.internal.grid;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.estimators.internal.lanes.Loops;
import org.covlink.estimators.internal.lanes.Rows;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.estimators.internal.sensing.Sensing;

/**
 * One block's atoms on a grid. They are the Kronecker products of a small response at each end, and
 * only those two tables are stored. Not thread-safe.
 */
public final class Dictionary {
  /** An atom this much weaker than the average lies in a null of the beams, and is round-off. */
  private static final double NULL_GAIN = 1e-14;

  // Indexed [chain][direction]; "wide" is the end along a map's columns.
  private final Buffer wide;
  private final Buffer narrow;
  private final int wideStride;
  private final int narrowStride;
  private final double[] wideInverseGains;
  private final double[] narrowInverseGains;
  // For each narrow direction, the real numbers that make up its response's outer product.
  private final double[][] narrowProducts;
  private final Scratch scratch;

  /** Rows as long as a map's, shared by the dictionaries of one capture. */
  private static final class Scratch {
    final double[][] reduced;
    final Buffer pairs;

    Scratch(int wideChains, int narrowChains, int columns) {
      reduced = new double[narrowChains * narrowChains][];
      Arrays.setAll(reduced, i -> new double[columns]);
      pairs = new Buffer(columns, wideChains);
    }
  }

  private Dictionary(Block block, boolean bsIsWide, Buffer wide, Buffer narrow, Scratch scratch) {
    this.scratch = scratch;
    this.wide = wide;
    this.narrow = narrow;
    wideStride = bsIsWide ? block.combiner().columns() : 1;
    narrowStride = bsIsWide ? 1 : block.combiner().columns();
    wideInverseGains = inverseGains(wide);
    narrowInverseGains = inverseGains(narrow);
    narrowProducts = new double[narrow.rows()][];
    Arrays.setAll(narrowProducts, this::outerProduct);
  }

  /** Returns a dictionary for each of a capture's blocks. */
  public static List<Dictionary> of(Sensing sensing, Grid grid) {
    Atoms atoms = new Atoms(sensing);
    int bsChains = sensing.layout().bsChains();
    int ueChains = sensing.layout().ueChains();
    Scratch scratch =
        new Scratch(Math.max(bsChains, ueChains), Math.min(bsChains, ueChains), grid.columns());
    List<Block> blocks = sensing.blocks();
    boolean bsIsWide = grid.bsIsWide();
    List<Buffer> wide = atoms.atOneEnd(blocks, bsIsWide, grid.columns(), grid::angles);
    List<Buffer> narrow =
        atoms.atOneEnd(blocks, !bsIsWide, grid.rows(), row -> grid.angles(row * grid.columns()));
    return IntStream.range(0, blocks.size())
        .mapToObj(b -> new Dictionary(blocks.get(b), bsIsWide, wide.get(b), narrow.get(b), scratch))
        .toList();
  }

  private static double[] inverseGains(Buffer responses) {
    double[] gains = new double[responses.rows()];
    for (int chain = 0; chain < responses.columns(); chain++) {
      for (int i = 0; i < gains.length; i++) {
        gains[i] +=
            responses.re[chain][i] * responses.re[chain][i]
                + responses.im[chain][i] * responses.im[chain][i];
      }
    }
    double floor = NULL_GAIN * Arrays.stream(gains).sum() / gains.length;
    Arrays.setAll(gains, i -> gains[i] > floor ? 1 / gains[i] : 0);
    return gains;
  }

  /** With s = conj(w_c)·w_k: |w_c|² on the diagonal, 2·Re s above it, and −2·Im s below it. */
  private double[] outerProduct(int row) {
    int chains = narrow.columns();
    double[] product = new double[chains * chains];
    for (int c = 0; c < chains; c++) {
      for (int k = c; k < chains; k++) {
        product[k * chains + c] =
            -2 * (narrow.re[c][row] * narrow.im[k][row] - narrow.im[c][row] * narrow.re[k][row]);
        product[c * chains + k] =
            (c == k ? 1 : 2)
                * (narrow.re[c][row] * narrow.re[k][row] + narrow.im[c][row] * narrow.im[k][row]);
      }
    }
    return product;
  }

  /** Adds weight·values/‖d‖² to a map, leaving out the atoms in a null of the beams. */
  public void addNormalised(double weight, double[][] values, double[][] sum) {
    for (int row = 0; row < sum.length; row++) {
      double factor = weight * narrowInverseGains[row];
      double[] from = values[row];
      double[] to = sum[row];
      for (int i = 0; i < to.length; i++) {
        to[i] += factor * wideInverseGains[i] * from[i];
      }
    }
  }

  /**
   * Writes dᴴ·E·d for every atom into a map. For d = b ⊗ w, it first contracts E with each b to a
   * small Hermitian matrix, and then that with each w, in real arithmetic.
   */
  public void quadraticForms(Buffer hermitian, double[][] map) {
    int features = narrow.columns() * narrow.columns();
    for (int f = 0; f < features; f++) {
      Arrays.fill(scratch.reduced[f], 0);
    }
    for (int a = 0; a < wide.columns(); a++) {
      for (int b = a; b < wide.columns(); b++) {
        pairProduct(a, b);
      }
      int first = a;
      Loops.each(
          narrow.columns(),
          features / 2.0 * (wide.columns() - a) * wide.rows(),
          c -> contractPairs(hermitian, first, c));
    }
    Loops.each(
        map.length,
        features / 4.0 * map.length * wide.rows(),
        row -> Rows.combine(narrowProducts[row], scratch.reduced, features, map[row]));
  }

  /**
   * Adds Σ γ·d·dᴴ over all atoms to a matrix, for a map of γ: {@link #quadraticForms} backwards.
   */
  public void addOuterProducts(double[][] powers, Buffer sum) {
    int chains = narrow.columns();
    double[] weights = new double[powers.length];
    for (int f = 0; f < chains * chains; f++) {
      for (int row = 0; row < powers.length; row++) {
        weights[row] = narrowProducts[row][f];
      }
      Rows.combine(weights, powers, powers.length, scratch.reduced[f]);
    }
    for (int a = 0; a < wide.columns(); a++) {
      for (int b = 0; b < wide.columns(); b++) {
        pairProduct(b, a);
        for (int c = 0; c < chains; c++) {
          for (int k = c; k < chains; k++) {
            addEntry(
                sum, a, a * wideStride + c * narrowStride, b * wideStride + k * narrowStride, c, k);
          }
        }
      }
    }
  }

  /** Adds Σ (b_a·conj(b_b))·(w_c·conj(w_k)) at one place, and for k > c its mirror image too. */
  private void addEntry(Buffer sum, int pair, int row, int column, int c, int k) {
    double[] real = scratch.reduced[c * narrow.columns() + k];
    double re = Rows.dot(scratch.pairs.re[pair], real);
    double im = Rows.dot(scratch.pairs.im[pair], real);
    if (k > c) {
      double[] imaginary = scratch.reduced[k * narrow.columns() + c];
      re = (re - Rows.dot(scratch.pairs.im[pair], imaginary)) / 2;
      im = (im + Rows.dot(scratch.pairs.re[pair], imaginary)) / 2;
      sum.re[row][column] += re;
      sum.im[row][column] -= im;
    }
    sum.re[column][row] += re;
    sum.im[column][row] += im;
  }

  /** Writes conj(b_a)·b_b for every wide direction, as pair b. */
  private void pairProduct(int a, int b) {
    Rows.sumOfProducts(wide.re[a], wide.re[b], 1, wide.im[a], wide.im[b], scratch.pairs.re[b]);
    Rows.sumOfProducts(wide.re[a], wide.im[b], -1, wide.im[a], wide.re[b], scratch.pairs.im[b]);
  }

  /**
   * Adds row c of t·X + (t·X)ᴴ for each b from a on, where t is the pair's product and X its part
   * of E. Real parts lie on and above the diagonal, and imaginary ones below.
   */
  private void contractPairs(Buffer e, int a, int c) {
    int chains = narrow.columns();
    int top = a * wideStride;
    for (int b = a; b < wide.columns(); b++) {
      int left = b * wideStride;
      double weight = a == b ? 0.5 : 1;
      double[] pairRe = scratch.pairs.re[b];
      double[] pairIm = scratch.pairs.im[b];
      for (int k = c; k < chains; k++) {
        double re = weight * e.re[left + k * narrowStride][top + c * narrowStride];
        double im = weight * e.im[left + k * narrowStride][top + c * narrowStride];
        double mirrorRe = weight * e.re[left + c * narrowStride][top + k * narrowStride];
        double mirrorIm = weight * e.im[left + c * narrowStride][top + k * narrowStride];
        Rows.addTwo(re + mirrorRe, pairRe, -im - mirrorIm, pairIm, scratch.reduced[c * chains + k]);
        if (k > c) {
          Rows.addTwo(
              im - mirrorIm, pairRe, re - mirrorRe, pairIm, scratch.reduced[k * chains + c]);
        }
      }
    }
  }
}
