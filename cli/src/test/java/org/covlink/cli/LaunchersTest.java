package org.covlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class LaunchersTest {
  private static final Pattern JVM_FLAG =
      Pattern.compile("(?<=[\" =])(-XX:|-D|--)[\\w.=+-]+(?=[\" ])");

  private static List<String> flags(String launcher) throws IOException {
    Path file = Path.of(System.getProperty("covlink.root"), "cli/src/main/dist", launcher);
    return JVM_FLAG.matcher(Files.readString(file)).results().map(MatchResult::group).toList();
  }

  @Test
  void windowsGetsTheSameJvmFlags() throws IOException {
    assertThat(flags("covlink.cmd")).contains("-XX:+UseParallelGC").isEqualTo(flags("covlink"));
  }
}
