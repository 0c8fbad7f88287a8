package org.covlink.runner.internal.exchange;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covlink.array.FrontEnd;
import org.covlink.beams.AnalogBeams;
import org.covlink.beams.BeamSelector;
import org.covlink.config.BadInputException;
import org.covlink.config.Settings;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.PathEstimate;
import org.covlink.internal.arrays.NamedArrays;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.beams.Selection;
import org.covlink.math.ComplexMatrix;

/** An estimate as the named arrays of its result file. */
public final class EstimateArrays {
  private static final int FORMAT_VERSION = 1;
  private static final String DIAGNOSTIC = "diagnostic_";
  private static final int MAX_DIAGNOSTICS = 100;

  private EstimateArrays() {}

  /**
   * Returns the factor, the paths, the analog beams chosen from the factor, any gains, and the
   * diagnostics.
   */
  public static Map<String, NumericArray> of(
      CaptureLayout layout, CovarianceEstimate estimate, BeamSelector selector) {
    return of(layout, estimate, beams(layout, estimate, selector));
  }

  /** Returns the estimate's own analog beams, or else the selector's for ideal front ends. */
  public static Map<String, NumericArray> beams(
      CaptureLayout layout, CovarianceEstimate estimate, BeamSelector selector) {
    Selection selection =
        new Selection(
            selector,
            Settings.of(selector.parameters(), Map.of()),
            FrontEnd.ideal(layout.bs(), Math.min(layout.bsChains(), layout.bs().size())),
            FrontEnd.ideal(layout.ue(), Math.min(layout.ueChains(), layout.ue().size())),
            1,
            List.of(1.0));
    AnalogBeams beams = estimate.beams().orElseGet(() -> selection.forEstimates(List.of(estimate)));
    Map<String, NumericArray> arrays = new LinkedHashMap<>();
    arrays.put("F_rf", NumericArray.of(beams.precoder()));
    arrays.put("W_rf", NumericArray.of(beams.combiners().get(0)));
    return arrays;
  }

  /** Returns an estimate's arrays, with the arrays of its beams in their place. */
  public static Map<String, NumericArray> of(
      CaptureLayout layout, CovarianceEstimate estimate, Map<String, NumericArray> beams) {
    Map<String, NumericArray> arrays =
        ofCovariance(estimate.factor(), PathArrays.ofEstimate(layout, estimate.paths()));
    arrays.putAll(beams);
    estimate
        .gains()
        .ifPresent(
            gains -> {
              arrays.put("bs_gains", NumericArray.vector(gains.bs()));
              arrays.put("ue_gains", NumericArray.vector(gains.ue()));
            });
    estimate
        .diagnostics()
        .forEach(
            (name, value) ->
                arrays.put(DIAGNOSTIC + name.replaceAll("\\W", "_"), NumericArray.scalar(value)));
    return arrays;
  }

  /** Reads the factor, and any paths, beams and diagnostics, from another program's result. */
  public static CovarianceEstimate read(Path file, CaptureLayout layout) {
    try {
      return NamedArrays.read(file, arrays -> read(arrays, layout));
    } catch (BadInputException e) {
      // The file is a temporary one, whose name says nothing.
      throw new IllegalStateException(
          String.valueOf(e.getMessage()).replace(file.toString(), "the result"), e);
    }
  }

  /** The same, from arrays that are at hand. */
  public static CovarianceEstimate read(NamedArrays arrays, CaptureLayout layout) {
    int rows = layout.bs().size() * layout.ue().size();
    return new CovarianceEstimate(
        arrays.get("factor", array -> factor(array, rows), "Save the estimate under that name."),
        PathArrays.read(arrays, layout),
        diagnostics(arrays),
        beams(arrays));
  }

  private static ComplexMatrix factor(NumericArray array, int rows) {
    if (array.length(0) != rows || array.size() != rows * array.length(1)) {
      throw new BadInputException(
          "its shape is "
              + array.shape()
              + ". Give M·N = "
              + rows
              + " rows, and a column for each rank.");
    }
    return array.size() == 0 ? ComplexMatrix.zeros(rows, 0) : array.pages().get(0);
  }

  private static Optional<AnalogBeams> beams(NamedArrays arrays) {
    if (arrays.names().stream().noneMatch(name -> name.matches("(?i)[FW]_?rf"))) {
      return Optional.empty();
    }
    return Optional.of(new AnalogBeams(beams(arrays, "F"), List.of(beams(arrays, "W"))));
  }

  private static ComplexMatrix beams(NamedArrays arrays, String end) {
    String name =
        arrays.names().stream()
            .filter(own -> own.matches("(?i)" + end + "_?rf"))
            .findFirst()
            .orElse(end + "_rf");
    return arrays.get(
        name,
        array -> {
          ComplexMatrix beams = array.pages().get(0);
          if (IntStream.range(0, beams.columns()).anyMatch(j -> beams.columnNormSquared(j) == 0)) {
            throw new BadInputException("a beam is all zeros. Leave that column out.");
          }
          return beams;
        },
        "Give both F_rf and W_rf, or neither.");
  }

  private static Map<String, Double> diagnostics(NamedArrays arrays) {
    List<String> names =
        arrays.names().stream().filter(name -> name.startsWith(DIAGNOSTIC)).toList();
    if (names.size() > MAX_DIAGNOSTICS) {
      throw new BadInputException(
          "there are " + names.size() + " diagnostics. Give at most " + MAX_DIAGNOSTICS + ".");
    }
    return names.stream()
        .collect(
            Collectors.toMap(
                name -> name.substring(DIAGNOSTIC.length()), name -> diagnostic(arrays, name)));
  }

  private static double diagnostic(NamedArrays arrays, String name) {
    try {
      return arrays.get(name, array -> array.reals(1)[0], "");
    } catch (BadInputException e) {
      throw new BadInputException(name + " is not one real number. Save it as a float.", e);
    }
  }

  /** Returns a true covariance's factor and its paths. */
  public static Map<String, NumericArray> ofTruth(
      CaptureLayout layout, ComplexMatrix factor, List<PathEstimate> paths) {
    return ofCovariance(factor, PathArrays.ofTruth(layout, paths));
  }

  private static Map<String, NumericArray> ofCovariance(
      ComplexMatrix factor, Map<String, List<Double>> columns) {
    Map<String, NumericArray> arrays = new LinkedHashMap<>();
    arrays.put("format_version", NumericArray.scalar(FORMAT_VERSION));
    arrays.put("factor", NumericArray.of(factor));
    columns.forEach(
        (name, column) ->
            arrays.put(
                name,
                NumericArray.vector(column.stream().mapToDouble(Double::doubleValue).toArray())));
    return arrays;
  }
}
