package org.covlink.cli;

import java.nio.file.Path;
import java.util.List;
import org.covlink.runner.capture.CaptureReading;
import picocli.CommandLine;

/** What the terminal shows of how a capture was read. It does not keep the capture in memory. */
record ReadingNote(Path file, String description, List<String> warnings) {
  ReadingNote(Path file, CaptureReading reading) {
    this(file, reading.description(), reading.warnings());
  }

  void print(CommandLine command, String lead) {
    String name = CaptureReading.oneLine(file.toString());
    command.getOut().println(name + ": " + lead + description);
    warnings.forEach(warning -> command.getErr().println("warning: " + name + ": " + warning));
  }
}
