package org.covlink.internal.trial;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.covlink.internal.cell.Cell;
import org.covlink.internal.cell.Drop;
import org.covlink.internal.cell.Terminal;
import org.covlink.internal.channel.Propagation;
import org.covlink.internal.downlink.Downlink;
import org.covlink.internal.downlink.Served;
import org.covlink.internal.metrics.Metric;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.internal.scenario.Contender;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.work.Crew;
import org.covlink.plugin.Steps;

/** One drop of a cell: each contender trains every user, and the sectors then send data. */
public final class CellTrial {
  private static final double EDGE_PERCENT = 5;

  /** Less is round-off. */
  private static final double LEAST_SINR = 1e-15;

  private final Scenario scenario;
  private final Cell cell;
  private final List<List<Terminal>> sectors;

  /** A sector whose users have their beams and their scores, at the cost of some symbols. */
  private record Trained(List<Served> users, List<Tally> tallies, int symbols) {}

  /** Drops the users, and attaches them. */
  public CellTrial(Scenario scenario, int index) {
    this.scenario = scenario;
    cell = scenario.cell().orElseThrow();
    Drop drop = new Drop(cell, new TrialSeeds(scenario.seed(), index, 0));
    Terminal[] dropped = new Terminal[cell.users()];
    Crew.loop(
        dropped.length,
        user ->
            dropped[user] =
                new Terminal(drop, scenario.environment(), user, drop.attach(user).sector()));
    List<Terminal> terminals = List.of(dropped);
    sectors =
        IntStream.range(0, cell.layout().sectors())
            .mapToObj(sector -> terminals.stream().filter(user -> user.sector() == sector).toList())
            .toList();
  }

  /** Returns an outcome for each of the scenario's labels that is not done, in their order. */
  public List<Outcome> run(Set<String> done) {
    int[] wanted = scenario.indicesWithout(done);
    return Crew.each(
        wanted.length,
        place -> {
          int i = wanted[place];
          Tally tally = new Tally();
          return tally
              .check(Attempt.of(() -> trainAndServe(i)))
              .orElseGet(() -> tally.outcome(1, scenario.link()));
        });
  }

  private Outcome trainAndServe(int label) {
    List<Contender> contenders = scenario.contenders();
    try (Steps steps = Steps.of(2)) {
      steps.next();
      List<Trained> trained = label < contenders.size() ? train(contenders.get(label)) : oracle();
      steps.next();
      return serve(trained);
    }
  }

  private List<Trained> train(Contender contender) {
    List<SectorTraining> trainings =
        sectors.stream()
            .map(
                users ->
                    new SectorTraining(
                        scenario,
                        (Contender.Trained) contender,
                        users,
                        sector -> !sectors.get(sector).isEmpty()))
            .toList();
    SectorTraining.inStep(trainings);
    return trainings.stream()
        .map(sector -> new Trained(sector.served(), sector.tallies(), sector.symbols()))
        .toList();
  }

  /** The oracle has each user's true covariance, for free. */
  private List<Trained> oracle() {
    return Attempt.all(
        sectors.size(),
        sector -> {
          List<Served> users = new ArrayList<>();
          List<Tally> tallies = new ArrayList<>();
          for (Terminal terminal : sectors.get(sector)) {
            Propagation channel = terminal.serving();
            users.add(
                Served.of(terminal, scenario.selection().choose(List.of(channel.covariance()))));
            Tally tally = new Tally();
            new EstimateScores(scenario.environment(), List.of(channel), scenario.etaRank())
                .scoreTruth(tally);
            tallies.add(tally);
          }
          return new Trained(users, tallies, 0);
        });
  }

  private Outcome serve(List<Trained> trained) {
    Downlink downlink =
        new Downlink(
            cell,
            scenario.environment(),
            scenario.link(),
            trained.stream().map(Trained::users).toList());
    List<Downlink.Slots> slots = Attempt.all(sectors.size(), downlink::schedule);
    List<Terminal> terminals =
        sectors.stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparingInt(Terminal::index))
            .toList();
    return overUsers(
        Attempt.all(
            terminals.size(),
            index -> {
              Terminal terminal = terminals.get(index);
              Trained sector = trained.get(terminal.sector());
              int user = sectors.get(terminal.sector()).indexOf(terminal);
              return outcome(
                  terminal,
                  sector.tallies().get(user),
                  downlink.receive(terminal.sector(), user, slots),
                  scenario.link().dataShare(sector.symbols(), 1));
            }));
  }

  /** Every user of a sector waits through all its trainings. */
  private Outcome outcome(
      Terminal terminal, Tally tally, Downlink.Reception got, double dataShare) {
    double sinrDb = 10 * Math.log10(Math.max(LEAST_SINR, got.sinr()));
    tally.add(Metric.FAILED, 0);
    tally.add(Metric.SE, got.se());
    tally.add(Metric.SE_NET, dataShare * got.se());
    tally.add(Metric.SINR, sinrDb);
    tally.add(Metric.THROUGHPUT, dataShare * got.mbps());
    return tally
        .outcome(1, scenario.link())
        .withUsers(
            List.of(
                new UserOutcome(
                    terminal.sector(),
                    terminal.place(),
                    terminal.site(),
                    sinrDb,
                    dataShare * got.mbps())));
  }

  private static Outcome overUsers(List<Outcome> each) {
    List<UserOutcome> users = each.stream().flatMap(one -> one.users().stream()).toList();
    Map<Metric, Double> values = means(each, Outcome::values);
    values.replaceAll(
        (metric, mean) -> metric.isHeavyTailed() ? percentile(each, metric, 50) : mean);
    values.put(Metric.EDGE_THROUGHPUT, percentile(each, Metric.THROUGHPUT, EDGE_PERCENT));
    Map<String, String> warnings = new HashMap<>();
    for (Outcome one : each) {
      one.warnings()
          .forEach(
              (topic, message) ->
                  warnings.computeIfAbsent(
                      topic,
                      absent ->
                          "For "
                              + each.stream()
                                  .filter(other -> other.warnings().containsKey(topic))
                                  .count()
                              + " of "
                              + each.size()
                              + " users; for the first: "
                              + message));
    }
    return new Outcome(
        values,
        means(each, Outcome::diagnostics),
        each.stream().mapToDouble(Outcome::seconds).average().orElseThrow(),
        each.stream().mapToDouble(Outcome::trainingSeconds).average().orElseThrow(),
        "",
        Optional.empty(),
        warnings,
        users);
  }

  private static double percentile(List<Outcome> each, Metric metric, double percent) {
    return new Percentile()
        .withEstimationType(Percentile.EstimationType.R_7)
        .evaluate(
            each.stream()
                .mapToDouble(one -> one.values().getOrDefault(metric, Double.NaN))
                .toArray(),
            percent);
  }

  private static <K> Map<K, Double> means(
      List<Outcome> each, Function<Outcome, Map<K, Double>> part) {
    return each.stream()
        .flatMap(one -> part.apply(one).entrySet().stream())
        .collect(
            Collectors.groupingBy(
                Map.Entry::getKey, HashMap::new, Collectors.averagingDouble(Map.Entry::getValue)));
  }
}
