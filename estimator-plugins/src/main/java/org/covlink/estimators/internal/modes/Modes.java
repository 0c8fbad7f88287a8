package org.covlink.estimators.internal.modes;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.estimate.AntennaGains;
import org.covlink.estimators.internal.likelihood.Entries;
import org.covlink.estimators.internal.likelihood.Fit;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.likelihood.Whiteness;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;

/** What a {@link ModeSearch} found. */
public final class Modes {
  /** The evidence at which an effect is no longer a fluke of the search. */
  private static final double SURE = 15;

  private final Sensing sensing;
  private final ModeLikelihood likelihood;
  private final ModeFit fit;
  private final ModeModel model;
  private final double gainsEvidence;

  /** Takes the evidence that the gains add, over the best model on ideal arrays. */
  Modes(Sensing sensing, ModeLikelihood likelihood, ModeFit fit, double gainsEvidence) {
    this.gainsEvidence = gainsEvidence;
    this.sensing = sensing;
    this.likelihood = likelihood;
    this.fit = fit;
    model = fit.model();
  }

  ModeFit fit() {
    return fit;
  }

  /** Returns the number of modes, which is 0 if the paths are uncorrelated. */
  public int count() {
    return model.modes();
  }

  /** Returns whether the antennas' gains differ. */
  public boolean isCalibrated() {
    return model.gains().stream().anyMatch(Effect::isPresent);
  }

  /** Returns whether they differ beyond doubt. */
  public boolean hasSureErrors() {
    return gainsEvidence > (mayHideRays() ? 4 : 1) * SURE;
  }

  /** Within a mode or a lone path, close rays can pass for a taper. */
  boolean mayHideRays() {
    return count() > 0 || model.paths().size() == 1;
  }

  /** Returns what the gains' freedom takes from the log-evidence. */
  public double gainsCost() {
    return fit.cost(model.gains().size());
  }

  /** Returns the antennas' gains. */
  public AntennaGains gains() {
    return new AntennaGains(model.antennaGains(true), model.antennaGains(false));
  }

  /** Returns the capture with the gains moved into its beams, which leaves the arrays ideal. */
  public Sensing calibrated() {
    ComplexMatrix bs = model.antennaGains(true).conjugate();
    ComplexMatrix ue = model.antennaGains(false).conjugate();
    return sensing.with(
        sensing.blocks().stream()
            .map(
                block ->
                    new Block(
                        Buffer.of(Entries.scaleRows(bs, block.precoder().toMatrix())),
                        Buffer.of(Entries.scaleRows(ue, block.combiner().toMatrix())),
                        block.frequencyRatio(),
                        block.snapshots(),
                        block.covariance()))
            .toList(),
        sensing.noise());
  }

  /** Returns the factor on the real arrays, from one on ideal arrays. */
  public ComplexMatrix withGains(ComplexMatrix ideal) {
    return Entries.scaleRows(
        model.antennaGains(true).conjugate().khatriRao(model.antennaGains(false)), ideal);
  }

  /** Returns R̂'s factor in the capture's units. */
  public ComplexMatrix factor() {
    ComplexMatrix paths =
        likelihood
            .responses(model, true, 1)
            .get(0)
            .conjugate()
            .khatriRao(likelihood.responses(model, false, 1).get(0));
    ComplexMatrix strays =
        ComplexMatrix.sideBySide(
            Stream.concat(
                    model.strays().stream().map(stray -> stray.matrix(paths.rows())),
                    Stream.of(ComplexMatrix.zeros(paths.rows(), paths.columns())))
                .toList());
    return paths.times(model.mixing()).plus(strays).scale(Math.sqrt(sensing.unscaledPower(1)));
  }

  /**
   * Returns each path with its whole power, the noise variance, and a typical draw's
   * log-likelihood.
   */
  public Fit paths() {
    return new Fit(
        IntStream.range(0, model.paths().size())
            .mapToObj(
                l ->
                    new Source(
                        model.angles().get(l).visible(sensing.axes()),
                        model.paths().get(l).energy()))
            .toList(),
        likelihood.noise(model),
        fit.typicalLogLikelihood());
  }

  /**
   * Returns the share of the signal that is on no path: the strays, and noise beyond a known
   * variance.
   */
  public double missedShare() {
    double excess =
        sensing.noise().isPresent()
            ? Whiteness.excess(sensing, sensing.noise().getAsDouble(), likelihood.noise(model))
            : 0;
    double stray =
        fit.straysEvidence() > SURE ? model.strays().stream().mapToDouble(Effect::energy).sum() : 0;
    return Math.min(
        1, (stray + excess) / (factor().normSquared() / sensing.unscaledPower(1) + excess));
  }

  /** Returns the prior's standard deviation of ln|g| at one end. */
  public double logGainSpread(boolean atBs) {
    return Math.sqrt(model.gains().get(atBs ? 0 : 2).variance());
  }

  /** Returns that of arg g, in radians. */
  public double phaseSpread(boolean atBs) {
    return Math.sqrt(model.gains().get(atBs ? 1 : 3).variance());
  }
}
