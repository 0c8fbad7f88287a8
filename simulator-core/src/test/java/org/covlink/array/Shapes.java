package org.covlink.array;

import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.covlink.math.ComplexMatrix;

/** Arrays of every kind, for tests. */
public final class Shapes {
  private Shapes() {}

  public static AntennaArray placed(int elements, IntFunction<Position> position) {
    return AntennaArray.ofPositions(IntStream.range(0, elements).mapToObj(position).toList());
  }

  public static AntennaArray circle(int elements, double radius) {
    return placed(elements, m -> new Position(radius, 0, 0).turned(2 * Math.PI * m / elements));
  }

  /** Returns elements at random in a box with these sides. */
  public static AntennaArray cloud(int elements, double x, double y, double z) {
    Random random = new Random(5);
    return placed(
        elements,
        m ->
            new Position(
                x * random.nextDouble(), y * random.nextDouble(), z * random.nextDouble()));
  }

  public static List<Double> steps(double from, double to, double step) {
    return IntStream.rangeClosed(0, (int) Math.round((to - from) / step))
        .mapToObj(i -> from + i * step)
        .toList();
  }

  /** Measures an array, with a random phase for each direction, and NaN where a test says so. */
  public static AntennaArray measured(
      AntennaArray array,
      List<Double> azimuths,
      List<Double> zeniths,
      BiPredicate<Integer, Double> missing) {
    List<Double> eachAzimuth = zeniths.stream().flatMap(zenith -> azimuths.stream()).toList();
    List<Double> eachZenith =
        zeniths.stream().flatMap(zenith -> azimuths.stream().map(azimuth -> zenith)).toList();
    Random random = new Random(9);
    ComplexMatrix.Builder values = ComplexMatrix.builder(array.size(), eachAzimuth.size());
    for (int g = 0; g < eachAzimuth.size(); g++) {
      ComplexMatrix a =
          array.responses(List.of(Direction.ofDegrees(eachAzimuth.get(g), eachZenith.get(g))));
      double common = 2 * Math.PI * random.nextDouble();
      for (int m = 0; m < array.size(); m++) {
        double size =
            missing.test(m, eachAzimuth.get(g))
                ? Double.NaN
                : 1e-200 * Math.hypot(a.re(m, 0), a.im(m, 0));
        double phase = common + Math.atan2(a.im(m, 0), a.re(m, 0));
        values.set(m, g, size * Math.cos(phase), size * Math.sin(phase));
      }
    }
    return AntennaArray.ofTable(new ResponseTable(values.build(), eachAzimuth, eachZenith));
  }

  public static AntennaArray measured(AntennaArray array, List<Double> azimuths) {
    return measured(array, azimuths, List.of(90.0), (m, azimuth) -> false);
  }

  /** Returns |aᴴb|². */
  public static double overlap(AntennaArray a, Direction atA, AntennaArray b, Direction atB) {
    return a.responses(List.of(atA)).adjointTimes(b.responses(List.of(atB))).normSquared();
  }
}
