package org.covlink.estimators.internal.training;

import com.google.inject.Inject;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.covlink.array.FrontEnd;
import org.covlink.config.BadInputException;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.estimate.Feature;
import org.covlink.math.ComplexMatrix;
import org.covlink.plugin.MatrixFiles;
import org.covlink.training.TrainingPlan;
import org.covlink.training.TrainingSetup;
import org.covlink.training.TrainingStrategy;

/** Training beams from the user's file: F and W, for all snapshots or with a page for each. */
final class FileBeams implements TrainingStrategy {
  private static final Parameter<Path> FILE =
      Parameter.file("file", "a .npz or .mat file with the training beams F and W");

  private final MatrixFiles files;

  @Inject
  FileBeams(MatrixFiles files) {
    this.files = files;
  }

  @Override
  public String name() {
    return "file";
  }

  @Override
  public String description() {
    return "your own beams, with their amplitudes";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(FILE);
  }

  @Override
  public Set<Feature> features() {
    return EnumSet.of(
        Feature.IRREGULAR_ARRAYS,
        Feature.FIELD_OF_VIEW,
        Feature.DUAL_POLARIZATION,
        Feature.LOST_PHASES,
        Feature.POWERS_ALONE);
  }

  @Override
  public TrainingPlan plan(TrainingSetup setup, Settings settings) {
    Path file =
        settings
            .find(FILE)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "training.beams is file, but no file is named. Add training.file."));
    List<ComplexMatrix> precoders = read(file, "F", setup.bs(), "bs", setup.snapshots());
    List<ComplexMatrix> combiners = read(file, "W", setup.ue(), "ue", setup.snapshots());
    return new OpenLoop(
        setup,
        Math.max(precoders.size(), combiners.size()),
        true,
        random -> precoders,
        random -> combiners);
  }

  private List<ComplexMatrix> read(
      Path file, String name, FrontEnd end, String endName, int snapshots) {
    List<ComplexMatrix> pages = files.read(file, name);
    String place = file + ": array " + name;
    String shape = end.array().size() + "×" + end.chains();
    if (!pages.get(0).toString().equals(shape) || (pages.size() > 1 && pages.size() < snapshots)) {
      throw new BadInputException(
              "its shape is "
                  + pages.get(0)
                  + (pages.size() > 1 ? "×" + pages.size() : "")
                  + ", but the "
                  + endName
                  + " has "
                  + end.array().size()
                  + " antennas and "
                  + end.chains()
                  + " RF chains. Give "
                  + shape
                  + ", or "
                  + shape
                  + "×T with T at least "
                  + snapshots
                  + ".")
          .at(place);
    }
    return pages.stream().limit(snapshots).map(page -> normalised(page, end, place)).toList();
  }

  /** Columns are scaled to unit norm, so that the SNR keeps its meaning. */
  private static ComplexMatrix normalised(ComplexMatrix beams, FrontEnd end, String place) {
    ComplexMatrix unit = beams.scaleColumns(chain -> 1 / Math.sqrt(beams.columnNormSquared(chain)));
    if (!unit.isFinite()) {
      throw new BadInputException("a beam is all zeros, or holds NaN or infinity. Mend it.")
          .at(place);
    }
    for (int i = 0; i < unit.rows() * unit.columns(); i++) {
      int antenna = i % unit.rows();
      int chain = i / unit.rows();
      if (!end.drives(chain, antenna)
          && Math.hypot(unit.re(antenna, chain), unit.im(antenna, chain)) > 0) {
        throw new BadInputException(
                "beam "
                    + chain
                    + " uses antenna "
                    + antenna
                    + " (counting from 0), which lies outside its chain's subarray. Set such"
                    + " weights to 0, or use architecture: full.")
            .at(place);
      }
    }
    return unit;
  }
}
