package org.covlink.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.covlink.array.FrontEnd;
import org.covlink.beams.AnalogBeams;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.math.ComplexMatrix;
import org.covlink.training.Probe;
import org.covlink.training.Training;
import org.covlink.training.TrainingPlan;
import org.covlink.training.TrainingRandom;

/** Steps one training as the simulator does, and fails where it breaks a rule. */
final class TrainingRun {
  private final TrainingLink link;
  private final TrainingPlan plan;
  private final boolean choosesBeams;
  private final Air air;
  private final Training training;
  private final List<Probe> sent = new ArrayList<>();
  private int round;

  /** All that a training did, with its beams as the front ends formed them. */
  record Transcript(List<Probe> probes, Optional<AnalogBeams> beams) {}

  private record Seeded(long seed) implements TrainingRandom {
    @Override
    public RandomGenerator atBs() {
      return atUser(-1);
    }

    @Override
    public RandomGenerator atUser(int user) {
      return new SplittableRandom((seed << Integer.SIZE) + user);
    }
  }

  /** Starts a training. The seed fixes the paths, the noise and its own random numbers. */
  TrainingRun(TrainingLink link, TrainingPlan plan, boolean choosesBeams, long seed) {
    this(link, plan, choosesBeams, new Air(link, seed), plan::start, seed);
  }

  private TrainingRun(
      TrainingLink link,
      TrainingPlan plan,
      boolean choosesBeams,
      Air air,
      Function<TrainingRandom, Training> start,
      long seed) {
    this.link = link;
    this.plan = plan;
    this.choosesBeams = choosesBeams;
    this.air = air;
    training = start.apply(new Seeded(seed));
  }

  /** Starts the training that follows this one, on the same paths. */
  TrainingRun next(long seed) {
    return new TrainingRun(
        link,
        plan,
        choosesBeams,
        air,
        random -> training.next(random).orElseGet(() -> plan.start(random)),
        seed);
  }

  Air air() {
    return air;
  }

  /**
   * Plays the rounds that are left. {@code meanwhile} runs between asking for one and hearing it.
   */
  Transcript finish(Runnable meanwhile) {
    return finish(meanwhile, () -> {});
  }

  private Transcript finish(Runnable meanwhile, Runnable afterProbe) {
    for (List<Probe> probes = ask(); !probes.isEmpty(); probes = ask()) {
      meanwhile.run();
      for (int i = 0; i < probes.size(); i++) {
        training.hear(i, air.hear(probes.get(i)));
        afterProbe.run();
      }
    }
    if (choosesBeams) {
      AnalogBeams beams = training.beams().formedBy(link.bs(), link.ue(), link.users());
      return new Transcript(sent, Optional.of(beams));
    }
    checkCapture();
    return new Transcript(sent, Optional.empty());
  }

  Transcript finish() {
    return finish(() -> {});
  }

  /** The same, asking for every user's belief before the first round and after each probe. */
  Transcript finishWatched() {
    boolean believes = belief(0).isPresent();
    Runnable watch =
        () -> {
          for (int user = 0; user < link.users(); user++) {
            assertEquals(
                believes,
                belief(user).isPresent(),
                "it must have a belief from the start, or never");
          }
        };
    watch.run();
    return finish(() -> {}, watch);
  }

  Optional<CovarianceEstimate> belief(int user) {
    return training.belief(user);
  }

  private List<Probe> ask() {
    List<Probe> probes = training.ask(round++).stream().map(this::form).toList();
    sent.addAll(probes);
    long slots = sent.stream().mapToLong(Probe::slots).sum();
    assertTrue(slots <= link.slots(), "it asks for " + slots + " slots of " + link.slots());
    return probes;
  }

  private Probe form(Probe probe) {
    assertEquals(link.users(), probe.combiners().size(), "a probe needs a combiner for each user");
    return new Probe(
        form(link.bs(), probe.precoder()),
        probe.combiners().stream().map(beams -> form(link.ue(), beams)).toList(),
        probe.repeats());
  }

  private ComplexMatrix form(FrontEnd end, ComplexMatrix beams) {
    return plan.setsAmplitudes() ? end.formWithAmplitudes(beams) : end.form(beams);
  }

  private void checkCapture() {
    assertFalse(sent.isEmpty(), "a capture needs at least one probe");
    assertEquals(
        1,
        sent.stream().map(TrainingRun::shape).distinct().count(),
        "the probes of a capture must have one shape");
    assertTrue(
        plan.hops()
            || sent.stream()
                    .map(probe -> new AnalogBeams(probe.precoder(), probe.combiners()))
                    .distinct()
                    .count()
                == 1,
        "its beams change, but hops() is false");
  }

  private static List<Object> shape(Probe probe) {
    return List.of(
        probe.precoder().columns(),
        probe.combiners().stream().map(ComplexMatrix::columns).toList());
  }
}
