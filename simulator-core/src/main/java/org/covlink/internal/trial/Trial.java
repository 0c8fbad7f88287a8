package org.covlink.internal.trial;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.covlink.internal.channel.Channel;
import org.covlink.internal.channel.Propagation;
import org.covlink.internal.link.Link;
import org.covlink.internal.link.Mobility;
import org.covlink.internal.metrics.DataLink;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.scenario.Scenario;

/**
 * One pass down the link: channel, sounding, estimate, beams and metrics, at each time step.
 * Everything but the timings is a pure function of the scenario and the trial's index.
 */
public final class Trial {
  private final Scenario scenario;
  private final int index;

  /** Names a trial; nothing is drawn until it is needed. */
  public Trial(Scenario scenario, int index) {
    this.scenario = scenario;
    this.index = index;
  }

  private TrialSeeds seeds(int step) {
    return new TrialSeeds(scenario.seed(), index, step);
  }

  private List<Propagation> users(int step) {
    return scenario.environment().users(seeds(step));
  }

  /** Returns the training at the trial's start. */
  public TrainingRound firstRound() {
    return new TrainingRound(scenario, seeds(0), users(0));
  }

  /** Returns an outcome for each of the scenario's labels, in their order. */
  public List<Outcome> run() {
    List<Contender> contenders = scenario.contenders();
    List<Tally> tallies = scenario.labels().stream().map(label -> new Tally()).toList();
    Tally oracle = tallies.get(contenders.size());
    Tally digital = tallies.get(contenders.size() + 1);
    Map<Integer, TrainingRound.Choice> choices = new HashMap<>();
    for (int step = 0; step < scenario.environment().mobility().steps(); step++) {
      List<Propagation> users = users(step);
      if (step % scenario.environment().mobility().retrainEvery() == 0) {
        TrainingRound round = new TrainingRound(scenario, seeds(step), users);
        choices = train(round, tallies);
        round.scoreOracle(oracle);
      }
      DataLink link = new DataLink(scenario.environment(), scenario.link(), seeds(step), users);
      for (Map.Entry<Integer, TrainingRound.Choice> choice : choices.entrySet()) {
        recordRates(
            link.hybrid(choice.getValue().beams()),
            step,
            choice.getValue().slots(),
            tallies.get(choice.getKey()));
      }
      // The bounds know the channel at every step, and train for free.
      List<Channel> channels = users.stream().map(Propagation::atCarrier).toList();
      recordRates(link.hybrid(scenario.selection().choose(channels)), step, 0, oracle);
      recordRates(link.digital(), step, 0, digital);
      channels.forEach(channel -> oracle.add(Metric.NO_PATH, channel.width() == 0 ? 1 : 0));
    }
    return tallies.stream().map(Tally::outcome).toList();
  }

  /** Returns the choices of the contenders that have not failed, by their index. */
  private Map<Integer, TrainingRound.Choice> train(TrainingRound round, List<Tally> tallies) {
    Map<Integer, TrainingRound.Choice> choices = new HashMap<>();
    for (int i = 0; i < scenario.contenders().size(); i++) {
      Tally tally = tallies.get(i);
      Optional<TrainingRound.Choice> choice =
          tally.hasFailed()
              ? Optional.empty()
              : round.choose(scenario.contenders().get(i), tally::add);
      if (choice.isPresent()) {
        choices.put(i, choice.get());
        round.score(choice.get().estimates(), tally);
        tally.add(Metric.FAILED, 0);
      }
    }
    return choices;
  }

  private void recordRates(Map<Metric, Double> rates, int step, int trainingSlots, Tally tally) {
    Mobility mobility = scenario.environment().mobility();
    double slots =
        (double) mobility.steps()
            * scenario.link().coherenceSlots().orElse(Link.DEFAULT_COHERENCE_SLOTS);
    double se = requireNonNull(rates.get(Metric.SE));
    rates.forEach(tally::add);
    tally.add(
        Metric.SE_NET, se * Math.max(0, 1 - (double) mobility.trainings() * trainingSlots / slots));
    if (mobility.steps() > 1) {
      tally.add(Metric.rateAtStep(step), se);
    }
  }
}
