package org.covlink.estimators.internal.training;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.beams.AnalogBeams;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.estimate.Capture;
import org.covlink.estimate.Feature;
import org.covlink.estimators.internal.codebook.Codebook;
import org.covlink.math.ComplexMatrix;
import org.covlink.training.Probe;
import org.covlink.training.Training;
import org.covlink.training.TrainingPlan;
import org.covlink.training.TrainingSetup;
import org.covlink.training.TrainingStrategy;

/**
 * The flat beam sweep. In each slot the base station sends one DFT beam, and each user listens on
 * as many as it has RF chains. The beams with the most received power are kept.
 *
 * <p>The base station's beams change fastest. If the slots do not reach all pairs, every one of its
 * beams is still tried, each against some of the user's; if they do not even reach that, an evenly
 * spread part of them is.
 */
final class FlatSweep implements TrainingStrategy {
  private static final Parameter<Integer> OVERSAMPLING =
      Parameter.integer("oversampling", "codebook beams for each antenna along an axis", 1, 4)
          .withDefault(1);
  private static final Parameter<Integer> PASSES =
      Parameter.integer(
          "passes",
          "stop after this many passes over all beam pairs; it uses all the training slots if left"
              + " out",
          1,
          100_000);

  @Override
  public String name() {
    return "sweep";
  }

  @Override
  public String description() {
    return "a baseline: sweep pairs of DFT beams in one round, and keep the strongest";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(OVERSAMPLING, PASSES);
  }

  @Override
  public boolean choosesBeams() {
    return true;
  }

  @Override
  public Set<Feature> features() {
    return EnumSet.of(
        Feature.IRREGULAR_ARRAYS,
        Feature.FIELD_OF_VIEW,
        Feature.DUAL_POLARIZATION,
        Feature.LOST_PHASES,
        Feature.POWERS_ALONE);
  }

  @Override
  public TrainingPlan plan(TrainingSetup setup, Settings settings) {
    Codebook atBs = Codebook.of(setup.bs(), settings.get(OVERSAMPLING));
    Codebook atUe = Codebook.of(setup.ue(), settings.get(OVERSAMPLING));
    return random -> new Run(setup, atBs, atUe, settings.find(PASSES).orElse(Integer.MAX_VALUE));
  }

  private record Pair(int bs, int ue) {}

  private static final class Run implements Training {
    private final TrainingSetup setup;
    private final Codebook atBs;
    private final Codebook atUe;
    private final int groups;
    private final int slots;
    // Each user's power in each measured pair, over the pilots and over its slots.
    private final List<Map<Pair, DoubleSummaryStatistics>> heard;

    Run(TrainingSetup setup, Codebook atBs, Codebook atUe, int passes) {
      this.setup = setup;
      this.atBs = atBs;
      this.atUe = atUe;
      groups = (atUe.size() + setup.ue().chains() - 1) / setup.ue().chains();
      slots = (int) Math.min(setup.slots(), (long) passes * atBs.size() * groups);
      heard =
          Stream.<Map<Pair, DoubleSummaryStatistics>>generate(HashMap::new)
              .limit(setup.users())
              .toList();
    }

    private int beamIn(int slot) {
      return slots < atBs.size() ? (int) ((slot + 0.5) * atBs.size() / slots) : slot % atBs.size();
    }

    private int groupIn(int slot) {
      return (slot / atBs.size() + slot % atBs.size()) % groups;
    }

    /** A group's beams are spread over the user's codebook, so that their side lobes cover it. */
    private List<Integer> members(int group) {
      return IntStream.iterate(group, beam -> beam < atUe.size(), beam -> beam + groups)
          .boxed()
          .toList();
    }

    @Override
    public List<Probe> ask(int round) {
      Map<Integer, ComplexMatrix> precoders = new HashMap<>();
      Map<Integer, ComplexMatrix> combiners = new HashMap<>();
      return IntStream.range(0, round == 0 ? slots : 0)
          .mapToObj(
              slot ->
                  new Probe(
                      precoders.computeIfAbsent(beamIn(slot), atBs::beam),
                      Collections.nCopies(
                          setup.users(),
                          combiners.computeIfAbsent(
                              groupIn(slot), group -> atUe.beams(members(group))))))
          .toList();
    }

    @Override
    public void hear(int slot, List<Capture> users) {
      List<Integer> listening = members(groupIn(slot));
      for (int user = 0; user < users.size(); user++) {
        for (int k = 0; k < users.get(user).layout().subcarriers(); k++) {
          ComplexMatrix y = users.get(user).measurements(k);
          for (int i = 0; i < listening.size(); i++) {
            heard
                .get(user)
                .computeIfAbsent(
                    new Pair(beamIn(slot), listening.get(i)), pair -> new DoubleSummaryStatistics())
                .accept(y.re(i, 0) * y.re(i, 0) + y.im(i, 0) * y.im(i, 0));
          }
        }
      }
    }

    /** The users take turns to claim the base station's chains. */
    @Override
    public AnalogBeams beams() {
      List<Integer> sent = new ArrayList<>();
      for (int chain = 0; chain < setup.bs().chains(); chain++) {
        sent.addAll(
            strongest(heard.get(chain % heard.size()), Pair::bs, pair -> true, atBs.size())
                .filter(beam -> !sent.contains(beam))
                .limit(1)
                .toList());
      }
      return new AnalogBeams(
          atBs.beams(sent),
          heard.stream()
              .map(
                  powers ->
                      strongest(powers, Pair::ue, pair -> sent.contains(pair.bs()), atUe.size())
                          .limit(setup.ue().chains())
                          .toList())
              .map(atUe::beams)
              .toList());
    }

    /** Ranks one end's beams by the best pair that each is in. */
    private static Stream<Integer> strongest(
        Map<Pair, DoubleSummaryStatistics> powers,
        ToIntFunction<Pair> end,
        Predicate<Pair> allowed,
        int beams) {
      double[] best = new double[beams];
      powers.forEach(
          (pair, power) ->
              best[end.applyAsInt(pair)] =
                  Math.max(
                      best[end.applyAsInt(pair)], allowed.test(pair) ? power.getAverage() : 0));
      return IntStream.range(0, beams)
          .boxed()
          .sorted(Comparator.comparingDouble(beam -> -best[beam]));
    }
  }
}
