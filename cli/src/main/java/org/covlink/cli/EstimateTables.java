package org.covlink.cli;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.covlink.array.AntennaArray;
import org.covlink.runner.EstimatedFile;

/** What {@code estimate} shows of its results. */
final class EstimateTables {
  private static final String POWER = "power";
  private static final List<String> DIRECTIONS =
      List.of("u_bs", "v_bs", "az_bs_deg", "zen_bs_deg", "u_ue", "v_ue", "az_ue_deg", "zen_ue_deg");

  private EstimateTables() {}

  /** Returns a row for each capture. With several, it has the strongest path of each. */
  static AlignedTable files(List<EstimatedFile> files) {
    List<String> shown = files.size() == 1 ? List.of() : columns(files);
    AlignedTable table =
        new AlignedTable(
            row(
                Stream.of("file", "paths"),
                shown.stream(),
                Stream.of("warnings", "seconds", "result")));
    for (EstimatedFile file : files) {
      table.add(
          row(
              Stream.of(file.capture().toString(), Integer.toString(file.paths().size())),
              shown.stream()
                  .map(
                      name ->
                          file.paths().isEmpty() || !tells(file, name)
                              ? "-"
                              : value(file, name, "", 0)),
              Stream.of(
                  Integer.toString(file.warnings().size()),
                  String.format(Locale.ROOT, "%.2g", file.seconds()),
                  file.result().orElseThrow().toString())));
    }
    return table;
  }

  /** Returns a row for each path, and one below it for its intervals. */
  static AlignedTable paths(EstimatedFile file) {
    List<String> shown = columns(List.of(file));
    AlignedTable table = new AlignedTable(row(Stream.of("path"), shown.stream(), Stream.empty()));
    for (int l = 0; l < file.paths().size(); l++) {
      int path = l;
      table.add(
          row(
              Stream.of(Integer.toString(l + 1)),
              shown.stream().map(name -> value(file, name, "", path)),
              Stream.empty()));
      if (file.paths().get(l).interval().isPresent()) {
        table.add(
            row(
                Stream.of(" 95%"),
                shown.stream()
                    .map(
                        name ->
                            value(file, name, "_from", path)
                                + " to "
                                + value(file, name, "_to", path)),
                Stream.empty()));
      }
    }
    return table;
  }

  private static List<String> columns(List<EstimatedFile> files) {
    return Stream.concat(DIRECTIONS.stream(), Stream.of(POWER))
        .filter(
            name -> files.stream().anyMatch(file -> !file.paths().isEmpty() && tells(file, name)))
        .toList();
  }

  /** Cosines say little of an array that is no lattice. */
  private static boolean tells(EstimatedFile file, String name) {
    AntennaArray array = name.contains("_bs") ? file.layout().bs() : file.layout().ue();
    return switch (name.charAt(0)) {
      case 'u' -> array.tellsAzimuth() && array.isLattice();
      case 'v' -> array.tellsZenith() && array.isLattice();
      case 'a' -> array.tellsAzimuth();
      case 'z' -> array.tellsZenith();
      default -> true;
    };
  }

  private static String value(EstimatedFile file, String name, String suffix, int path) {
    String format = name.equals(POWER) ? "%.4g" : name.endsWith("_deg") ? "%+.2f" : "%+.4f";
    return String.format(
        Locale.ROOT, format, requireNonNull(file.pathVectors().get(name + suffix)).get(path));
  }

  private static List<String> row(
      Stream<String> first, Stream<String> middle, Stream<String> last) {
    return Stream.of(first, middle, last).flatMap(cells -> cells).toList();
  }
}
