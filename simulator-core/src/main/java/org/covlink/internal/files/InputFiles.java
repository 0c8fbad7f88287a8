package org.covlink.internal.files;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.UnsupportedCharsetException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.covlink.config.BadInputException;
import org.mozilla.universalchardet.ReaderFactory;

/** Opens users' files, and turns what goes wrong into a message with a cure. */
public final class InputFiles {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  private InputFiles() {}

  /** Requires a readable file of at most this size. */
  public static void require(Path file, int maxMebibytes) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + ": this is a folder. Name a file in it.");
    }
    try {
      if (Files.size(file) > (long) maxMebibytes << 20) {
        throw new BadInputException(
            file + ": the file is above the limit of " + maxMebibytes + " MiB. Split it.");
      }
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Opens text in the encoding that its bytes show, without a byte-order mark. */
  public static BufferedReader openText(Path file, int maxMebibytes) throws IOException {
    require(file, maxMebibytes);
    try {
      return ReaderFactory.createBufferedReader(Files.readAllBytes(file), WESTERN);
    } catch (UnsupportedCharsetException e) {
      throw new BadInputException(
          file
              + ": its bytes are not text in a known encoding. Save it as UTF-8 with a byte-order"
              + " mark.",
          e);
    }
  }

  /** Reads a small text file whole. */
  public static String readText(Path file, int maxMebibytes) {
    try (BufferedReader in = openText(file, maxMebibytes)) {
      StringWriter text = new StringWriter();
      in.transferTo(text);
      return text.toString();
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  /** Describes a failure to read a file. */
  public static BadInputException unreadable(Path file, IOException cause) {
    String problem;
    if (cause instanceof NoSuchFileException) {
      problem = "no such file. Check the path.";
    } else if (cause instanceof AccessDeniedException) {
      problem = "permission denied. Make the file readable.";
    } else {
      problem = "cannot be read (" + cause.getMessage() + "). Check the file.";
    }
    return new BadInputException(file + ": " + problem, cause);
  }

  /** Returns a file's name without its ending. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }
}
