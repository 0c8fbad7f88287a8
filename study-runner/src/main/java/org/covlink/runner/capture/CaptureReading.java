package org.covlink.runner.capture;

import java.util.List;
import org.covlink.estimate.Capture;
import org.covlink.internal.text.Spelling;

/**
 * A capture, and how its file was understood.
 *
 * @param description one line: the sizes, and the arrays used and ignored
 * @param warnings one line for each way in which the file may have been misread
 */
public record CaptureReading(Capture capture, String description, List<String> warnings) {
  /** Blanks control characters, which the names in a file may hold. */
  public CaptureReading {
    description = Spelling.oneLine(description);
    warnings = warnings.stream().map(Spelling::oneLine).toList();
  }
}
