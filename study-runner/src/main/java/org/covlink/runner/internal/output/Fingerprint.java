package org.covlink.runner.internal.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.covlink.internal.files.InputFiles;
import org.covlink.internal.scenario.StudyPlan;

/** Identifies a job by its settings and the content of its input files. */
public final class Fingerprint {
  private Fingerprint() {}

  /** Returns a study's fingerprint. */
  public static String of(StudyPlan plan, List<Path> jars) {
    return of(plan.identity(), Stream.concat(plan.inputs().stream(), jars.stream()).toList());
  }

  /** Returns a SHA-256 digest in hexadecimal. */
  public static String of(String settings, List<Path> inputs) {
    MessageDigest digest = sha256();
    digest.update(settings.getBytes(StandardCharsets.UTF_8));
    for (Path file : inputs) {
      try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
        in.transferTo(OutputStream.nullOutputStream());
      } catch (IOException e) {
        throw InputFiles.unreadable(file, e);
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
