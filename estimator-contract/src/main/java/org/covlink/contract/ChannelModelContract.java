package org.covlink.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.channel.ChannelModel;
import org.covlink.channel.ChannelRequest;
import org.covlink.channel.ChannelSource;
import org.covlink.channel.Ray;
import org.covlink.config.Settings;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/** What every channel model must do. Extend it in a test class, and implement {@link #model}. */
public abstract class ChannelModelContract {
  private static final int TRIALS = 8;
  private static final int STEPS = 3;
  private static final int USERS = 3;
  private static final AntennaArray BS = AntennaArray.line(16);
  private static final AntennaArray UE = AntennaArray.line(8);

  private record Request(
      int trial,
      int user,
      int users,
      int step,
      AntennaArray bs,
      AntennaArray ue,
      RandomGenerator random)
      implements ChannelRequest {
    /** As in a study, the random numbers depend on the trial and the user alone. */
    Request(int trial, int user, int users, int step, AntennaArray bs, AntennaArray ue) {
      this(trial, user, users, step, bs, ue, new SplittableRandom((long) trial * USERS + user));
    }
  }

  /** For subclasses. */
  protected ChannelModelContract() {}

  /** Returns the model to test. */
  protected abstract ChannelModel model();

  /** Returns its settings. By default, the model's defaults. */
  protected Map<String, ?> settings() {
    return Map.of();
  }

  private ChannelSource open() {
    ChannelModel model = model();
    return model.open(Settings.of(model.parameters(), settings()));
  }

  /** Returns fresh requests for every trial, user and step. */
  private static List<Request> requests(ChannelSource source, AntennaArray bs, AntennaArray ue) {
    int users = Math.min(USERS, source.maxUsers());
    List<Request> requests = new ArrayList<>();
    for (int trial = 0; trial < TRIALS; trial++) {
      for (int user = 0; user < users; user++) {
        for (int step = 0; step < STEPS; step++) {
          requests.add(new Request(trial, user, users, step, bs, ue));
        }
      }
    }
    return requests;
  }

  private static List<List<Ray>> links(ChannelSource source, AntennaArray bs, AntennaArray ue) {
    return requests(source, bs, ue).stream().map(source::rays).map(List::copyOf).toList();
  }

  private void assertCarriesPower(AntennaArray bs, AntennaArray ue) {
    ChannelSource source = open();
    double[] powers =
        links(source, bs, ue).stream()
            .filter(rays -> !rays.isEmpty())
            .mapToDouble(rays -> rays.stream().mapToDouble(Ray::power).sum())
            .toArray();
    assertTrue(Arrays.stream(powers).sum() > 0, "no link has a path");
    if (!source.hasPathLoss()) {
      for (double power : powers) {
        assertEquals(1, power, 1e-6, "without path loss, a link's powers add up to 1");
      }
    }
  }

  @Test
  void describesItself() {
    Descriptions.assertComplete(model(), List.of("model"));
    ChannelSource source = open();
    assertTrue(source.maxUsers() >= 1, "it must serve one user");
    assertTrue(source.revision(1) >= 1, "revisions count from 1");
    assertTrue(Double.isFinite(source.userBearingDeg()), "the user's bearing is not finite");
    assertFalse(source.warnings().stream().anyMatch(String::isBlank), "a warning is blank");
  }

  @Test
  void getsThePowerRight() {
    assertCarriesPower(BS, UE);
  }

  @Test
  void takesPlanarArrays() {
    assertCarriesPower(AntennaArray.planar(4, 6), AntennaArray.planar(2, 2));
  }

  @Test
  void takesAnyArray() {
    assertCarriesPower(AnyArrays.CIRCLE, AnyArrays.MEASURED);
    assertCarriesPower(BS, AnyArrays.SPARSE);
  }

  @Test
  void takesOneAntenna() {
    assertCarriesPower(AntennaArray.line(1), AntennaArray.line(1));
  }

  @Test
  void givesEachUserAChannelOfItsOwn() {
    ChannelSource source = open();
    Assumptions.assumeTrue(source.maxUsers() > 1, "it serves one user");
    Function<Integer, List<List<Ray>>> trialsOf =
        user ->
            IntStream.range(0, TRIALS)
                .mapToObj(trial -> List.copyOf(source.rays(new Request(trial, user, 2, 0, BS, UE))))
                .toList();
    assertFalse(
        trialsOf.apply(0).equals(trialsOf.apply(1)), "two users share their rays; see maxUsers");
  }

  /** Resuming and sharding open the model anew, and ask for trials in another order. */
  @Test
  void dependsOnTheRequestAlone() {
    List<List<Ray>> expected = links(open(), BS, UE);
    ChannelSource reopened = open();
    List<Request> requests = requests(reopened, BS, UE);
    for (int i = requests.size() - 1; i >= 0; i--) {
      assertTrue(
          expected.get(i).equals(reopened.rays(requests.get(i))),
          "the rays differ for " + requests.get(i));
    }
  }

  @Test
  void answersAlikeOnEveryThread() {
    ChannelSource shared = open();
    assertTrue(
        links(shared, BS, UE)
            .equals(requests(shared, BS, UE).parallelStream().map(shared::rays).toList()),
        "the rays differ between calls");
  }
}
