package org.covlink.internal.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.covlink.config.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NpzTest {
  /** Written by NumPy: a[i] = i − j·i/2 in column-major order, 2×3×4, in several layouts. */
  private static final Path LAYOUTS = Path.of("src/test/resources/arrays/layouts.npz");

  private static NumericArray read(Path file, String name) throws IOException {
    try (ArrayFile arrays = ArrayFile.open(file, "Y")) {
      return arrays.read(name);
    }
  }

  @ParameterizedTest
  @CsvSource({"c, -0.5", "fortran, -0.5", "single, -0.5", "big, -0.5", "real, 0", "integer, 0"})
  void readsEveryLayoutAlike(String name, double imaginary) throws IOException {
    NumericArray array = read(LAYOUTS, name);
    assertThat(array.shape()).containsExactly(2, 3, 4);
    for (int i = 0; i < 24; i++) {
      assertThat(array.re(i)).isEqualTo(i);
      assertThat(array.im(i)).isCloseTo(imaginary * i, within(0.0));
    }
  }

  @Test
  void readsScalarsAndUnsignedNumbers() throws IOException {
    assertThat(read(LAYOUTS, "scalar").re(0)).isEqualTo(0.25);
    assertThat(read(LAYOUTS, "unsigned").re(0)).isEqualTo(250);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pickled", "text"})
  void refusesWhatIsNotNumbers(String name) {
    assertThatThrownBy(() -> read(LAYOUTS, name))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("np.asarray");
  }

  @Test
  void readsBackWhatItWritesAndNoticesAFlippedBit(@TempDir Path folder) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Npz.write(Map.of("a", read(LAYOUTS, "c")), out);
    byte[] bytes = out.toByteArray();
    assertThat(read(Files.write(folder.resolve("a.npz"), bytes), "a").pages())
        .isEqualTo(read(LAYOUTS, "c").pages());
    bytes[300] ^= 1;
    assertThatThrownBy(() -> read(Files.write(folder.resolve("b.npz"), bytes), "a"))
        .hasMessageContaining("checksum");
  }
}
