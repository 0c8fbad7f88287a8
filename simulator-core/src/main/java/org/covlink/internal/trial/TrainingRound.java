package org.covlink.internal.trial;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.covlink.beams.AnalogBeams;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.internal.channel.Channel;
import org.covlink.internal.channel.Covariance;
import org.covlink.internal.channel.FactorCovariance;
import org.covlink.internal.channel.Propagation;
import org.covlink.internal.metrics.AngleError;
import org.covlink.internal.metrics.CovarianceScore;
import org.covlink.internal.metrics.CramerRao;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.sounding.BeamSweep;
import org.covlink.internal.sounding.Sounder;

/** One training: every user's capture, and the analog beams that each contender draws from it. */
public final class TrainingRound {
  private static final int MAX_DEFAULT_ETA_RANK = 4;

  private final Scenario scenario;
  private final List<Channel> channels;
  private final List<Sounder> sounders;
  private final List<Capture> captures;
  private final Map<Integer, CovarianceScore> scores = new HashMap<>();

  /**
   * What a contender made of the training.
   *
   * @param estimates each user's, or none for the beam sweep
   * @param slots the slots that it spent
   */
  public record Choice(AnalogBeams beams, List<CovarianceEstimate> estimates, int slots) {}

  TrainingRound(Scenario scenario, TrialSeeds seeds, List<Propagation> users) {
    this.scenario = scenario;
    channels = users.stream().map(Propagation::atCarrier).toList();
    sounders =
        IntStream.range(0, users.size())
            .mapToObj(user -> new Sounder(scenario, seeds, user, users.get(user)))
            .toList();
    captures = sounders.stream().map(Sounder::capture).toList();
  }

  /** Returns each user's true channel, which no estimator sees. */
  public List<Channel> channels() {
    return channels;
  }

  /** Returns what each user's estimator sees. */
  public List<Capture> captures() {
    return captures;
  }

  /**
   * Returns a contender's choice, or nothing if its estimator fails. Each call of it is reported.
   */
  public Optional<Choice> choose(Contender contender, Consumer<Attempt> attempts) {
    if (contender instanceof Contender.Sweeping settings) {
      BeamSweep sweep = new BeamSweep(scenario, settings);
      return Optional.of(new Choice(sweep.choose(sounders), List.of(), sweep.slots()));
    }
    List<CovarianceEstimate> estimates = new ArrayList<>();
    for (Capture capture : captures) {
      Attempt attempt = Attempt.of(((Contender.Estimating) contender).estimator(), capture);
      attempts.accept(attempt);
      if (attempt.estimate() == null) {
        return Optional.empty();
      }
      estimates.add(attempt.estimate());
    }
    return Optional.of(
        new Choice(
            scenario.selection().choose(estimates.stream().map(this::covarianceOf).toList()),
            estimates,
            scenario.trainingSlots()));
  }

  private Covariance covarianceOf(CovarianceEstimate estimate) {
    return new FactorCovariance(
        estimate.factor(),
        scenario.environment().bs().array().size(),
        scenario.environment().ue().array().size());
  }

  /** Scores the estimates of the users who have a path. */
  void score(List<CovarianceEstimate> estimates, Tally tally) {
    for (int user = 0; user < estimates.size(); user++) {
      Channel channel = channels.get(user);
      CovarianceEstimate estimate = estimates.get(user);
      if (channel.width() > 0) {
        CovarianceScore score =
            scores.computeIfAbsent(
                user,
                absent ->
                    new CovarianceScore(
                        channel,
                        scenario
                            .etaRank()
                            .orElse(Math.min(channel.width(), MAX_DEFAULT_ETA_RANK))));
        tally.add(Metric.ETA, score.eta(covarianceOf(estimate)));
        tally.add(Metric.NMSE, score.nmse(estimate.factor()));
        tally.add(
            Metric.ANGLE_ERROR,
            AngleError.of(scenario.layout(), channel.paths(), estimate.paths()));
        tally.add(
            Metric.PATHS,
            estimate.paths().isEmpty() && estimate.factor().columns() > 0
                ? Double.NaN
                : estimate.paths().size());
      }
    }
  }

  /** Scores the truth itself, and bounds the angle error where the bound's assumptions hold. */
  void scoreOracle(Tally tally) {
    boolean ideal =
        scenario.environment().band().subcarriers() == 1
            && scenario.environment().mobility().speedMps().isEmpty()
            && scenario.environment().bs().isCalibrated()
            && scenario.environment().ue().isCalibrated();
    for (int user = 0; user < channels.size(); user++) {
      if (channels.get(user).width() > 0) {
        tally.add(Metric.ETA, 1);
        tally.add(Metric.NMSE, 0);
        tally.add(
            Metric.ANGLE_CRB,
            ideal
                ? CramerRao.angleBound(
                    captures.get(user),
                    channels.get(user).paths(),
                    scenario.environment().noiseVariance())
                : Double.NaN);
      }
    }
  }
}
