package org.covlink.internal.trial;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.PathEstimate;
import org.covlink.internal.channel.Covariance;
import org.covlink.internal.channel.Environment;
import org.covlink.internal.channel.FactorCovariance;
import org.covlink.internal.channel.Propagation;
import org.covlink.internal.metrics.AngleError;
import org.covlink.internal.metrics.CovarianceScore;
import org.covlink.internal.metrics.CramerRao;
import org.covlink.internal.metrics.Metric;

/**
 * Scores the estimates of one training against the true channels. Users with no path are left out
 * of all but the coverage.
 */
final class EstimateScores {
  private static final int MAX_DEFAULT_ETA_RANK = 4;

  private final Environment environment;
  private final List<Propagation> users;
  private final OptionalInt etaRank;
  private final Map<Integer, CovarianceScore> scores = new HashMap<>();

  EstimateScores(Environment environment, List<Propagation> users, OptionalInt etaRank) {
    this.environment = environment;
    this.users = users;
    this.etaRank = etaRank;
  }

  void score(List<Capture> captures, List<CovarianceEstimate> estimates, Tally tally) {
    for (int user = 0; user < estimates.size(); user++) {
      Covariance truth = users.get(user).covariance();
      CaptureLayout layout = captures.get(user).layout();
      CovarianceEstimate estimate = estimates.get(user);
      estimate.diagnostics().forEach(tally::addDiagnostic);
      estimate.warnings().forEach(tally::addWarning);
      boolean knowsPaths = users.get(user).isSilent() || !users.get(user).paths().isEmpty();
      if (knowsPaths && estimate.paths().stream().anyMatch(path -> path.interval().isPresent())) {
        Coverage coverage = Coverage.of(layout, users.get(user).paths(), estimate.paths());
        tally.add(Metric.COVERAGE, coverage.directions());
        tally.add(Metric.POWER_COVERAGE, coverage.powers());
      }
      if (truth.width() > 0) {
        CovarianceScore score =
            scores.computeIfAbsent(
                user,
                absent ->
                    new CovarianceScore(
                        truth, etaRank.orElse(Math.min(truth.width(), MAX_DEFAULT_ETA_RANK))));
        tally.add(
            Metric.ETA,
            score.eta(
                new FactorCovariance(estimate.factor(), layout.bs().size(), layout.ue().size())));
        tally.add(Metric.NMSE, score.nmse(estimate.factor()));
        tally.add(
            Metric.ANGLE_ERROR, AngleError.of(layout, users.get(user).paths(), estimate.paths()));
        tally.add(
            Metric.PATHS,
            estimate.paths().isEmpty() && estimate.factor().columns() > 0
                ? Double.NaN
                : estimate.paths().size());
      }
    }
  }

  void scoreTruth(Tally tally) {
    for (Propagation user : users) {
      if (!user.isSilent()) {
        tally.add(Metric.ETA, 1);
        tally.add(Metric.NMSE, 0);
      }
    }
  }

  /** Returns whether the assumptions of the Cramér–Rao bound hold. */
  boolean hasBound() {
    return environment.band().subcarriers() == 1
        && environment.bs().array().polarizations() * environment.ue().array().polarizations() == 1
        && environment.bs().isCalibrated()
        && environment.ue().isCalibrated()
        && users.stream().allMatch(Propagation::isWhiteGaussian);
  }

  void bound(List<Capture> captures, Tally tally) {
    for (int user = 0; user < captures.size(); user++) {
      List<PathEstimate> paths = users.get(user).paths();
      // Snapshots of fewer slots share their fading.
      if (!paths.isEmpty() && captures.get(user).layout().bsChains() == environment.bs().chains()) {
        tally.add(
            Metric.ANGLE_CRB,
            CramerRao.angleBound(captures.get(user), paths, environment.noiseVariance()));
      }
    }
  }
}
