package org.covlink.runner.internal.exchange;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.PathEstimate;
import org.covlink.estimate.PathInterval;
import org.covlink.internal.arrays.NamedArrays;
import org.covlink.internal.trial.Patch;

/**
 * Paths as named vectors, strongest first. NAME_from and NAME_to are the ends of NAME's interval.
 */
public final class PathArrays {
  private static final String POWER = "power";
  private static final String FROM = "_from";
  private static final String TO = "_to";

  /** One end of the link. */
  private record End(
      String name,
      AntennaArray array,
      Function<PathEstimate, Direction> direction,
      Function<PathInterval, Direction> from,
      Function<PathInterval, Direction> to) {
    static List<End> of(CaptureLayout layout) {
      return List.of(
          new End("bs", layout.bs(), PathEstimate::bs, PathInterval::bsFrom, PathInterval::bsTo),
          new End("ue", layout.ue(), PathEstimate::ue, PathInterval::ueFrom, PathInterval::ueTo));
    }

    String u() {
      return "u_" + name;
    }

    String v() {
      return "v_" + name;
    }

    String azimuth() {
      return "az_" + name + "_deg";
    }

    String zenith() {
      return "zen_" + name + "_deg";
    }

    Direction seen(PathEstimate path) {
      return array.seen(direction.apply(path));
    }

    Patch patch(PathEstimate path) {
      PathInterval interval = path.interval().orElseThrow();
      return new Patch(array, from.apply(interval), to.apply(interval));
    }

    /** Returns whether u and v say all that the array can tell. */
    boolean isPlain() {
      return array.isLattice() && array.field().isEmpty();
    }
  }

  /** A quantity, and its range for a path that has an interval. */
  private record Column(
      String name,
      ToDoubleFunction<PathEstimate> value,
      Function<PathEstimate, Patch.Range> range) {}

  private PathArrays() {}

  /** Returns an estimate's vectors. A path without an interval has NaN where others have one. */
  public static Map<String, List<Double>> ofEstimate(
      CaptureLayout layout, List<PathEstimate> paths) {
    return table(Stream.concat(cosines(layout), angles(layout)).toList(), paths);
  }

  /** Returns the true paths' vectors. They have angles only where the cosines do not say it all. */
  static Map<String, List<Double>> ofTruth(CaptureLayout layout, List<PathEstimate> paths) {
    return End.of(layout).stream().allMatch(End::isPlain)
        ? table(cosines(layout).toList(), paths)
        : ofEstimate(layout, paths);
  }

  private static Stream<Column> cosines(CaptureLayout layout) {
    List<End> ends = End.of(layout);
    boolean withV =
        ends.stream().anyMatch(end -> end.array().tellsZenith() || !end.array().isLattice());
    return Stream.of(
            ends.stream()
                .map(
                    end ->
                        new Column(
                            end.u(),
                            path -> end.direction().apply(path).u(),
                            path -> end.patch(path).u())),
            ends.stream()
                .filter(end -> withV)
                .map(
                    end ->
                        new Column(
                            end.v(),
                            path -> end.direction().apply(path).v(),
                            path -> end.patch(path).v())),
            Stream.of(
                new Column(
                    POWER,
                    PathEstimate::power,
                    path ->
                        path.interval()
                            .map(
                                interval ->
                                    new Patch.Range(interval.powerFrom(), interval.powerTo()))
                            .orElseThrow())))
        .flatMap(columns -> columns);
  }

  private static Stream<Column> angles(CaptureLayout layout) {
    List<End> ends = End.of(layout);
    return Stream.concat(
        ends.stream()
            .map(
                end ->
                    new Column(
                        end.azimuth(),
                        path -> end.seen(path).azimuthDegrees(),
                        path -> end.patch(path).azimuth(end.seen(path).azimuthDegrees()))),
        ends.stream()
            .filter(end -> end.array().tellsZenith())
            .map(
                end ->
                    new Column(
                        end.zenith(),
                        path -> end.seen(path).zenithDegrees(),
                        path -> end.patch(path).zenith())));
  }

  private static Map<String, List<Double>> table(List<Column> columns, List<PathEstimate> paths) {
    Map<String, List<Double>> table = new LinkedHashMap<>();
    columns.forEach(
        column ->
            table.put(column.name(), paths.stream().map(column.value()::applyAsDouble).toList()));
    if (paths.stream().anyMatch(path -> path.interval().isPresent())) {
      for (Column column : columns) {
        List<Patch.Range> ranges =
            paths.stream()
                .map(
                    path ->
                        path.interval().isPresent()
                            ? column.range().apply(path)
                            : new Patch.Range(Double.NaN, Double.NaN))
                .toList();
        table.put(column.name() + FROM, ranges.stream().map(Patch.Range::from).toList());
        table.put(column.name() + TO, ranges.stream().map(Patch.Range::to).toList());
      }
    }
    return Collections.unmodifiableMap(table);
  }

  /** Reads another program's paths, if it gives powers, and a u or an azimuth at each end. */
  static List<PathEstimate> read(NamedArrays arrays, CaptureLayout layout) {
    List<End> ends = End.of(layout);
    List<String> names = arrays.names();
    if (!names.contains(POWER)
        || !ends.stream()
            .allMatch(end -> names.contains(end.u()) || names.contains(end.azimuth()))) {
      return List.of();
    }
    double[] power = arrays.get(POWER, array -> array.reals(array.size()), "");
    Reader reader = new Reader(arrays, power.length);
    List<Direction> bs = reader.directions(ends.get(0), "", "");
    List<Direction> ue = reader.directions(ends.get(1), "", "");
    Optional<List<PathInterval>> intervals =
        Stream.concat(cosines(layout), angles(layout))
                .anyMatch(column -> names.contains(column.name() + FROM))
            ? Optional.of(reader.intervals(ends.get(0), ends.get(1)))
            : Optional.empty();
    return IntStream.range(0, power.length)
        .mapToObj(
            l -> new PathEstimate(bs.get(l), ue.get(l), power[l], intervals.map(all -> all.get(l))))
        .toList();
  }

  /** Reads vectors of one length. */
  private record Reader(NamedArrays arrays, int count) {
    List<PathInterval> intervals(End bs, End ue) {
      // The lower v is at the higher zenith angle.
      List<Direction> bsFrom = directions(bs, FROM, TO);
      List<Direction> bsTo = directions(bs, TO, FROM);
      List<Direction> ueFrom = directions(ue, FROM, TO);
      List<Direction> ueTo = directions(ue, TO, FROM);
      double[] least = vector(POWER, FROM);
      double[] most = vector(POWER, TO);
      return IntStream.range(0, count)
          .mapToObj(
              l ->
                  new PathInterval(
                      bsFrom.get(l), bsTo.get(l), ueFrom.get(l), ueTo.get(l), least[l], most[l]))
          .toList();
    }

    List<Direction> directions(End end, String suffix, String zenithSuffix) {
      if (has(end.azimuth()) && !(end.isPlain() && has(end.u()))) {
        double[] azimuth = vector(end.azimuth(), suffix);
        double[] zenith =
            has(end.zenith())
                ? vector(end.zenith(), zenithSuffix)
                : DoubleStream.generate(() -> 90).limit(count).toArray();
        return IntStream.range(0, count)
            .mapToObj(l -> Direction.ofDegrees(azimuth[l], zenith[l]))
            .toList();
      }
      double[] u = vector(end.u(), suffix);
      double[] v = has(end.v()) ? vector(end.v(), suffix) : new double[count];
      return IntStream.range(0, count).mapToObj(l -> new Direction(u[l], v[l])).toList();
    }

    private boolean has(String name) {
      return arrays.find(name, array -> array).isPresent();
    }

    private double[] vector(String name, String suffix) {
      return arrays.get(
          name + suffix,
          array -> array.reals(count),
          "Give both ends of an interval for each of the paths' vectors, or for none.");
    }
  }
}
