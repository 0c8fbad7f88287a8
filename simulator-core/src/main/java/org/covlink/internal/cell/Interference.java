package org.covlink.internal.cell;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.covlink.array.AntennaArray;
import org.covlink.math.ComplexMatrix;

/**
 * What one user hears of other sectors. It is Gaussian, with the covariance Σ p_l·|a_lᴴf|²·(Wᴴb_l)
 * (Wᴴb_l)ᴴ over each sector's rays: the mean over their phases, at the carrier.
 */
public final class Interference {
  private final Map<Integer, Source> sources;
  private final AntennaArray ue;

  record Source(Arrivals arrivals, Leak leak) {}

  Interference(Map<Integer, Source> sources, AntennaArray ue) {
    this.sources = sources;
    this.ue = ue;
  }

  /** Returns the sectors that it comes from. */
  public Set<Integer> sectors() {
    return sources.keySet();
  }

  /** Returns its power at one antenna, as a mean over all beams that the sectors could send. */
  public double meanPower() {
    double sum = 0;
    for (Source source : sources.values()) {
      ComplexMatrix responses = source.arrivals().responses();
      for (int l = 0; l < responses.columns(); l++) {
        for (int which = 0; which < ue.polarizations(); which++) {
          sum += responses.columnNormSquared(l) * source.leak().gain(which, l);
        }
      }
    }
    return sum / (ue.size() * ue.polarizations());
  }

  /** Returns it as it is behind some beams of the user. */
  public Behind behind(ComplexMatrix combiner) {
    return new Behind(combiner);
  }

  /** Covariances of the user's chains, with a block for each of its polarisations. */
  public final class Behind {
    private final ComplexMatrix combiner;
    private final IdentityHashMap<Arrivals, ComplexMatrix> heard = new IdentityHashMap<>();

    private Behind(ComplexMatrix combiner) {
      this.combiner = combiner;
    }

    /** Returns the number of chains. */
    public int chains() {
      return combiner.columns() * ue.polarizations();
    }

    /** Returns the covariance while a sector sends one beam with all its power. */
    public ComplexMatrix from(int sector, ComplexMatrix beam) {
      Source source = requireNonNull(sources.get(sector));
      ComplexMatrix rays =
          heard.computeIfAbsent(source.arrivals(), site -> combiner.adjointTimes(site.responses()));
      double[] sent = source.leak().arrayGains(beam);
      double[] powers = new double[sent.length];
      ComplexMatrix.Builder covariance = ComplexMatrix.builder(chains(), chains());
      for (int which = 0; which < ue.polarizations(); which++) {
        int polarisation = which;
        Arrays.setAll(powers, l -> sent[l] * source.leak().gain(polarisation, l));
        addBlock(rays, powers, which * rays.rows(), covariance);
      }
      return covariance.build();
    }
  }

  /** Writes rays·diag(powers)·raysᴴ on the diagonal, from some row on. */
  private static void addBlock(
      ComplexMatrix rays, double[] powers, int first, ComplexMatrix.Builder into) {
    for (int i = 0; i < rays.rows(); i++) {
      for (int j = 0; j <= i; j++) {
        double re = 0;
        double im = 0;
        for (int l = 0; l < powers.length; l++) {
          re += powers[l] * (rays.re(i, l) * rays.re(j, l) + rays.im(i, l) * rays.im(j, l));
          im += powers[l] * (rays.im(i, l) * rays.re(j, l) - rays.re(i, l) * rays.im(j, l));
        }
        into.set(first + i, first + j, re, im).set(first + j, first + i, re, -im);
      }
    }
  }
}
