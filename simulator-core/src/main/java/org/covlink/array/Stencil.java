package org.covlink.array;

import java.util.Arrays;

/**
 * Cubic Hermite interpolation between uneven nodes, as weights on up to four neighbouring values.
 * The curve passes through every value, is smooth but at the edge of a wide gap, and stays level
 * beyond the ends.
 */
final class Stencil {
  /** Between steps more unequal than this, a parabola would carry the short one's noise far. */
  private static final double MAX_STEP_RATIO = 3.5;

  /** The node of the first weight. */
  final int first;

  /** The weights that give the value. */
  final double[] weights;

  /** The weights that give the derivative. */
  final double[] slopes;

  /** The node at or below the place, and never the last of several. */
  final int below;

  /** How far the place is from that node to the next, from 0 to 1. */
  final double fraction;

  /** Creates the weights at one place, for nodes in rising order. */
  Stencil(double[] nodes, double place) {
    int found = Arrays.binarySearch(nodes, place);
    below = Math.max(0, Math.min(nodes.length - 2, found < 0 ? -found - 2 : found));
    first = Math.max(0, below - 1);
    weights = new double[Math.min(nodes.length, below + 3) - first];
    slopes = new double[weights.length];
    if (nodes.length == 1) {
      fraction = 0;
      weights[0] = 1;
      return;
    }
    double step = nodes[below + 1] - nodes[below];
    double t = Math.max(0, Math.min(1, (place - nodes[below]) / step));
    fraction = t;
    weights[below - first] = 1;
    addChord(nodes, below, step * t * t * (3 - 2 * t), 6 * t * (1 - t));
    addTangent(nodes, below, step * t * (1 - t) * (1 - t), (1 - t) * (1 - 3 * t));
    addTangent(nodes, below + 1, step * t * t * (t - 1), t * (3 * t - 2));
  }

  /** A node's tangent is that of the parabola through it and its neighbours, or else the chord. */
  private void addTangent(double[] nodes, int node, double weight, double slope) {
    double left = node == 0 ? 0 : nodes[node] - nodes[node - 1];
    double right = node == nodes.length - 1 ? 0 : nodes[node + 1] - nodes[node];
    if (Math.max(left, right) > MAX_STEP_RATIO * Math.min(left, right)) {
      addChord(nodes, below, weight, slope);
      return;
    }
    double share = right / (left + right);
    addChord(nodes, node - 1, share * weight, share * slope);
    addChord(nodes, node, (1 - share) * weight, (1 - share) * slope);
  }

  private void addChord(double[] nodes, int from, double weight, double slope) {
    double step = nodes[from + 1] - nodes[from];
    weights[from - first] -= weight / step;
    weights[from + 1 - first] += weight / step;
    slopes[from - first] -= slope / step;
    slopes[from + 1 - first] += slope / step;
  }
}
