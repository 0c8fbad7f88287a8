package org.covlink.internal.arrays;

import java.util.List;
import java.util.regex.Pattern;

/** Names the formats that covlink does not read, each with its cure. */
final class OtherFormats {
  private static final String RESAVE = " Load it, and save it again with save -v7.";

  /**
   * Version 4 has no signature. It starts with a type, two lengths, 0 or 1, and a name's length.
   */
  private static final String VERSION_4 =
      "[\\x00-\\x34]\\x00{3}.{8}[\\x00\\x01]\\x00{3}[^\\x00]\\x00{3}"
          + "|\\x00{2}[\\x03\\x04].{9}\\x00{3}[\\x00\\x01]\\x00{3}[^\\x00]";

  private record Format(String start, String message) {}

  private static final List<Format> FORMATS =
      List.of(
          new Format("\\z", "the file is empty. Copy or save it again."),
          new Format(VERSION_4, "this is a MAT file of version 4." + RESAVE),
          new Format("Octave-1-[LB]", "this is Octave's own binary format." + RESAVE),
          new Format("# (Created by Octave|name: )", "this is Octave's own text format." + RESAVE),
          new Format(".HDF", "this is plain HDF5, or Octave's form of it." + RESAVE),
          new Format(
              "\\x1f\\x8b", "this is a gzip file, such as Octave's save -zip writes." + RESAVE));

  private OtherFormats() {}

  /** Returns what a file is and what to do with it, from its first bytes as ISO 8859-1. */
  static String explain(String start) {
    return FORMATS.stream()
        .filter(
            format -> Pattern.compile(format.start(), Pattern.DOTALL).matcher(start).lookingAt())
        .map(Format::message)
        .findFirst()
        .orElse(
            "this is neither a .npy, a .npz nor a binary MAT file. Save the arrays with np.savez,"
                + " or with save -v7.");
  }
}
