package org.covlink.estimators.internal.sensing;

import java.util.List;
import org.covlink.estimators.internal.lanes.Projector;
import org.covlink.estimators.internal.lanes.Stack;

/**
 * {@link Atoms} for all blocks of a {@link Batch} at once, but for a phase that a path's atom and
 * slopes share. Not thread-safe.
 */
public final class BatchAtoms {
  private final List<Axis> axes;
  private final double frequencyRatio;
  private final End bs;
  private final End ue;
  private final Stack atom;

  /** One end's factor of the atom. It is kept while that end's direction stays. */
  private static final class End {
    private final Steering steering;
    private final Projector beams;
    private final Stack factor;
    private final Stack slope;

    End(Steering steering, Stack beams, Projector projector) {
      this.steering = steering;
      this.beams = projector.twin();
      factor = new Stack(beams.rows(), 1, beams.lanes());
      slope = new Stack(beams.rows(), 1, beams.lanes());
    }

    Stack toward(double across, double up, double frequencyRatio) {
      if (steering.point(across, up, frequencyRatio)) {
        steering.through(beams, factor);
      }
      return factor;
    }

    Stack slope(Axis axis) {
      steering.slopeThrough(beams, axis.isVertical(), slope);
      return slope;
    }
  }

  /** Creates a workspace. */
  public BatchAtoms(Sensing sensing, Batch batch) {
    axes = sensing.axes();
    frequencyRatio = batch.frequencyRatio();
    bs = new End(new Steering(sensing.layout().bs(), true), batch.sends(), batch.sending());
    ue = new End(new Steering(sensing.layout().ue(), false), batch.hears(), batch.hearing());
    atom = new Stack(batch.size(), 1, batch.lanes());
  }

  /** Returns one atom, which the next call overwrites. */
  public Stack of(Angles angles) {
    return write(angles, atom);
  }

  private Stack write(Angles angles, Stack out) {
    return out.setKhatriRao(
        bs.toward(angles.bsU(), angles.bsV(), frequencyRatio),
        ue.toward(angles.ueU(), angles.ueV(), frequencyRatio));
  }

  /** Returns the columns that {@link #slopesAndAtoms} has for each path. */
  public int columnsPerPath() {
    return axes.size() + 1;
  }

  /** Writes, path by path, the derivative along each axis and then the atom itself. */
  public Stack slopesAndAtoms(List<Angles> paths, Stack all) {
    int perPath = columnsPerPath();
    for (int l = 0; l < paths.size(); l++) {
      write(paths.get(l), all.column(l * perPath + axes.size()));
      for (int i = 0; i < axes.size(); i++) {
        Axis axis = axes.get(i);
        all.column(l * perPath + i)
            .setKhatriRao(
                axis.atBs() ? bs.slope(axis) : bs.factor, axis.atBs() ? ue.factor : ue.slope(axis));
      }
    }
    return all;
  }
}
