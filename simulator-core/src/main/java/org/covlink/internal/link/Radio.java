package org.covlink.internal.link;

import org.covlink.array.AntennaArray;
import org.covlink.math.ComplexMatrix;

/**
 * One end of the link.
 *
 * @param chains the number of analog beams that it forms at once
 * @param phaseBits the phase shifters' resolution; 0 means ideal
 * @param gainErrorDb the RMS of each antenna's unknown gain error
 * @param phaseErrorDeg the RMS of each antenna's unknown phase error
 */
public record Radio(
    AntennaArray array,
    int chains,
    Mount mount,
    int phaseBits,
    double gainErrorDb,
    double phaseErrorDeg) {
  /** Returns a radio with ideal hardware. */
  public static Radio ideal(AntennaArray array, int chains) {
    return new Radio(array, chains, new Mount(0, 0, 0, Mount.Element.ISOTROPIC), 0, 0, 0);
  }

  /** Returns whether the antennas have no unknown errors. */
  public boolean isCalibrated() {
    return gainErrorDb == 0 && phaseErrorDeg == 0;
  }

  /** Returns beams as the phase shifters form them: each phase moves to the nearest of 2^bits. */
  public ComplexMatrix quantise(ComplexMatrix beams) {
    if (phaseBits == 0) {
      return beams;
    }
    double step = 2 * Math.PI / (1 << phaseBits);
    ComplexMatrix.Builder result = ComplexMatrix.builder(beams.rows(), beams.columns());
    for (int j = 0; j < beams.columns(); j++) {
      for (int i = 0; i < beams.rows(); i++) {
        // The offset breaks ties one way; steering vectors often lie exactly between two phases.
        double phase = step * Math.round(Math.atan2(beams.im(i, j), beams.re(i, j)) / step + 1e-9);
        double amplitude = Math.hypot(beams.re(i, j), beams.im(i, j));
        result.set(i, j, amplitude * Math.cos(phase), amplitude * Math.sin(phase));
      }
    }
    return result.build();
  }
}
