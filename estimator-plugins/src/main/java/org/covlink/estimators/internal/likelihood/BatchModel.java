package org.covlink.estimators.internal.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.covlink.estimators.internal.lanes.Entry;
import org.covlink.estimators.internal.lanes.HermitianStack;
import org.covlink.estimators.internal.lanes.Rows;
import org.covlink.estimators.internal.lanes.Stack;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Batch;
import org.covlink.estimators.internal.sensing.BatchAtoms;
import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.estimators.internal.sensing.Sensing;
import org.jspecify.annotations.Nullable;

/** The {@link Share} of a {@link Batch}: a {@link BlockModel} in each lane. */
final class BatchModel implements Share {
  private final Batch batch;
  private final int[] indices;
  private final BatchAtoms atoms;

  /** Σ while it is being built, and Σ⁻¹ after {@link #invert}. */
  private final HermitianStack inverse;

  private final Stack weighted;
  private final Stack solved;
  private final Stack scaled;
  private final Stack heard;
  private final double[] row;

  // Each lane's probe of one direction. Taking a path out gives that of its own.
  private final double[] q;
  private final double[] e;
  private @Nullable Angles probed;

  BatchModel(Sensing sensing, Batch batch) {
    this(
        sensing,
        batch,
        new HermitianStack(batch.size(), batch.lanes()),
        new Stack(batch.size(), batch.root().columns(), batch.lanes()));
  }

  private BatchModel(Sensing sensing, Batch batch, HermitianStack inverse, Stack weighted) {
    this.batch = batch;
    this.inverse = inverse;
    this.weighted = weighted;
    int lanes = batch.lanes();
    indices = batch.indices().stream().mapToInt(Integer::intValue).toArray();
    atoms = new BatchAtoms(sensing, batch);
    solved = new Stack(batch.size(), 1, lanes);
    scaled = new Stack(batch.size(), 1, lanes);
    heard = new Stack(weighted.columns(), 1, lanes);
    row = new double[lanes];
    q = new double[lanes];
    e = new double[lanes];
  }

  @Override
  public Share twin(Sensing sensing) {
    return new BatchModel(sensing, batch, inverse, weighted);
  }

  @Override
  public double set(List<Source> sources, double noise) {
    inverse.setIdentity(noise);
    for (Source source : sources) {
      Stack atom = atoms.of(source.angles());
      Arrays.fill(row, source.power());
      inverse.addOuterProduct(scaled.setScaled(row, atom), atom);
    }
    return invert(noise);
  }

  @Override
  public double set(ObjIntConsumer<Buffer> addSignal, double noise) {
    inverse.setIdentity(0);
    Buffer sigma = new Buffer(batch.size(), batch.size());
    for (int t = 0; t < indices.length; t++) {
      Hermitian.setIdentity(sigma, noise);
      addSignal.accept(sigma, indices[t]);
      for (int j = 0; j < batch.size(); j++) {
        inverse.at(j, j).re[t] = sigma.re[j][j];
        for (int i = 0; i < j; i++) {
          inverse.at(i, j).re[t] = sigma.re[j][i];
          inverse.at(i, j).im[t] = sigma.im[j][i];
        }
      }
    }
    return invert(noise);
  }

  private double invert(double noise) {
    probed = null;
    double logDeterminant = inverse.invert(noise);
    inverse.times(batch.root(), weighted);
    return -batch.count() * logDeterminant - Rows.sum(weighted.realDots(batch.root(), row));
  }

  @Override
  public double add(Angles angles, double power) {
    Stack atom = atoms.of(angles);
    inverse.times(atom, solved).realDots(atom, q);
    heard.setZero().addAdjointProduct(weighted, atom).realDots(heard, e);
    double least = Double.POSITIVE_INFINITY;
    for (int t = 0; t < row.length; t++) {
      double growth = 1 + power * q[t];
      double shrink = 1 / growth;
      least = Math.min(least, growth);
      row[t] = -power * shrink;
      q[t] *= shrink;
      e[t] *= shrink * shrink;
    }
    probed = angles;
    inverse.addOuterProduct(scaled.setScaled(row, solved), solved);
    weighted.addOuterProduct(scaled, heard);
    return least;
  }

  @Override
  public void probe(Angles angles, double[] precisions, double[] energies) {
    if (!angles.equals(probed)) {
      Stack atom = atoms.of(angles);
      inverse.quadraticForms(atom, q);
      heard.setZero().addAdjointProduct(weighted, atom).realDots(heard, e);
      probed = angles;
    }
    for (int t = 0; t < indices.length; t++) {
      precisions[indices[t]] = Math.abs(q[t]);
      energies[indices[t]] = e[t];
    }
  }

  @Override
  public double heardNoise() {
    return weighted.realDot(weighted);
  }

  @Override
  public double expectedNoise() {
    return batch.count() * Rows.sum(inverse.traces());
  }

  @Override
  public void show(Visitor visitor) {
    HermitianStack energies =
        new HermitianStack(batch.size(), indices.length).addOuterProduct(weighted, weighted);
    Buffer first = new Buffer(batch.size(), batch.size());
    Buffer second = new Buffer(batch.size(), batch.size());
    for (int t = 0; t < indices.length; t++) {
      visitor.visit(indices[t], copy(inverse, t, first), copy(energies, t, second));
    }
  }

  private static Buffer copy(HermitianStack stack, int lane, Buffer out) {
    for (int j = 0; j < out.columns(); j++) {
      for (int i = 0; i <= j; i++) {
        out.re[j][i] = stack.at(i, j).re[lane];
        out.im[j][i] = stack.at(i, j).im[lane];
      }
    }
    Hermitian.mirror(out);
    return out;
  }

  @Override
  public Tangents tangents(List<Angles> paths, @Nullable Tangents spent) {
    int columns = paths.size() * atoms.columnsPerPath();
    BatchTangents room =
        spent instanceof BatchTangents old && old.fits(batch, columns) ? old : newTangents(columns);
    Stack x = atoms.slopesAndAtoms(paths, room.x);
    inverse.times(x, room.solved);
    // This is the transpose of Xᴴ·Σ⁻¹·X.
    room.gram.setIdentity(0).addOuterProduct(room.solved.transpose(), x.transpose());
    room.heard.setZero().addAdjointProduct(weighted, x);
    return new BatchTangents(
        batch.count(), x, room.gram, room.heard, room.solved, inverse.normSquared());
  }

  private BatchTangents newTangents(int columns) {
    int lanes = batch.lanes();
    return new BatchTangents(
        batch.count(),
        new Stack(batch.size(), columns, lanes),
        new HermitianStack(columns, lanes),
        new Stack(weighted.columns(), columns, lanes),
        new Stack(batch.size(), columns, lanes),
        0);
  }

  private record BatchTangents(
      int count, Stack x, HermitianStack gram, Stack heard, Stack solved, double inverseNormSquared)
      implements Tangents {
    boolean fits(Batch batch, int columns) {
      return count == batch.count()
          && x.rows() == batch.size()
          && x.columns() == columns
          && x.lanes() == batch.lanes();
    }

    private Entry upper(int a, int b) {
      return gram.at(Math.min(a, b), Math.max(a, b));
    }

    @Override
    public double gram(int a, int b) {
      return Rows.sum(upper(a, b).re);
    }

    @Override
    public double gramProduct(int a, int b, int c, int d) {
      double real = Rows.dot(upper(a, b).re, upper(c, d).re);
      return a == b || c == d
          ? real
          : real - ((a < b) == (c < d) ? 1 : -1) * Rows.dot(upper(a, b).im, upper(c, d).im);
    }

    @Override
    public double heard(int a, int b) {
      return heard.column(a).realDot(heard.column(b));
    }

    @Override
    public double solved(int a, int b) {
      return solved.column(a).realDot(solved.column(b));
    }
  }
}
