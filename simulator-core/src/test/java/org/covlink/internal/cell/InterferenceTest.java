package org.covlink.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.covlink.array.AntennaArray;
import org.covlink.array.FrontEnd;
import org.covlink.channel.Bearing;
import org.covlink.channel.Ray;
import org.covlink.internal.link.Level;
import org.covlink.internal.link.Mount;
import org.covlink.internal.link.Radio;
import org.covlink.internal.random.RandomStream;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterferenceTest {
  private static Radio radio(AntennaArray array, Mount mount) {
    return new Radio(FrontEnd.ideal(array, 2), mount, 0, 0);
  }

  /** The plain way: each ray's whole channel matrix, between the two beams. */
  @ParameterizedTest
  @CsvSource({"1, 1, 8", "2, 4, 4", "3, 5, 1", "4, 3, 6"})
  void raysAndTwoBeamsGiveWhatWholeMatricesDo(long seed, int rows, int columns) {
    RandomStream random = new TrialSeeds(seed, 0, 0).stream("test", 0);
    Radio bs =
        radio(AntennaArray.planar(rows, columns), new Mount(150, 10, 0, Mount.Element.TR38901));
    Radio ue = radio(AntennaArray.planar(2, 2), new Mount(-70, 0, 0, Mount.Element.ISOTROPIC));
    List<Ray> rays =
        Stream.generate(
                () ->
                    new Ray(
                        random.nextDouble(),
                        0,
                        new Bearing(360 * random.nextDouble(), 180 * random.nextDouble()),
                        new Bearing(360 * random.nextDouble(), 180 * random.nextDouble())))
            .limit(9)
            .toList();
    ComplexMatrix beam = random.complexGaussian(rows * columns, 1, 1);
    ComplexMatrix combiner = random.complexGaussian(4, 2, 1);

    ComplexMatrix plain = ComplexMatrix.zeros(2, 2);
    for (Ray ray : rays) {
      Mount.View departure = bs.view(ray.departure());
      ComplexMatrix channel =
          ue.array()
              .responses(List.of(ue.view(ray.arrival()).direction()))
              .timesAdjoint(bs.array().responses(List.of(departure.direction())));
      ComplexMatrix heard = combiner.adjointTimes(channel).times(beam);
      plain =
          plain.plusScaled(
              ray.power() * departure.gain() * 4 * rows * columns, heard.timesAdjoint(heard));
    }
    Interference.Source source =
        new Interference.Source(
            Arrivals.of(rays, ue, new Level(1, OptionalDouble.of(1))), new Leak(rays, bs, ue));
    ComplexMatrix found =
        new Interference(Map.of(5, source), ue.array()).behind(combiner).from(5, beam);

    assertThat(found.plusScaled(-1, plain).normSquared()).isLessThan(1e-20 * plain.normSquared());
  }
}
