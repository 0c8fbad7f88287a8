package org.covlink.estimators.internal.training.nr;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.beams.AnalogBeams;
import org.covlink.beams.LinkCovariance;
import org.covlink.estimate.Capture;
import org.covlink.math.ComplexMatrix;
import org.covlink.training.Probe;
import org.covlink.training.Training;
import org.covlink.training.TrainingSetup;

/** One run through the three stages. Each is aimed by the reports of those before it. */
final class NrTraining implements Training {
  private final TrainingSetup setup;
  private final Stages stages;
  private final End bs;
  private final End ue;
  private final Function<List<LinkCovariance>, AnalogBeams> selector;
  private final List<Reports> reports;

  /** An end's narrow beams, and the patterns that this training has needed. */
  private record End(BeamGrid grid, Map<ComplexMatrix, double[]> patterns) {
    double[] pattern(ComplexMatrix beam) {
      return patterns.computeIfAbsent(beam, grid::gains);
    }

    double[] narrowPattern(int index) {
      return pattern(grid.beam(index));
    }

    Rota rota() {
      return new Rota(grid.size(), this::narrowPattern);
    }
  }

  NrTraining(
      TrainingSetup setup,
      Stages stages,
      BeamGrid atBs,
      BeamGrid atUe,
      Function<List<LinkCovariance>, AnalogBeams> selector) {
    this.setup = setup;
    this.stages = stages;
    this.selector = selector;
    bs = new End(atBs, new HashMap<>());
    ue = new End(atUe, new HashMap<>());
    reports = Stream.generate(Reports::new).limit(setup.users()).toList();
  }

  @Override
  public List<Probe> ask(int round) {
    return switch (round) {
      case 0 -> stages.wide();
      case 1 -> refineAtBs(maps());
      case 2 -> refineAtUsers(maps());
      default -> List.of();
    };
  }

  /** P2: the users take turns to have a narrow beam sent. Each listens where it expects that. */
  private List<Probe> refineAtBs(List<PowerMap> maps) {
    List<double[]> departures = maps.stream().map(PowerMap::departures).toList();
    Rota rota = bs.rota();
    Map<Integer, Probe> byBeam = new HashMap<>();
    List<Probe> probes = new ArrayList<>();
    for (int slot = 0; slot < stages.bsSlots(); slot++) {
      int beam = rota.next(departures.get(slot % maps.size()), 1).get(0);
      probes.add(byBeam.computeIfAbsent(beam, sent -> tries(sent, 1, maps).get(0)));
    }
    return probes;
  }

  /** P3: the base station repeats its best beams in turn, and the users try theirs on each. */
  private List<Probe> refineAtUsers(List<PowerMap> maps) {
    int count = setup.bs().chains();
    int each = (count + maps.size() - 1) / maps.size();
    List<List<Integer>> best =
        maps.stream().map(map -> bs.rota().next(map.departures(), each)).toList();
    int repeats = (stages.ueSlots() + count - 1) / count;
    List<List<Probe>> byBeam =
        IntStream.range(0, count)
            .mapToObj(i -> tries(best.get(i % maps.size()).get(i / maps.size()), repeats, maps))
            .toList();
    return IntStream.range(0, stages.ueSlots())
        .mapToObj(slot -> byBeam.get(slot % count).get(slot / count))
        .toList();
  }

  /** Returns slots of one narrow beam, in which each user tries its own, the likeliest first. */
  private List<Probe> tries(int beam, int slots, List<PowerMap> maps) {
    List<List<ComplexMatrix>> byUser =
        maps.stream().map(map -> combiners(map.arrivals(bs.narrowPattern(beam)), slots)).toList();
    ComplexMatrix sent = bs.grid().beam(beam);
    return IntStream.range(0, slots)
        .mapToObj(slot -> new Probe(sent, byUser.stream().map(own -> own.get(slot)).toList()))
        .toList();
  }

  private List<ComplexMatrix> combiners(double[] arrivals, int slots) {
    Rota rota = ue.rota();
    return Stream.generate(() -> ue.grid().beams(rota.next(arrivals, setup.ue().chains())))
        .limit(slots)
        .toList();
  }

  @Override
  public void hear(int probe, List<Capture> users) {
    for (int user = 0; user < users.size(); user++) {
      reports.get(user).add(users.get(user));
    }
  }

  @Override
  public AnalogBeams beams() {
    return selector.apply(List.copyOf(maps()));
  }

  private List<PowerMap> maps() {
    return reports.stream()
        .map(own -> own.withPatterns(bs::pattern, ue::pattern))
        .map(heard -> PowerMap.fit(bs.grid(), ue.grid(), heard, setup.noiseVariance()))
        .toList();
  }
}
