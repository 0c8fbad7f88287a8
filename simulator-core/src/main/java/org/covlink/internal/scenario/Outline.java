package org.covlink.internal.scenario;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.covlink.internal.link.Mobility;
import org.covlink.internal.text.Spelling;

/**
 * What a study's results are read by: its points and their labels. It needs neither the plugins nor
 * the input files.
 *
 * @param axes the swept keys
 */
public record Outline(String name, List<String> axes, List<Point> points, String resolvedYaml) {
  /**
   * One sweep point.
   *
   * @param labels the contenders', then the bounds'
   * @param trials the trials to run, or the cap on them
   */
  public record Point(
      List<String> coordinates,
      List<String> labels,
      int trials,
      Optional<StopRule> stop,
      int users,
      Timeline timeline,
      boolean hasCoherenceSlots,
      boolean hasCell) {}

  /** A trial's time steps, as {@link Mobility} has them. */
  public record Timeline(int steps, double stepSeconds, int retrainEvery) {
    static Timeline of(Mobility mobility) {
      return new Timeline(mobility.steps(), mobility.stepSeconds(), mobility.retrainEvery());
    }

    /** Returns the time of a step. */
    public double milliseconds(int step) {
      return 1000 * stepSeconds * step;
    }
  }

  /** Returns whether some point has a cell. */
  public boolean hasCell() {
    return points.stream().anyMatch(Point::hasCell);
  }

  /** Reads a point of a resolved scenario, which was checked when it was written. */
  static Point read(List<String> coordinates, Ledger ledger, Set<String> types) {
    Section top = PointReader.top(ledger);
    return new Point(
        coordinates,
        Contender.withBounds(
            Overrides.estimators(ledger.root().child(Keys.ESTIMATORS)).stream()
                .map(item -> labelOf(item, types)),
            CellReader.isGiven(ledger)),
        PointReader.trials(top, ledger),
        PointReader.stop(ledger),
        top.get(Keys.USERS),
        Timeline.of(EnvironmentReader.mobility(ledger)),
        ledger.section("link", Keys.SELECTOR).find(Keys.COHERENCE_SLOTS).isPresent(),
        CellReader.isGiven(ledger));
  }

  /** A type takes its plugin's spelling, or lower case where that plugin is absent. */
  private static String labelOf(Node item, Set<String> types) {
    String label = Overrides.labelOf(item);
    return item.child(Keys.LABEL.name()).isBlank()
        ? Spelling.match(label, types).orElse(label.strip().toLowerCase(Locale.ROOT))
        : label;
  }
}
