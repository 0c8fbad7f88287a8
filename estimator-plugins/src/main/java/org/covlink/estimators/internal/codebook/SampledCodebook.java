package org.covlink.estimators.internal.codebook;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.array.FrontEnd;
import org.covlink.array.Manifold;
import org.covlink.config.BadInputException;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * The beams of an array that is no lattice: the phases of its response, in rows of one zenith
 * angle. Along a row, the response turns equally far from each beam to the next, as it does from
 * one DFT beam to the next. So they crowd where the array resolves finely.
 */
final class SampledCodebook implements Codebook {
  /** The angle through which a uniform line's response turns over one beamwidth, 2π/√12. */
  private static final double TURN_PER_BEAMWIDTH = Math.PI / Math.sqrt(3);

  private static final int STEPS_PER_BEAMWIDTH = 3;
  private static final long MAX_WEIGHTS = 1 << 24;

  private final List<Direction> directions = new ArrayList<>();
  private final ComplexMatrix beams;

  SampledCodebook(FrontEnd end, int oversampling) {
    AntennaArray array = end.array();
    check(array, oversampling);
    Manifold manifold = array.manifold();
    int rows =
        Math.max(
            count(manifold.up(), oversampling), manifold.across().isEmpty() ? end.chains() : 1);
    // Most paths lie near the horizon, so a level array has a row there, and others one at 0.
    boolean level = manifold.up().filter(up -> up.scale() == Manifold.Scale.RADIUS).isPresent();
    for (int row = 0; row < rows; row++) {
      double up = level ? 1 - 2.0 * row / rows : 2.0 * (row - Math.floorDiv(rows, 2)) / rows;
      addRow(array, up, oversampling, (end.chains() + rows - 1) / rows);
    }
    ComplexMatrix responses = array.responses(directions);
    beams =
        array.table().isEmpty()
            ? responses
            : ComplexMatrix.sideBySide(
                IntStream.range(0, directions.size())
                    .mapToObj(responses::column)
                    .map(FrontEnd.ideal(array, 1)::form)
                    .toList());
  }

  static void check(AntennaArray array, int oversampling) {
    Manifold manifold = array.manifold();
    long size = (long) count(manifold.across(), oversampling) * count(manifold.up(), oversampling);
    if (size > MAX_WEIGHTS / array.size()) {
      throw new BadInputException(
          "a codebook for these "
              + array.size()
              + " elements would need "
              + size
              + " beams; the limit is "
              + MAX_WEIGHTS / array.size()
              + ". Give the array a field of view, and check that its positions are in"
              + " wavelengths.");
    }
  }

  private static int count(Optional<Manifold.Coordinate> coordinate, int perBeamwidth) {
    return coordinate.map(along -> (int) Math.ceil(2 * perBeamwidth / along.beamwidth())).orElse(1);
  }

  /** Returns values from −1 to 1, so many for each beamwidth; or 0 alone with no coordinate. */
  static double[] spread(Optional<Manifold.Coordinate> coordinate, int perBeamwidth) {
    int steps = count(coordinate, perBeamwidth);
    return coordinate.isEmpty()
        ? new double[1]
        : IntStream.rangeClosed(0, steps).mapToDouble(i -> 2.0 * i / steps - 1).toArray();
  }

  private void addRow(AntennaArray array, double up, int oversampling, int atLeast) {
    Manifold manifold = array.manifold();
    DoubleFunction<Direction> at = across -> manifold.direction(new Manifold.Point(across, up));
    double[] places = spread(manifold.across(), STEPS_PER_BEAMWIDTH);
    if (places.length == 1) {
      directions.add(at.apply(0));
      return;
    }
    double[] turned = turned(array.responses(Arrays.stream(places).mapToObj(at).toList()));
    double total = turned[turned.length - 1];
    int count = Math.max(atLeast, (int) Math.ceil(oversampling * total / TURN_PER_BEAMWIDTH));
    PolynomialSplineFunction place = new LinearInterpolator().interpolate(turned, places);
    for (int i = 0; i < count; i++) {
      directions.add(at.apply(place.value(total * (i + 0.5) / count)));
    }
  }

  /** Returns the angle through which the columns have turned up to each. It rises strictly. */
  private static double[] turned(ComplexMatrix responses) {
    double[] turned = new double[responses.columns()];
    for (int i = 1; i < turned.length; i++) {
      double overlap = responses.column(i - 1).adjointTimes(responses.column(i)).normSquared();
      turned[i] = turned[i - 1] + Math.acos(Math.min(1 - 1e-12, Math.sqrt(overlap)));
    }
    return turned;
  }

  @Override
  public List<Direction> directions() {
    return Collections.unmodifiableList(directions);
  }

  @Override
  public ComplexMatrix beams(List<Integer> indices) {
    return indices.isEmpty()
        ? beams.columnRange(0, 0)
        : ComplexMatrix.sideBySide(indices.stream().map(beams::column).toList());
  }

  /** aᴴCa = ‖Zᴴa‖² for C = ZZᴴ, and a few paths give Z few columns. */
  @Override
  public double[] quadraticForms(ComplexMatrix hermitian) {
    ComplexMatrix heard = HermitianEigen.of(hermitian).factor().adjointTimes(beams);
    return IntStream.range(0, size()).mapToDouble(heard::columnNormSquared).toArray();
  }
}
