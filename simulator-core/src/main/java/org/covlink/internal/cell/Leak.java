package org.covlink.internal.cell;

import java.util.Arrays;
import java.util.List;
import org.covlink.array.AntennaArray;
import org.covlink.channel.Ray;
import org.covlink.internal.link.Mount;
import org.covlink.internal.link.Polarisations;
import org.covlink.internal.link.Radio;
import org.covlink.math.ComplexMatrix;

/**
 * How much one sector sends along each ray to a user that it does not serve. It keeps two phase
 * steps for each ray, and no response.
 */
final class Leak {
  private final AntennaArray array;
  private final Phasors across;
  private final Phasors up;
  // The element's gain times the polarisation's share, for each of the user's polarisations.
  private final double[][] gains;

  /** A complex number for each ray. */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared.
  private record Phasors(double[] re, double[] im) {
    Phasors(int rays) {
      this(new double[rays], new double[rays]);
    }

    void turn(int ray, double cycles) {
      re[ray] = Math.cos(2 * Math.PI * cycles);
      im[ray] = Math.sin(2 * Math.PI * cycles);
    }

    void fill(double real, double imaginary) {
      Arrays.fill(re, real);
      Arrays.fill(im, imaginary);
    }

    /** One step of Horner's rule. */
    void timesPlus(Phasors step, double real, double imaginary) {
      for (int l = 0; l < re.length; l++) {
        double before = re[l];
        re[l] = before * step.re[l] - im[l] * step.im[l] + real;
        im[l] = before * step.im[l] + im[l] * step.re[l] + imaginary;
      }
    }

    void add(Phasors other) {
      for (int l = 0; l < re.length; l++) {
        re[l] += other.re[l];
        im[l] += other.im[l];
      }
    }
  }

  /** The sector's array must be a lattice. */
  Leak(List<Ray> rays, Radio bs, Radio ue) {
    array = bs.array();
    across = new Phasors(rays.size());
    up = new Phasors(rays.size());
    Polarisations sending = Polarisations.atBs(bs);
    Polarisations hearing = Polarisations.atUe(ue);
    gains = new double[hearing.count()][rays.size()];
    for (int l = 0; l < rays.size(); l++) {
      Mount.View view = bs.mount().view(rays.get(l).departure());
      across.turn(l, array.horizontalSpacing() * view.direction().u());
      up.turn(l, array.verticalSpacing() * view.direction().v());
      for (int which = 0; which < gains.length; which++) {
        gains[which][l] = view.gain() * hearing.share(which, sending, rays.get(l));
      }
    }
  }

  /** Returns the gain along a ray without the array's, whose mean over all beams is 1. */
  double gain(int polarisation, int ray) {
    return gains[polarisation][ray];
  }

  /** Returns M·|aᴴf|² for each ray. The sum over the elements is a polynomial in the two steps. */
  double[] arrayGains(ComplexMatrix beam) {
    int rays = across.re().length;
    Phasors total = new Phasors(rays);
    Phasors inColumn = new Phasors(rays);
    for (int column = array.columns() - 1; column >= 0; column--) {
      int foot = column * array.rows();
      int top = foot + array.rows() - 1;
      inColumn.fill(beam.re(top, 0), -beam.im(top, 0));
      for (int m = top - 1; m >= foot; m--) {
        inColumn.timesPlus(up, beam.re(m, 0), -beam.im(m, 0));
      }
      total.timesPlus(across, 0, 0);
      total.add(inColumn);
    }
    double[] powers = new double[rays];
    Arrays.setAll(powers, l -> total.re()[l] * total.re()[l] + total.im()[l] * total.im()[l]);
    return powers;
  }
}
