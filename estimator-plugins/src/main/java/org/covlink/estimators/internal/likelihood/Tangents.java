package org.covlink.estimators.internal.likelihood;

/**
 * Sums over the blocks of a {@link Share}, from which {@link LikelihoodObjective} forms its
 * derivatives. The columns x_a are, path by path, the atom's slopes and then the atom, and G_ab =
 * x_aᴴΣ⁻¹x_b.
 */
interface Tangents {
  /** Returns n, the snapshots of each block. */
  int count();

  /** Returns Re G_ab. */
  double gram(int a, int b);

  /** Returns Re G_ab·G_cd. */
  double gramProduct(int a, int b, int c, int d);

  /** Returns Re x_aᴴ·V·Vᴴ·x_b. */
  double heard(int a, int b);

  /** Returns Re x_aᴴΣ⁻²x_b. */
  double solved(int a, int b);

  /** Returns tr Σ⁻². */
  double inverseNormSquared();
}
