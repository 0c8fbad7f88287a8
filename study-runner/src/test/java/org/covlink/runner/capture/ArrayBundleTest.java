package org.covlink.runner.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArrayBundleTest {
  @Test
  void valuesAreInColumnMajorOrderWithAComplexNumberAsTwo() {
    List<ComplexMatrix> matrices =
        ArrayBundle.unpack("a\tcomplex\t1\t2\nb\treal\t2\t2", new double[] {1, 2, 3, 4, 5, 6, 7, 8})
            .toMatrices();
    assertThat(matrices)
        .containsExactly(
            ComplexMatrix.ofRows(new double[][] {{1, 3}}, new double[][] {{2, 4}}),
            ComplexMatrix.ofRows(new double[][] {{5, 7}, {6, 8}}, new double[2][2]));
    ArrayBundle packed = ArrayBundle.of(matrices);
    assertThat(packed.index()).isEqualTo("0\tcomplex\t1\t2\n1\tcomplex\t2\t2\n");
    assertThat(packed.values()).containsExactly(1, 2, 3, 4, 5, 0, 6, 0, 7, 0, 8, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "a\tinteger\t2", "a\treal\t3", "a\treal\t1", "a\tcomplex\t2"})
  void anIndexMustDescribeTheValues(String index) {
    assertThatThrownBy(() -> ArrayBundle.unpack(index, new double[2]))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
