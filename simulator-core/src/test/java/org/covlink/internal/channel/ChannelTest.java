package org.covlink.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.estimate.PathEstimate;
import org.covlink.internal.random.RandomStream;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelTest {
  @ParameterizedTest
  @CsvSource({"5, 1", "400, 1", "400, 0.01"})
  void agreesWithItsDenseCovariance(int rays, double spread) {
    RandomStream random = new RandomStream(1, 0, "rays");
    List<PathEstimate> paths =
        Stream.generate(
                () ->
                    new PathEstimate(
                        new Direction(
                            spread * random.nextDouble(-0.7, 0.7), random.nextDouble(0.7)),
                        Direction.of(spread * random.nextDouble(-1, 1)),
                        Math.pow(10, random.nextDouble(-6, 0))))
            .limit(rays)
            .toList();
    Channel channel =
        new Channel(
            paths,
            AntennaArray.planar(3, 4).responses(paths.stream().map(PathEstimate::bs).toList()),
            AntennaArray.line(5).responses(paths.stream().map(PathEstimate::ue).toList()));
    ComplexMatrix factor = channel.factor();
    ComplexMatrix vectors = random.complexGaussian(factor.rows(), 2, 1);
    ComplexMatrix gains = random.complexGaussian(rays, 2, 1);

    assertThat(channel.normSquared())
        .isCloseTo(factor.timesAdjoint(factor).normSquared(), withinPercentage(1e-7));
    assertThat(channel.project(vectors).minus(factor.adjointTimes(vectors)).normSquared())
        .isLessThan(1e-22);
    assertThat(channel.combine(gains).minus(factor.times(gains)).normSquared()).isLessThan(1e-22);
  }
}
