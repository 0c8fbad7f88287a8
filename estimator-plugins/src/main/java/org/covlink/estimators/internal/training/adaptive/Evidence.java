package org.covlink.estimators.internal.training.adaptive;

import java.util.List;
import java.util.Optional;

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
    default double[][][] logRatios(Places places, double[] powers) {
      double[][][] sums = places.newMaps(powers.length);
      addLogRatios(places, powers, sums);
      return sums;
    }

    /** Adds the same to some maps. */
    void addLogRatios(Places places, double[] powers, double[][][] sums);

    /**
     * Returns what is known of that path's gain in the next snapshot, if the looks tell anything.
     *
     * @param chances its posterior but for a factor, indexed as {@link #logRatios} is
     */
    default Optional<Moments> moments(Places places, double[] powers, double[][][] chances) {
      return Optional.empty();
    }
  }

  Fit fit(List<Look> looks, List<Source> paths, double noise);
}
