package org.covlink.estimators.internal.sensing;

import java.util.List;
import java.util.function.IntFunction;
import org.covlink.array.Manifold;
import org.covlink.estimate.CaptureLayout;
import org.covlink.math.ComplexMatrix;
import org.jspecify.annotations.Nullable;

/** Computes atoms d = (Fᵀ·conj(a_BS)) ⊗ (Wᴴ·a_UE) and their derivatives. Not thread-safe. */
public final class Atoms {
  private final List<Axis> axes;
  private final Steering bs;
  private final Steering ue;
  private final double[] bsRe;
  private final double[] bsIm;
  private final double[] ueRe;
  private final double[] ueIm;
  private final double[] slopeRe;
  private final double[] slopeIm;
  // The block whose factors at each end are held. A move at one end leaves the other's.
  private @Nullable Block held;

  /** Creates a workspace for one capture. */
  public Atoms(Sensing sensing) {
    CaptureLayout layout = sensing.layout();
    axes = sensing.axes();
    bs = new Steering(layout.bs(), true);
    ue = new Steering(layout.ue(), false);
    bsRe = new double[layout.bsChains()];
    bsIm = new double[layout.bsChains()];
    ueRe = new double[layout.ueChains()];
    ueIm = new double[layout.ueChains()];
    slopeRe = new double[Math.max(bsRe.length, ueRe.length)];
    slopeIm = new double[slopeRe.length];
  }

  /** Writes one atom, without allocating. */
  public void write(Block block, Angles angles, double[] re, double[] im) {
    point(block, angles);
    kronecker(block, bsRe, bsIm, ueRe, ueIm, re, im);
  }

  /** Returns A, whose columns are the atoms of these paths. */
  public ComplexMatrix matrix(Block block, List<Angles> paths) {
    Buffer atoms = new Buffer(block.size(), paths.size());
    for (int l = 0; l < paths.size(); l++) {
      write(block, paths.get(l), atoms.re[l], atoms.im[l]);
    }
    return atoms.toMatrix();
  }

  /** Returns the atoms' derivatives: column l·axes + i is that of path l along axis i. */
  public ComplexMatrix slopes(Block block, List<Angles> paths) {
    return slopes(block, paths, axes.size()).toMatrix();
  }

  private Buffer slopes(Block block, List<Angles> paths, int perPath) {
    Buffer slopes = new Buffer(block.size(), paths.size() * perPath);
    for (int l = 0; l < paths.size(); l++) {
      point(block, paths.get(l));
      for (int i = 0; i < perPath; i++) {
        double[] re = slopes.re[l * perPath + i];
        double[] im = slopes.im[l * perPath + i];
        if (i == axes.size()) {
          kronecker(block, bsRe, bsIm, ueRe, ueIm, re, im);
        } else if (axes.get(i).atBs()) {
          bs.slopeThrough(block.precoder(), axes.get(i).isVertical(), slopeRe, slopeIm);
          kronecker(block, slopeRe, slopeIm, ueRe, ueIm, re, im);
        } else {
          ue.slopeThrough(block.combiner(), axes.get(i).isVertical(), slopeRe, slopeIm);
          kronecker(block, bsRe, bsIm, slopeRe, slopeIm, re, im);
        }
      }
    }
    return slopes;
  }

  /** Returns, path by path, the derivative along each axis and then the atom itself. */
  public Buffer slopesAndAtoms(Block block, List<Angles> paths) {
    return slopes(block, paths, axes.size() + 1);
  }

  /**
   * Returns one end's factor of each block's atoms, with a row for each direction and a column a
   * chain.
   */
  public List<Buffer> atOneEnd(
      List<Block> blocks, boolean atBs, int count, IntFunction<Angles> directions) {
    List<Buffer> beams = blocks.stream().map(atBs ? Block::precoder : Block::combiner).toList();
    List<Buffer> tables = beams.stream().map(each -> new Buffer(count, each.columns())).toList();
    held = null;
    Steering steering = atBs ? bs : ue;
    double[] re = atBs ? bsRe : ueRe;
    double[] im = atBs ? bsIm : ueIm;
    for (int i = 0; i < count; i++) {
      Manifold.Point point = directions.apply(i).at(atBs);
      for (int b = 0; b < blocks.size(); b++) {
        steering.point(point.across(), point.up(), blocks.get(b).frequencyRatio());
        steering.through(beams.get(b), re, im);
        Buffer table = tables.get(b);
        for (int chain = 0; chain < table.columns(); chain++) {
          table.re[chain][i] = re[chain];
          table.im[chain][i] = im[chain];
        }
      }
    }
    return tables;
  }

  /** Writes each end's factor, unless it is there. */
  @SuppressWarnings("ReferenceEquality")
  private void point(Block block, Angles angles) {
    if (bs.point(angles.bsU(), angles.bsV(), block.frequencyRatio()) || block != held) {
      bs.through(block.precoder(), bsRe, bsIm);
    }
    if (ue.point(angles.ueU(), angles.ueV(), block.frequencyRatio()) || block != held) {
      ue.through(block.combiner(), ueRe, ueIm);
    }
    held = block;
  }

  private static void kronecker(
      Block block,
      double[] bRe,
      double[] bIm,
      double[] wRe,
      double[] wIm,
      double[] re,
      double[] im) {
    int chains = block.combiner().columns();
    int at = 0;
    for (int a = 0; a < block.precoder().columns(); a++) {
      for (int c = 0; c < chains; c++, at++) {
        re[at] = bRe[a] * wRe[c] - bIm[a] * wIm[c];
        im[at] = bRe[a] * wIm[c] + bIm[a] * wRe[c];
      }
    }
  }
}
