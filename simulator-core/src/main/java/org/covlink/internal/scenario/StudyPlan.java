package org.covlink.internal.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.covlink.config.BadInputException;

/**
 * A whole study, checked and ready to run.
 *
 * @param axes the swept keys
 * @param resolvedYaml a scenario file that repeats the study, with the defaults written out
 * @param identity text that, with the inputs' content, fixes every trial's result
 * @param inputs the files that the study reads
 * @param watched further files that its numbers depend on, which are no part of the identity
 * @param shipped the files that another machine needs a copy of
 * @param shared what all its numbers rest on
 * @param estimators what each estimator's numbers rest on besides, by its label
 */
public record StudyPlan(
    String name,
    List<String> axes,
    List<Point> points,
    String resolvedYaml,
    String identity,
    List<Path> inputs,
    List<Path> watched,
    List<Path> shipped,
    Basis shared,
    Map<String, Basis> estimators) {
  /** A sector's memory grows with the square of its users. */
  private static final int MAX_TRAINED_USERS = 50;

  /** One sweep point, with its value on each axis. */
  public record Point(List<String> coordinates, Scenario scenario) {
    private Outline.Point outline() {
      return new Outline.Point(
          coordinates,
          scenario.labels(),
          scenario.trials(),
          scenario.stop(),
          scenario.environment().users(),
          Outline.Timeline.of(scenario.environment().mobility()),
          scenario.link().coherenceSlots().isPresent(),
          scenario.cell().isPresent());
    }
  }

  /** Returns what the results are read by. */
  public Outline outline() {
    return new Outline(name, axes, points.stream().map(Point::outline).toList(), resolvedYaml);
  }

  /** Returns the revision of each part that the numbers come from, such as {@code channel cdl}. */
  public Map<String, Integer> revisions() {
    Map<String, Integer> all = new TreeMap<>(shared.revisions());
    estimators
        .values()
        .forEach(
            own ->
                own.revisions().forEach((part, revision) -> all.merge(part, revision, Math::max)));
    return all;
  }

  /** Returns the number of trials over all points. */
  public long totalTrials() {
    return points.stream().mapToLong(point -> point.scenario().trials()).sum();
  }

  /** Returns what a user must know about the settings. */
  public List<String> warnings() {
    return points.stream()
        .flatMap(point -> point.scenario().warnings().stream())
        .distinct()
        .toList();
  }

  /** Returns this plan, unless it has a cell whose links can be drawn, but not trained. */
  public StudyPlan trainable(Path file) {
    for (Point point : points) {
      Scenario scenario = point.scenario();
      if (scenario.cell().filter(cell -> cell.usersPerSector() > MAX_TRAINED_USERS).isPresent()) {
        throw new BadInputException(
            file
                + ": a sector trains at most "
                + MAX_TRAINED_USERS
                + " users. Lower cell.users_per_sector and raise trials, or use covlink links.");
      }
      if (scenario.cell().isPresent() && !scenario.environment().bs().array().isLattice()) {
        throw new BadInputException(
            file
                + ": a sector's interference is worked out for rows and columns of elements. Give"
                + " bs.antennas in place of positions, or use covlink links.");
      }
    }
    return this;
  }
}
