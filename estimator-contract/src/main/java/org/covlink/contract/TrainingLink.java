package org.covlink.contract;

import java.util.List;
import java.util.OptionalDouble;
import org.covlink.array.AntennaArray;
import org.covlink.array.FrontEnd;
import org.covlink.estimate.Phases;
import org.covlink.training.TrainingSetup;

/**
 * A link on which strategies are tested.
 *
 * @param pilots each pilot's f/f_carrier
 */
record TrainingLink(
    FrontEnd bs,
    FrontEnd ue,
    int users,
    int snapshots,
    List<Double> pilots,
    boolean noiseKnown,
    Phases phases)
    implements TrainingSetup {
  /** σ², for an SNR of 20 dB. */
  static final double NOISE = 0.01;

  /** 16×8 antennas, 4×2 RF chains, one user and 50 snapshots: three slots for each DFT pair. */
  static final TrainingLink PLAIN =
      new TrainingLink(
          FrontEnd.ideal(AntennaArray.line(16), 4),
          FrontEnd.ideal(AntennaArray.line(8), 2),
          1,
          50,
          List.of(1.0),
          true,
          Phases.KEPT);

  TrainingLink withEnds(FrontEnd atBs, FrontEnd atUe) {
    return new TrainingLink(atBs, atUe, users, snapshots, pilots, noiseKnown, phases);
  }

  TrainingLink withUsers(int count) {
    return new TrainingLink(bs, ue, count, snapshots, pilots, noiseKnown, phases);
  }

  TrainingLink withSnapshots(int count) {
    return new TrainingLink(bs, ue, users, count, pilots, noiseKnown, phases);
  }

  TrainingLink withPilots(List<Double> ratios) {
    return new TrainingLink(bs, ue, users, snapshots, ratios, noiseKnown, phases);
  }

  TrainingLink withPhases(Phases worth) {
    return new TrainingLink(bs, ue, users, snapshots, pilots, noiseKnown, worth);
  }

  TrainingLink withNoiseWithheld() {
    return new TrainingLink(bs, ue, users, snapshots, pilots, false, phases);
  }

  @Override
  public int subcarriers() {
    return pilots.size();
  }

  @Override
  public int streams() {
    return 1;
  }

  @Override
  public OptionalDouble noiseVariance() {
    return noiseKnown ? OptionalDouble.of(NOISE) : OptionalDouble.empty();
  }
}
