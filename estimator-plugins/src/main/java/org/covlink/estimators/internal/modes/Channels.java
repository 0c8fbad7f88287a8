package org.covlink.estimators.internal.modes;

import java.util.List;
import java.util.stream.IntStream;
import org.covlink.estimators.internal.likelihood.Entries;
import org.covlink.estimators.internal.likelihood.Fit;
import org.covlink.estimators.internal.likelihood.Gaussian;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Kronecker;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;

/**
 * The channels that some snapshots saw, given one set of paths: h = Ψ·α + diag(δ)·Ψ·α + e.
 *
 * <p>The model's noise beyond the receiver's is signal that the paths miss. Most of it is put down
 * to small errors δ = δ_BS ⊕ δ_UE in the antennas' gains, and the rest to a white e. All are
 * Gaussian, so the paths fill in what the beams did not see, and never overrule what they saw well.
 *
 * @param mean E[h | y], a column for each snapshot, in {@link Sensing}'s scale
 * @param logRatio ln p(Y) with those errors, less ln p(Y) with white noise in their place
 */
record Channels(ComplexMatrix mean, double logRatio) {
  private static final double GAINS_SHARE = 0.9;

  static Channels of(Sensing sensing, Block block, Fit model, double receiverNoise) {
    ComplexMatrix y = block.snapshots();
    ComplexMatrix heard = model.heard(new Atoms(sensing), block);
    ComplexMatrix paths =
        sensing
            .uncorrelated(Source.anglesOf(model.sources()), Source.powersOf(model.sources()))
            .factor()
            .scale(1 / Math.sqrt(sensing.unscaledPower(1)));
    Gaussian white = Gaussian.of(heard, model.noise());
    ComplexMatrix ideal = paths.times(heard.adjointTimes(white.precision().times(y)));
    double missed = model.noise() - receiverNoise;
    if (!(missed > 0 && ideal.normSquared() > 0)) {
      return new Channels(ideal, 0);
    }

    // y = D·α + J·δ + noise, with δ in units of its standard deviation at either end.
    double deviation =
        Math.sqrt(GAINS_SHARE * missed * y.rows() * y.columns() / (2 * ideal.normSquared()));
    double noise = model.noise() - GAINS_SHARE * missed;
    Gaussian rest = Gaussian.of(heard, noise);
    List<ComplexMatrix> slopes =
        IntStream.range(0, y.columns())
            .mapToObj(t -> slopes(block, ideal.column(t)).scale(deviation))
            .toList();
    int antennas = slopes.get(0).columns();
    ComplexMatrix information = ComplexMatrix.zeros(antennas, antennas);
    ComplexMatrix pull = ComplexMatrix.zeros(antennas, 1);
    for (int t = 0; t < y.columns(); t++) {
      ComplexMatrix weighted = rest.precision().times(slopes.get(t));
      information = information.plus(slopes.get(t).adjointTimes(weighted));
      pull = pull.plus(weighted.adjointTimes(y.column(t)));
    }
    Gaussian posterior = Gaussian.ofCovariance(information, 1);
    ComplexMatrix errors = posterior.precision().times(pull);

    ComplexMatrix left =
        y.minus(
            ComplexMatrix.sideBySide(slopes.stream().map(slope -> slope.times(errors)).toList()));
    ComplexMatrix weighted = rest.precision().times(left);
    return new Channels(
        paths
            .times(heard.adjointTimes(weighted))
            .plus(
                Entries.scaleRows(
                    eachPair(errors.scale(deviation), block.precoder().rows()), ideal))
            .plus(stray(block, weighted.scale(noise), receiverNoise / (noise - receiverNoise))),
        rest.logLikelihood(left)
            - errors.normSquared()
            - posterior.logDeterminant()
            - white.logLikelihood(y));
  }

  /** Returns J: the slope of vec(WᴴHF) in the gain of each column of H, and then of each row. */
  private static ComplexMatrix slopes(Block block, ComplexMatrix h) {
    ComplexMatrix precoder = block.precoder().toMatrix();
    ComplexMatrix combiner = block.combiner().toMatrix();
    ComplexMatrix channel = h.reshape(combiner.rows(), precoder.rows());
    return ComplexMatrix.sideBySide(
        List.of(
            precoder.transpose().khatriRao(combiner.adjointTimes(channel)),
            channel.times(precoder).transpose().khatriRao(combiner.adjoint())));
  }

  /** Returns δ_BS ⊕ δ_UE, from the two one after the other. */
  private static ComplexMatrix eachPair(ComplexMatrix errors, int atBs) {
    int atUe = errors.rows() - atBs;
    ComplexMatrix.Builder sums = ComplexMatrix.builder(atBs * atUe, 1);
    for (int i = 0; i < atBs * atUe; i++) {
      sums.set(
          i,
          0,
          errors.re(i / atUe, 0) + errors.re(atBs + i % atUe, 0),
          errors.im(i / atUe, 0) + errors.im(atBs + i % atUe, 0));
    }
    return sums.build();
  }

  /**
   * Returns E[e | residual] = Φᴴ(ΦΦᴴ + ρ·I)⁻¹·residual, where ρ is the receiver's noise over what e
   * adds.
   */
  private static ComplexMatrix stray(Block block, ComplexMatrix residual, double noiseRatio) {
    ComplexMatrix precoder = block.precoder().toMatrix();
    ComplexMatrix combiner = block.combiner().toMatrix();
    double ridge = Math.max(noiseRatio, 1e-6) * precoder.normSquared() / precoder.columns();
    return Kronecker.sandwich(
        combiner.times(Gaussian.of(combiner.adjoint(), 1e-12).precision()),
        residual,
        Gaussian.of(precoder.adjoint(), ridge).precision().timesAdjoint(precoder));
  }
}
