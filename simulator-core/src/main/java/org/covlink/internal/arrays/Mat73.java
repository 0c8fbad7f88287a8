package org.covlink.internal.arrays;

import static java.util.Objects.requireNonNull;

import io.jhdf.HdfFile;
import io.jhdf.Superblock;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.covlink.config.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * MATLAB's format v7.3, which is HDF5. An array's axes are stored in reverse, so its values come in
 * column-major order; a complex one has the fields {@code real} and {@code imag}.
 */
final class Mat73 implements ArrayFile {
  /** MATLAB's own header comes before the HDF5 superblock. */
  private static final int SUPERBLOCK_START = 512;

  private static final int SUPERBLOCK_LENGTH = 96;
  private static final Pattern NUMERIC_CLASS =
      Pattern.compile("double|single|logical|u?int(8|16|32|64)");

  private final HdfFile file;
  private final Map<String, Node> variables;
  private final Map<Long, Node> referenced = new HashMap<>();

  Mat73(Path path) throws IOException {
    try {
      requireWhole(path);
      file = new HdfFile(path);
    } catch (RuntimeException e) {
      throw damaged(e);
    }
    try {
      variables = file.getChildren();
    } catch (RuntimeException e) {
      file.close();
      throw damaged(e);
    }
  }

  private static void requireWhole(Path path) throws IOException {
    try (FileChannel channel = FileChannel.open(path)) {
      if (channel.size() < SUPERBLOCK_START + SUPERBLOCK_LENGTH
          || channel.size()
              < Superblock.readSuperblock(channel, SUPERBLOCK_START).getEndOfFileAddress()) {
        throw new EOFException("it is shorter than its header says");
      }
    }
  }

  private static IOException damaged(RuntimeException cause) {
    return new IOException("its HDF5 structure cannot be read", cause);
  }

  @Override
  public List<String> names() {
    return variables.keySet().stream().filter(name -> !name.startsWith("#")).toList();
  }

  @Override
  public ArrayHeader header(String name) throws IOException {
    return header(variables.get(name));
  }

  private static ArrayHeader header(@Nullable Node node) throws IOException {
    try {
      // A link could lead into another file, so only a dataset itself will do.
      if (!(node instanceof Dataset dataset)) {
        return ArrayHeader.OTHER;
      }
      String type = matlabClass(dataset);
      if (type.equals("char") || type.equals("string")) {
        return ArrayHeader.TEXT;
      }
      // An object is stored as integers too, which point to its content.
      if (!NUMERIC_CLASS.matcher(type).matches()
          || dataset.getAttribute("MATLAB_object_decode") != null) {
        return ArrayHeader.OTHER;
      }
      if (dataset.getAttribute("MATLAB_empty") != null) {
        return ArrayHeader.EMPTY;
      }
      return ArrayHeader.numbers(dataset.isCompound(), axes(dataset));
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  @Override
  public Nest nest(String name) throws IOException {
    return nest(requireNonNull(variables.get(name)));
  }

  /** A cell array holds references. So does each field of a struct array, which has no class. */
  private Nest nest(Node node) throws IOException {
    try {
      if (node instanceof Dataset cells
          && matlabClass(cells).equals("cell")
          && cells.getAttribute("MATLAB_empty") == null) {
        long[] addresses = references(cells);
        return Nest.container(
            Nest.Kind.CELL, shape(cells), List.of(), (index, field) -> nest(at(addresses[index])));
      }
      if (!(node instanceof Group struct) || !matlabClass(struct).equals("struct")) {
        return Nest.of(header(node), () -> read(node));
      }
      Map<String, Node> fields = struct.getChildren();
      List<String> names = List.copyOf(fields.keySet());
      if (names.isEmpty()
          || !(fields.get(names.get(0)) instanceof Dataset first)
          || first.getAttribute("MATLAB_class") != null) {
        return Nest.container(
            Nest.Kind.STRUCT,
            List.of(1, 1),
            names,
            (index, field) -> nest(requireNonNull(fields.get(field))));
      }
      Map<String, long[]> addresses = new HashMap<>();
      fields.forEach((name, field) -> addresses.put(name, references((Dataset) field)));
      if (addresses.values().stream().anyMatch(each -> each.length != first.getSize())) {
        throw new IOException("its fields differ in length");
      }
      return Nest.container(
          Nest.Kind.STRUCT,
          shape(first),
          names,
          (index, field) -> nest(at(requireNonNull(addresses.get(field))[index])));
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  private static long[] references(Dataset dataset) {
    NumericArray.checkedSize(axes(dataset));
    return (long[]) dataset.getDataFlat();
  }

  private Node at(long address) throws IOException {
    try {
      if (referenced.isEmpty() && variables.get("#refs#") instanceof Group all) {
        all.getChildren().values().stream()
            .filter(node -> !node.isLink())
            .forEach(node -> referenced.put(node.getAddress(), node));
      }
    } catch (RuntimeException e) {
      throw damaged(e);
    }
    return Optional.ofNullable(referenced.get(address))
        .orElseThrow(() -> new IOException("a part of it is missing"));
  }

  private static List<Long> axes(Dataset dataset) {
    List<Long> axes =
        new ArrayList<>(Arrays.stream(dataset.getDimensionsAsLong()).boxed().toList());
    Collections.reverse(axes);
    return axes;
  }

  private static List<Integer> shape(Dataset dataset) {
    return ArrayHeader.numbers(false, axes(dataset)).shape();
  }

  @Override
  public NumericArray read(String name) throws IOException {
    return read(variables.get(name));
  }

  private static NumericArray read(@Nullable Node node) throws IOException {
    ArrayHeader header = header(node);
    if (!header.isNumeric() || !(node instanceof Dataset dataset)) {
      throw notNumbers();
    }
    if (header.isEmpty()) {
      return NumericArray.vector();
    }
    List<Integer> shape = header.shape();
    int size = NumericArray.checkedSize(shape);
    try {
      if (dataset.getSizeInBytes() > 16L * size) {
        throw notNumbers();
      }
      Object values =
          dataset.isCompound() || dataset.isScalar() ? dataset.getData() : dataset.getDataFlat();
      return values instanceof Map<?, ?> parts
          ? new NumericArray(
              shape, numbers(parts.get("real"), size), numbers(parts.get("imag"), size))
          : new NumericArray(shape, numbers(values, size), null);
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  /** Writers other than MATLAB may leave the class out, or store it as a list of one. */
  private static String matlabClass(Node node) {
    Attribute type = node.getAttribute("MATLAB_class");
    Object name = type == null ? "double" : type.getData();
    return String.valueOf(name instanceof Object[] list ? list[0] : name);
  }

  private static BadInputException notNumbers() {
    return new BadInputException("it does not hold numbers. Save a full numeric array.");
  }

  private static double[] numbers(@Nullable Object nested, int size) throws IOException {
    DoubleStream.Builder flat = DoubleStream.builder();
    flatten(nested, flat);
    double[] values = flat.build().toArray();
    if (values.length != size) {
      throw new IOException("its values do not fill its shape");
    }
    return values;
  }

  private static void flatten(@Nullable Object nested, DoubleStream.Builder flat) {
    if (nested instanceof Number number) {
      flat.add(number.doubleValue());
    } else if (nested != null && nested.getClass().isArray()) {
      for (int i = 0; i < Array.getLength(nested); i++) {
        flatten(Array.get(nested, i), flat);
      }
    } else {
      throw notNumbers();
    }
  }

  @Override
  public void close() {
    file.close();
  }
}
