package org.covlink.estimators.internal.likelihood;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.estimators.internal.grid.Dictionary;
import org.covlink.estimators.internal.lanes.Loops;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Batch;
import org.covlink.estimators.internal.sensing.Block;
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
  // The batches come first. The single blocks share one workspace, and so one thread.
  private final Share[] shares;
  private final int batches;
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
    Atoms atoms = new Atoms(sensing);
    List<Block> blocks = sensing.blocks();
    shares =
        (!sensing.layout().hopping()
                ? IntStream.range(0, blocks.size())
                    .<Share>mapToObj(b -> new BlockModel(b, blocks.get(b), atoms))
                : sensing.batches().stream().flatMap(batch -> shares(batch, atoms)))
            .sorted(Comparator.comparing(share -> share instanceof BlockModel))
            .toArray(Share[]::new);
    batches = (int) Arrays.stream(shares).filter(BatchModel.class::isInstance).count();
    values = new double[shares.length];
  }

  private Stream<Share> shares(Batch batch, Atoms atoms) {
    return batch.lanes() >= MIN_LANES
        ? Stream.of(new BatchModel(sensing, batch))
        : batch.indices().stream().map(b -> new BlockModel(b, sensing.blocks().get(b), atoms));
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
    eachShare(i -> values[i] = shares[i].set(sources, noise));
    double value = 0;
    for (double part : values) {
      value += part;
    }
    return value;
  }

  private void eachShare(IntConsumer work) {
    Loops.each(batches, work);
    for (int i = batches; i < shares.length; i++) {
      work.accept(i);
    }
  }

  /**
   * Hands over each share with its tangents, in their order.
   *
   * @param spent a thread-safe queue, in which their memory waits for the next call
   */
  void tangents(List<Angles> paths, Queue<Tangents> spent, BiConsumer<Share, Tangents> sink) {
    Loops.inOrder(
        shares().subList(0, batches),
        share -> Map.entry(share, share.tangents(paths, spent.poll())),
        pair -> {
          sink.accept(pair.getKey(), pair.getValue());
          spent.add(pair.getValue());
        });
    for (int i = batches; i < shares.length; i++) {
      sink.accept(shares[i], shares[i].tangents(paths, null));
    }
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
    eachShare(i -> values[i] = shares[i].add(angles, power));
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
    eachShare(i -> shares[i].probe(angles, probe.precisions, probe.energies));
    return probe;
  }
}
