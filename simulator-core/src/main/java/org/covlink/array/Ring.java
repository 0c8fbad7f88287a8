package org.covlink.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A table's responses at one zenith angle, over the azimuth. Angles are in degrees. */
final class Ring {
  /** A gap this many times as wide as the steps near it is a hole, and is not bridged. */
  private static final double HOLE_RATIO = 4.5;

  private static final double MAX_STEP = 90;

  /** The nodes repeated beyond each end of the turn, so that a stencil there is whole. */
  private static final int OVERLAP = 3;

  private final double[] azimuths;
  private final double[] gains;
  private final boolean[] holes;
  private final List<Polar> nodes = new ArrayList<>();

  /**
   * One measured response.
   *
   * @param shape of about unit norm, with the amplitude NaN for an element that is missing
   * @param gain its power over the table's mean
   */
  record Sample(double azimuth, Polar shape, double gain) {}

  /** Takes samples at distinct azimuths that rise from −180° to 180°. */
  Ring(List<Sample> samples) {
    int count = samples.size();
    double[] measured = samples.stream().mapToDouble(Sample::azimuth).toArray();
    azimuths = new double[count + 2 * OVERLAP];
    gains = new double[azimuths.length];
    holes = new boolean[azimuths.length];
    for (int k = 0; k < azimuths.length; k++) {
      int index = Math.floorMod(k - OVERLAP, count);
      azimuths[k] = measured[index] + 360.0 * Math.floorDiv(k - OVERLAP, count);
      gains[k] = samples.get(index).gain();
      // A lone sample, as at a pole, stands for every azimuth.
      holes[k] = count > 1 && isHole(measured, index);
      nodes.add(Polar.combine(new double[] {1}, List.of(samples.get(index).shape()), 0));
    }
    unwrap();
    for (int m = 0; m < nodes.get(0).phases.length; m++) {
      fill(m);
    }
  }

  /** Returns the step from one of some rising azimuths to the next, around the turn. */
  static double step(double[] azimuths, int index) {
    int at = Math.floorMod(index, azimuths.length);
    return at + 1 < azimuths.length
        ? azimuths[at + 1] - azimuths[at]
        : azimuths[0] + 360 - azimuths[at];
  }

  /** Returns whether that step is too wide to say anything about the azimuths within it. */
  static boolean isHole(double[] azimuths, int index) {
    double[] near =
        IntStream.of(-2, -1, 1, 2)
            .mapToDouble(offset -> step(azimuths, index + offset))
            .sorted()
            .toArray();
    return step(azimuths, index) > Math.min(MAX_STEP, HOLE_RATIO * near[2]);
  }

  /**
   * Takes each node's common phase out, and unwraps it against each element's last value. Over a
   * gap a phase may turn by more than π, so there it is expected to go on at its last rate.
   */
  private void unwrap() {
    int elements = nodes.get(0).phases.length;
    Polar expected = new Polar(elements);
    int[] last = new int[elements];
    int[] earlier = new int[elements];
    for (int k = 1; k < nodes.size(); k++) {
      for (int m = 0; m < elements; m++) {
        Polar known = nodes.get(last[m]);
        double lastStep = azimuths[last[m]] - azimuths[earlier[m]];
        double steps = (azimuths[k] - azimuths[last[m]]) / lastStep;
        double lastTurn = known.phases[m] - nodes.get(earlier[m]).phases[m];
        expected.amplitudes[m] = known.amplitudes[m];
        expected.phases[m] =
            known.phases[m]
                + ((last[m] < k - 1 || skips(k)) && steps < 2 * HOLE_RATIO ? steps * lastTurn : 0);
      }
      Polar node = nodes.get(k);
      double common = node.overlap(expected).getArgument();
      Arrays.setAll(node.phases, m -> node.phases[m] - common);
      node.unwrapTowards(expected);
      for (int m = 0; m < elements; m++) {
        if (!Double.isNaN(node.amplitudes[m])) {
          earlier[m] = Double.isNaN(expected.amplitudes[m]) ? k : last[m];
          last[m] = k;
        }
      }
    }
  }

  /**
   * Returns whether an angle is missing just before a node: that step is longer than one beside it.
   */
  private boolean skips(int k) {
    return k > 1
        && k + 1 < azimuths.length
        && azimuths[k] - azimuths[k - 1]
            > 1.5 * Math.min(azimuths[k - 1] - azimuths[k - 2], azimuths[k + 1] - azimuths[k]);
  }

  /** Interpolates one element where it is missing. One that is missing throughout is 0. */
  private void fill(int m) {
    int[] known =
        IntStream.range(0, nodes.size())
            .filter(k -> !Double.isNaN(nodes.get(k).amplitudes[m]))
            .toArray();
    double[] places = Arrays.stream(known).mapToDouble(k -> azimuths[k]).toArray();
    for (int k = 0; k < nodes.size(); k++) {
      Polar node = nodes.get(k);
      if (Double.isNaN(node.amplitudes[m])) {
        node.amplitudes[m] = 0;
        node.phases[m] = 0;
        if (known.length > 0) {
          Stencil stencil = new Stencil(places, azimuths[k]);
          for (int i = 0; i < stencil.weights.length; i++) {
            Polar from = nodes.get(known[stencil.first + i]);
            node.amplitudes[m] += stencil.weights[i] * from.amplitudes[m];
            node.phases[m] += stencil.weights[i] * from.phases[m];
          }
        }
      }
    }
  }

  /** Returns the weights at an azimuth from −180° to 180°. */
  Stencil at(double azimuth) {
    return new Stencil(azimuths, azimuth);
  }

  Polar value(Stencil at) {
    return Polar.combine(at.weights, nodes, at.first);
  }

  /** Returns the derivative, for each degree. */
  Polar slope(Stencil at) {
    return Polar.combine(at.slopes, nodes, at.first);
  }

  /** Returns the power gain, which is 0 within a hole. */
  double gain(Stencil at) {
    boolean within = Math.min(at.fraction, 1 - at.fraction) > 1e-7;
    return holes[at.below] && within
        ? 0
        : (1 - at.fraction) * gains[at.below] + at.fraction * gains[at.below + 1];
  }
}
