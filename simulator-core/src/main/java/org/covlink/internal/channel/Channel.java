package org.covlink.internal.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.covlink.estimate.PathEstimate;
import org.covlink.math.ComplexMatrix;

/**
 * The true channel of one trial, H = Σ g_l·√p_l·a_UE,l·a_BS,lᴴ with g_l ~ CN(0, 1), and its
 * covariance. It stays in this Kronecker form: hundreds of rays on large arrays fit in little
 * memory.
 */
public final class Channel implements Covariance, GainMap {
  /** With fewer rays for each antenna, all their pairs are summed faster than they are factored. */
  private static final int RAYS_PER_ANTENNA = 6;

  private final List<PathEstimate> paths;
  private final ComplexMatrix departures;
  // Each column carries its path's √p.
  private final ComplexMatrix arrivals;

  /** Creates the channel of some paths, from each end's responses to them. */
  public Channel(List<PathEstimate> paths, ComplexMatrix bsResponses, ComplexMatrix ueResponses) {
    this.paths = List.copyOf(paths);
    departures = bsResponses;
    arrivals = ueResponses.scaleColumns(l -> Math.sqrt(paths.get(l).power()));
  }

  /** Returns the true paths. */
  public List<PathEstimate> paths() {
    return paths;
  }

  /** Returns the base station's responses, M×K. */
  @Override
  public ComplexMatrix departures() {
    return departures;
  }

  /** Returns the user's responses times √p, N×K. */
  @Override
  public ComplexMatrix arrivals() {
    return arrivals;
  }

  @Override
  public UnaryOperator<ComplexMatrix> through(ComplexMatrix precoder, ComplexMatrix combiner) {
    return weightedSum(combiner.adjointTimes(arrivals), departures.adjointTimes(precoder));
  }

  @Override
  public UnaryOperator<ComplexMatrix> matrix() {
    return isCrowded()
        ? gains -> departures.timesAdjoint(gains.transpose().khatriRao(arrivals)).adjoint()
        : weightedSum(arrivals, departures.adjoint());
  }

  @Override
  public ComplexMatrix atoms(ComplexMatrix precoder, ComplexMatrix combiner) {
    return precoder.adjointTimes(departures).conjugate().khatriRao(combiner.adjointTimes(arrivals));
  }

  /** Returns g ↦ left·diag(g)·right. */
  private static UnaryOperator<ComplexMatrix> weightedSum(ComplexMatrix left, ComplexMatrix right) {
    return gains -> gains.transpose().khatriRao(left).times(right);
  }

  /** Products are then faster if their loops run along the rays, or the larger array. */
  private boolean isCrowded() {
    return width() > RAYS_PER_ANTENNA * (departures.rows() + arrivals.rows());
  }

  @Override
  public int width() {
    return paths.size();
  }

  @Override
  public ComplexMatrix combine(ComplexMatrix coefficients) {
    UnaryOperator<ComplexMatrix> channel = matrix();
    int size = departures.rows() * arrivals.rows();
    List<ComplexMatrix> columns = new ArrayList<>(List.of(ComplexMatrix.zeros(size, 0)));
    for (int j = 0; j < coefficients.columns(); j++) {
      columns.add(channel.apply(coefficients.column(j)).reshape(size, 1));
    }
    return ComplexMatrix.sideBySide(columns);
  }

  @Override
  public ComplexMatrix project(ComplexMatrix vectors) {
    ComplexMatrix.Builder result = ComplexMatrix.builder(width(), vectors.columns());
    ComplexMatrix byRay = isCrowded() ? departures.transpose() : departures;
    for (int j = 0; j < vectors.columns(); j++) {
      // ψᴴ·vec(X) = a_UEᴴ·X·a_BS
      ComplexMatrix x = vectors.column(j).reshape(arrivals.rows(), departures.rows());
      ComplexMatrix sent =
          isCrowded() ? byRay.times(x.transpose()).transpose() : x.times(departures);
      for (int l = 0; l < width(); l++) {
        double re = 0;
        double im = 0;
        for (int n = 0; n < arrivals.rows(); n++) {
          re += arrivals.re(n, l) * sent.re(n, l) + arrivals.im(n, l) * sent.im(n, l);
          im += arrivals.re(n, l) * sent.im(n, l) - arrivals.im(n, l) * sent.re(n, l);
        }
        result.set(l, j, re, im);
      }
    }
    return result.build();
  }

  @Override
  public ComplexMatrix gram(int from, int to) {
    ComplexMatrix bs = departures.adjointTimes(departures.columnRange(from, to));
    ComplexMatrix ue = arrivals.adjointTimes(arrivals.columnRange(from, to));
    ComplexMatrix.Builder result = ComplexMatrix.builder(width(), to - from);
    for (int j = 0; j < to - from; j++) {
      for (int l = 0; l < width(); l++) {
        result.set(
            l,
            j,
            bs.re(l, j) * ue.re(l, j) + bs.im(l, j) * ue.im(l, j),
            bs.re(l, j) * ue.im(l, j) - bs.im(l, j) * ue.re(l, j));
      }
    }
    return result.build();
  }

  @Override
  public double normSquared() {
    return isCrowded()
        ? Overlaps.sumOfProducts(departures, arrivals)
        : Covariance.super.normSquared();
  }

  @Override
  public ComplexMatrix atBs(ComplexMatrix combiner) {
    ComplexMatrix heard = combiner.adjointTimes(arrivals);
    return departures.scaleColumns(heard::columnNormSquared).timesAdjoint(departures);
  }

  @Override
  public ComplexMatrix atUe(ComplexMatrix precoder) {
    ComplexMatrix sent = precoder.adjointTimes(departures);
    return arrivals.scaleColumns(sent::columnNormSquared).timesAdjoint(arrivals);
  }

  @Override
  public ComplexMatrix factor() {
    return departures.conjugate().khatriRao(arrivals);
  }
}
