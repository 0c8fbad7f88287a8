package org.covlink.internal.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.covlink.math.ComplexMatrix;

/** A covariance given by an explicit factor, as estimators return it. */
public final class FactorCovariance implements Covariance {
  private final ComplexMatrix factor;
  private final int bsAntennas;
  private final int ueAntennas;

  /** Wraps a factor of M·N rows. */
  public FactorCovariance(ComplexMatrix factor, int bsAntennas, int ueAntennas) {
    this.factor = factor;
    this.bsAntennas = bsAntennas;
    this.ueAntennas = ueAntennas;
  }

  @Override
  public int width() {
    return factor.columns();
  }

  @Override
  public ComplexMatrix combine(ComplexMatrix coefficients) {
    return factor.times(coefficients);
  }

  @Override
  public ComplexMatrix project(ComplexMatrix vectors) {
    return factor.adjointTimes(vectors);
  }

  @Override
  public ComplexMatrix gram(int from, int to) {
    return project(factor.columnRange(from, to));
  }

  @Override
  public ComplexMatrix atBs(ComplexMatrix combiner) {
    // A selector starts with users who listen on all antennas, which needs no product.
    return combiner.columns() == ueAntennas && combiner.equals(ComplexMatrix.identity(ueAntennas))
        ? sumOfSquares(bsAntennas, ComplexMatrix::adjoint)
        : sumOfSquares(bsAntennas, channel -> channel.adjointTimes(combiner));
  }

  @Override
  public ComplexMatrix atUe(ComplexMatrix precoder) {
    return sumOfSquares(ueAntennas, channel -> channel.times(precoder));
  }

  private ComplexMatrix sumOfSquares(int size, UnaryOperator<ComplexMatrix> view) {
    List<ComplexMatrix> views = new ArrayList<>(List.of(ComplexMatrix.zeros(size, 0)));
    for (int r = 0; r < width(); r++) {
      views.add(view.apply(factor.column(r).reshape(ueAntennas, bsAntennas)));
    }
    ComplexMatrix all = ComplexMatrix.sideBySide(views);
    return all.timesAdjoint(all);
  }

  @Override
  public ComplexMatrix factor() {
    return factor;
  }
}
