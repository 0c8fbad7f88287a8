package org.covlink.estimators.internal.training.adaptive;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import org.covlink.array.Manifold;
import org.covlink.array.Position;

/** Where paths are expected at one end, before anything is heard. */
final class CellPrior {
  /** A base station faces its users, and sees a cluster from afar. */
  private static final double BS_TURNED = 0.1;

  private static final double BS_SPREAD = 0.05;

  /** A user is held any way round, among the scatterers. */
  private static final double UE_TURNED = 0.7;

  private static final double UE_SPREAD = 0.15;

  /** How likely a path is from straight up, against one from the horizon. */
  private static final double STEEP = 0.2;

  private static final double FADE = 10;

  /** The share that is even over the cells, so that none is ruled out. */
  private static final double EVEN = 0.001;

  private final Cells cells;
  private final double spread;
  private final Position[] vectors;
  private final double[] lone;

  /**
   * Mixes two measures.
   *
   * @param turned the share that is even in angle; the rest is even in the array's beams
   * @param spread the usual angle between two rays of a cluster, in radians
   */
  private CellPrior(Cells cells, double turned, double spread) {
    this.cells = cells;
    this.spread = spread;
    vectors = new Position[cells.size()];
    Arrays.setAll(vectors, cell -> vector(cells.centres().point(cell)));
    double[] angles = measure((from, to) -> chord(vector(from), vector(to)));
    double[] beams = measure(this::mismatch);
    lone = new double[cells.size()];
    Arrays.setAll(
        lone,
        cell -> turned * angles[cell] + (1 - turned - EVEN) * beams[cell] + EVEN / lone.length);
  }

  static CellPrior atBs(Cells cells) {
    return new CellPrior(cells, BS_TURNED, BS_SPREAD);
  }

  static CellPrior atUe(Cells cells) {
    return new CellPrior(cells, UE_TURNED, UE_SPREAD);
  }

  /** Returns each cell's chance of holding a lone path. */
  double[] lone() {
    return lone;
  }

  /** Returns each cell's chance of holding another ray of the cluster at a cell: Student's t₂. */
  double[] cluster(int cell) {
    double[] weights = new double[lone.length];
    for (int i = 0; i < weights.length; i++) {
      double distance = chord(vectors[i], vectors[cell]) / spread;
      double base = 1 + distance * distance;
      // The exponent is −(2 + the rulers)/2. A lone antenna has one cell, whatever it is.
      weights[i] = lone[i] / (base * (cells.rulers().size() == 2 ? base : Math.sqrt(base)));
    }
    return Cells.normalised(weights);
  }

  /** Returns each cell's share: the product of its lengths, weighted towards the horizon. */
  private double[] measure(ToDoubleBiFunction<Manifold.Point, Manifold.Point> length) {
    double[] sizes = new double[cells.size()];
    for (int cell = 0; cell < sizes.length; cell++) {
      Manifold.Point centre = cells.centres().point(cell);
      double level = 1 - vectors[cell].z() * vectors[cell].z();
      // A planar array has cells with u² + v² > 1, which are no direction.
      double beyond = Math.max(0, vectors[cell].dot(vectors[cell]) - 1);
      sizes[cell] = (STEEP + (1 - STEEP) * level * level) * Math.exp(-FADE * beyond);
      for (Cells.Ruler ruler : cells.rulers()) {
        double half = 0.499 * ruler.width();
        sizes[cell] *=
            length.applyAsDouble(
                ruler.with(centre, ruler.of(centre) - half),
                ruler.with(centre, ruler.of(centre) + half));
      }
    }
    return Cells.normalised(sizes);
  }

  private Position vector(Manifold.Point point) {
    return cells.direction(point).vector();
  }

  private static double chord(Position a, Position b) {
    return Math.sqrt(Math.max(0, a.dot(a) + b.dot(b) - 2 * a.dot(b)));
  }

  /** Returns the sine of the angle between two responses. */
  private double mismatch(Manifold.Point from, Manifold.Point to) {
    double overlap =
        cells.spot(from).responses().adjointTimes(cells.spot(to).responses()).normSquared();
    return Math.sqrt(Math.max(0, 1 - overlap));
  }
}
