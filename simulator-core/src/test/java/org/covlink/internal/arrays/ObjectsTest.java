package org.covlink.internal.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.covlink.config.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Objects in array files are never taken for numbers, and never hide the numbers beside them. */
class ObjectsTest {
  private static final Path FILES = Path.of("src/test/resources/arrays");

  private static NumericArray read(String file, String name) {
    return NamedArrays.read(FILES.resolve(file), arrays -> arrays.get(name, array -> array, ""));
  }

  private static ArrayHeader header(String file, String name) {
    return NamedArrays.read(FILES.resolve(file), arrays -> arrays.header(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"objects-v7.mat", "objects-v73.mat"})
  void readsNumbersBesideObjects(String file) {
    assertThat(header(file, "Y")).isEqualTo(new ArrayHeader(ArrayHeader.Kind.REAL, List.of(2, 3)));
    assertThat(read(file, "Y").reals(6)).containsExactly(0, 1, 2, 3, 4, 5);
  }

  @Test
  void listsAnObjectButNotTheStoreOfItsContent() {
    assertThat(NamedArrays.read(FILES.resolve("objects-v7.mat"), NamedArrays::names))
        .containsExactly("when", "Y");
  }

  @ParameterizedTest
  @CsvSource({
    "objects-v7.mat, when",
    "objects-v73.mat, when",
    "objects-v73.mat, own",
    "objects-v73.mat, nothing"
  })
  void refusesAMatlabObject(String file, String name) {
    assertThat(header(file, name)).isEqualTo(ArrayHeader.OTHER);
    assertThatThrownBy(() -> read(file, name))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("array " + name, "full numeric array");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5})
  void noneIsEmptyInEveryPickleProtocol(int protocol) {
    assertThat(header("objects.npz", "none" + protocol).isEmpty()).isTrue();
    assertThat(read("objects.npz", "none" + protocol).size()).isZero();
  }

  /** The lookalike is a float whose last bytes are those with which None's pickle ends. */
  @ParameterizedTest
  @ValueSource(strings = {"number", "list", "dict", "false", "word", "lookalike", "two"})
  void noOtherPickleIsNone(String name) {
    assertThat(header("objects.npz", name)).isEqualTo(ArrayHeader.OTHER);
    assertThatThrownBy(() -> read("objects.npz", name))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("np.asarray");
  }
}
