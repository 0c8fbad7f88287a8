package org.covlink.estimators.internal.radio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.EstimateWarning;
import org.covlink.estimate.Phases;
import org.covlink.estimators.internal.likelihood.Entries;
import org.covlink.estimators.internal.likelihood.Fit;
import org.covlink.estimators.internal.likelihood.Gaussian;
import org.covlink.estimators.internal.likelihood.PathFit;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Kronecker;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;

/**
 * Suspects a chain of being dead or noisy, by how well the other measurements predict it. Leaving
 * out the measurement along u leaves a residual of variance Σ|uᴴΣ⁻¹y|²/(n·(uᴴΣ⁻¹u)²).
 */
final class ChainFaults {
  /** A noisy chain's residual is this many times the others' median. */
  private static final double NOISY = 5;

  /**
   * A dead chain has at most this many times the noise's power, and another chain over twice that.
   */
  private static final double DEAD = 3;

  private final Hearing hearing;
  private final Reception reception;

  // For each chain, as variances in Sensing's scale for a beam of unit norm.
  private final double[] residuals;
  private final double[] powers;
  private final double[] gains;

  private ChainFaults(Hearing hearing) {
    this.hearing = hearing;
    reception = hearing.reception();
    Sensing sensing = hearing.sensing();
    CaptureLayout layout = reception.capture().layout();
    int chains = layout.ueChains();
    gains = new double[chains];
    List<ComplexMatrix> combiners = Reception.eachSet(layout, reception.capture()::combiner);
    Arrays.setAll(
        gains,
        k -> combiners.stream().mapToDouble(w -> w.columnNormSquared(k)).average().orElseThrow());
    ComplexMatrix slots = reception.slots().transpose();
    powers = new double[chains];
    Arrays.setAll(
        powers,
        k -> slots.columnNormSquared(k) / slots.rows() / gains[k] / sensing.unscaledNoise(1));

    double[] energies = new double[chains];
    double[] weights = new double[chains];
    Atoms atoms = new Atoms(sensing);
    for (int b = 0; b < sensing.blocks().size(); b++) {
      Block block = sensing.blocks().get(b);
      ComplexMatrix along =
          Kronecker.sandwich(
              hearing.whitener(b),
              ComplexMatrix.identity(chains * block.precoder().columns()),
              ComplexMatrix.identity(block.precoder().columns()));
      ComplexMatrix weighted = law(block, atoms).precision().times(along);
      ComplexMatrix heard = block.snapshots().adjointTimes(weighted);
      int freedom = block.count() - (block.isLong() ? block.size() - 1 : 0);
      for (int i = 0; i < along.columns(); i++) {
        energies[i % chains] += heard.columnNormSquared(i);
        weights[i % chains] += freedom * Math.pow(Entries.realDot(along, weighted, i), 2);
      }
    }
    residuals = new double[chains];
    Arrays.setAll(residuals, k -> energies[k] / weights[k] / gains[k]);
  }

  /** Enough snapshots give Σ themselves. Then a chain with a wrong gain is predicted well. */
  private Gaussian law(Block block, Atoms atoms) {
    Fit paths = hearing.fit().fit();
    return block.isLong()
        ? Gaussian.ofCovariance(block.covariance(), PathFit.LEAST_NOISE)
        : Gaussian.of(paths.heard(atoms, block), paths.noise());
  }

  /**
   * Returns the receptions without the likeliest dead chain, and with the likeliest noisy one
   * muted.
   */
  static List<Reception> suspects(Hearing hearing) {
    CaptureLayout layout = hearing.reception().capture().layout();
    if (layout.ueChains() < 2 || layout.phases() == Phases.NONE) {
      return List.of();
    }
    ChainFaults faults = new ChainFaults(hearing);
    return Stream.concat(
            faults
                .inUse()
                .min(Comparator.comparingDouble(k -> faults.powers[k]))
                .flatMap(faults::dead)
                .stream(),
            faults
                .inUse()
                .max(Comparator.comparingDouble(k -> faults.residuals[k]))
                .flatMap(faults::noisy)
                .stream())
        .toList();
  }

  private Stream<Integer> inUse() {
    return IntStream.range(0, gains.length)
        .filter(k -> gains[k] > 0 && reception.chainNoise().get(k) == 0)
        .boxed();
  }

  /** Returns the lower median over the other chains. */
  private double ofOthers(double[] values, int chain) {
    double[] sorted =
        inUse().filter(k -> k != chain).mapToDouble(k -> values[k]).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[(sorted.length - 1) / 2];
  }

  private Optional<Reception> dead(int chain) {
    double noise =
        hearing
            .sensing()
            .noise()
            .orElse(Math.min(hearing.fit().fit().noise(), ofOthers(residuals, chain)));
    boolean silent = powers[chain] < noise / 10;
    boolean deaf =
        powers[chain] < DEAD * noise
            && residuals[chain] > powers[chain] / 2
            && inUse().anyMatch(k -> powers[k] > 2 * DEAD * noise);
    if (!silent && !deaf) {
      return Optional.empty();
    }
    Capture capture = reception.capture();
    CaptureLayout layout = capture.layout();
    List<Integer> kept = IntStream.range(0, gains.length).filter(k -> k != chain).boxed().toList();
    ComplexMatrix keep =
        ComplexMatrix.sideBySide(
            kept.stream().map(ComplexMatrix.identity(gains.length)::column).toList());
    List<ComplexMatrix> combiners = Reception.eachSet(layout, t -> capture.combiner(t).times(keep));
    if (combiners.stream().anyMatch(beams -> beams.normSquared() == 0)) {
      return Optional.empty();
    }
    double own =
        hearing
            .sensing()
            .unscaledNoise(gains[chain] * Math.max(PathFit.LEAST_NOISE, powers[chain]));
    return Optional.of(
        reception
            .mended(
                reception
                    .copy(
                        y ->
                            Kronecker.sandwich(
                                keep.transpose(), y, ComplexMatrix.identity(layout.bsChains())))
                    .combiners(combiners)
                    .build(),
                -(double) layout.bsChains()
                        * layout.snapshots()
                        * layout.subcarriers()
                        * (Math.log(own) + 1)
                    - Math.log(gains.length),
                new EstimateWarning(
                    "dead_chain",
                    name(chain)
                        + " looks dead: it carries no signal, and is left out. Check its cable and"
                        + " its gain."))
            .withChains(
                kept.stream().map(reception.chainNoise()::get).toList(),
                kept.stream().map(reception.chains()::get).toList()));
  }

  private Optional<Reception> noisy(int chain) {
    double usual = Math.max(PathFit.LEAST_NOISE, ofOthers(residuals, chain));
    if (!(residuals[chain] > NOISY * usual)) {
      return Optional.empty();
    }
    double ratio =
        residuals[chain]
            / Math.max(
                PathFit.LEAST_NOISE, Math.min(usual, hearing.sensing().noise().orElse(usual)));
    List<Double> noise = new ArrayList<>(reception.chainNoise());
    noise.set(chain, gains[chain] * (ratio - 1));
    return Optional.of(
        reception
            .mended(
                reception.capture(),
                -Math.log(gains.length),
                new EstimateWarning(
                    "noisy_chain",
                    String.format(
                        Locale.ROOT,
                        "%s looks noisy: it is %.0f dB further from the signal than the others, and"
                            + " counts for that much less. Check its gain, and for interference.",
                        name(chain),
                        10 * Math.log10(residuals[chain] / usual))))
            .withChains(noise, reception.chains()));
  }

  private String name(int chain) {
    int index = reception.chains().get(chain);
    return "The receiver's RF chain " + (index + 1) + " (index " + index + ")";
  }
}
