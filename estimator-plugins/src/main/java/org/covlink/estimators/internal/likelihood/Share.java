package org.covlink.estimators.internal.likelihood;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.estimators.internal.sensing.Sensing;
import org.jspecify.annotations.Nullable;

/**
 * Some blocks' share of the {@link Likelihood}: their Σ⁻¹, and V = Σ⁻¹·Z for each block's {@link
 * Block#root} Z.
 */
interface Share {
  /** Takes the matrices of one block, by its index. They are reused after the call. */
  @FunctionalInterface
  interface Visitor {
    void visit(int block, Buffer inverse, Buffer energy);
  }

  /** Sets Σ = Σ p·d·dᴴ + σ²I, and returns the log-likelihood −n·ln det Σ − tr(ZᴴΣ⁻¹Z). */
  double set(List<Source> sources, double noise);

  /** The same, where a function adds to each block's σ²I. */
  double set(ObjIntConsumer<Buffer> addSignal, double noise);

  /**
   * Σ += power·d·dᴴ by the Sherman–Morrison formula. Returns the least factor 1 + power·q by which
   * a det Σ grows.
   */
  double add(Angles angles, double power);

  /** Writes q = dᴴΣ⁻¹d and e = ‖Vᴴd‖² at each block's index. */
  void probe(Angles angles, double[] precisions, double[] energies);

  /** Returns one that shares Σ⁻¹ and V, with which another thread may probe until they change. */
  Share twin(Sensing sensing);

  /** Returns ‖V‖². */
  double heardNoise();

  /** Returns n·tr Σ⁻¹, which is the mean of {@link #heardNoise}. */
  double expectedNoise();

  /** Shows each block's Σ⁻¹ and V·Vᴴ. */
  void show(Visitor visitor);

  /**
   * Returns what the derivatives need, for the paths that are set.
   *
   * @param spent any share's earlier result, whose memory it may take over
   */
  Tangents tangents(List<Angles> paths, @Nullable Tangents spent);
}
