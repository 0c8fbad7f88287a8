package org.covlink.runner;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.covlink.config.BadInputException;
import org.covlink.internal.text.Spelling;
import org.covlink.runner.internal.report.Choice;

/**
 * What {@link Runner#report} shows, and in which formats. Each setter is named after the command
 * line's option.
 */
public final class ReportOptions {
  private final List<String> metrics = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private final Map<String, String> names = new LinkedHashMap<>();
  private final Set<Format> formats = EnumSet.noneOf(Format.class);
  private Optional<String> along = Optional.empty();
  private Optional<Path> out = Optional.empty();

  /** What may be written beside the page and its SVG plots. */
  public enum Format {
    /** Each plot, as {@code plots/NAME.pdf}. */
    PDF,
    /** Each metric, as {@code tables/NAME.tex}. */
    LATEX
  }

  /** Creates the options of a study's own report. */
  public ReportOptions() {}

  /** Adds a format. */
  public ReportOptions format(Format kind) {
    formats.add(kind);
    return this;
  }

  /** Adds a metric to compare by. With none, the report chooses. */
  public ReportOptions metric(String name) {
    metrics.add(name);
    return this;
  }

  /** Sets the swept key that lies along x. */
  public ReportOptions along(String key) {
    along = Optional.of(key);
    return this;
  }

  /** Adds an estimator or a bound to show. With none, all are shown. */
  public ReportOptions estimator(String label) {
    labels.add(label);
    return this;
  }

  /** Sets what an estimator or a bound is called. */
  public ReportOptions name(String label, String shown) {
    if (shown.isBlank()) {
      throw new BadInputException(
          "--name: " + Spelling.quote(label) + " has no name. Write LABEL=NAME.");
    }
    names.put(label, shown);
    return this;
  }

  /** Sets a folder to write to, so that the study's own stays as it is. */
  public ReportOptions out(Path folder) {
    out = Optional.of(folder);
    return this;
  }

  Optional<Path> out() {
    return out;
  }

  Choice choice() {
    return new Choice(metrics, along, labels, names);
  }

  boolean has(Format kind) {
    return formats.contains(kind);
  }
}
