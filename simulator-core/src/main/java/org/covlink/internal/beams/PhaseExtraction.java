package org.covlink.internal.beams;

import java.util.List;
import java.util.stream.IntStream;
import org.covlink.array.FrontEnd;
import org.covlink.beams.AnalogBeams;
import org.covlink.internal.random.RandomStream;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * Hybrid precoding on known channel matrices, by phase-extraction alternating minimisation
 * (PE-AltMin; Yu, Shen, Zhang and Letaief, IEEE JSTSP, 2016).
 *
 * <p>Each end minimises Σ_k ‖T_k·D_kᴴ − F_RF‖², where T_k holds subcarrier k's leading singular
 * vectors and D_k is semi-unitary. It takes turns between D_k = polar(F_RFᴴT_k) and F_RF =
 * phase(Σ_k T_k·D_kᴴ).
 */
public final class PhaseExtraction {
  private static final int MAX_ITERATIONS = 100;
  private static final double TOLERANCE = 1e-4;

  private PhaseExtraction() {}

  /**
   * Returns one set of beams for the channel matrices, which are indexed by subcarrier and then by
   * user.
   */
  public static AnalogBeams beams(
      List<List<ComplexMatrix>> channels, FrontEnd bs, FrontEnd ue, int streams) {
    List<List<Modes>> modes =
        channels.stream()
            .map(users -> users.stream().map(channel -> Modes.of(channel, streams)).toList())
            .toList();
    return new AnalogBeams(
        fit(
            modes.stream()
                .map(users -> ComplexMatrix.sideBySide(users.stream().map(Modes::right).toList()))
                .toList(),
            bs),
        IntStream.range(0, channels.get(0).size())
            .mapToObj(user -> fit(modes.stream().map(users -> users.get(user).left()).toList(), ue))
            .toList());
  }

  /** A matrix's leading singular vectors. */
  private record Modes(ComplexMatrix left, ComplexMatrix right) {
    static Modes of(ComplexMatrix channel, int count) {
      if (channel.rows() > channel.columns()) {
        Modes flipped = of(channel.adjoint(), count);
        return new Modes(/* left= */ flipped.right, /* right= */ flipped.left);
      }
      HermitianEigen eigen = HermitianEigen.of(channel.timesAdjoint(channel));
      int kept = Math.min(count, eigen.rank());
      return new Modes(
          eigen.vectors().columnRange(0, kept),
          channel.adjointTimes(eigen.inverseFactor().columnRange(0, kept)));
    }
  }

  /**
   * The method gains little from more chains than streams; with one stream they would all form one
   * beam. So further chains fit, in the same way, what the earlier ones leave of the targets.
   * Subarrays need all their chains to span the array.
   */
  private static ComplexMatrix fit(List<ComplexMatrix> targets, FrontEnd end) {
    int atOnce =
        end.architecture() == FrontEnd.Architecture.SUBARRAY
            ? end.chains()
            : Math.max(1, targets.get(0).columns());
    ComplexMatrix beams = alternate(targets, end, Math.min(atOnce, end.chains()));
    while (beams.columns() < end.chains()) {
      ComplexMatrix span = AnalogBeams.basis(beams);
      List<ComplexMatrix> rest =
          targets.stream()
              .map(target -> target.minus(span.times(span.adjointTimes(target))))
              .toList();
      beams =
          ComplexMatrix.sideBySide(
              List.of(
                  beams, alternate(rest, end, Math.min(atOnce, end.chains() - beams.columns()))));
    }
    return beams;
  }

  private static ComplexMatrix alternate(List<ComplexMatrix> targets, FrontEnd end, int chains) {
    ComplexMatrix beams =
        end.form(
            new RandomStream(0, 0, "PE-AltMin start")
                .complexGaussian(end.array().size(), chains, 1));
    double match = 0;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      ComplexMatrix sum = ComplexMatrix.zeros(beams.rows(), chains);
      for (ComplexMatrix target : targets) {
        sum = sum.plus(target.timesAdjoint(polar(beams.adjointTimes(target))));
      }
      beams = end.form(sum);
      ComplexMatrix overlap = beams.adjointTimes(sum);
      double earlier = match;
      match = IntStream.range(0, chains).mapToDouble(j -> overlap.re(j, j)).sum();
      if (match <= earlier * (1 + TOLERANCE)) {
        break;
      }
    }
    return beams;
  }

  /** Returns A·(AᴴA)^(−1/2), the semi-unitary matrix nearest to A. */
  private static ComplexMatrix polar(ComplexMatrix a) {
    HermitianEigen gram = HermitianEigen.of(a.adjointTimes(a));
    return a.times(gram.inverseFactor()).timesAdjoint(gram.vectors().columnRange(0, gram.rank()));
  }
}
