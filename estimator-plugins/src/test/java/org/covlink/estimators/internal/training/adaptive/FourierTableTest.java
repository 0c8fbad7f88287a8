package org.covlink.estimators.internal.training.adaptive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.covlink.array.AntennaArray;
import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FourierTableTest {
  @ParameterizedTest
  @CsvSource({
    "1, 32, true",
    "1, 64, true",
    "1, 128, true",
    "8, 8, true",
    "4, 16, true",
    "4, 8, true",
    "1, 48, false"
  })
  void givesThePlainProducts(int rows, int columns, boolean isFast) {
    Cells cells =
        new Cells(rows == 1 ? AntennaArray.line(columns) : AntennaArray.planar(rows, columns));
    ComplexMatrix table = cells.centres().responses();
    ComplexMatrix beams = new Draws(1).gaussian(table.rows(), 3);
    ComplexMatrix weights = new Draws(2).gaussian(table.columns(), 2);

    assertThat(FourierTable.of(table, cells.rulers()).isPresent()).isEqualTo(isFast);
    assertThat(
            cells
                .centres()
                .project(1, Buffer.of(beams), new Buffer(table.columns(), 3))
                .toMatrix()
                .minus(table.adjointTimes(beams))
                .normSquared())
        .isLessThan(1e-20);
    assertThat(
            cells
                .centres()
                .combine(Buffer.of(weights), new Buffer(table.rows(), 2))
                .toMatrix()
                .minus(table.times(weights))
                .normSquared())
        .isLessThan(1e-20);
  }

  @ParameterizedTest
  @CsvSource({"0.98", "1.001"})
  void isNotUsedForResponsesThatSquint(double ratio) {
    Cells cells = new Cells(AntennaArray.line(64));

    ComplexMatrix table = cells.array().atFrequency(ratio).responses(List.of(cells.directions()));

    assertThat(FourierTable.of(table, cells.rulers())).isEmpty();
  }
}
