package org.covlink.runner.capture;

import java.nio.DoubleBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.covlink.config.BadInputException;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.internal.arrays.NamedArrays;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.scenario.Keys;
import org.covlink.math.ComplexMatrix;
import org.covlink.plugin.Plugins;
import org.covlink.runner.internal.exchange.CaptureArrays;
import org.covlink.runner.internal.exchange.EstimateArrays;

/**
 * Named arrays, packed so that a program in another language can pass them all in one call. The
 * names and shapes are those of the files of captures and estimates.
 *
 * <p>The index has a line for each array: its name, then {@code real} or {@code complex}, and then
 * its length along each axis, with tabs between them. The values follow one another in that order,
 * each array in column-major order, and a complex number as two.
 */
public final class ArrayBundle {
  private static final String REAL = "real";
  private static final String COMPLEX = "complex";

  private final Map<String, NumericArray> arrays;

  private ArrayBundle(Map<String, NumericArray> arrays) {
    this.arrays = arrays;
  }

  /**
   * Unpacks arrays.
   *
   * @throws BadInputException if one is too large
   * @throws IllegalArgumentException if the index does not describe the values
   */
  public static ArrayBundle unpack(String index, double[] values) {
    Map<String, NumericArray> arrays = new LinkedHashMap<>();
    DoubleBuffer left = DoubleBuffer.wrap(values);
    for (String line : index.lines().toList()) {
      List<String> words = List.of(line.split("\t", -1));
      if (words.size() < 2 || !List.of(REAL, COMPLEX).contains(words.get(1))) {
        throw new IllegalArgumentException("this line gives no type: " + line);
      }
      try {
        arrays.put(
            words.get(0),
            take(
                left,
                words.get(1).equals(COMPLEX),
                words.stream().skip(2).map(Integer::valueOf).toList()));
      } catch (BadInputException e) {
        throw e.at("array " + words.get(0));
      }
    }
    if (left.hasRemaining()) {
      throw new IllegalArgumentException("there are more values than the index describes");
    }
    return new ArrayBundle(arrays);
  }

  private static NumericArray take(DoubleBuffer values, boolean isComplex, List<Integer> shape) {
    double[] re = new double[NumericArray.checkedSize(shape)];
    double[] im = isComplex ? new double[re.length] : null;
    if (values.remaining() < (isComplex ? 2 : 1) * re.length) {
      throw new IllegalArgumentException("there are fewer values than the index describes");
    }
    for (int i = 0; i < re.length; i++) {
      re[i] = values.get();
      if (im != null) {
        im[i] = values.get();
      }
    }
    return new NumericArray(shape, re, im);
  }

  /** Packs matrices, under the names 0, 1, and so on. */
  public static ArrayBundle of(List<ComplexMatrix> matrices) {
    Map<String, NumericArray> arrays = new LinkedHashMap<>();
    matrices.forEach(
        matrix -> arrays.put(Integer.toString(arrays.size()), NumericArray.of(matrix)));
    return new ArrayBundle(arrays);
  }

  /** Packs a capture. */
  public static ArrayBundle of(Capture capture) {
    return new ArrayBundle(CaptureArrays.of(capture));
  }

  /** Packs an estimate, but for its {@linkplain #ofBeams beams}, which take time to choose. */
  public static ArrayBundle of(CaptureLayout layout, CovarianceEstimate estimate) {
    return new ArrayBundle(EstimateArrays.of(layout, estimate, Map.of()));
  }

  /** Packs an estimate's {@code F_rf} and {@code W_rf}. */
  public static ArrayBundle ofBeams(
      CaptureLayout layout, CovarianceEstimate estimate, Plugins plugins) {
    return new ArrayBundle(
        EstimateArrays.beams(layout, estimate, plugins.selector(Keys.DEFAULT_SELECTOR)));
  }

  /** Returns the index. */
  public String index() {
    StringBuilder index = new StringBuilder();
    arrays.forEach(
        (name, array) -> {
          index.append(name).append('\t').append(array.isComplex() ? COMPLEX : REAL);
          array.shape().forEach(length -> index.append('\t').append(length));
          index.append('\n');
        });
    return index.toString();
  }

  /** Returns the values. */
  public double[] values() {
    double[] values =
        new double
            [arrays.values().stream()
                .mapToInt(array -> array.size() * (array.isComplex() ? 2 : 1))
                .sum()];
    int at = 0;
    for (NumericArray array : arrays.values()) {
      at = put(array, values, at);
    }
    return values;
  }

  private static int put(NumericArray array, double[] values, int from) {
    int at = from;
    for (int i = 0; i < array.size(); i++) {
      values[at++] = array.re(i);
      if (array.isComplex()) {
        values[at++] = array.im(i);
      }
    }
    return at;
  }

  /**
   * Reads each array as a matrix. A vector is one column.
   *
   * @throws BadInputException if one is empty, or has more axes
   */
  public List<ComplexMatrix> toMatrices() {
    return arrays.values().stream()
        .map(
            array -> {
              if (array.size() == 0 || array.size() != array.length(0) * array.length(1)) {
                throw new BadInputException(
                    "an array has the shape " + array.shape() + ". Give a vector or a matrix.");
              }
              return array.pages().get(0);
            })
        .toList();
  }

  /** Reads a capture, as {@link CaptureReader} does from a file. */
  public CaptureReading toCapture(ReadOptions options) {
    return CaptureReader.read(new Roles(NamedArrays.of(arrays), options));
  }

  /**
   * Reads an estimate, as the {@code external} estimator does from a program's result.
   *
   * @throws BadInputException if it does not fit the capture
   */
  public CovarianceEstimate toEstimate(CaptureLayout layout) {
    return EstimateArrays.read(NamedArrays.of(arrays), layout);
  }
}
