package org.covlink.internal.arrays;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The kinds of array file that covlink writes. */
public enum ArrayFormat {
  NPZ,
  MAT;

  /** Returns a file's name, from its stem. */
  public String fileName(String stem) {
    return stem + "." + name().toLowerCase(Locale.ROOT);
  }

  /** Writes named arrays. */
  public void write(Map<String, NumericArray> arrays, OutputStream out) throws IOException {
    write(arrays, Map.of(), out);
  }

  /** Writes named arrays, and then lists of lines: strings for NumPy, and cells for MATLAB. */
  public void write(
      Map<String, NumericArray> arrays, Map<String, List<String>> texts, OutputStream out)
      throws IOException {
    if (this == NPZ) {
      Npz.write(arrays, texts, out);
    } else {
      MatWriter file = new MatWriter();
      arrays.forEach(file::add);
      texts.forEach((name, lines) -> file.addText(name, lines.stream().map(List::of).toList()));
      file.writeTo(out);
    }
  }
}
