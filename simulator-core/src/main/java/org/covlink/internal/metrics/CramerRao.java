package org.covlink.internal.metrics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.beams.AnalogBeams;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.PathEstimate;
import org.covlink.estimate.Phases;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * The stochastic Cramér–Rao bound for uncorrelated paths whose number is known, on a narrowband
 * capture with independent snapshots. The powers, and a noise variance that is not given, are
 * unknown too.
 */
public final class CramerRao {
  /** With more paths, they are no longer told apart, and the bound says nothing. */
  private static final int MAX_PATHS = 12;

  private static final double SINGULAR = 1e-13;
  private static final double STEP_DEG = 1e-3;

  private final CaptureLayout layout;
  private final List<PathEstimate> paths;
  private final double noiseVariance;
  private final ComplexMatrix departures;
  private final ComplexMatrix arrivals;
  private final List<ComplexMatrix> departureSlopes;
  private final List<ComplexMatrix> arrivalSlopes;
  // Variable i·K + l is path l's ln p for i = 0, and its cosines after that. The last is ln σ².
  private final int last;
  private final double[][] information;

  private CramerRao(CaptureLayout layout, List<PathEstimate> paths, double noiseVariance) {
    this.layout = layout;
    this.paths = paths;
    this.noiseVariance = noiseVariance;
    List<Direction> leaving = directions(layout.bs(), PathEstimate::bs);
    List<Direction> arriving = directions(layout.ue(), PathEstimate::ue);
    IntToDoubleFunction amplitude = l -> Math.sqrt(paths.get(l).power());
    departures = layout.bs().responses(leaving);
    arrivals = layout.ue().responses(arriving).scaleColumns(amplitude);
    departureSlopes =
        layout.bs().isLattice()
            ? slopes(layout.bs(), departures)
            : angularSlopes(layout.bs(), leaving, l -> 1);
    arrivalSlopes =
        layout.ue().isLattice()
            ? slopes(layout.ue(), arrivals)
            : angularSlopes(layout.ue(), arriving, amplitude);
    last = paths.size() * (1 + departureSlopes.size() + arrivalSlopes.size());
    information = new double[last + 1][last + 1];
  }

  /**
   * Returns the bound on {@link AngleError}, or NaN where the paths cannot be identified, or the
   * phases are lost.
   */
  public static double angleBound(Capture capture, List<PathEstimate> paths, double noiseVariance) {
    if (paths.size() > MAX_PATHS || capture.layout().phases() != Phases.KEPT) {
      return Double.NaN;
    }
    CaptureLayout layout = capture.layout();
    CramerRao bound = new CramerRao(layout, paths, noiseVariance);
    int sets = layout.hopping() ? layout.snapshots() : 1;
    for (int t = 0; t < sets; t++) {
      bound.add(
          capture.precoder(t), AnalogBeams.basis(capture.combiner(t)), layout.snapshots() / sets);
    }
    return bound.rmsAngle();
  }

  private List<Direction> directions(AntennaArray array, Function<PathEstimate, Direction> end) {
    return paths.stream()
        .map(end)
        .map(truth -> array.isLattice() ? truth : array.seen(truth))
        .toList();
  }

  /**
   * The scaled responses' derivatives for each radian of arc, along the horizon and along the
   * meridian, by central differences. An angle that the array cannot tell is left out.
   */
  private static List<ComplexMatrix> angularSlopes(
      AntennaArray array, List<Direction> directions, IntToDoubleFunction scale) {
    List<ComplexMatrix> slopes = new ArrayList<>();
    if (array.tellsAzimuth()) {
      slopes.add(
          difference(array, directions, STEP_DEG, 0)
              .scaleColumns(
                  l ->
                      scale.applyAsDouble(l)
                          / Math.sin(Math.toRadians(directions.get(l).zenithDegrees()))));
    }
    if (array.tellsZenith()) {
      slopes.add(difference(array, directions, 0, STEP_DEG).scaleColumns(scale));
    }
    return slopes;
  }

  private static ComplexMatrix difference(
      AntennaArray array, List<Direction> directions, double azimuthStep, double zenithStep) {
    IntFunction<ComplexMatrix> moved =
        sign ->
            array.responses(
                directions.stream()
                    .map(
                        d ->
                            Direction.ofDegrees(
                                d.azimuthDegrees() + sign * azimuthStep,
                                d.zenithDegrees() + sign * zenithStep))
                    .toList());
    return moved.apply(1).minus(moved.apply(-1)).scale(0.5 / Math.toRadians(STEP_DEG));
  }

  /** A lattice's derivatives in u and in v, for the axes that have more than one element. */
  private static List<ComplexMatrix> slopes(AntennaArray array, ComplexMatrix responses) {
    List<ComplexMatrix> slopes = new ArrayList<>();
    if (array.columns() > 1) {
      slopes.add(
          timesImaginary(
              responses,
              m -> 2 * Math.PI * array.horizontalSpacing() * Math.floorDiv(m, array.rows())));
    }
    if (array.rows() > 1) {
      slopes.add(
          timesImaginary(
              responses, m -> 2 * Math.PI * array.verticalSpacing() * (m % array.rows())));
    }
    return slopes;
  }

  private static ComplexMatrix timesImaginary(ComplexMatrix matrix, IntToDoubleFunction rateOfRow) {
    ComplexMatrix.Builder result = ComplexMatrix.builder(matrix.rows(), matrix.columns());
    for (int m = 0; m < matrix.rows(); m++) {
      double rate = rateOfRow.applyAsDouble(m);
      for (int l = 0; l < matrix.columns(); l++) {
        result.set(m, l, -rate * matrix.im(m, l), rate * matrix.re(m, l));
      }
    }
    return result.build();
  }

  /** Adds T·tr(Σ⁻¹∂ₐΣ·Σ⁻¹∂_bΣ), where ∂ₐΣ = x_a·d_lᴴ + d_l·x_aᴴ and d_l carries its √p. */
  private void add(ComplexMatrix precoder, ComplexMatrix combiner, int snapshots) {
    ComplexMatrix sent = precoder.adjointTimes(departures).conjugate();
    ComplexMatrix heard = combiner.adjointTimes(arrivals);
    ComplexMatrix atoms = sent.khatriRao(heard);
    List<ComplexMatrix> parts = new ArrayList<>(List.of(atoms));
    departureSlopes.forEach(
        slope -> parts.add(precoder.adjointTimes(slope).conjugate().khatriRao(heard)));
    arrivalSlopes.forEach(slope -> parts.add(sent.khatriRao(combiner.adjointTimes(slope))));
    ComplexMatrix x = ComplexMatrix.sideBySide(parts);

    // σ²Σ⁻¹ = I − U·diag(λ/(λ + σ²))·Uᴴ, for the eigenvectors U of the signal's covariance.
    HermitianEigen signal = HermitianEigen.of(atoms.adjointTimes(atoms));
    ComplexMatrix modes = atoms.times(signal.inverseFactor());
    IntToDoubleFunction kept = i -> signal.value(i) / (signal.value(i) + noiseVariance);
    ComplexMatrix solved = x.minus(modes.scaleColumns(kept).times(modes.adjointTimes(x)));
    ComplexMatrix g = x.adjointTimes(solved).scale(1 / noiseVariance);
    ComplexMatrix squared =
        solved.columnRange(0, paths.size()).adjointTimes(solved).scale(1 / noiseVariance);
    // The variables for the powers come out as ln √p, which leaves the angles' bound as it is.
    for (int a = 0; a < last; a++) {
      int l = a % paths.size();
      for (int b = 0; b < last; b++) {
        int m = b % paths.size();
        information[a][b] +=
            2
                * snapshots
                * (g.re(l, b) * g.re(m, a)
                    - g.im(l, b) * g.im(m, a)
                    + g.re(l, m) * g.re(b, a)
                    - g.im(l, m) * g.im(b, a));
      }
      information[a][last] += 2 * snapshots * squared.re(l, a);
      information[last][a] = information[a][last];
    }
    information[last][last] +=
        snapshots
            * (x.rows()
                - modes.columns()
                + IntStream.range(0, modes.columns())
                    .mapToDouble(i -> Math.pow(1 - kept.applyAsDouble(i), 2))
                    .sum());
  }

  private double rmsAngle() {
    int size = layout.noiseKnown() ? last : last + 1;
    // With a unit diagonal, one threshold tells a singular matrix at any SNR.
    RealMatrix scaled = new Array2DRowRealMatrix(size, size);
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        scaled.setEntry(a, b, information[a][b] / Math.sqrt(information[a][a] * information[b][b]));
      }
    }
    if (IntStream.range(0, size).anyMatch(a -> !(information[a][a] > 0))) {
      return Double.NaN;
    }
    DecompositionSolver solver = new LUDecomposition(scaled, SINGULAR).getSolver();
    if (!solver.isNonSingular()) {
      return Double.NaN;
    }
    RealMatrix inverse = solver.getInverse();
    double sum = 0;
    double weights = 0;
    for (int a = paths.size(); a < last; a++) {
      double power = paths.get(a % paths.size()).power();
      sum += power * inverse.getEntry(a, a) / information[a][a];
      weights += power;
    }
    return Math.sqrt(sum / weights);
  }
}
