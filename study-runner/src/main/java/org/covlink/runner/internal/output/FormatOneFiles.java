package org.covlink.runner.internal.output;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.covlink.config.BadInputException;
import org.covlink.internal.arrays.NamedArrays;

/**
 * Tells covlink's files in a folder of format 1 from the user's. Its manifest has no stamps, and
 * lists names that the job may never have written, so each file must show by its content that it is
 * covlink's.
 */
final class FormatOneFiles {
  static final String JOURNAL = "journal.bin";
  static final String JOURNAL_MARK = "covlinkJ";

  private static final String REPORT = "report.html";
  private static final String STATISTIC = "metric,mean,ci_low,ci_high,trials";
  private static final Map<String, String> HEADER_ENDS =
      Map.of(
          "summary.csv", "estimator," + STATISTIC,
          "paired.csv", "estimator,versus," + STATISTIC,
          "timeline.csv", "time_ms,estimator," + STATISTIC,
          "trials.csv", "trial,estimator,metric,value",
          "timings.csv", "trial,estimator,seconds",
          "failures.csv", "trial,estimator,error",
          "estimates.csv", "file,estimator,paths,seconds",
          "index.csv", "trial,user,capture,truth");
  private static final Pattern IN_SUBFOLDER =
      Pattern.compile(
          "plots/(eta|se|se_net|sum_se|ber|nmse|angle_error|se-time|se-distribution|accuracy-time|paths|paths-bs|paths-ue|beams-bs|beams-ue)(-\\d+)?\\.svg"
              + "|(captures|truth)/p\\d{3,}-t\\d{5,}-u\\d+\\.(npz|mat)");
  private static final Pattern ARRAYS =
      Pattern.compile(
          "sweep_keys sweep_values estimator metric mean_value ci_low ci_high trials"
              + " format_version|format_version factor u_bs u_ue( v_bs v_ue)? power( F_rf W_rf("
              + " diagnostic_\\w*)*)?|Y F W( noise_variance)?( frequency_ratio)?("
              + " (bs|ue)_(shape|spacing))*");
  private static final Pattern COMMENT = Pattern.compile("\\s#");
  private static final int START_LENGTH = 1 << 16;

  private FormatOneFiles() {}

  /** Returns covlink's files under one name of the manifest, which may be a folder's. */
  static List<String> recognised(Path folder, String name) {
    Path entry = folder.resolve(name);
    String report = name.equals("plots") ? text(folder.resolve(REPORT), Integer.MAX_VALUE) : "";
    Stream<String> candidates =
        Files.isDirectory(entry)
            ? Stream.ofNullable(entry.toFile().list())
                .flatMap(Stream::of)
                .map(file -> name + "/" + file)
                .filter(IN_SUBFOLDER.asMatchPredicate())
            : Stream.of(name);
    return candidates
        .filter(
            file ->
                Files.isRegularFile(folder.resolve(file), LinkOption.NOFOLLOW_LINKS)
                    && isOwn(folder, file, report))
        .toList();
  }

  private static boolean isOwn(Path folder, String name, String report) {
    Path file = folder.resolve(name);
    if (name.endsWith(".npz") || name.endsWith(".mat")) {
      return holdsOwnArrays(file);
    }
    if (name.endsWith(".svg")) {
      // A report holds its plots to the letter, and so shows one that was edited or copied.
      String plot = text(file, Integer.MAX_VALUE);
      return plot.startsWith("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"480.0\" height=")
          && (!name.startsWith("plots/")
              || (report.contains("(" + name + ")") && report.contains(plot)));
    }
    String start = text(file, START_LENGTH);
    return switch (name) {
      case JOURNAL -> true;
      case "resolved.yaml" ->
          start.startsWith("# Written by covlink ")
              && !COMMENT.matcher(start.replaceAll("\"(\\\\.|[^\"\\\\])*+\"", "")).find(1);
      case REPORT ->
          start.startsWith("<!DOCTYPE html>\n<html lang=\"en\">")
              && start.contains(", by covlink ")
              && text(file, Integer.MAX_VALUE).replace("\n", "").endsWith("</pre></body></html>");
      default -> HEADER_ENDS.containsKey(name) && start.contains(HEADER_ENDS.get(name) + "\n");
    };
  }

  private static boolean holdsOwnArrays(Path file) {
    try {
      return ARRAYS.matcher(String.join(" ", NamedArrays.read(file, NamedArrays::names))).matches();
    } catch (BadInputException e) {
      return false;
    }
  }

  /** A file that cannot be read shows nothing. */
  private static String text(Path file, int length) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(length), StandardCharsets.UTF_8);
    } catch (IOException e) {
      return "";
    }
  }
}
