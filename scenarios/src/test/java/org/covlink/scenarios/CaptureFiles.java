package org.covlink.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.covlink.internal.arrays.Npz;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.files.InputFiles;

/** Captures that are easy to misread, and what the commands make of them. */
final class CaptureFiles {
  private CaptureFiles() {}

  static Path sample(String name) {
    return Covlink.SCENARIOS.resolve("src/test/resources/misread").resolve(name);
  }

  static Path save(Path folder, Map<String, NumericArray> arrays) throws IOException {
    Path file = folder.resolve("capture.npz");
    try (OutputStream out = Files.newOutputStream(file)) {
      Npz.write(arrays, out);
    }
    return file;
  }

  /** Runs {@code check}; the options are words with spaces between them. */
  static Covlink check(Path file, String options) {
    return run(options, "check", file, "--quick");
  }

  /** Requires one path, at this u_ue, and no warning. Returns the estimate's file. */
  static Path findsOnePath(Path file, String options, Path out, double u) throws IOException {
    assertThat(run(options, "estimate", file, "--out", out).succeeds().err())
        .doesNotContain("warning");
    Path result = out.resolve(InputFiles.stem(file) + ".npz");
    assertThat(EstimateTest.array(result, "u_ue").reals(1)[0]).isCloseTo(u, within(0.01));
    return result;
  }

  private static Covlink run(String options, Object... command) {
    return Covlink.run(
        Stream.concat(Stream.of(command), Stream.of(options.split(" ")).filter(s -> !s.isEmpty()))
            .toArray());
  }
}
