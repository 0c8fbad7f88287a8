package org.covlink.internal.sounding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.beams.AnalogBeams;
import org.covlink.internal.beams.Codebook;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.scenario.Scenario;
import org.covlink.math.ComplexMatrix;

/**
 * What 5G NR does in place of estimating a covariance. In each slot the base station sends one DFT
 * beam and the user listens on as many as it has RF chains. The beams with the most received power
 * are kept.
 *
 * <p>The base station's beams change fastest. If the slots do not reach all pairs, every one of its
 * beams is still tried, each against some of the user's; if they do not even reach that, an evenly
 * spread part of them is.
 */
public final class BeamSweep {
  private final Scenario scenario;
  private final Codebook atBs;
  private final Codebook atUe;
  private final int groups;
  private final int slots;

  /** Plans a sweep within the scenario's training slots. */
  public BeamSweep(Scenario scenario, Contender.Sweeping settings) {
    this.scenario = scenario;
    atBs = new Codebook(scenario.environment().bs().array(), settings.oversampling());
    atUe = new Codebook(scenario.environment().ue().array(), settings.oversampling());
    groups =
        (atUe.size() + scenario.environment().ue().chains() - 1)
            / scenario.environment().ue().chains();
    slots =
        (int) Math.min(scenario.trainingSlots(), (long) settings.passes() * atBs.size() * groups);
  }

  /** Returns the slots that the sweep takes. */
  public int slots() {
    return slots;
  }

  /**
   * Sweeps, with all users listening at once. They take turns to claim the base station's chains.
   */
  public AnalogBeams choose(List<Sounder> users) {
    List<Map<Pair, Double>> heard = users.stream().map(this::measure).toList();
    List<Integer> sent = new ArrayList<>();
    for (int chain = 0; chain < scenario.environment().bs().chains(); chain++) {
      sent.addAll(
          strongest(heard.get(chain % users.size()), Pair::bs, pair -> true, atBs.size())
              .filter(beam -> !sent.contains(beam))
              .limit(1)
              .toList());
    }
    return new AnalogBeams(
        scenario.environment().bs().frontEnd().form(atBs.beams(sent)),
        heard.stream()
            .map(
                powers ->
                    strongest(powers, Pair::ue, pair -> sent.contains(pair.bs()), atUe.size())
                        .limit(scenario.environment().ue().chains())
                        .toList())
            .map(beams -> scenario.environment().ue().frontEnd().form(atUe.beams(beams)))
            .toList());
  }

  private record Pair(int bs, int ue) {}

  /** Ranks one end's beams by the best pair that each is in. */
  private static Stream<Integer> strongest(
      Map<Pair, Double> powers, ToIntFunction<Pair> end, Predicate<Pair> allowed, int beams) {
    double[] best = new double[beams];
    powers.forEach(
        (pair, power) ->
            best[end.applyAsInt(pair)] =
                Math.max(best[end.applyAsInt(pair)], allowed.test(pair) ? power : 0));
    return IntStream.range(0, beams)
        .boxed()
        .sorted(Comparator.comparingDouble(beam -> -best[beam]));
  }

  /** Returns each measured pair's power, averaged over the pilots and over its slots. */
  private Map<Pair, Double> measure(Sounder sounder) {
    List<ComplexMatrix> combiners =
        IntStream.range(0, groups)
            .mapToObj(
                group -> scenario.environment().ue().frontEnd().form(atUe.beams(members(group))))
            .toList();
    Map<Pair, DoubleSummaryStatistics> powers = new HashMap<>();
    sounder.onEachPilot(
        "sweep noise",
        pilot -> {
          for (int slot = 0; slot < slots; slot++) {
            int beam =
                slots < atBs.size()
                    ? (int) ((slot + 0.5) * atBs.size() / slots)
                    : slot % atBs.size();
            int group = (slot / atBs.size() + slot % atBs.size()) % groups;
            int snapshot = slot / scenario.environment().bs().chains();
            ComplexMatrix y =
                pilot.hear(
                    scenario.environment().bs().frontEnd().form(atBs.beam(beam)),
                    combiners.get(group),
                    snapshot,
                    snapshot + 1);
            List<Integer> listening = members(group);
            for (int i = 0; i < listening.size(); i++) {
              powers
                  .computeIfAbsent(
                      new Pair(beam, listening.get(i)), pair -> new DoubleSummaryStatistics())
                  .accept(y.re(i, 0) * y.re(i, 0) + y.im(i, 0) * y.im(i, 0));
            }
          }
        });
    return powers.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().getAverage()));
  }

  /** A group's beams are spread over the user's codebook, so that their side lobes cover it. */
  private List<Integer> members(int group) {
    return IntStream.iterate(group, beam -> beam < atUe.size(), beam -> beam + groups)
        .boxed()
        .toList();
  }
}
