package org.covlink.estimators.internal.music;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.estimate.Capture;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Kronecker;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * Spatial smoothing (Pillai and Kwon, 1989), which restores the rank that coherent paths take from
 * S. It needs a lattice, on which a shift only turns each path's phase.
 *
 * <p>At a lattice whose beams span all its antennas, it undoes the beams, and averages S over every
 * shift of a subarray. If that is so at both ends, it also averages S with J·conj(S)·J, where J
 * reverses the antennas. The result is a capture on the subarrays.
 */
final class Smoothing {
  /** A capture of one block, the number of snapshots in its S, and whether they share samples. */
  record Result(Sensing sensing, long snapshots, boolean overlapping) {}

  /**
   * One end of the link.
   *
   * @param observed whether the antennas form a lattice, and the beams B span them all
   * @param undo B⁺ if they do, and else I
   * @param windows each subarray's antennas, or else one window with all the beams
   */
  private record End(
      boolean observed, AntennaArray array, ComplexMatrix undo, List<List<Integer>> windows) {
    static End of(AntennaArray array, ComplexMatrix beams) {
      HermitianEigen gram = HermitianEigen.of(beams.adjointTimes(beams));
      if (!array.isLattice() || gram.rank() < array.size()) {
        List<Integer> all = IntStream.range(0, beams.columns()).boxed().toList();
        return new End(false, array, ComplexMatrix.identity(all.size()), List.of(all));
      }
      ComplexMatrix root = gram.inverseFactor();
      return new End(true, subarray(array), root.timesAdjoint(beams.times(root)), shifts(array));
    }
  }

  private Smoothing() {}

  /** Returns a capture as it is. */
  static Result none(Sensing sensing) {
    return new Result(sensing, sensing.count(), false);
  }

  /** Smooths a capture of one block, at the ends that allow it, if there are any. */
  static Optional<Result> of(Sensing sensing) {
    Block block = sensing.blocks().get(0);
    ComplexMatrix precoder = block.precoder().toMatrix();
    ComplexMatrix combiner = block.combiner().toMatrix();
    End bs = End.of(sensing.layout().bs(), precoder);
    End ue = End.of(sensing.layout().ue(), combiner);
    boolean backward = bs.observed() && ue.observed();
    List<List<Integer>> windows = product(bs.windows(), ue.windows(), ue.undo().columns());
    if (windows.size() == 1 && !backward) {
      return Optional.empty();
    }
    // Y = WᴴHF, so H = W⁺ᴴ·Y·F⁺.
    ComplexMatrix undone = Kronecker.sandwich(ue.undo().adjoint(), block.snapshots(), bs.undo());
    ComplexMatrix covariance =
        average(undone.timesAdjoint(undone).scale(1.0 / block.count()), windows, backward);
    // W is orthonormal, but F⁺ colours the noise. The whitener acts as the subarray's precoder.
    ComplexMatrix colour = average(bs.undo().adjointTimes(bs.undo()), bs.windows(), backward);
    ComplexMatrix whitener = HermitianEigen.of(colour).inverseFactor();
    ComplexMatrix ueChains = ComplexMatrix.identity(ue.windows().get(0).size());
    ComplexMatrix root =
        Kronecker.sandwich(ueChains, HermitianEigen.of(covariance).factor(), whitener);

    Capture.Builder capture =
        Capture.builder(bs.array(), ue.array())
            .precoders(List.of(bs.observed() ? whitener : precoder.times(whitener)))
            .combiners(List.of(ue.observed() ? ueChains : combiner))
            .measurements(root.scale(Math.sqrt(root.columns())), block.frequencyRatio());
    sensing.noise().ifPresent(capture::noiseVariance);
    return Optional.of(
        new Result(
            Sensing.pooled(capture.build()),
            (backward ? 2L : 1L) * windows.size() * block.count(),
            true));
  }

  /** Two thirds of each axis: K coherent paths need K + 1 antennas and K/2 shifts, so 3K/2. */
  private static AntennaArray subarray(AntennaArray array) {
    AntennaArray part =
        new AntennaArray(
            (2 * array.rows() + 2) / 3,
            (2 * array.columns() + 2) / 3,
            array.verticalSpacing(),
            array.horizontalSpacing());
    return array.field().map(part::withField).orElse(part);
  }

  private static List<List<Integer>> shifts(AntennaArray array) {
    AntennaArray part = subarray(array);
    return product(
        shifts(array.columns(), part.columns()), shifts(array.rows(), part.rows()), array.rows());
  }

  private static List<List<Integer>> shifts(int length, int kept) {
    return IntStream.rangeClosed(0, length - kept)
        .mapToObj(first -> IntStream.range(first, first + kept).boxed().toList())
        .toList();
  }

  /** Returns every pair of windows, as indices outer·stride + inner. */
  private static List<List<Integer>> product(
      List<List<Integer>> outer, List<List<Integer>> inner, int stride) {
    List<List<Integer>> windows = new ArrayList<>();
    for (List<Integer> slow : outer) {
      for (List<Integer> fast : inner) {
        windows.add(slow.stream().flatMap(i -> fast.stream().map(j -> i * stride + j)).toList());
      }
    }
    return windows;
  }

  /** Returns the mean of S's blocks on the windows, and of their mirror images if asked. */
  private static ComplexMatrix average(
      ComplexMatrix s, List<List<Integer>> windows, boolean backward) {
    int size = windows.get(0).size();
    double weight = (backward ? 0.5 : 1) / windows.size();
    ComplexMatrix.Builder mean = ComplexMatrix.builder(size, size);
    for (List<Integer> window : windows) {
      for (int j = 0; j < size; j++) {
        for (int i = 0; i < size; i++) {
          double re = weight * s.re(window.get(i), window.get(j));
          double im = weight * s.im(window.get(i), window.get(j));
          mean.add(i, j, re, im);
          if (backward) {
            mean.add(size - 1 - i, size - 1 - j, re, -im);
          }
        }
      }
    }
    return mean.build();
  }
}
