package org.covlink.contract;

import java.util.List;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.FieldOfView;
import org.covlink.array.Position;
import org.covlink.array.ResponseTable;
import org.covlink.math.ComplexMatrix;

/** The arrays on which every kind of plugin is tested, or must be refused. */
final class AnyArrays {
  /** Twelve elements on a level circle, half a wavelength apart. */
  static final AntennaArray CIRCLE =
      AntennaArray.ofPositions(
          IntStream.range(0, 12)
              .mapToObj(
                  m ->
                      new Position(
                          0.95 * Math.cos(Math.PI * m / 6), 0.95 * Math.sin(Math.PI * m / 6), 0))
              .toList());

  /** A line whose elements are 1.5 wavelengths apart, with no alias within its field of ±18°. */
  static final AntennaArray SPARSE =
      new AntennaArray(1, 8, 0.5, 1.5).withField(new FieldOfView(-18, 18));

  /** A line of eight elements in a scrambled order, measured over ±70° with a few gaps. */
  static final AntennaArray MEASURED = measured();

  private AnyArrays() {}

  private static AntennaArray measured() {
    List<Double> azimuths = IntStream.rangeClosed(-35, 35).mapToObj(i -> 2.0 * i).toList();
    ComplexMatrix.Builder values = ComplexMatrix.builder(8, azimuths.size());
    for (int g = 0; g < azimuths.size(); g++) {
      for (int m = 0; m < 8; m++) {
        double phase =
            Math.PI * (3 * m % 8) * Math.sin(Math.toRadians(azimuths.get(g))) + m * m + g * g;
        double amplitude = (g + 5 * m) % 23 == 0 ? Double.NaN : 300 + 10 * m;
        values.set(m, g, amplitude * Math.cos(phase), amplitude * Math.sin(phase));
      }
    }
    return AntennaArray.ofTable(new ResponseTable(values.build(), azimuths, List.of()));
  }
}
