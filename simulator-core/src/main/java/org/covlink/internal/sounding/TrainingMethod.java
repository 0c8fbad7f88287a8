package org.covlink.internal.sounding;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.covlink.array.FrontEnd;
import org.covlink.config.Settings;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.Phases;
import org.covlink.math.ComplexMatrix;
import org.covlink.training.Probe;
import org.covlink.training.TrainingPlan;
import org.covlink.training.TrainingSetup;
import org.covlink.training.TrainingStrategy;

/**
 * A strategy, planned for one link.
 *
 * @param feedbackSlots the cost of each round after the first
 */
public record TrainingMethod(
    TrainingStrategy strategy,
    Settings settings,
    TrainingPlan plan,
    Setup setup,
    int feedbackSlots) {
  /** What a strategy is told of the link. */
  public record Setup(
      FrontEnd bs,
      FrontEnd ue,
      int users,
      int streams,
      int snapshots,
      int subcarriers,
      OptionalDouble noiseVariance,
      Phases phases)
      implements TrainingSetup {
    /** Returns the pairs of a sending and a receiving polarisation. */
    int pairs() {
      return bs.array().polarizations() * ue.array().polarizations();
    }

    /** Starts a capture of this link. */
    public Capture.Builder capture(List<ComplexMatrix> precoders, List<ComplexMatrix> combiners) {
      Capture.Builder capture =
          Capture.builder(bs.array(), ue.array())
              .precoders(precoders)
              .combiners(combiners)
              .phases(phases);
      noiseVariance.ifPresent(capture::noiseVariance);
      return capture;
    }
  }

  /** Plans the strategy for another number of snapshots, which it may refuse. */
  public TrainingMethod withSnapshots(int snapshots) {
    return planned(snapshots, setup.noiseVariance());
  }

  private TrainingMethod planned(int snapshots, OptionalDouble noiseVariance) {
    Setup other =
        new Setup(
            setup.bs(),
            setup.ue(),
            setup.users(),
            setup.streams(),
            snapshots,
            setup.subcarriers(),
            noiseVariance,
            setup.phases());
    return new TrainingMethod(
        strategy, settings, strategy.plan(other, settings), other, feedbackSlots);
  }

  /** Plans the strategy for another noise variance, if its receivers are told one. */
  public TrainingMethod withNoise(double variance) {
    if (setup.noiseVariance().isEmpty()) {
      return this;
    }
    return planned(setup.snapshots(), OptionalDouble.of(variance));
  }

  /** Returns the layout of its captures, if it sends whole snapshots. */
  public CaptureLayout layout() {
    return new CaptureLayout(
        setup.bs().array(),
        setup.ue().array(),
        setup.bs().chains(),
        setup.ue().chains(),
        setup.snapshots(),
        setup.subcarriers(),
        plan.hops(),
        setup.noiseVariance().isPresent(),
        setup.phases());
  }

  /** Returns a round as the front ends form it. A matrix that recurs is formed once. */
  List<Probe> form(List<Probe> round) {
    Map<ComplexMatrix, ComplexMatrix> sent = new HashMap<>();
    Map<ComplexMatrix, ComplexMatrix> listening = new HashMap<>();
    return round.stream()
        .map(
            probe -> {
              if (probe.combiners().size() != setup.users()) {
                throw new IllegalArgumentException(
                    "a probe has "
                        + probe.combiners().size()
                        + " combiners for "
                        + setup.users()
                        + " users");
              }
              return new Probe(
                  sent.computeIfAbsent(probe.precoder(), beams -> form(setup.bs(), beams)),
                  probe.combiners().stream()
                      .map(
                          wanted ->
                              listening.computeIfAbsent(wanted, beams -> form(setup.ue(), beams)))
                      .toList(),
                  probe.repeats());
            })
        .toList();
  }

  private ComplexMatrix form(FrontEnd end, ComplexMatrix beams) {
    return plan.setsAmplitudes() ? end.formWithAmplitudes(beams) : end.form(beams);
  }

  /** Joins what the probes gave into one capture. */
  public Capture join(List<Capture> probes) {
    if (probes.size() == 1) {
      return probes.get(0);
    }
    if (probes.stream()
            .map(probe -> List.of(probe.layout().bsChains(), probe.layout().ueChains()))
            .distinct()
            .count()
        != 1) {
      throw new IllegalStateException("a capture needs at least one probe, and all of one shape");
    }
    Capture.Builder capture =
        setup.capture(
            eachSnapshot(probes, probe -> probe.precoder(0)),
            eachSnapshot(probes, probe -> probe.combiner(0)));
    for (int k = 0; k < probes.get(0).layout().subcarriers(); k++) {
      int pilot = k;
      capture.measurements(
          ComplexMatrix.sideBySide(
              probes.stream().map(probe -> probe.measurements(pilot)).toList()),
          probes.get(0).frequencyRatio(k));
    }
    return capture.build();
  }

  private static List<ComplexMatrix> eachSnapshot(
      List<Capture> probes, Function<Capture, ComplexMatrix> beams) {
    return probes.stream()
        .flatMap(
            probe -> Collections.nCopies(probe.layout().snapshots(), beams.apply(probe)).stream())
        .toList();
  }
}
