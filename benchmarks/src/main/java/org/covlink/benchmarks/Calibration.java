package org.covlink.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.stat.StatUtils;
import org.covlink.runner.Runner;
import org.covlink.runner.internal.plot.Chart;
import org.covlink.runner.internal.plot.Pen;
import org.covlink.runner.internal.plot.Scale;

/** Compares the calibration scenarios' links with 3GPP's curves. Run it from the project's root. */
public final class Calibration {
  private static final Path SCENARIOS = Path.of("scenarios/calibration");
  private static final List<String> SET_UPS = List.of("large-scale", "full-1", "full-2");
  private static final List<Integer> PERCENTS = List.of(10, 20, 30, 40, 50, 60, 70, 80, 90);

  /** One quantity's deciles in one set-up. */
  private record Curve(String setUp, String quantity, List<Double> ours, List<Double> theirs) {
    String difference() {
      return quantity.endsWith("_db")
          ? String.format(
              Locale.ROOT,
              "%+.1f dB at most",
              IntStream.range(0, PERCENTS.size())
                  .mapToObj(i -> ours.get(i) - theirs.get(i))
                  .max(Comparator.comparingDouble(Math::abs))
                  .orElseThrow())
          : String.format(Locale.ROOT, "%.2f times the median", ours.get(4) / theirs.get(4));
    }
  }

  private Calibration() {}

  /** Takes a folder for the links and the plots, and then cases such as {@code umi:30}, in GHz. */
  public static void main(String[] arguments) throws IOException {
    for (String name : List.of(arguments).subList(1, arguments.length)) {
      List<String> parts = List.of(name.split(":", 2));
      Path out = Path.of(arguments[0], String.join("-", parts));
      List<Curve> curves = new ArrayList<>();
      for (String setUp : SET_UPS) {
        curves.addAll(curves(setUp, parts.get(0), parts.get(1), out.resolve(setUp)));
      }
      for (Curve curve : curves) {
        System.out.printf(
            "%-7s %-12s %-17s %s%n", name, curve.setUp(), curve.quantity(), curve.difference());
      }
      Files.writeString(
          out.resolve("gain.svg"), plot(curves, "coupling_gain_db", "coupling gain (dB)"));
      Files.writeString(out.resolve("sir.svg"), plot(curves, "sir_db", "SIR (dB)"));
    }
  }

  private static List<Curve> curves(String setUp, String scenario, String ghz, Path out)
      throws IOException {
    List<CSVRecord> theirs =
        read(SCENARIOS.resolve("3gpp.csv")).stream()
            .filter(row -> row.toList().subList(0, 3).equals(List.of(setUp, scenario, ghz)))
            .toList();
    if (theirs.isEmpty()) {
      return List.of();
    }
    List<CSVRecord> links =
        read(
            new Runner()
                .set("channel.scenario", scenario)
                .set("band.carrier_ghz", ghz)
                .links(SCENARIOS.resolve(setUp + ".yaml"), out)
                .orElseThrow());
    return theirs.stream().map(row -> curve(setUp, row, links)).toList();
  }

  private static Curve curve(String setUp, CSVRecord theirs, List<CSVRecord> links) {
    String quantity = theirs.get("quantity");
    double[] values =
        links.stream().mapToDouble(link -> Double.parseDouble(link.get(quantity))).toArray();
    return new Curve(
        setUp,
        quantity,
        PERCENTS.stream().map(percent -> StatUtils.percentile(values, percent)).toList(),
        PERCENTS.stream().map(percent -> Double.valueOf(theirs.get("p" + percent))).toList());
  }

  private static List<CSVRecord> read(Path file) throws IOException {
    try (CSVParser table =
        CSVParser.parse(Files.readString(file), CSVFormat.DEFAULT.builder().setHeader().get())) {
      return table.getRecords();
    }
  }

  private static String plot(List<Curve> all, String quantity, String title) {
    List<Curve> curves = all.stream().filter(curve -> curve.quantity().equals(quantity)).toList();
    Chart chart =
        new Chart(
            "covlink and 3GPP's calibration",
            Scale.linear(
                title,
                curves.stream()
                    .flatMap(curve -> Stream.concat(curve.ours().stream(), curve.theirs().stream()))
                    .mapToDouble(Double::doubleValue)),
            Scale.fixed("users below (%)", 0, 100, 5));
    for (int i = 0; i < curves.size(); i++) {
      Curve curve = curves.get(i);
      Pen pen = Pen.number(i);
      chart.points(curve.setUp() + ", 3GPP", pen, data(curve.theirs()));
      chart.curve(curve.setUp(), new Pen(pen.colour(), pen.dashes(), ""), data(curve.ours()));
    }
    return chart.toSvg();
  }

  private static List<Chart.Datum> data(List<Double> deciles) {
    return IntStream.range(0, PERCENTS.size())
        .mapToObj(i -> Chart.Datum.at(deciles.get(i), PERCENTS.get(i)))
        .toList();
  }
}
