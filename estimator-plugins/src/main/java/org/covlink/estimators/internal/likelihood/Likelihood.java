package org.covlink.estimators.internal.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.estimators.internal.grid.Dictionary;
import org.covlink.estimators.internal.lanes.Loops;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Batch;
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

  /** Fewer blocks are faster one by one. */
  private static final int MIN_LANES = 8;

  private final Sensing sensing;
  private final Share[] shares;
  private final double cost;
  private final double[] values;

  private final double leastNoise;

  /** Prepares the likelihood of a capture that is not silent. */
  public Likelihood(Sensing sensing) {
    this(sensing, MIN_NOISE);
  }

  /** The same, with another bound on the noise variance. Below 10⁻¹¹, Σ⁻¹ loses its accuracy. */
  public Likelihood(Sensing sensing, double leastNoise) {
    this.leastNoise = leastNoise;
    this.sensing = sensing;
    shares =
        (!sensing.layout().hopping()
                ? IntStream.range(0, sensing.blocks().size())
                    .<Share>mapToObj(b -> new BlockModel(sensing, b))
                : sensing.batches().stream().flatMap(this::shares))
            .toArray(Share[]::new);
    cost = sensing.directionCost() * (sensing.layout().hopping() ? 1 : Loops.ONE_BY_ONE);
    values = new double[shares.length];
  }

  private Likelihood(Likelihood other) {
    sensing = other.sensing;
    leastNoise = other.leastNoise;
    cost = other.cost;
    shares = Arrays.stream(other.shares).map(share -> share.twin(sensing)).toArray(Share[]::new);
    values = new double[shares.length];
  }

  /** Returns one with which another thread may probe the present model, until that changes. */
  Likelihood twin() {
    return new Likelihood(this);
  }

  /** Returns that of one direction in all shares, as {@link Loops} counts it. */
  double cost() {
    return cost;
  }

  private Stream<Share> shares(Batch batch) {
    return batch.lanes() >= MIN_LANES
        ? Stream.of(new BatchModel(sensing, batch))
        : batch.indices().stream().map(b -> new BlockModel(sensing, b));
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

  List<Share> shares() {
    return List.of(shares);
  }

  /** Sets the model afresh, and returns its log-likelihood, less a constant. */
  public double set(List<Source> sources, double noise) {
    Loops.each(
        shares.length, cost * (1 + sources.size()), i -> values[i] = shares[i].set(sources, noise));
    double value = 0;
    for (double part : values) {
      value += part;
    }
    return value;
  }

  /**
   * Hands over each share with its tangents, in their order.
   *
   * @param spent a thread-safe queue, in which their memory waits for the next call
   */
  void tangents(List<Angles> paths, Queue<Tangents> spent, BiConsumer<Share, Tangents> sink) {
    Loops.inOrder(
        shares(),
        cost * paths.size(),
        share -> Map.entry(share, share.tangents(paths, spent.poll())),
        pair -> {
          sink.accept(pair.getKey(), pair.getValue());
          spent.add(pair.getValue());
        });
  }

  /** Sets a model with a path at every grid point, whose powers are in a map. */
  public double set(List<Dictionary> dictionaries, double[][] powers, double noise) {
    double value = 0;
    for (Share share : shares) {
      value += share.set((sigma, b) -> dictionaries.get(b).addOuterProducts(powers, sigma), noise);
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
    Loops.each(shares.length, cost, i -> values[i] = shares[i].add(angles, power));
    for (double growth : values) {
      if (!(growth > MIN_GROWTH)) {
        return false;
      }
    }
    return true;
  }

  /** Returns ‖Σ⁻¹Y‖²/(T·tr Σ⁻¹), which is above 1 if more noise would raise the likelihood. */
  public double noiseRatio() {
    return Arrays.stream(shares).mapToDouble(Share::heardNoise).sum()
        / Arrays.stream(shares).mapToDouble(Share::expectedNoise).sum();
  }

  /** Returns a probe to fill. */
  public Probe newProbe() {
    return new Probe(sensing);
  }

  /** Fills a probe for one direction, and returns it. */
  public Probe probe(Angles angles, Probe probe) {
    Loops.each(shares.length, cost, i -> shares[i].probe(angles, probe.precisions, probe.energies));
    return probe;
  }
}
