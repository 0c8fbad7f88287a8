package org.covlink.runner.capture;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.covlink.array.AntennaArray;
import org.covlink.config.BadInputException;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.Phases;
import org.covlink.internal.arrays.ArrayFile;
import org.covlink.internal.arrays.NamedArrays;
import org.covlink.math.ComplexMatrix;
import org.covlink.runner.internal.report.Words;

/** Reads a capture from a file of arrays, and says how it did. */
public final class CaptureReader {
  private CaptureReader() {}

  /**
   * Reads and checks a capture.
   *
   * @throws org.covlink.config.BadInputException if the file is no capture, or could be read in two
   *     ways; the message names the option that settles it
   */
  public static CaptureReading read(Path file, ReadOptions options) {
    return NamedArrays.read(
        file, Roles.ofLoneArray(options), arrays -> read(new Roles(arrays, options)));
  }

  static CaptureReading read(Roles roles) {
    if (roles.hasChannels()) {
      WholeChannels channels = WholeChannels.read(roles);
      return read(roles, channels.beams(), channels.y());
    }
    Beams beams = Beams.read(roles);
    return read(roles, beams, Measurements.read(roles, beams));
  }

  private static CaptureReading read(Roles roles, Beams beams, Measurements stored) {
    UnusedBeams.refuse(roles, beams, stored);
    roles.refuseMisnamed();
    stored.requireFit(roles, beams);
    Gaps left = Gaps.removed(roles, beams, stored);
    Optional<double[]> ratios =
        roles.find("frequency_ratio", array -> array.reals(stored.pages().size()));
    Measurements y = left.y();
    Capture capture =
        assemble(
            roles,
            left.beams(),
            y,
            k -> ratios.map(all -> all[left.subcarriers().get(k)]).orElse(1.0));
    if (roles.hasPowers()) {
      Powers.requireDirectional(capture.layout(), roles);
    }
    return new CaptureReading(
        capture,
        describe(capture.layout()) + "; " + roles.describe() + ".",
        Stream.of(
                y.warnings().stream(),
                ReservedNames.warnings(roles),
                roles.doubtfulNames(),
                Geometry.doubts(roles, "bs", capture.layout().bs()),
                Geometry.doubts(roles, "ue", capture.layout().ue()))
            .flatMap(doubts -> doubts)
            .toList());
  }

  private static Capture assemble(
      Roles roles, Beams beams, Measurements y, IntToDoubleFunction frequencyRatio) {
    List<ComplexMatrix> precoders = beams.precoders();
    AntennaArray bs =
        Geometry.read(
            roles,
            "bs",
            roles.hasChannels() ? "H" : "F",
            precoders.isEmpty() ? 1 : precoders.get(0).rows());
    AntennaArray ue =
        beams.isDigital()
            ? Geometry.read(roles, "ue", roles.measured(), y.rows() / beams.bsChains())
            : Geometry.read(roles, "ue", "W", beams.combiners().get(0).rows());

    Capture.Builder capture =
        Capture.builder(bs, ue).precoders(precoders).combiners(beams.combiners());
    List<ComplexMatrix> pages = y.pages();

    for (int k = 0; k < pages.size(); k++) {
      capture.measurements(pages.get(k), frequencyRatio.applyAsDouble(k));
    }
    roles.find("noise_variance", array -> array.reals(1)[0]).ifPresent(capture::noiseVariance);
    return capture.phases(phases(roles)).build();
  }

  private static Phases phases(Roles roles) {
    boolean lost =
        roles
            .find(
                "slot_phase_lost",
                array -> {
                  double flag = array.reals(1)[0];
                  if (flag != 0 && flag != 1) {
                    throw new BadInputException(
                        "it is "
                            + flag
                            + ". Give 1 if each slot has a phase of its own, and else 0.");
                  }
                  return flag == 1;
                })
            .orElse(false);
    if (roles.hasPowers()) {
      return Phases.NONE;
    }
    return lost ? Phases.PER_SLOT : Phases.KEPT;
  }

  private static String describe(CaptureLayout layout) {
    String chains = layout.polarizationPairs() > 1 ? " beams" : " RF chains";
    return String.join(
        ", ",
        layout.bs().size()
            + "×"
            + layout.ue().size()
            + " antennas"
            + (layout.polarizationPairs() > 1
                ? " of "
                    + layout.bs().polarizations()
                    + "×"
                    + layout.ue().polarizations()
                    + " polarisations"
                : ""),
        layout.bsChains()
            + "×"
            + layout.ueChains()
            + switch (layout.phases()) {
              case KEPT -> chains;
              case PER_SLOT -> chains + " with a phase for each slot";
              case NONE -> " beams with powers alone";
            },
        Words.count(layout.snapshots(), "snapshot"),
        Words.count(layout.subcarriers() / layout.polarizationPairs(), "subcarrier"),
        (layout.hopping() ? "hopping" : "fixed") + " beams",
        (layout.noiseKnown() ? "known" : "unknown") + " noise variance");
  }

  /** Returns whether a file holds arrays, and so is no scenario. */
  public static boolean isArrayFile(Path file) {
    return ArrayFile.isArrayFile(file);
  }
}
