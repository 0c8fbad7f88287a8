package org.covlink.runner.internal.exchange;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Position;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.Phases;
import org.covlink.internal.arrays.NumericArray;

/** A capture as the named arrays that the capture reader reads back. */
public final class CaptureArrays {
  private CaptureArrays() {}

  /** Returns Y or P, F and W, and whatever else differs from the simplest capture. */
  public static Map<String, NumericArray> of(Capture capture) {
    CaptureLayout layout = capture.layout();
    int sets = layout.hopping() ? layout.snapshots() : 1;
    Map<String, NumericArray> arrays = new LinkedHashMap<>();
    NumericArray y =
        NumericArray.of(
            IntStream.range(0, layout.subcarriers()).mapToObj(capture::measurements).toList());
    arrays.put(
        layout.phases() == Phases.NONE ? "P" : "Y",
        layout.phases() == Phases.NONE ? y.powers() : y);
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
    if (layout.phases() == Phases.PER_SLOT) {
      arrays.put("slot_phase_lost", NumericArray.scalar(1));
    }
    describe("bs", layout.bs(), arrays);
    describe("ue", layout.ue(), arrays);
    return arrays;
  }

  private static void describe(String end, AntennaArray array, Map<String, NumericArray> arrays) {
    array
        .positions()
        .ifPresent(
            all ->
                arrays.put(
                    end + "_positions",
                    NumericArray.matrix(
                        all.size(),
                        Stream.of(
                                all.stream().map(Position::x),
                                all.stream().map(Position::y),
                                all.stream().map(Position::z))
                            .flatMapToDouble(column -> column.mapToDouble(Double::doubleValue))
                            .toArray())));
    array
        .table()
        .ifPresent(
            table -> {
              double[] angles =
                  Stream.concat(table.azimuthsDeg().stream(), table.zenithsDeg().stream())
                      .mapToDouble(Double::doubleValue)
                      .toArray();
              arrays.put(end + "_response", NumericArray.of(table.values()));
              arrays.put(
                  end + "_response_deg",
                  table.zenithsDeg().isEmpty()
                      ? NumericArray.vector(angles)
                      : NumericArray.matrix(table.zenithsDeg().size(), angles));
            });
    array
        .field()
        .ifPresent(
            field ->
                arrays.put(
                    end + "_field_deg", NumericArray.vector(field.fromDeg(), field.toDeg())));
    if (array.polarizations() > 1) {
      arrays.put(end + "_polarizations", NumericArray.scalar(array.polarizations()));
    }
    if (array.isPlanar() || array.verticalSpacing() != 0.5 || array.horizontalSpacing() != 0.5) {
      arrays.put(end + "_shape", NumericArray.vector(array.rows(), array.columns()));
      arrays.put(
          end + "_spacing",
          NumericArray.vector(array.verticalSpacing(), array.horizontalSpacing()));
    }
  }
}
