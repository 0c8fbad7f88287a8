package org.covlink.estimators.internal.selectors;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.array.FrontEnd;
import org.covlink.array.Position;
import org.covlink.estimators.internal.codebook.Codebook;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * How one end's responses change over the band. A path that reaches antenna m with the phase φ_m at
 * the carrier has the phase r·φ_m at r = f/f_carrier.
 */
record Squint(FrontEnd end, Codebook codebook, List<Double> ratios) {
  /** The parts kept beyond two for each chain. Weaker ones cost time, and attract no beam. */
  private static final int SPARE_PARTS = 16;

  boolean isAbsent() {
    return ratios.equals(List.of(1.0));
  }

  /**
   * Returns a factor Z_r of the covariance at each ratio, given the covariance at the carrier.
   *
   * <p>The strongest steering vector a splits off the part z = Ca/√(aᴴCa), which leaves C − zzᴴ,
   * and so on. Each part then squints as its a does. Unlike a itself, z holds a path exactly, also
   * off the grid and with antenna errors.
   */
  List<ComplexMatrix> factors(ComplexMatrix covariance) {
    if (isAbsent()) {
      return List.of(HermitianEigen.of(covariance).factor());
    }
    List<ComplexMatrix> factors =
        new ArrayList<>(
            Collections.nCopies(ratios.size(), ComplexMatrix.zeros(covariance.rows(), 0)));
    double negligible = Covariances.ROUND_OFF * Covariances.trace(covariance);
    ComplexMatrix rest = covariance;
    for (int count = 0; count < 2 * end.chains() + SPARE_PARTS; count++) {
      double[] powers = codebook.quadraticForms(rest);
      int peak = Covariances.peak(powers);
      if (powers[peak] <= negligible) {
        break;
      }
      ComplexMatrix part = rest.times(codebook.beam(peak)).scale(1 / Math.sqrt(powers[peak]));
      rest = rest.minus(part.timesAdjoint(part));
      double[] phases = phases(codebook.directions().get(peak));
      for (int r = 0; r < ratios.size(); r++) {
        double offset = ratios.get(r) - 1;
        ComplexMatrix squinted = turned(part, m -> offset * phases[m]);
        factors.set(r, ComplexMatrix.sideBySide(List.of(factors.get(r), squinted)));
      }
    }
    return factors;
  }

  /**
   * Returns a chirp: a steering vector whose local ratio runs through the band from one edge of a
   * chain's antennas to the other, so that some of them are in phase at every frequency.
   */
  ComplexMatrix widened(int beam, int chain) {
    double[] phases = phases(codebook.directions().get(beam));
    DoubleSummaryStatistics driven =
        IntStream.range(0, phases.length)
            .filter(m -> end.drives(chain, m))
            .mapToDouble(m -> phases[m])
            .summaryStatistics();
    double extent = driven.getMax() - driven.getMin();
    double width = Collections.max(ratios) - Collections.min(ratios);
    double curvature = extent > 0 ? width / (2 * extent) : 0;
    return turned(
        codebook.beam(beam), m -> curvature * Math.pow(phases[m] - driven.getAverage(), 2));
  }

  /** Returns φ in radians, not wrapped. A table does not squint, and so has 0. */
  private double[] phases(Direction direction) {
    AntennaArray array = end.array();
    if (!array.isLattice()) {
      Position towards = direction.vector();
      return array
          .positions()
          .map(all -> all.stream().mapToDouble(p -> 2 * Math.PI * towards.dot(p)).toArray())
          .orElseGet(() -> new double[array.size()]);
    }
    double across = 2 * Math.PI * array.horizontalSpacing() * direction.u();
    double up = 2 * Math.PI * array.verticalSpacing() * direction.v();
    return IntStream.range(0, array.size())
        .mapToDouble(m -> across * Math.floorDiv(m, array.rows()) + up * (m % array.rows()))
        .toArray();
  }

  private static ComplexMatrix turned(ComplexMatrix x, IntToDoubleFunction radians) {
    ComplexMatrix.Builder result = ComplexMatrix.builder(x.rows(), 1);
    for (int m = 0; m < x.rows(); m++) {
      double cos = Math.cos(radians.applyAsDouble(m));
      double sin = Math.sin(radians.applyAsDouble(m));
      result.set(m, 0, x.re(m, 0) * cos - x.im(m, 0) * sin, x.re(m, 0) * sin + x.im(m, 0) * cos);
    }
    return result.build();
  }
}
