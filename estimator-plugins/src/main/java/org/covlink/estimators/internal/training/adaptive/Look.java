package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.List;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimators.internal.lanes.Rows;
import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.covlink.training.TrainingSetup;

/**
 * One snapshot at one frequency, with its noise made white.
 *
 * @param combiner an orthonormal basis of the beams that the user listened on
 * @param ratio f/f_carrier, the mean of its pilots'
 * @param firstPilot the index of the first of them
 * @param pilots each one's y, as real parts and then imaginary ones
 */
record Look(Buffer precoder, Buffer combiner, double ratio, int firstPilot, List<double[]> pilots) {
  /** Pilots share a look if no beam squints by more than this many beamwidths between them. */
  private static final double SQUINT = 0.25;

  /** Splits a capture of one snapshot. */
  static List<Look> of(Capture capture) {
    CaptureLayout layout = capture.layout();
    ComplexMatrix combiner = capture.combiner(0);
    ComplexMatrix whitener = whitener(combiner);
    double aperture = Math.max(layout.bs().aperture(), layout.ue().aperture());
    List<Look> looks = new ArrayList<>();
    int next = 0;
    while (next < layout.subcarriers()) {
      int first = next;
      List<double[]> pilots = new ArrayList<>();
      double ratios = 0;
      while (next < layout.subcarriers()
          && aperture * Math.abs(capture.frequencyRatio(next) - capture.frequencyRatio(first))
              <= SQUINT) {
        ComplexMatrix y = capture.measurements(next).reshape(layout.ueChains(), layout.bsChains());
        pilots.add(vector(whitener.adjointTimes(y)));
        ratios += capture.frequencyRatio(next++);
      }
      looks.add(
          new Look(
              Buffer.of(capture.precoder(0)),
              Buffer.of(combiner.times(whitener)),
              ratios / pilots.size(),
              first,
              pilots));
    }
    return looks;
  }

  /** Returns about how many a snapshot has, given the span of its frequency ratios. */
  static double count(TrainingSetup setup, double squint) {
    double aperture = Math.max(setup.bs().array().aperture(), setup.ue().array().aperture());
    return Math.min(setup.subcarriers(), 1 + aperture * squint / SQUINT);
  }

  /** Returns T, for which W·T is an orthonormal basis of the beams W. */
  private static ComplexMatrix whitener(ComplexMatrix combiner) {
    return HermitianEigen.of(combiner.adjointTimes(combiner)).inverseFactor();
  }

  /** Undoes {@link #vector}. */
  static ComplexMatrix matrix(double[] vector, int rows) {
    int size = vector.length / 2;
    ComplexMatrix.Builder y = ComplexMatrix.builder(rows, size / rows);
    for (int i = 0; i < size; i++) {
      y.set(i % rows, i / rows, vector[i], vector[size + i]);
    }
    return y.build();
  }

  /** Returns vec(Y), as real parts and then imaginary ones. */
  static double[] vector(ComplexMatrix y) {
    int size = y.rows() * y.columns();
    double[] vector = new double[2 * size];
    for (int i = 0; i < size; i++) {
      vector[i] = y.re(i % y.rows(), i / y.rows());
      vector[size + i] = y.im(i % y.rows(), i / y.rows());
    }
    return vector;
  }

  /** Returns the number of measurements on each pilot. */
  int size() {
    return precoder.columns() * combiner.columns();
  }

  /** Returns the mean of |y|². */
  double meanPower() {
    return pilots.stream().mapToDouble(y -> Rows.dot(y, y)).sum() / pilots.size() / size();
  }
}
