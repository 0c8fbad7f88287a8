package org.covlink.runner.internal.study;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.estimate.PathEstimate;
import org.covlink.internal.trial.Glimpse;
import org.covlink.math.ComplexMatrix;

/** The part of {@link TrialBytes} that holds a glimpse. */
final class GlimpseBytes {
  private GlimpseBytes() {}

  static void write(Glimpse glimpse, DataOutputStream out) throws IOException {
    for (AntennaArray array : List.of(glimpse.bs(), glimpse.ue())) {
      out.writeInt(array.rows());
      out.writeInt(array.columns());
      write(out, array.verticalSpacing(), array.horizontalSpacing());
    }
    out.writeInt(glimpse.paths().size());
    for (PathEstimate path : glimpse.paths()) {
      write(out, path.bs().u(), path.bs().v(), path.ue().u(), path.ue().v(), path.power());
    }
    for (ComplexMatrix beams : List.of(glimpse.precoder(), glimpse.combiner())) {
      out.writeInt(beams.rows());
      out.writeInt(beams.columns());
      for (int i = 0; i < beams.rows() * beams.columns(); i++) {
        write(
            out,
            beams.re(i % beams.rows(), i / beams.rows()),
            beams.im(i % beams.rows(), i / beams.rows()));
      }
    }
  }

  private static void write(DataOutputStream out, double... values) throws IOException {
    for (double value : values) {
      out.writeDouble(value);
    }
  }

  static Glimpse read(DataInputStream in) throws IOException {
    TrialBytes.Reading<AntennaArray> array =
        () -> new AntennaArray(in.readInt(), in.readInt(), in.readDouble(), in.readDouble());
    TrialBytes.Reading<Direction> direction = () -> new Direction(in.readDouble(), in.readDouble());
    return new Glimpse(
        array.read(),
        array.read(),
        TrialBytes.list(
            in, () -> new PathEstimate(direction.read(), direction.read(), in.readDouble())),
        matrix(in),
        matrix(in));
  }

  private static ComplexMatrix matrix(DataInputStream in) throws IOException {
    int rows = in.readInt();
    int columns = in.readInt();
    ComplexMatrix.Builder matrix = ComplexMatrix.builder(rows, columns);
    for (int i = 0; i < rows * columns; i++) {
      matrix.set(i % rows, i / rows, in.readDouble(), in.readDouble());
    }
    return matrix.build();
  }
}
