package org.covlink.estimators.internal.codebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.array.AntennaArray;
import org.covlink.array.FieldOfView;
import org.covlink.array.FrontEnd;
import org.covlink.array.Manifold;
import org.covlink.array.Position;
import org.junit.jupiter.api.Test;

class CodebookTest {
  private static double worstGain(AntennaArray array, Codebook codebook) {
    Random random = new Random(1);
    return Stream.generate(
            () ->
                array
                    .manifold()
                    .direction(
                        new Manifold.Point(random.nextDouble(-1, 1), random.nextDouble(-1, 1))))
        .limit(200)
        .map(direction -> array.responses(List.of(direction)))
        .mapToDouble(
            a -> Arrays.stream(codebook.quadraticForms(a.timesAdjoint(a))).max().orElseThrow())
        .min()
        .orElseThrow();
  }

  @Test
  void aFieldKeepsTheBeamsThatServeIt() {
    AntennaArray sector = AntennaArray.line(64).withField(new FieldOfView(0, 30));
    Codebook codebook = Codebook.of(FrontEnd.ideal(sector, 4), 1);

    // u = 0, 1/32, …, 1/2. Half-way between two DFT beams, the gain is (2/π)².
    assertThat(codebook.size()).isEqualTo(17);
    assertThat(worstGain(sector, codebook)).isGreaterThan(0.405);
    assertThat(Codebook.of(FrontEnd.ideal(sector, 32), 1).directions())
        .hasSize(32)
        .doesNotHaveDuplicates();
  }

  @Test
  void aWideLatticesBeamsPointAtTheAliasInItsField() {
    AntennaArray wide = new AntennaArray(1, 16, 0.5, 2).withField(new FieldOfView(30, 50));

    assertThat(Codebook.of(FrontEnd.ideal(wide, 1), 4).directions())
        .allSatisfy(beam -> assertThat(beam.u()).isBetween(0.49, 0.78));
  }

  @Test
  void aLineInAnotherOrderGetsAsManyBeamsAsItsDft() {
    AntennaArray reversed =
        AntennaArray.ofPositions(
            IntStream.range(0, 16).mapToObj(m -> new Position(0, -0.5 * m, 0)).toList());

    assertThat(Codebook.of(FrontEnd.ideal(reversed, 1), 1).size()).isEqualTo(16);
  }

  @Test
  void oversampledBeamsLoseLittleOnAnyArray() {
    Random random = new Random(2);
    for (double height : new double[] {0, 2}) {
      AntennaArray array =
          AntennaArray.ofPositions(
              Stream.generate(
                      () ->
                          new Position(
                              random.nextDouble(),
                              2 * random.nextDouble(),
                              height * random.nextDouble()))
                  .limit(12)
                  .toList());

      assertThat(worstGain(array, Codebook.of(FrontEnd.ideal(array, 1), 4))).isGreaterThan(0.88);
    }
  }
}
