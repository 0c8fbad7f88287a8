package org.covlink.estimators.internal.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each lane must hold what the plain matrix routines give. */
class StackTest {
  private final Random random = new Random(11);

  private List<ComplexMatrix> matrices(int rows, int columns, int lanes) {
    return Stream.generate(
            () -> {
              ComplexMatrix.Builder matrix = ComplexMatrix.builder(rows, columns);
              for (int k = 0; k < rows * columns; k++) {
                matrix.set(k % rows, k / rows, random.nextGaussian(), random.nextGaussian());
              }
              return matrix.build();
            })
        .limit(lanes)
        .toList();
  }

  private static void assertLanes(Stack stack, IntFunction<ComplexMatrix> expected) {
    Stack plain = Stack.of(IntStream.range(0, stack.lanes()).mapToObj(expected).toList());
    assertThat(List.of(stack.rows(), stack.columns()))
        .containsExactly(plain.rows(), plain.columns());
    assertThat(plain.add(-1, stack).realDot(plain)).isLessThan(1e-18);
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "2, 3, 5", "4, 7, 19", "8, 2, 50"})
  void products(int rows, int columns, int lanes) {
    List<ComplexMatrix> a = matrices(rows, columns, lanes);
    List<ComplexMatrix> b = matrices(rows, columns, lanes);
    ComplexMatrix shared = matrices(columns, 3, 1).get(0);
    Stack x = Stack.of(a);
    Stack y = Stack.of(b);

    assertLanes(x.times(y.transpose()), t -> a.get(t).times(b.get(t).transpose()));
    assertLanes(x.adjointTimes(y), t -> a.get(t).adjointTimes(b.get(t)));
    assertLanes(x.timesAdjoint(y), t -> a.get(t).timesAdjoint(b.get(t)));
    assertLanes(x.conjugate().khatriRao(y), t -> a.get(t).conjugate().khatriRao(b.get(t)));
    assertLanes(x.times(shared), t -> a.get(t).times(shared));
    assertThat(x.realDot(x))
        .isCloseTo(a.stream().mapToDouble(ComplexMatrix::normSquared).sum(), within(1e-9));
    assertThat(x.sum().minus(a.stream().reduce(ComplexMatrix::plus).orElseThrow()).normSquared())
        .isLessThan(1e-20);
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "2, 0", "7, 0", "16, 0", "16, 1e-8"})
  void mirroredVectorsAndNearlyMirroredOnes(int length, double flaw) {
    List<ComplexMatrix> a = matrices(3, length, 11);
    ComplexMatrix half = matrices(length, 1, 1).get(0);
    ComplexMatrix.Builder mirrored = ComplexMatrix.builder(length, 1);
    for (int k = 0; k < length; k++) {
      mirrored.add(k, 0, half.re(k, 0), half.im(k, 0));
      mirrored.add(length - 1 - k, 0, half.re(k, 0), -half.im(k, 0));
    }
    ComplexMatrix x = mirrored.build().plusScaled(flaw, half);
    assertLanes(Stack.of(a).times(x), t -> a.get(t).times(x));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "2, 3, 5", "4, 7, 19", "8, 2, 50", "37, 3, 9"})
  void hermitianFormsAndInverses(int size, int rank, int lanes) {
    List<ComplexMatrix> factors = matrices(size, rank, lanes);
    List<ComplexMatrix> plain =
        factors.stream()
            .map(f -> f.timesAdjoint(f).plusScaled(0.5, ComplexMatrix.identity(size)))
            .toList();
    List<ComplexMatrix> x = matrices(size, 1, lanes);
    HermitianStack stack =
        new HermitianStack(size, lanes)
            .setIdentity(0.5)
            .addOuterProduct(Stack.of(factors), Stack.of(factors));

    double[] forms = new double[lanes];
    stack.quadraticForms(Stack.of(x), forms);
    assertThat(forms)
        .containsExactly(
            IntStream.range(0, lanes)
                .mapToDouble(t -> x.get(t).adjointTimes(plain.get(t).times(x.get(t))).re(0, 0))
                .toArray(),
            within(1e-10));

    double logDeterminant =
        plain.stream()
            .map(HermitianEigen::of)
            .flatMapToDouble(eigen -> IntStream.range(0, size).mapToDouble(eigen::value))
            .map(Math::log)
            .sum();
    assertThat(stack.invert(0.5)).isCloseTo(logDeterminant, within(1e-8));
    assertLanes(stack.times(Stack.of(plain)), t -> ComplexMatrix.identity(size));
  }
}
