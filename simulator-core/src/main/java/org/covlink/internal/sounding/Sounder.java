package org.covlink.internal.sounding;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.covlink.estimate.Capture;
import org.covlink.internal.channel.Channel;
import org.covlink.internal.channel.Propagation;
import org.covlink.internal.random.RandomStream;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.scenario.Training;
import org.covlink.math.ComplexMatrix;

/** Sends training through one user's channel, and records what the user hears. */
public final class Sounder {
  private final Scenario scenario;
  private final TrialSeeds seeds;
  private final int user;
  private final Propagation propagation;
  private final ComplexMatrix fading;

  /** Draws the fading over the snapshots, which every kind of training then shares. */
  public Sounder(Scenario scenario, TrialSeeds seeds, int user, Propagation propagation) {
    this.scenario = scenario;
    this.seeds = seeds;
    this.user = user;
    this.propagation = propagation;
    fading = propagation.fading().training(scenario.training().snapshots());
  }

  /** Returns the capture y_t = vec(Wᴴ(H_t F + N_t)). All users hear the same F. */
  public Capture capture() {
    Training training = scenario.training();
    List<ComplexMatrix> precoders =
        TrainingBeams.draw(
            training,
            scenario.environment().bs(),
            training.precoders(),
            seeds.stream("precoders", 0));
    List<ComplexMatrix> combiners =
        TrainingBeams.draw(
            training,
            scenario.environment().ue(),
            training.combiners(),
            seeds.stream("combiners", user));
    Capture.Builder capture =
        Capture.builder(scenario.environment().bs().array(), scenario.environment().ue().array())
            .precoders(precoders)
            .combiners(combiners);
    int perSet = training.snapshots() / precoders.size();
    onEachPilot(
        "training noise",
        pilot -> {
          List<ComplexMatrix> snapshots = new ArrayList<>();
          for (int set = 0; set < precoders.size(); set++) {
            snapshots.add(
                pilot.hear(
                    precoders.get(set), combiners.get(set), set * perSet, (set + 1) * perSet));
          }
          capture.measurements(ComplexMatrix.sideBySide(snapshots), pilot.frequencyRatio);
        });
    return (training.noiseKnown()
            ? capture.noiseVariance(scenario.environment().noiseVariance())
            : capture)
        .build();
  }

  /** Visits the pilot subcarriers in turn, with the noise of one purpose. */
  void onEachPilot(String purpose, Consumer<Pilot> visitor) {
    RandomStream noise = seeds.stream(purpose, user);
    for (double offsetHz :
        scenario.environment().band().offsetsHz(scenario.environment().band().pilots())) {
      visitor.accept(new Pilot(offsetHz, noise));
    }
  }

  /** The channel on one pilot subcarrier. */
  final class Pilot {
    private final Channel channel;
    private final ComplexMatrix gains;
    private final double frequencyRatio;
    private final RandomStream noise;

    private Pilot(double offsetHz, RandomStream noise) {
      this.noise = noise;
      channel = propagation.at(offsetHz);
      gains = propagation.delayed(fading, offsetHz);
      frequencyRatio = scenario.environment().band().frequencyRatio(offsetHz);
    }

    /** Returns vec(Wᴴ(H_t F + N_t)) for the snapshots from {@code from} up to {@code to}. */
    ComplexMatrix hear(ComplexMatrix precoder, ComplexMatrix combiner, int from, int to) {
      ComplexMatrix signal = channel.atoms(precoder, combiner).times(gains.columnRange(from, to));
      ComplexMatrix atAntennas =
          noise.complexGaussian(
              combiner.rows(),
              precoder.columns() * (to - from),
              scenario.environment().noiseVariance());
      return signal.plus(
          combiner.adjointTimes(atAntennas).reshape(signal.rows(), signal.columns()));
    }
  }
}
