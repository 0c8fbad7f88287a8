package org.covlink.array;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.covlink.math.ComplexMatrix;

/**
 * An array with its RF chains and phase shifters. It decides which analog beams can be formed.
 *
 * @param chains the number of beams that it forms at once. With two polarisations, each beam takes
 *     a pair of RF chains
 * @param phaseBits the phase shifters' resolution; 0 means ideal
 */
public record FrontEnd(AntennaArray array, int chains, Architecture architecture, int phaseBits) {
  private static final double ROUND_OFF = 1e-12;

  /** How the chains are wired to the antennas. */
  public enum Architecture {
    /** Every chain drives every antenna. */
    FULL,
    /** Each chain drives its own block of consecutive antennas. */
    SUBARRAY
  }

  /** Requires 1 to M chains, and for subarrays a number that divides M. */
  public FrontEnd {
    if (chains < 1
        || chains > array.size()
        || phaseBits < 0
        || (architecture == Architecture.SUBARRAY && array.size() % chains != 0)) {
      throw new IllegalArgumentException(
          array.size()
              + " antennas cannot have "
              + chains
              + " chains with "
              + phaseBits
              + " phase bits as "
              + architecture);
    }
  }

  /** Returns a fully connected front end with ideal phase shifters. */
  public static FrontEnd ideal(AntennaArray array, int chains) {
    return new FrontEnd(array, chains, Architecture.FULL, 0);
  }

  /** Returns whether a chain is wired to an antenna. */
  public boolean drives(int chain, int antenna) {
    return architecture == Architecture.FULL || antenna / (array.size() / chains) == chain;
  }

  /**
   * Returns the nearest beams that the phase shifters can form: unit-norm columns of constant
   * modulus, with each phase rounded. Column j is chain j's, but a lone beam is formed by all
   * chains together.
   *
   * @throws IllegalArgumentException unless the beams are finite, with a row for each antenna and
   *     at most a column for each chain
   */
  public ComplexMatrix form(ComplexMatrix beams) {
    return form(beams, false);
  }

  /** Returns the nearest beam that one chain can form. */
  public ComplexMatrix form(ComplexMatrix beam, int chain) {
    return formColumn(beam, m -> drives(chain, m), false);
  }

  /**
   * The same as {@link #form(ComplexMatrix)}, for hardware that also sets each antenna's amplitude.
   */
  public ComplexMatrix formWithAmplitudes(ComplexMatrix beams) {
    return form(beams, true);
  }

  private ComplexMatrix form(ComplexMatrix beams, boolean keepAmplitudes) {
    if (beams.columns() < 1 || beams.columns() > chains) {
      throw new IllegalArgumentException(
          "the beams are "
              + beams
              + ", but there are "
              + chains
              + " RF chains; give 1 to "
              + chains
              + " columns");
    }
    return ComplexMatrix.sideBySide(
        IntStream.range(0, beams.columns())
            .mapToObj(
                j ->
                    formColumn(
                        beams.column(j), m -> beams.columns() == 1 || drives(j, m), keepAmplitudes))
            .toList());
  }

  private ComplexMatrix formColumn(
      ComplexMatrix beam, IntPredicate driven, boolean keepAmplitudes) {
    if (beam.rows() != array.size() || !beam.isFinite()) {
      throw new IllegalArgumentException(
          "a beam needs a finite value for each of the "
              + array.size()
              + " antennas; it has "
              + beam.rows()
              + " values");
    }
    int[] antennas = IntStream.range(0, array.size()).filter(driven).toArray();
    double[] given =
        Arrays.stream(antennas)
            .mapToDouble(m -> Math.hypot(beam.re(m, 0), beam.im(m, 0)))
            .toArray();
    double norm =
        Math.sqrt(keepAmplitudes ? Arrays.stream(given).map(a -> a * a).sum() : antennas.length);
    if (norm == 0) {
      throw new IllegalArgumentException("a beam is zero on all the antennas of its chain");
    }
    ComplexMatrix.Builder formed = ComplexMatrix.builder(array.size(), 1);
    for (int i = 0; i < antennas.length; i++) {
      int m = antennas[i];
      double amplitude = (keepAmplitudes ? given[i] : 1) / norm;
      // A weight that is right already stays as it is, to the last bit.
      boolean fits = Math.abs(amplitude - given[i]) < ROUND_OFF;
      if (fits && phaseBits == 0) {
        formed.set(m, 0, beam.re(m, 0), beam.im(m, 0));
      } else {
        double phase = rounded(Math.atan2(beam.im(m, 0), beam.re(m, 0)));
        amplitude = fits ? given[i] : amplitude;
        formed.set(m, 0, amplitude * Math.cos(phase), amplitude * Math.sin(phase));
      }
    }
    return formed.build();
  }

  private double rounded(double phase) {
    double step = 2 * Math.PI / (1 << phaseBits);
    // The offset breaks ties one way; steering vectors often lie exactly between two phases.
    return phaseBits == 0 ? phase : step * Math.round(phase / step + 1e-9);
  }
}
