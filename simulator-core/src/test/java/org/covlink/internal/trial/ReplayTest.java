package org.covlink.internal.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.covlink.array.Direction;
import org.covlink.array.FrontEnd;
import org.covlink.config.BadInputException;
import org.covlink.config.Settings;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.internal.Fixtures;
import org.covlink.internal.work.Headway;
import org.covlink.math.ComplexMatrix;
import org.covlink.plugin.Plugins;
import org.covlink.training.Probe;
import org.covlink.training.Training;
import org.covlink.training.TrainingPlan;
import org.covlink.training.TrainingSetup;
import org.covlink.training.TrainingStrategy;
import org.junit.jupiter.api.Test;

class ReplayTest {
  private static final Direction DEPARTURE = new Direction(0.3, -0.6);
  private static final Direction ARRIVAL = Direction.of(-0.45);

  /**
   * Turns its beams on by 0.02 in u with each snapshot. It believes in one path, which for each
   * further user arrives 0.5 further on.
   */
  private static final class Scan implements Training {
    private final TrainingSetup setup;
    private final boolean faulty;
    private int next;

    Scan(TrainingSetup setup, boolean faulty) {
      this.setup = setup;
      this.faulty = faulty;
    }

    @Override
    public List<Probe> ask(int round) {
      return round < setup.snapshots()
          ? List.of(
              new Probe(
                  beams(setup.bs(), 0.02 * next++ - 0.9),
                  Collections.nCopies(setup.users(), beams(setup.ue(), 0.7))))
          : List.of();
    }

    private static ComplexMatrix beams(FrontEnd end, double u) {
      return end.array().responses(Collections.nCopies(end.chains(), Direction.of(u)));
    }

    @Override
    public Optional<CovarianceEstimate> belief(int user) {
      if (faulty && next++ > 0) {
        throw new IllegalStateException("a faulty belief");
      }
      ComplexMatrix bs = setup.bs().array().responses(List.of(DEPARTURE));
      ComplexMatrix ue =
          setup.ue().array().responses(List.of(Direction.of(ARRIVAL.u() + 0.5 * user)));
      return Optional.of(CovarianceEstimate.ofFactor(bs.conjugate().khatriRao(ue).scale(7)));
    }
  }

  private record Strategy(String name, String description, Runnable onStart)
      implements TrainingStrategy {
    Strategy(String name, String description) {
      this(name, description, () -> {});
    }

    @Override
    public TrainingPlan plan(TrainingSetup setup, Settings settings) {
      if (setup.snapshots() == 1) {
        throw new BadInputException("too few");
      }
      return random -> {
        onStart.run();
        return new Scan(setup, name.equals("faulty"));
      };
    }
  }

  private static List<Outcome> run(String yaml, boolean shown) {
    Plugins plugins =
        Fixtures.PLUGINS
            .withTraining(new Strategy("scan", ""))
            .withTraining(new Strategy("faulty", ""));
    return new Trial(Fixtures.plan(yaml, plugins).points().get(0).scenario(), 0).run(shown);
  }

  private static Glimpse glimpse(String yaml) {
    return run(yaml, true).get(0).glimpse().orElseThrow();
  }

  private static void assertPeak(List<Float> cells, double place, int gain) {
    float peak = Collections.max(cells);
    assertThat((2.0 * cells.indexOf(peak) + 1) / cells.size() - 1)
        .isCloseTo(place, within(1.01 / cells.size()));
    assertThat((double) peak).isCloseTo(gain, withinPercentage(5));
  }

  @Test
  void aFilmPeaksWhereTheBeamsAndTheBeliefPoint() {
    List<Film> films =
        glimpse("{users: 2, bs: {antennas: [4, 8]}, training: {beams: scan, snapshots: 5}}")
            .films();

    assertThat(films).hasSize(2);
    for (int user = 0; user < 2; user++) {
      List<Film.Frame> frames = films.get(user).frames();
      assertThat(frames).extracting(Film.Frame::snapshots).containsExactly(1.0, 2.0, 3.0, 4.0, 5.0);
      for (int t = 0; t < 5; t++) {
        Film.Frame frame = frames.get(t);
        assertPeak(frame.bs().beams().across(), 0.02 * t - 0.9, 32);
        assertPeak(frame.bs().belief().across(), DEPARTURE.u(), 32);
        assertPeak(frame.bs().belief().up(), DEPARTURE.v(), 32);
        assertPeak(frame.ue().beams().across(), 0.7, 8);
        assertPeak(frame.ue().belief().across(), ARRIVAL.u() + 0.5 * user, 8);
      }
    }
  }

  @Test
  void theTruthIsEachUsersOwn() {
    for (Film film :
        glimpse("{users: 3, channel: {clusters: 1, rays: 1}, training: scan}").films()) {
      assertPeak(film.trueBs().across(), film.paths().get(0).bs().u(), 16);
      assertPeak(film.trueUe().across(), film.paths().get(0).ue().u(), 8);
    }
  }

  @Test
  void aLongTrainingHasFewerFramesAndEndsOnItsLastSnapshot() {
    assertThat(glimpse("training: {beams: scan, snapshots: 83}").films().get(0).frames())
        .extracting(Film.Frame::snapshots)
        .hasSize(28)
        .startsWith(3.0, 6.0)
        .endsWith(81.0, 83.0);
  }

  @Test
  void aBudgetThatIsRefusedHasNoRung() {
    assertThat(glimpse("training: {beams: scan, snapshots: 8, feedback_slots: 5}").ladder())
        .extracting(rung -> rung.sentSlots() + "+" + rung.feedbackSlots())
        .containsExactly("8+5", "16+15", "24+25", "32+35");
  }

  @Test
  void eachTrainingOfTheReplayHasAShareOfTheBar() {
    Headway headway = new Headway();
    List<Double> atStarts = new ArrayList<>();
    Plugins plugins =
        Fixtures.PLUGINS.withTraining(new Strategy("scan", "", () -> atStarts.add(headway.done())));
    Trial trial =
        new Trial(
            Fixtures.plan("training: {beams: scan, snapshots: 16}", plugins)
                .points()
                .get(0)
                .scenario(),
            0);

    headway.follow(() -> trial.run(true));

    assertThat(atStarts.stream().map(done -> Math.round(100 * done)).distinct())
        .containsExactly(0L, 50L, 60L, 70L, 80L, 90L);
  }

  @Test
  void aFaultyBeliefCostsItsFilmAlone() {
    Outcome shown = run("training: faulty", true).get(0);

    assertThat(shown.glimpse().orElseThrow().films()).isEmpty();
    assertThat(shown.values()).isEqualTo(run("training: faulty", false).get(0).values());
  }

  @Test
  void nothingIsReplayedWithoutABelief() {
    Glimpse glimpse = glimpse("training: hopping");

    assertThat(glimpse.films()).isEmpty();
    assertThat(glimpse.ladder()).isEmpty();
  }
}
