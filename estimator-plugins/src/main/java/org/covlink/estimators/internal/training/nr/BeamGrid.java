package org.covlink.estimators.internal.training.nr;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.array.FrontEnd;
import org.covlink.estimators.internal.codebook.Codebook;
import org.covlink.math.ComplexMatrix;

/**
 * One end's narrow beams, which are also the directions of the power map. There are four for each
 * orthogonal beam: in a row, or two by two where the array tells both angles.
 */
final class BeamGrid {
  private final ComplexMatrix responses;
  private final List<ComplexMatrix> formed;

  BeamGrid(FrontEnd end) {
    AntennaArray array = end.array();
    int oversampling = array.tellsAzimuth() && array.tellsZenith() ? 2 : 4;
    responses =
        array.responses(
            array.isLattice()
                ? onLattice(array, oversampling)
                : Codebook.of(end, oversampling).directions());
    formed =
        IntStream.range(0, responses.columns()).mapToObj(responses::column).map(end::form).toList();
  }

  private static List<Direction> onLattice(AntennaArray array, int oversampling) {
    Axis across = Axis.across(array, array.columns());
    Axis up = Axis.up(array, array.rows());
    double[] vs = up.cosines(points(up, oversampling));
    return Arrays.stream(across.cosines(points(across, oversampling)))
        .boxed()
        .flatMap(u -> Arrays.stream(vs).mapToObj(v -> new Direction(u, v)))
        .toList();
  }

  private static int points(Axis axis, int oversampling) {
    return axis.elements() == 1 ? 1 : oversampling * axis.beamwidths();
  }

  int size() {
    return responses.columns();
  }

  /** Returns a beam with its phases rounded. Coarse ones give it further lobes. */
  ComplexMatrix beam(int index) {
    return formed.get(index);
  }

  ComplexMatrix beams(List<Integer> indices) {
    return ComplexMatrix.sideBySide(indices.stream().map(this::beam).toList());
  }

  /** Returns the pattern ‖Bᴴa‖² of some beams B together, towards each direction a. */
  double[] gains(ComplexMatrix beams) {
    ComplexMatrix amplitudes = beams.adjointTimes(responses);
    return IntStream.range(0, size()).mapToDouble(amplitudes::columnNormSquared).toArray();
  }

  /** Returns Σ p·aaᴴ, for a power p from each direction a. */
  ComplexMatrix covariance(double[] powers) {
    return responses.scaleColumns(index -> powers[index]).timesAdjoint(responses);
  }
}
