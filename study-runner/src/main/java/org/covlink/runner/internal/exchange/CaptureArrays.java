package org.covlink.runner.internal.exchange;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.internal.arrays.NumericArray;

/** A capture as the named arrays that the capture reader reads back. */
public final class CaptureArrays {
  private CaptureArrays() {}

  /** Returns Y, F and W, and whatever else differs from the simplest capture. */
  public static Map<String, NumericArray> of(Capture capture) {
    CaptureLayout layout = capture.layout();
    int sets = layout.hopping() ? layout.snapshots() : 1;
    Map<String, NumericArray> arrays = new LinkedHashMap<>();
    arrays.put(
        "Y",
        NumericArray.of(
            IntStream.range(0, layout.subcarriers()).mapToObj(capture::measurements).toList()));
    arrays.put("F", NumericArray.of(IntStream.range(0, sets).mapToObj(capture::precoder).toList()));
    arrays.put("W", NumericArray.of(IntStream.range(0, sets).mapToObj(capture::combiner).toList()));
    capture
        .noiseVariance()
        .ifPresent(variance -> arrays.put("noise_variance", NumericArray.scalar(variance)));
    double[] ratios =
        IntStream.range(0, layout.subcarriers()).mapToDouble(capture::frequencyRatio).toArray();
    if (Arrays.stream(ratios).anyMatch(ratio -> ratio != 1)) {
      arrays.put("frequency_ratio", NumericArray.vector(ratios));
    }
    describe("bs", layout.bs(), arrays);
    describe("ue", layout.ue(), arrays);
    return arrays;
  }

  private static void describe(String end, AntennaArray array, Map<String, NumericArray> arrays) {
    if (!array.equals(AntennaArray.line(array.size()))) {
      arrays.put(end + "_shape", NumericArray.vector(array.rows(), array.columns()));
      arrays.put(
          end + "_spacing",
          NumericArray.vector(array.verticalSpacing(), array.horizontalSpacing()));
    }
  }
}
