package org.covlink.internal.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.covlink.config.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file that cannot be read is called what it is. */
class UnreadableFilesTest {
  @TempDir Path folder;

  private static byte[] sample(String name) throws IOException {
    return Files.readAllBytes(Path.of("src/test/resources/arrays", name));
  }

  private String refusal(byte[] content) throws IOException {
    Path file = Files.write(folder.resolve("input"), content);
    return String.valueOf(
        catchThrowableOfType(
                BadInputException.class, () -> NamedArrays.read(file, NamedArrays::names))
            .getMessage());
  }

  @ParameterizedTest
  @ValueSource(strings = {"layouts.npz", "objects-v7.mat", "objects-v73.mat"})
  void aCutFileIsCutOff(String name) throws IOException {
    byte[] whole = sample(name);
    for (int length : new int[] {50, 131, 200, whole.length - 30, whole.length - 1}) {
      assertThat(refusal(Arrays.copyOf(whole, length))).as("%d", length).contains("is cut off");
    }
  }

  /** The bytes are a variable's type, the length of its flags, and HDF5's signature. */
  @ParameterizedTest
  @CsvSource({"objects-v7.mat, 128", "objects-v7.mat, 141", "objects-v73.mat, 512"})
  void aWholeFileWithAWrongByteIsDamaged(String name, int at) throws IOException {
    byte[] bytes = sample(name);
    bytes[at] = 9;
    assertThat(refusal(bytes)).contains("is damaged").doesNotContain("cut off");
  }

  @ParameterizedTest
  @CsvSource({
    "octave-v4.mat, version 4",
    "octave-binary.mat, Octave's own binary",
    "octave-zip.mat, gzip"
  })
  void anotherFormatIsNamedWithTheCure(String name, String format) throws IOException {
    assertThat(refusal(sample(name))).contains(format, "save -v7").doesNotContain("cut off");
  }

  @Test
  void namesABigEndianVersion4AndFilesOfNoKnownKind() throws IOException {
    byte[] start = {0, 0, 3, (byte) 0xe8, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 2, 'Y', 0};
    assertThat(refusal(Arrays.copyOf(start, 30))).contains("version 4");
    assertThat(refusal(new byte[0])).contains("is empty");
    assertThat(refusal(new byte[] {'1', ' ', '2'})).contains("neither").doesNotContain("cut off");
  }
}
