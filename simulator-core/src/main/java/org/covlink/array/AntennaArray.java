package org.covlink.array;

import java.util.List;
import java.util.Optional;
import org.covlink.config.BadInputException;
import org.covlink.math.ComplexMatrix;

/**
 * Some antennas: a uniform rectangular lattice, elements at any positions, or a measured response.
 * Each may have a field of view. {@link #responses} and {@link #manifold} serve for all of them.
 *
 * <p>An array that is no lattice has one row, and its spacings mean nothing. A line array has one
 * row too. A lattice's elements are numbered in column-major order, m = row + rows·column. The
 * response to a direction has unit norm: a[m] = exp(j2π(column·horizontalSpacing·u +
 * row·verticalSpacing·v))/√size.
 *
 * @param rows the number of elements along z
 * @param columns the number of elements along y
 * @param verticalSpacing the distance between rows, in carrier wavelengths
 * @param horizontalSpacing the distance between columns, in carrier wavelengths
 * @param positions each element's, if they are given and form no lattice
 * @param table the measured response, if that describes the array
 * @param field the azimuths between which paths may lie, if they are limited
 * @param polarizations 1, or 2 where each element is a crossed pair. The two polarisations share
 *     the response and every beam, so a pair counts as one element
 */
public record AntennaArray(
    int rows,
    int columns,
    double verticalSpacing,
    double horizontalSpacing,
    Optional<List<Position>> positions,
    Optional<ResponseTable> table,
    Optional<FieldOfView> field,
    int polarizations) {
  /** In wavelengths. Positions beyond it were surely given in another unit. */
  private static final double MAX_POSITION = 1e5;

  private static final double MIN_APERTURE = 0.02;

  /** Requires at least one element, and positive spacings. */
  public AntennaArray {
    if (rows < 1 || columns < 1) {
      throw new IllegalArgumentException("an array of " + rows + "×" + columns + " has no element");
    }
    if (!(verticalSpacing > 0 && horizontalSpacing > 0)) {
      throw new IllegalArgumentException("the element spacing must be above 0 wavelengths");
    }
    if (polarizations != 1 && polarizations != 2) {
      throw new IllegalArgumentException("an array has 1 or 2 polarisations, not " + polarizations);
    }
    positions = positions.map(List::copyOf);
    int described =
        positions.map(List::size).orElse(0) + table.map(t -> t.values().rows()).orElse(0);
    if ((positions.isPresent() || table.isPresent())
        && (rows != 1 || columns != described || positions.isPresent() == table.isPresent())) {
      throw new IllegalArgumentException(
          "give positions or a table, and one row of as many elements");
    }
  }

  /** Creates a lattice with no field of view. */
  public AntennaArray(int rows, int columns, double verticalSpacing, double horizontalSpacing) {
    this(
        rows,
        columns,
        verticalSpacing,
        horizontalSpacing,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        1);
  }

  /**
   * Returns the array with a = exp(j2π r̂·p)/√size. Positions that form a lattice, in a lattice's
   * order, give that lattice.
   *
   * @throws BadInputException if a position is not finite, or all are the same
   */
  public static AntennaArray ofPositions(List<Position> positions) {
    if (positions.isEmpty()
        || !positions.stream().allMatch(p -> p.dot(p) <= MAX_POSITION * MAX_POSITION)) {
      throw new BadInputException(
          "the positions are missing, NaN or too large. Give x, y and z of each element, within"
              + " 100000 wavelengths of the origin.");
    }
    if (positions.size() > 1 && Extents.of(positions).aperture() < MIN_APERTURE) {
      throw new BadInputException(
          "all elements stand within 0.02 wavelengths of each other. Give their positions in"
              + " wavelengths, not in metres.");
    }
    return Lattices.find(positions)
        .orElseGet(
            () ->
                new AntennaArray(
                    1,
                    positions.size(),
                    0.5,
                    0.5,
                    Optional.of(positions),
                    Optional.empty(),
                    Optional.empty(),
                    1));
  }

  /** Returns the array with a measured response. */
  public static AntennaArray ofTable(ResponseTable table) {
    return new AntennaArray(
        1,
        table.values().rows(),
        0.5,
        0.5,
        Optional.empty(),
        Optional.of(table),
        Optional.empty(),
        1);
  }

  /**
   * Returns this array with a field of view.
   *
   * @throws BadInputException if its table has nothing within that field
   */
  public AntennaArray withField(FieldOfView view) {
    table.ifPresent(measured -> measured.chart(Optional.of(view)));
    return new AntennaArray(
        rows,
        columns,
        verticalSpacing,
        horizontalSpacing,
        positions,
        table,
        Optional.of(view),
        polarizations);
  }

  /** Returns this array with a crossed pair of elements at each place. */
  public AntennaArray dualPolarized() {
    return new AntennaArray(
        rows, columns, verticalSpacing, horizontalSpacing, positions, table, field, 2);
  }

  /** Returns whether the rows, columns and spacings describe the array. */
  public boolean isLattice() {
    return positions.isEmpty() && table.isEmpty();
  }

  /** Returns a half-wavelength line array. */
  public static AntennaArray line(int antennas) {
    return planar(1, antennas);
  }

  /** Returns a half-wavelength planar array. */
  public static AntennaArray planar(int rows, int columns) {
    return new AntennaArray(rows, columns, 0.5, 0.5);
  }

  /** Returns the number of elements. */
  public int size() {
    return rows * columns;
  }

  /** Returns whether the array is a lattice of more than one row. See also {@link #tellsZenith}. */
  public boolean isPlanar() {
    return rows > 1;
  }

  /** Returns whether the response depends on the azimuth. */
  public boolean tellsAzimuth() {
    return manifold().across().isPresent();
  }

  /** Returns whether the array can tell the zenith angle apart from the azimuth. */
  public boolean tellsZenith() {
    return manifold().up().isPresent();
  }

  /**
   * Returns a direction as the array can tell it. A line or an upright plane takes the mirror image
   * in front, or the one in its field of view; a level plane the one above. An array that tells no
   * zenith angle puts the direction on the horizon, or on its table's ring.
   */
  public Direction seen(Direction direction) {
    Manifold manifold = manifold();
    return manifold.direction(manifold.locate(direction));
  }

  /**
   * Returns the power gain that the unit-norm response leaves out. It is 0 where the direction, as
   * {@linkplain #seen seen}, lies outside the field of view or the table. Elsewhere it is 1, or a
   * table's power over its mean.
   */
  public double gain(Direction direction) {
    return manifold().locate(direction).isInRange()
        ? table.map(measured -> measured.response().gain(direction.vector())).orElse(1.0)
        : 0;
  }

  /** Returns the array's length in wavelengths, which sets its squint. A table has none, and 0. */
  public double aperture() {
    return table.isPresent() ? 0 : extents().aperture();
  }

  private Extents extents() {
    return positions.map(Extents::of).orElseGet(() -> Extents.ofLattice(this));
  }

  /** Returns the response as a function of the coordinates that a search should use. */
  public Manifold manifold() {
    return new Manifold(
        table
            .map(measured -> measured.chart(field))
            .orElseGet(
                () ->
                    extents()
                        .chart(
                            field,
                            isLattice() && horizontalSpacing == 0.5,
                            isLattice() && verticalSpacing == 0.5)),
        response());
  }

  private Response response() {
    return table
        .<Response>map(ResponseTable::response)
        .or(() -> positions.map(PointsResponse::new))
        .orElseGet(() -> new LatticeResponse(this));
  }

  /**
   * Returns the array as it acts at a frequency f, given f/f_carrier. This is beam squint. A table
   * holds one frequency, and stays as it is.
   */
  public AntennaArray atFrequency(double ratio) {
    double spread = isLattice() ? ratio : 1;
    return new AntennaArray(
        rows,
        columns,
        verticalSpacing * spread,
        horizontalSpacing * spread,
        positions.map(
            all ->
                all.stream()
                    .map(p -> new Position(ratio * p.x(), ratio * p.y(), ratio * p.z()))
                    .toList()),
        table,
        field,
        polarizations);
  }

  /** Returns the unit-norm responses to some directions, one column each. */
  public ComplexMatrix responses(List<Direction> directions) {
    if (isLattice()) {
      return latticeResponses(directions);
    }
    ComplexMatrix.Builder result = ComplexMatrix.builder(size(), directions.size());
    Response response = response();
    double[] re = new double[size()];
    double[] im = new double[size()];
    for (int j = 0; j < directions.size(); j++) {
      response.write(directions.get(j).vector(), 1, re, im);
      for (int m = 0; m < size(); m++) {
        result.set(m, j, re[m], im[m]);
      }
    }
    return result.build();
  }

  private ComplexMatrix latticeResponses(List<Direction> directions) {
    ComplexMatrix.Builder result = ComplexMatrix.builder(size(), directions.size());
    double amplitude = 1 / Math.sqrt(size());
    for (int j = 0; j < directions.size(); j++) {
      double across = 2 * Math.PI * horizontalSpacing * directions.get(j).u();
      double up = 2 * Math.PI * verticalSpacing * directions.get(j).v();
      double acrossRe = Math.cos(across);
      double acrossIm = Math.sin(across);
      for (int row = 0; row < rows; row++) {
        double re = amplitude * Math.cos(row * up);
        double im = amplitude * Math.sin(row * up);
        for (int column = 0; column < columns; column++) {
          result.set(row + rows * column, j, re, im);
          double nextRe = re * acrossRe - im * acrossIm;
          im = re * acrossIm + im * acrossRe;
          re = nextRe;
        }
      }
    }
    return result.build();
  }
}
