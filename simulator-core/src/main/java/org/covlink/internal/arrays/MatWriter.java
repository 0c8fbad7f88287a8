package org.covlink.internal.arrays;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import us.hebi.matlab.mat.format.CharEncoding;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sinks;

/** Collects variables for a v5 MAT file, which MATLAB, Octave and SciPy all read. */
public final class MatWriter {
  private final Mat5File file = Mat5.newMatFile();

  /** Adds an array. A vector becomes a column. */
  public void add(String name, NumericArray array) {
    int[] shape =
        IntStream.range(0, Math.max(2, array.shape().size())).map(array::length).toArray();
    Matrix matrix =
        array.isComplex() ? Mat5.newComplex(shape, MatlabType.Double) : Mat5.newMatrix(shape);
    for (int i = 0; i < array.size(); i++) {
      matrix.setDouble(i, array.re(i));
      if (array.isComplex()) {
        matrix.setImaginaryDouble(i, array.im(i));
      }
    }
    file.addArray(name, matrix);
  }

  /** Adds rows of text as a cell array. */
  public void addText(String name, List<List<String>> rows) {
    Cell cell = Mat5.newCell(rows.size(), rows.isEmpty() ? 0 : rows.get(0).size());
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j < rows.get(i).size(); j++) {
        cell.set(i, j, string(rows.get(i).get(j)));
      }
    }
    file.addArray(name, cell);
  }

  /**
   * MATLAB counts 16-bit characters, SciPy code points, and Octave the bytes of UTF-8. They agree
   * on ASCII, and on UTF-32 whose characters fit 16 bits.
   */
  private static Char string(String text) {
    return text.chars().allMatch(c -> c < 128)
        ? Mat5.newString(text)
        : Mat5.newString(text.replaceAll("[^\\x{0}-\\x{ffff}]", "?"), CharEncoding.Utf32);
  }

  /** Writes the file, without compression. */
  public void writeTo(OutputStream out) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(file.getUncompressedSerializedSize()));
    Mat5.newWriter(Sinks.wrap(bytes)).setDeflateLevel(0).writeMat(file);
    out.write(bytes.array(), 0, bytes.position());
  }
}
