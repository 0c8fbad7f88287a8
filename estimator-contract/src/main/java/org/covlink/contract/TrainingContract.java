package org.covlink.contract;

import static org.covlink.contract.TrainingLink.PLAIN;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.FieldOfView;
import org.covlink.array.FrontEnd;
import org.covlink.array.FrontEnd.Architecture;
import org.covlink.beams.AnalogBeams;
import org.covlink.config.BadInputException;
import org.covlink.config.Settings;
import org.covlink.contract.TrainingRun.Transcript;
import org.covlink.estimate.Phases;
import org.covlink.training.TrainingPlan;
import org.covlink.training.TrainingSetup;
import org.covlink.training.TrainingStrategy;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/**
 * What every training strategy must do. Extend it in a test class, and implement {@link #strategy}.
 *
 * <p>A strategy must serve 16×8 antennas with 4×2 RF chains, one user and 50 snapshots. It may
 * refuse any other link, by a {@link BadInputException} from {@link TrainingStrategy#plan}. On a
 * link that it serves, it must keep to its slots and to the front ends' shapes, and if it chooses
 * beams or keeps a belief, these must find each user's one steady path at 20 dB.
 */
public abstract class TrainingContract {
  private static final int DRAWS = 5;
  private static final List<String> RESERVED =
      List.of(
          "type",
          "label",
          "training",
          "selector",
          "beams",
          "snapshots",
          "noise_known",
          "phases",
          "feedback_slots");

  /** The median share of a path's power that the beams must hold. Blind ones hold about 1/16. */
  private static final double FOUND = 0.4;

  /** For subclasses. */
  protected TrainingContract() {}

  /** Returns the strategy to test. */
  protected abstract TrainingStrategy strategy();

  /** Returns the settings for a link. By default, the strategy's defaults. */
  protected Map<String, ?> settings(TrainingSetup setup) {
    return Map.of();
  }

  /** Plans once, and returns a way to start a training from a seed. */
  private LongFunction<TrainingRun> plan(TrainingStrategy strategy, TrainingLink link) {
    TrainingPlan plan = strategy.plan(link, Settings.of(strategy.parameters(), settings(link)));
    return seed -> new TrainingRun(link, plan, strategy.choosesBeams(), seed);
  }

  private void assertServesOrRefuses(TrainingLink link) {
    assertServesOrRefuses(link, FOUND);
  }

  private void assertServesOrRefuses(TrainingLink link, double requiredShare) {
    Assumptions.assumeTrue(
        strategy().features().containsAll(link.features()), "it does not declare such a link");
    LongFunction<TrainingRun> runs;
    try {
      runs = plan(strategy(), link);
    } catch (BadInputException refusal) {
      assertFalse(String.valueOf(refusal.getMessage()).isBlank(), "a refusal needs a reason");
      return;
    }
    assertServes(link, runs, requiredShare);
  }

  private static void assertServes(
      TrainingLink link, LongFunction<TrainingRun> runs, double requiredShare) {
    List<double[]> draws =
        LongStream.range(0, DRAWS).mapToObj(runs).map(run -> gainShares(link, run)).toList();
    for (int user = 0; user < draws.get(0).length; user++) {
      int own = user;
      double[] shares = draws.stream().mapToDouble(draw -> draw[own]).sorted().toArray();
      assertTrue(
          shares[DRAWS / 2] >= requiredShare,
          "the beams or the belief hold too little of user "
              + user
              + "'s power: "
              + Arrays.toString(shares));
    }
  }

  /**
   * Returns each user's share: of its power in the beams, if the strategy chooses them; or else of
   * the belief on its path, if there is one.
   */
  private static double[] gainShares(TrainingLink link, TrainingRun run) {
    Optional<AnalogBeams> beams = run.finish().beams();
    return IntStream.range(0, link.users())
        .boxed()
        .flatMap(
            user ->
                beams
                    .map(chosen -> run.air().gainShare(chosen, user))
                    .or(
                        () ->
                            run.belief(user)
                                .map(belief -> run.air().beliefShare(belief.factor(), user)))
                    .stream())
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  private static FrontEnd line(int antennas, int chains) {
    return FrontEnd.ideal(AntennaArray.line(antennas), chains);
  }

  @Test
  void describesItself() {
    Descriptions.assertComplete(strategy(), RESERVED);
  }

  @Test
  void servesAPlainLink() {
    assertServes(PLAIN, plan(strategy(), PLAIN), FOUND);
  }

  @Test
  void servesOrRefusesSeveralUsers() {
    assertServesOrRefuses(PLAIN.withUsers(3));
  }

  @Test
  void servesOrRefusesPlanarArrays() {
    assertServesOrRefuses(
        PLAIN.withEnds(
            FrontEnd.ideal(AntennaArray.planar(3, 5), 4),
            FrontEnd.ideal(AntennaArray.planar(4, 2), 2)));
  }

  @Test
  void servesOrRefusesPositionsAndTables() {
    assertServesOrRefuses(
        PLAIN.withEnds(FrontEnd.ideal(AnyArrays.CIRCLE, 4), FrontEnd.ideal(AnyArrays.MEASURED, 2)));
  }

  @Test
  void servesOrRefusesAFieldOfView() {
    AntennaArray sector = AntennaArray.line(32).withField(new FieldOfView(10, 50));
    assertServesOrRefuses(
        PLAIN.withEnds(FrontEnd.ideal(sector, 4), FrontEnd.ideal(AnyArrays.SPARSE, 2)));
  }

  @Test
  void servesOrRefusesALostPhase() {
    assertServesOrRefuses(PLAIN.withPhases(Phases.PER_SLOT));
  }

  @Test
  void servesOrRefusesPowersAlone() {
    assertServesOrRefuses(PLAIN.withPhases(Phases.NONE));
  }

  @Test
  void servesOrRefusesSubarrays() {
    // Chains that each point elsewhere leave a path one block at each end: an eighth of its power.
    assertServesOrRefuses(
        PLAIN.withEnds(
            new FrontEnd(AntennaArray.line(16), 4, Architecture.SUBARRAY, 0),
            new FrontEnd(AntennaArray.line(8), 2, Architecture.SUBARRAY, 0)),
        FOUND / 2);
  }

  @Test
  void servesOrRefusesCoarsePhases() {
    assertServesOrRefuses(
        PLAIN.withEnds(
            new FrontEnd(AntennaArray.line(16), 4, Architecture.FULL, 3),
            new FrontEnd(AntennaArray.line(8), 2, Architecture.FULL, 3)));
  }

  @Test
  void servesOrRefusesOneAntennaAtEitherEnd() {
    assertServesOrRefuses(PLAIN.withEnds(PLAIN.bs(), line(1, 1)));
    assertServesOrRefuses(PLAIN.withEnds(line(1, 1), PLAIN.ue()));
  }

  @Test
  void servesOrRefusesDigitalEnds() {
    assertServesOrRefuses(PLAIN.withEnds(line(5, 5), line(3, 3)));
  }

  @Test
  void servesOrRefusesOneSnapshot() {
    // So few slots need not find the path.
    assertServesOrRefuses(PLAIN.withSnapshots(1), 0);
    assertServesOrRefuses(PLAIN.withEnds(line(16, 1), line(8, 1)).withSnapshots(1), 0);
  }

  @Test
  void servesABand() {
    // Every strategy must serve a band: it may not refuse one.
    TrainingLink link = PLAIN.withPilots(List.of(0.995, 0.998, 1.002, 1.005));
    assertServes(link, plan(strategy(), link), FOUND);
  }

  @Test
  void servesOrRefusesAnUnknownNoiseVariance() {
    assertServesOrRefuses(PLAIN.withNoiseWithheld());
  }

  @Test
  void servesLaterTrainings() {
    LongFunction<TrainingRun> first = plan(strategy(), PLAIN);
    assertServes(
        PLAIN,
        seed -> {
          TrainingRun run = first.apply(seed);
          for (int later = 1; later <= 2; later++) {
            run.finish();
            run = run.next(seed + (long) later * DRAWS);
          }
          return run;
        },
        FOUND);
  }

  @Test
  void keepsNoStateBetweenTrainings() {
    TrainingStrategy strategy = strategy();
    LongFunction<TrainingRun> runs = plan(strategy, PLAIN);
    Transcript alone = runs.apply(0).finish();
    assertTrue(alone.equals(runs.apply(0).finish()), "the same seed gives other beams");
    // A whole training in every round would cost the square of the rounds, so only in 1, 2, 4, …
    AtomicInteger round = new AtomicInteger();
    Runnable another =
        () -> {
          if (Integer.bitCount(round.incrementAndGet()) == 1) {
            runs.apply(1).finish();
          }
        };
    assertTrue(
        alone.equals(runs.apply(0).finish(another)),
        "another training, run at the same time, changes the beams");
    assertTrue(
        alone.equals(plan(strategy, PLAIN).apply(0).finish()), "a new plan gives other beams");
  }

  @Test
  void askingForItsBeliefChangesNothing() {
    LongFunction<TrainingRun> runs = plan(strategy(), PLAIN);
    assertTrue(
        runs.apply(0).finish().equals(runs.apply(0).finishWatched()),
        "asking for its belief changes the beams");
  }

  @Test
  void answersAlikeOnEveryThread() {
    LongFunction<TrainingRun> runs = plan(strategy(), PLAIN);
    List<Long> seeds = LongStream.range(0, DRAWS).boxed().toList();
    assertTrue(
        seeds.stream()
            .map(seed -> runs.apply(seed).finish())
            .toList()
            .equals(seeds.parallelStream().map(seed -> runs.apply(seed).finish()).toList()),
        "trainings on several threads give other beams");
  }
}
