package org.covlink.estimators.internal.likelihood;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.covlink.estimators.internal.grid.Grid;
import org.covlink.estimators.internal.grid.GridAxis;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Axis;

/** Finds the best place for one more path, near a peak of a scan. Not thread-safe. */
final class Polisher {
  private static final int POLISH_ROUNDS = 2;

  private final Likelihood likelihood;
  private final Grid grid;
  private final Probe probe;

  record Candidate(Angles angles, double power, double gain) {}

  Polisher(Likelihood likelihood, Grid grid) {
    this.likelihood = likelihood;
    this.grid = grid;
    probe = likelihood.newProbe();
  }

  /**
   * Climbs one axis at a time by parabolas, so that peaks are ranked by their tops, not by the
   * grid.
   */
  Candidate polish(Angles start) {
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
