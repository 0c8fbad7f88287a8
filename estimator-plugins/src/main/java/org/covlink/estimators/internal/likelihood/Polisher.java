package org.covlink.estimators.internal.likelihood;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.covlink.estimators.internal.grid.Grid;
import org.covlink.estimators.internal.grid.GridAxis;
import org.covlink.estimators.internal.lanes.Loops;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Axis;

/** Finds the best place for one more path, near each peak of a scan. */
final class Polisher {
  private static final int POLISH_ROUNDS = 2;

  /** The peaks that one thread takes at a time. */
  private static final int PEAKS_PER_PART = 16;

  private final Likelihood likelihood;
  private final Grid grid;
  private final Probe probe;

  record Candidate(Angles angles, double power, double gain) {}

  private Polisher(Likelihood likelihood, Grid grid) {
    this.likelihood = likelihood;
    this.grid = grid;
    probe = likelihood.newProbe();
  }

  /** Returns the top near each of some grid points, in their order. */
  static List<Candidate> polish(Likelihood likelihood, Grid grid, List<Integer> peaks) {
    Candidate[] tops = new Candidate[peaks.size()];
    int parts = (peaks.size() - 1) / PEAKS_PER_PART + 1;
    double probes = peaks.size() * 3.0 * POLISH_ROUNDS * grid.axes().size();
    Loops.each(
        parts,
        probes * likelihood.cost(),
        part -> {
          Polisher polisher = new Polisher(parts == 1 ? likelihood : likelihood.twin(), grid);
          for (int i = part; i < peaks.size(); i += parts) {
            tops[i] = polisher.climb(grid.angles(peaks.get(i)));
          }
        });
    return List.of(tops);
  }

  /**
   * Climbs one axis at a time by parabolas, so that peaks are ranked by their tops, not by the
   * grid.
   */
  private Candidate climb(Angles start) {
    Candidate best = candidate(start);
    for (int round = 0; round < POLISH_ROUNDS; round++) {
      for (GridAxis along : grid.axes()) {
        Axis axis = along.axis();
        double step = Math.min(axis.beamwidth() / 4, 1.0 / along.size()) / (1 + 2 * round);
        Candidate below = shifted(best, axis, -step);
        Candidate above = shifted(best, axis, step);
        double bend = 2 * best.gain() - below.gain() - above.gain();
        double slope = above.gain() - below.gain();
        Candidate top =
            shifted(
                best,
                axis,
                step * (bend > Math.abs(slope) / 4 ? slope / (2 * bend) : 2 * Math.signum(slope)));
        best =
            Collections.max(
                List.of(best, below, above, top), Comparator.comparingDouble(Candidate::gain));
      }
    }
    return best;
  }

  private Candidate shifted(Candidate from, Axis axis, double shift) {
    return candidate(from.angles().with(axis, axis.visible(from.angles().get(axis) + shift)));
  }

  private Candidate candidate(Angles angles) {
    double power = likelihood.probe(angles, probe).bestPower();
    return new Candidate(angles, power, probe.gain(power));
  }
}
