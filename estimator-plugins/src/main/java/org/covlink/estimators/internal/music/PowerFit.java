package org.covlink.estimators.internal.music;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimators.internal.likelihood.Fit;
import org.covlink.estimators.internal.likelihood.Likelihood;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * Gives MUSIC's peaks their powers, by maximum likelihood at fixed angles. The least-squares fit
 * A⁺(S − σ²I)A⁺ᴴ is no use behind beams: false peaks lie close to the span of the true ones, and it
 * answers with huge powers that cancel.
 */
final class PowerFit {
  /** A peak stays if it adds this much to the log-likelihood: AIC's price for its power. */
  private static final double MIN_GAIN = 1;

  private final Sensing sensing;
  private final Fit fit;

  /** Fits the peaks, and keeps those that matter, up to {@code most} of the strongest. */
  PowerFit(Sensing sensing, List<Angles> peaks, int most) {
    this.sensing = sensing;
    Likelihood likelihood = new Likelihood(sensing);
    double even = (double) sensing.size() / Math.max(1, peaks.size());
    List<Source> start = peaks.stream().map(angles -> new Source(angles, even)).toList();
    Fit all = Fit.powers(likelihood, start, likelihood.startingNoise());
    List<Source> kept =
        IntStream.range(0, peaks.size())
            .filter(
                l -> all.logLikelihood() - likelihood.set(all.without(l), all.noise()) > MIN_GAIN)
            .mapToObj(all.sources()::get)
            .sorted(Comparator.comparingDouble(Source::power).reversed())
            .limit(most)
            .toList();
    fit = Fit.powers(likelihood, kept, all.noise());
  }

  /** Returns the log-likelihood, less BIC's price for each path's cosines and power. */
  double score() {
    double price = Math.log((double) sensing.size() * sensing.count()) / 2;
    return fit.logLikelihood() - price * (sensing.axes().size() + 1) * fit.sources().size();
  }

  /** Returns R̂ = Σ p·ψψᴴ. */
  CovarianceEstimate uncorrelated() {
    return Source.estimate(sensing, fit.sources(), fit.noise());
  }

  /**
   * Returns R̂ = Ψ·Γ·Ψᴴ, where Γ is the second moment of the gains given the snapshots. With P =
   * diag(p), B = A·√P and C = (BᴴB + σ²I)⁻¹, Γ = √P·(C·BᴴSB·C + σ²C)·√P. It tends to A⁺SA⁺ᴴ as the
   * noise vanishes, and so keeps the phases of coherent paths.
   */
  CovarianceEstimate correlated() {
    if (fit.sources().isEmpty()) {
      return uncorrelated();
    }
    List<Angles> angles = Source.anglesOf(fit.sources());
    Block block = sensing.blocks().get(0);
    ComplexMatrix identity = ComplexMatrix.identity(angles.size());
    ComplexMatrix rootP = identity.scaleColumns(l -> Math.sqrt(fit.sources().get(l).power()));
    ComplexMatrix b = new Atoms(sensing).matrix(block, angles).times(rootP);
    ComplexMatrix rootC =
        HermitianEigen.of(b.adjointTimes(b).plusScaled(fit.noise(), identity)).inverseFactor();
    ComplexMatrix c = rootC.timesAdjoint(rootC);
    ComplexMatrix filter = b.times(c);
    ComplexMatrix moment =
        filter.adjointTimes(block.covariance().times(filter)).plusScaled(fit.noise(), c);
    return sensing
        .correlated(angles, rootP.times(moment).times(rootP))
        .withDiagnostic("noise_variance", sensing.unscaledNoise(fit.noise()));
  }
}
