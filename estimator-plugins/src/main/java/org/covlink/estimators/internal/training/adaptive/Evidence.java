package org.covlink.estimators.internal.training.adaptive;

import java.util.List;

/** The likelihood of the looks so far, under one kind of fading. */
interface Evidence {
  /** A path at one place, with its power E|α|². */
  record Source(Places place, double power) {}

  /** The looks, as some paths and the noise explain them. */
  interface Fit {
    /** Returns the log-likelihood, but for a constant. */
    double logLikelihood();

    /**
     * Returns by how much one more path raises the log-likelihood, indexed [its power][the user's
     * direction][the base station's].
     */
    double[][][] logRatios(Places places, double[] powers);
  }

  Fit fit(List<Look> looks, List<Source> paths, double noise);
}
