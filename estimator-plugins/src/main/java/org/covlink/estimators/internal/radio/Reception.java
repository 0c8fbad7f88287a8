package org.covlink.estimators.internal.radio;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.EstimateWarning;
import org.covlink.math.ComplexMatrix;

/**
 * A capture with some of the radio's faults undone.
 *
 * @param chainNoise for each of the receiver's chains, the variance of a noise of its own, over σ²
 * @param chains each remaining chain's index in the original capture
 * @param logPrior the log-density of what was taken out of the capture, with the faults' own prior
 */
record Reception(
    Capture capture,
    List<Double> chainNoise,
    List<Integer> chains,
    double logPrior,
    List<EstimateWarning> warnings) {
  static Reception of(Capture capture) {
    int chains = capture.layout().ueChains();
    return new Reception(
        capture,
        Collections.nCopies(chains, 0.0),
        IntStream.range(0, chains).boxed().toList(),
        0,
        List.of());
  }

  /** Returns this reception with one more fault undone in its capture. */
  Reception mended(Capture repaired, double logDensity, EstimateWarning warning) {
    return new Reception(
        repaired,
        chainNoise,
        chains,
        logPrior + logDensity,
        Stream.concat(warnings.stream(), Stream.of(warning)).toList());
  }

  Reception withChains(List<Double> noise, List<Integer> indices) {
    return new Reception(capture, noise, indices, logPrior, warnings);
  }

  /** Returns a copy of the capture with each Y changed. The builder can change more. */
  Capture.Builder copy(UnaryOperator<ComplexMatrix> measurements) {
    return copy(capture, measurements, true);
  }

  static Capture.Builder copy(
      Capture capture, UnaryOperator<ComplexMatrix> measurements, boolean withNoise) {
    CaptureLayout layout = capture.layout();
    Capture.Builder copy =
        Capture.builder(layout.bs(), layout.ue())
            .precoders(eachSet(layout, capture::precoder))
            .combiners(eachSet(layout, capture::combiner))
            .phases(layout.phases());
    for (int k = 0; k < layout.subcarriers(); k++) {
      copy.measurements(measurements.apply(capture.measurements(k)), capture.frequencyRatio(k));
    }
    if (withNoise) {
      capture.noiseVariance().ifPresent(copy::noiseVariance);
    }
    return copy;
  }

  static List<ComplexMatrix> eachSet(CaptureLayout layout, IntFunction<ComplexMatrix> beams) {
    return IntStream.range(0, layout.hopping() ? layout.snapshots() : 1).mapToObj(beams).toList();
  }

  /** Returns every slot of every snapshot and subcarrier, as a column with a row for each chain. */
  ComplexMatrix slots() {
    CaptureLayout layout = capture.layout();
    return ComplexMatrix.sideBySide(
        IntStream.range(0, layout.subcarriers())
            .mapToObj(
                k ->
                    capture
                        .measurements(k)
                        .reshape(layout.ueChains(), layout.bsChains() * layout.snapshots()))
            .toList());
  }
}
