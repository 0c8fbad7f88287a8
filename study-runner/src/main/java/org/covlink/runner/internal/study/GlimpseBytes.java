package org.covlink.runner.internal.study;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.array.FieldOfView;
import org.covlink.array.Position;
import org.covlink.array.ResponseTable;
import org.covlink.estimate.PathEstimate;
import org.covlink.internal.trial.Glimpse;
import org.covlink.math.ComplexMatrix;

/**
 * The part of {@link TrialBytes} that holds one trial's glimpses. A lattice with no field of view
 * is its rows, columns and spacings. Any other array has a negative mark in place of its rows, and
 * is written out only the first time, since a table is large.
 */
final class GlimpseBytes {
  // The byte with which a glimpse starts.
  private static final int ABSENT = 0;
  private static final int WITHOUT_REPLAY = 1;
  private static final int WITH_REPLAY = 2;

  private static final int DESCRIBED = -1;
  private static final int REPEATED = -2;

  private final List<AntennaArray> described = new ArrayList<>();

  void write(Optional<Glimpse> shown, DataOutputStream out) throws IOException {
    if (shown.isEmpty()) {
      out.writeByte(ABSENT);
      return;
    }
    Glimpse glimpse = shown.get();
    boolean replayed = !glimpse.films().isEmpty() || !glimpse.ladder().isEmpty();
    out.writeByte(replayed ? WITH_REPLAY : WITHOUT_REPLAY);
    write(glimpse.bs(), out);
    write(glimpse.ue(), out);
    writePaths(glimpse.paths(), glimpse, out);
    write(glimpse.precoder(), out);
    write(glimpse.combiner(), out);
    if (replayed) {
      TrialBytes.writeList(
          glimpse.films(),
          out,
          film -> {
            writePaths(film.paths(), glimpse, out);
            ReplayBytes.write(film, out);
          });
      TrialBytes.writeList(glimpse.ladder(), out, rung -> ReplayBytes.write(rung, out));
    }
  }

  Optional<Glimpse> read(DataInputStream in) throws IOException {
    int kind = in.readByte();
    if (kind == ABSENT) {
      return Optional.empty();
    }
    AntennaArray bs = array(in);
    AntennaArray ue = array(in);
    Glimpse plain =
        new Glimpse(bs, ue, paths(bs, ue, in), matrix(in), matrix(in), List.of(), List.of());
    return Optional.of(
        kind == WITHOUT_REPLAY
            ? plain
            : plain.with(
                TrialBytes.list(in, () -> ReplayBytes.film(paths(bs, ue, in), in)),
                TrialBytes.list(in, () -> ReplayBytes.rung(in))));
  }

  private static void writePaths(List<PathEstimate> paths, Glimpse link, DataOutputStream out)
      throws IOException {
    TrialBytes.writeList(
        paths,
        out,
        path -> {
          write(path.bs(), link.bs(), out);
          write(path.ue(), link.ue(), out);
          out.writeDouble(path.power());
        });
  }

  private static List<PathEstimate> paths(AntennaArray bs, AntennaArray ue, DataInputStream in)
      throws IOException {
    return TrialBytes.list(
        in, () -> new PathEstimate(direction(bs, in), direction(ue, in), in.readDouble()));
  }

  private static boolean isPlain(AntennaArray array) {
    return array.isLattice() && array.field().isEmpty();
  }

  private void write(AntennaArray array, DataOutputStream out) throws IOException {
    if (described.contains(array)) {
      out.writeInt(REPEATED);
      out.writeInt(described.indexOf(array));
      return;
    }
    if (!isPlain(array)) {
      out.writeInt(DESCRIBED);
    }
    out.writeInt(array.rows());
    out.writeInt(array.columns());
    out.writeDouble(array.verticalSpacing());
    out.writeDouble(array.horizontalSpacing());
    if (!isPlain(array)) {
      describe(array, out);
    }
  }

  /** Writes the positions, the table and the field. What the array lacks is an empty list. */
  private void describe(AntennaArray array, DataOutputStream out) throws IOException {
    described.add(array);
    List<Position> positions = array.positions().orElse(List.of());
    out.writeInt(positions.size());
    for (Position p : positions) {
      out.writeDouble(p.x());
      out.writeDouble(p.y());
      out.writeDouble(p.z());
    }
    write(array.table().map(ResponseTable::azimuthsDeg).orElse(List.of()), out);
    if (array.table().isPresent()) {
      write(array.table().get().zenithsDeg(), out);
      write(array.table().get().values(), out);
    }
    write(
        array.field().map(field -> List.of(field.fromDeg(), field.toDeg())).orElse(List.of()), out);
  }

  private AntennaArray array(DataInputStream in) throws IOException {
    int first = in.readInt();
    if (first == REPEATED) {
      return described.get(in.readInt());
    }
    AntennaArray array =
        new AntennaArray(
            first == DESCRIBED ? in.readInt() : first,
            in.readInt(),
            in.readDouble(),
            in.readDouble());
    if (first != DESCRIBED) {
      return array;
    }
    List<Position> positions =
        TrialBytes.list(in, () -> new Position(in.readDouble(), in.readDouble(), in.readDouble()));
    if (!positions.isEmpty()) {
      array = AntennaArray.ofPositions(positions);
    }
    List<Double> azimuths = TrialBytes.list(in, in::readDouble);
    if (!azimuths.isEmpty()) {
      List<Double> zeniths = TrialBytes.list(in, in::readDouble);
      array = AntennaArray.ofTable(new ResponseTable(matrix(in), azimuths, zeniths));
    }
    List<Double> field = TrialBytes.list(in, in::readDouble);
    array = field.isEmpty() ? array : array.withField(new FieldOfView(field.get(0), field.get(1)));
    described.add(array);
    return array;
  }

  private static void write(Direction direction, AntennaArray array, DataOutputStream out)
      throws IOException {
    out.writeDouble(direction.u());
    out.writeDouble(direction.v());
    if (!isPlain(array)) {
      out.writeBoolean(direction.behind());
    }
  }

  private static Direction direction(AntennaArray array, DataInputStream in) throws IOException {
    return new Direction(in.readDouble(), in.readDouble(), !isPlain(array) && in.readBoolean());
  }

  private static void write(List<Double> values, DataOutputStream out) throws IOException {
    TrialBytes.writeList(values, out, out::writeDouble);
  }

  private static void write(ComplexMatrix matrix, DataOutputStream out) throws IOException {
    out.writeInt(matrix.rows());
    out.writeInt(matrix.columns());
    for (int j = 0; j < matrix.columns(); j++) {
      for (int i = 0; i < matrix.rows(); i++) {
        out.writeDouble(matrix.re(i, j));
        out.writeDouble(matrix.im(i, j));
      }
    }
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
