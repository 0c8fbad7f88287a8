package org.covlink.estimators.internal.likelihood;

import java.util.List;
import org.covlink.estimators.internal.grid.Dictionary;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Sensing;

/**
 * The Gaussian likelihood of a capture under y ~ CN(0, Σ), Σ = Σ p·d·dᴴ + σ²I. It holds one model
 * at a time, and says how one more path would change it. Not thread-safe.
 */
public final class Likelihood {
  /** The usual least noise variance, 70 dB below the measurements. */
  public static final double MIN_NOISE = 1e-7;

  /** A removal that shrinks det Σ by more than this cancels too many digits to be trusted. */
  private static final double MIN_GROWTH = 1e-3;

  private final Sensing sensing;
  private final Atoms atoms;
  private final BlockModel[] models;

  private final double leastNoise;

  /** Prepares the likelihood of a capture that is not silent. */
  public Likelihood(Sensing sensing) {
    this(sensing, MIN_NOISE);
  }

  /** The same, with another bound on the noise variance. Below 10⁻¹¹, Σ⁻¹ loses its accuracy. */
  public Likelihood(Sensing sensing, double leastNoise) {
    this.leastNoise = leastNoise;
    this.sensing = sensing;
    atoms = new Atoms(sensing);
    models = sensing.blocks().stream().map(BlockModel::new).toArray(BlockModel[]::new);
  }

  /** Returns the capture. */
  public Sensing sensing() {
    return sensing;
  }

  /** Returns the known noise variance, or else all the measured power, as a place to start. */
  public double startingNoise() {
    return Math.max(leastNoise, sensing.noise().orElse(1));
  }

  /** Returns the least noise variance that a model may have. */
  public double leastNoise() {
    return leastNoise;
  }

  BlockModel[] models() {
    return models;
  }

  Atoms atoms() {
    return atoms;
  }

  /** Sets the model afresh, and returns its log-likelihood, less a constant. */
  public double set(List<Source> sources, double noise) {
    for (BlockModel model : models) {
      Hermitian.setIdentity(model.inverse, noise);
    }
    for (Source source : sources) {
      for (BlockModel model : models) {
        atoms.write(model.block, source.angles(), model.atomRe, model.atomIm);
        Hermitian.addOuterUpper(model.inverse, source.power(), model.atomRe, model.atomIm);
      }
    }
    return invertAll(noise);
  }

  /** Sets a model with a path at every grid point, whose powers are in a map. */
  public double set(List<Dictionary> dictionaries, double[][] powers, double noise) {
    for (int b = 0; b < models.length; b++) {
      Hermitian.setIdentity(models[b].inverse, noise);
      dictionaries.get(b).addOuterProducts(powers, models[b].inverse);
    }
    return invertAll(noise);
  }

  private double invertAll(double noise) {
    double value = 0;
    for (BlockModel model : models) {
      value += model.invert(noise);
    }
    return value;
  }

  /** Adds a path to the model. */
  public void add(Source source) {
    update(source.angles(), source.power());
  }

  /**
   * Takes a path out of the model. If this returns false, the model must be {@link #set} afresh.
   */
  public boolean remove(Source source) {
    return update(source.angles(), -source.power());
  }

  private boolean update(Angles angles, double power) {
    for (BlockModel model : models) {
      atoms.write(model.block, angles, model.atomRe, model.atomIm);
      if (!(model.add(power) > MIN_GROWTH)) {
        return false;
      }
    }
    return true;
  }

  /** Returns ‖Σ⁻¹Y‖²/(T·tr Σ⁻¹), which is above 1 if more noise would raise the likelihood. */
  public double noiseRatio() {
    double heard = 0;
    double expected = 0;
    for (BlockModel model : models) {
      heard += model.weighted.toMatrix().normSquared();
      for (int i = 0; i < model.block.size(); i++) {
        expected += model.block.count() * model.inverse.re[i][i];
      }
    }
    return heard / expected;
  }

  /** Returns a probe to fill. */
  public Probe newProbe() {
    return new Probe(sensing);
  }

  /** Fills a probe for one direction, and returns it. */
  public Probe probe(Angles angles, Probe probe) {
    for (int b = 0; b < models.length; b++) {
      BlockModel model = models[b];
      atoms.write(model.block, angles, model.atomRe, model.atomIm);
      probe.precisions[b] = model.precision();
      probe.energies[b] = model.energy();
    }
    return probe;
  }
}
