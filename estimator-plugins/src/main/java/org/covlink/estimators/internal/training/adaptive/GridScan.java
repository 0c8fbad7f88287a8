package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.covlink.estimators.internal.lanes.Exponentials;
import org.covlink.estimators.internal.lanes.Loops;
import org.covlink.estimators.internal.lanes.Rows;

/**
 * Sums x·s/(1 + x·q) − log(1 + x·q) over some looks, for each cell of a grid and each of some x.
 *
 * <p>With y = 1/x, it keeps Σ s/(y + q) as one fraction over Π (y + q). That spares all divisions
 * and logarithms but one. Two looks share each pass over the fractions.
 */
final class GridScan {
  /** The rows of a large grid that one thread takes at a time. */
  private static final int ROWS_PER_BAND = 4;

  private final int rows;
  private final int columns;
  private final Side[] pair = {new Side(), new Side()};
  private final List<double[][]> lines = new ArrayList<>();
  private double[] y = new double[0];
  private double[][][] numerators = new double[0][][];
  private double[][][] products = new double[0][][];
  private int looks;

  /** One look's q and s: each of the user's directions has weights for the rows. */
  private static final class Side {
    private double[][] qRows = new double[0][];
    private double[][] sRows = new double[0][];
    private double[][] arrivals = new double[0][];
  }

  GridScan(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
  }

  /** Starts afresh, for these values of 1/x. */
  GridScan start(double[] reciprocals) {
    y = reciprocals;
    looks = 0;
    if (numerators.length != y.length) {
      numerators = new double[y.length][][];
      products = new double[y.length][][];
      Arrays.setAll(numerators, level -> Forms.zeros(rows, columns));
      Arrays.setAll(products, level -> Forms.zeros(rows, columns));
    }
    return this;
  }

  /** Takes a look, with the {@link Forms} of its q and s. */
  void add(double[][] qForm, double[][] sForm, Places.Seen seen) {
    Side side = pair[looks++ % 2];
    if (side.qRows.length != qForm.length) {
      side.qRows = Forms.zeros(qForm.length, columns);
      side.sRows = Forms.zeros(qForm.length, columns);
    }
    Forms.times(qForm, seen.bs().products(), side.qRows);
    Forms.times(sForm, seen.bs().products(), side.sRows);
    side.arrivals = seen.ue().productsByDirection();
    if (looks % 2 == 0) {
      addPair(2);
    }
  }

  private void addPair(int count) {
    double cost = (pair[0].qRows.length + 2.0 * y.length) * rows * columns;
    int bands = Loops.isLong(cost) ? (rows - 1) / ROWS_PER_BAND + 1 : 1;
    while (lines.size() < bands) {
      lines.add(Forms.zeros(4, columns));
    }
    Loops.each(
        bands,
        cost,
        band -> addRows(band * rows / bands, (band + 1) * rows / bands, count, lines.get(band)));
  }

  private void addRows(int from, int to, int count, double[][] line) {
    if (count == 1) {
      Arrays.fill(line[2], 0);
      Arrays.fill(line[3], 0);
    }
    for (int u = from; u < to; u++) {
      for (int i = 0; i < count; i++) {
        Rows.combine(pair[i].arrivals[u], pair[i].qRows, line[2 * i]);
        Rows.combine(pair[i].arrivals[u], pair[i].sRows, line[2 * i + 1]);
      }
      for (int level = 0; level < y.length; level++) {
        if (looks <= 2) {
          Arrays.fill(numerators[level][u], 0);
          Arrays.fill(products[level][u], 1);
        }
        accumulate(y[level], line, numerators[level][u], products[level][u]);
      }
    }
  }

  private static void accumulate(double y, double[][] line, double[] numerator, double[] product) {
    double[] q = line[0];
    double[] s = line[1];
    double[] otherQ = line[2];
    double[] otherS = line[3];
    for (int g = 0; g < q.length; g++) {
      double first = y + q[g];
      double second = y + otherQ[g];
      double both = first * second;
      double before = product[g];
      numerator[g] = numerator[g] * both + (s[g] * second + otherS[g] * first) * before;
      product[g] = before * both;
    }
  }

  /** Adds the sums to a map for each x. Each look has so many pilots. */
  void addTo(double[][][] sums, int pilots) {
    if (looks % 2 == 1) {
      addPair(1);
    }
    int factors = looks + looks % 2;
    Loops.each(
        y.length * rows,
        4.0 * y.length * rows * columns,
        i -> {
          int level = i / rows;
          int u = i % rows;
          addRatios(
              pilots * factors * Math.log(y[level]),
              pilots,
              numerators[level][u],
              products[level][u],
              sums[level][u]);
        });
  }

  private static void addRatios(
      double offset, int pilots, double[] numerator, double[] product, double[] sum) {
    for (int g = 0; g < sum.length; g++) {
      sum[g] += offset + numerator[g] / product[g];
    }
    Exponentials.toLogs(product);
    Forms.addMultiple(-pilots, product, sum);
  }
}
