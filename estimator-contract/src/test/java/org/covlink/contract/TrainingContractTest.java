package org.covlink.contract;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.covlink.array.Direction;
import org.covlink.beams.AnalogBeams;
import org.covlink.config.BadInputException;
import org.covlink.config.Settings;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.math.ComplexMatrix;
import org.covlink.training.Probe;
import org.covlink.training.Training;
import org.covlink.training.TrainingPlan;
import org.covlink.training.TrainingRandom;
import org.covlink.training.TrainingSetup;
import org.covlink.training.TrainingStrategy;
import org.junit.jupiter.api.Test;

/** The suite fails strategies that are broken in one way each. */
class TrainingContractTest {
  private record Strategy(
      String name, boolean choosesBeams, Function<TrainingSetup, TrainingPlan> plans)
      implements TrainingStrategy {
    @Override
    public String description() {
      return "a test's own";
    }

    @Override
    public TrainingPlan plan(TrainingSetup setup, Settings settings) {
      return plans.apply(setup);
    }
  }

  private static TrainingContract suite(TrainingStrategy strategy) {
    return new TrainingContract() {
      @Override
      protected TrainingStrategy strategy() {
        return strategy;
      }
    };
  }

  private static TrainingContract suite(Function<TrainingSetup, TrainingPlan> plans) {
    return suite(new Strategy("broken", false, plans));
  }

  private static TrainingContract sending(Function<TrainingSetup, List<Probe>> probes) {
    return suite(setup -> random -> once(probes.apply(setup)));
  }

  private static Training once(List<Probe> probes) {
    return round -> round == 0 ? probes : List.of();
  }

  private static Probe probe(TrainingSetup setup, double u, int columns, int repeats) {
    ComplexMatrix combiner = setup.ue().array().responses(List.of(Direction.of(0)));
    return new Probe(
        setup.bs().array().responses(Collections.nCopies(columns, Direction.of(u))),
        Collections.nCopies(setup.users(), combiner),
        repeats);
  }

  private static Probe probe(TrainingSetup setup, double u) {
    return probe(setup, u, 1, 1);
  }

  private static void assertFails(Runnable test, String reason) {
    assertThatThrownBy(test::run).hasMessageContaining(reason);
  }

  @Test
  void aBadName() {
    assertFails(
        suite(new Strategy("My Beams", false, setup -> random -> once(List.of())))::describesItself,
        "lower case");
  }

  @Test
  void oneSlotTooMany() {
    sending(setup -> List.of(probe(setup, 0, 1, setup.slots()))).servesAPlainLink();
    assertFails(
        sending(setup -> List.of(probe(setup, 0, 1, setup.slots() + 1)))::servesAPlainLink,
        "201 slots of 200");
  }

  @Test
  void aTrainingThatNeverEnds() {
    assertFails(
        suite(setup -> random -> round -> List.of(probe(setup, 0)))::servesAPlainLink, "slots");
  }

  @Test
  void slotsThatOneSnapshotDoesNotHave() {
    assertFails(
        sending(setup -> List.of(probe(setup, 0, 1, 2)))::servesOrRefusesOneSnapshot, "slots");
  }

  @Test
  void wrongShapes() {
    assertFails(sending(setup -> List.of(probe(setup, 0, 5, 1)))::servesAPlainLink, "RF chains");
    assertFails(
        sending(setup -> List.of(probe(setup, 0), probe(setup, 0, 2, 1)))::servesAPlainLink,
        "one shape");
    assertFails(sending(setup -> List.of())::servesAPlainLink, "at least one probe");
  }

  @Test
  void usersThatItNeitherServesNorRefuses() {
    assertFails(
        sending(setup -> List.of(probe(TrainingLink.PLAIN, 0)))::servesOrRefusesSeveralUsers,
        "a combiner for each user");
  }

  @Test
  void refusingEverything() {
    TrainingContract suite =
        suite(
            setup -> {
              throw new BadInputException("not this link");
            });
    suite.servesOrRefusesPlanarArrays();
    assertFails(suite::servesAPlainLink, "not this link");
  }

  @Test
  void hoppingInSecret() {
    TrainingContract suite =
        suite(
            setup ->
                new TrainingPlan() {
                  @Override
                  public Training start(TrainingRandom random) {
                    return once(List.of(probe(setup, 0), probe(setup, 0.5)));
                  }

                  @Override
                  public boolean hops() {
                    return false;
                  }
                });
    assertFails(suite::servesAPlainLink, "hops() is false");
  }

  @Test
  void stateInThePlanOrInTheStrategy() {
    AtomicInteger calls = new AtomicInteger();
    TrainingContract counting = sending(setup -> List.of(probe(setup, 0.01 * calls.addAndGet(1))));
    assertFails(counting::keepsNoStateBetweenTrainings, "the same seed");
    assertFails(counting::answersAlikeOnEveryThread, "several threads");
    TrainingContract countingPlans =
        suite(
            setup -> {
              Probe probe = probe(setup, 0.01 * calls.addAndGet(1));
              return random -> once(List.of(probe));
            });
    assertFails(countingPlans::keepsNoStateBetweenTrainings, "a new plan");
  }

  @Test
  void stateThatEachStartResets() {
    double[] shared = new double[1];
    TrainingContract suite =
        suite(
            setup ->
                random -> {
                  shared[0] = random.atBs().nextDouble();
                  return round -> round < 2 ? List.of(probe(setup, shared[0])) : List.of();
                });
    assertFails(suite::keepsNoStateBetweenTrainings, "at the same time");
  }

  /** Sends one probe, and always chooses that probe's beams. */
  private record Deaf(TrainingSetup setup, IntFunction<List<Probe>> later) implements Training {
    @Override
    public List<Probe> ask(int round) {
      return round == 0 ? List.of(probe(setup, 0)) : List.of();
    }

    @Override
    public AnalogBeams beams() {
      return new AnalogBeams(probe(setup, 0).precoder(), probe(setup, 0).combiners());
    }

    @Override
    public Optional<Training> next(TrainingRandom random) {
      return Optional.of(later::apply);
    }
  }

  @Test
  void beamsThatIgnoreWhatWasHeard() {
    Strategy deaf = new Strategy("deaf", true, setup -> random -> new Deaf(setup, r -> List.of()));
    assertFails(suite(deaf)::servesAPlainLink, "too little");
  }

  @Test
  void aNextTrainingThatOverspends() {
    TrainingContract suite =
        suite(setup -> random -> new Deaf(setup, round -> List.of(probe(setup, 0))));
    suite.servesAPlainLink();
    assertFails(suite::servesLaterTrainings, "slots");
  }

  /** Sends ten probes, and believes what a function makes of the number of times it was asked. */
  private static TrainingContract believing(IntFunction<Optional<ComplexMatrix>> factor) {
    return suite(
        setup ->
            random ->
                new Training() {
                  private int asked;

                  @Override
                  public List<Probe> ask(int round) {
                    return round < 10 ? List.of(probe(setup, 0.01 * asked)) : List.of();
                  }

                  @Override
                  public Optional<CovarianceEstimate> belief(int user) {
                    return factor.apply(asked++).map(CovarianceEstimate::ofFactor);
                  }
                });
  }

  @Test
  void unsoundBeliefs() {
    Optional<ComplexMatrix> flat = Optional.of(ComplexMatrix.identity(128));
    assertFails(believing(asked -> flat)::servesAPlainLink, "too little");
    assertFails(believing(asked -> flat)::askingForItsBeliefChangesNothing, "changes the beams");
    assertFails(
        believing(asked -> flat.filter(late -> asked > 3))::askingForItsBeliefChangesNothing,
        "from the start");
    assertFails(
        believing(asked -> Optional.of(ComplexMatrix.identity(16)))::servesAPlainLink, "M·N rows");
  }
}
