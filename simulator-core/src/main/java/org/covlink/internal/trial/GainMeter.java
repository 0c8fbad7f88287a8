package org.covlink.internal.trial;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.covlink.array.AntennaArray;
import org.covlink.array.Manifold;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * Measures where a factor V points at one end: g(a) = M·‖Vᴴa‖²/‖V‖²_F over the array's manifold. It
 * is 1 where V has no preference, and M on the peak of one narrow beam.
 */
final class GainMeter {
  private static final int SAMPLES_PER_BEAM = 4;
  private static final int MIN_SAMPLES_OF_TWO = 40;
  private static final int MAX_UP_SAMPLES = 64;
  private static final int MAX_SAMPLES = 4096;
  private static final int MAX_CELLS = 256;

  private final int across;
  private final int up;
  private final ComplexMatrix responses;

  GainMeter(AntennaArray array) {
    Manifold manifold = array.manifold();
    boolean hasBoth = manifold.across().isPresent() && manifold.up().isPresent();
    int least = hasBoth ? MIN_SAMPLES_OF_TWO : MAX_CELLS;
    up = samples(manifold.up(), least, hasBoth ? MAX_UP_SAMPLES : MAX_SAMPLES);
    across = samples(manifold.across(), least, MAX_SAMPLES / up);
    double[][] re = new double[across * up][array.size()];
    double[][] im = new double[across * up][array.size()];
    for (int i = 0; i < across * up; i++) {
      int row = i / across;
      manifold.response(
          new Manifold.Point(centre(i % across, across), centre(row, up)), 1, re[i], im[i]);
    }
    responses = ComplexMatrix.ofRows(re, im).transpose();
  }

  private static int samples(Optional<Manifold.Coordinate> coordinate, int least, int most) {
    return coordinate
        .map(along -> Math.round(SAMPLES_PER_BEAM * 2 / along.beamwidth()))
        .map(wanted -> (int) Math.min(most, Math.max(least, wanted)))
        .orElse(1);
  }

  private static double centre(int cell, int cells) {
    return (2.0 * cell + 1) / cells - 1;
  }

  /** Returns the profile of the columns of some matrices together; all 0 if they have no power. */
  Film.Profile measure(List<ComplexMatrix> parts) {
    Float[] alongAcross = zeros(Math.min(across, MAX_CELLS));
    Float[] alongUp = zeros(Math.min(up, MAX_CELLS));
    double power = parts.stream().mapToDouble(ComplexMatrix::normSquared).sum();
    if (power > 0) {
      ComplexMatrix seen = narrow(ComplexMatrix.sideBySide(parts)).adjointTimes(responses);
      for (int i = 0; i < across * up; i++) {
        float gain = (float) (responses.rows() * seen.columnNormSquared(i) / power);
        raise(alongAcross, i % across * alongAcross.length / across, gain);
        raise(alongUp, i / across * alongUp.length / up, gain);
      }
    }
    return new Film.Profile(List.of(alongAcross), List.of(alongUp));
  }

  /** Returns a factor of V·Vᴴ with no more columns than rows. */
  private static ComplexMatrix narrow(ComplexMatrix factor) {
    return factor.columns() > factor.rows()
        ? HermitianEigen.of(factor.timesAdjoint(factor)).factor()
        : factor;
  }

  private static Float[] zeros(int cells) {
    return Collections.nCopies(cells, 0f).toArray(Float[]::new);
  }

  private static void raise(Float[] cells, int cell, float gain) {
    cells[cell] = Math.max(cells[cell], gain);
  }
}
