package org.covlink.internal.scenario;

import java.nio.file.Path;
import java.util.List;
import org.covlink.config.BadInputException;
import org.covlink.internal.arrays.NamedArrays;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.link.Radio;
import org.covlink.math.ComplexMatrix;

/** Training beams from the user's file: F and W, for all snapshots or with a page for each. */
final class BeamFile {
  private BeamFile() {}

  static Training read(Path file, int snapshots, boolean noiseKnown, Radio bs, Radio ue) {
    String cure = "Save the training beams as F and W.";
    return NamedArrays.read(
        file,
        arrays ->
            new Training(
                snapshots,
                Training.Beams.FILE,
                noiseKnown,
                arrays.get("F", array -> beams(array, bs, "bs", snapshots), cure),
                arrays.get("W", array -> beams(array, ue, "ue", snapshots), cure)));
  }

  /** Columns are scaled to unit norm, so that the SNR keeps its meaning. */
  private static List<ComplexMatrix> beams(
      NumericArray array, Radio radio, String end, int snapshots) {
    int pages = array.length(2);
    if (array.length(0) != radio.array().size()
        || array.length(1) != radio.chains()
        || (pages > 1 && pages < snapshots)) {
      String shape = radio.array().size() + "×" + radio.chains();
      throw new BadInputException(
          "its shape is "
              + array.shape()
              + ", but the "
              + end
              + " has "
              + radio.array().size()
              + " antennas and "
              + radio.chains()
              + " RF chains. Give "
              + shape
              + ", or "
              + shape
              + "×T with T at least "
              + snapshots
              + ".");
    }
    return array.pages().stream()
        .limit(snapshots)
        .map(
            page -> {
              ComplexMatrix unit =
                  page.scaleColumns(chain -> 1 / Math.sqrt(page.columnNormSquared(chain)));
              if (!unit.isFinite()) {
                throw new BadInputException(
                    "a beam is all zeros, or holds NaN or infinity. Mend it.");
              }
              return unit;
            })
        .toList();
  }
}
