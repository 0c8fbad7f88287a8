package org.covlink.runner.capture;

import java.util.List;
import org.covlink.estimate.Capture;

/**
 * A capture, and how its file was understood.
 *
 * @param description one line: the sizes, and the arrays used and ignored
 * @param warnings one line for each way in which the file may have been misread
 */
public record CaptureReading(Capture capture, String description, List<String> warnings) {
  /** Blanks control characters, which the names in a file may hold. */
  public CaptureReading {
    description = oneLine(description);
    warnings = warnings.stream().map(CaptureReading::oneLine).toList();
  }

  private static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\u2028\\u2029]", " ");
  }
}
