package org.covlink.estimators.internal.likelihood;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.covlink.estimators.internal.lanes.Loops;
import org.covlink.estimators.internal.lanes.Rows;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Atoms;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Buffer;
import org.covlink.estimators.internal.sensing.Sensing;
import org.jspecify.annotations.Nullable;

/** The {@link Share} of one block. */
final class BlockModel implements Share {
  private final int index;
  private final Block block;
  private final Atoms atoms;

  /** Σ while it is being built, and Σ⁻¹ after {@link #invert}. */
  private final Buffer inverse;

  private final Buffer weighted;
  private final Buffer data;
  private final double[] atomRe;
  private final double[] atomIm;
  private final double[] solvedRe;
  private final double[] solvedIm;
  private final double[] heardRe;
  private final double[] heardIm;

  BlockModel(Sensing sensing, int index) {
    this(sensing, index, Buffer.of(sensing.blocks().get(index).root()));
  }

  private BlockModel(Sensing sensing, int index, Buffer data) {
    this(
        sensing,
        index,
        data,
        new Buffer(data.rows(), data.rows()),
        new Buffer(data.rows(), data.columns()));
  }

  private BlockModel(Sensing sensing, int index, Buffer data, Buffer inverse, Buffer weighted) {
    this.index = index;
    this.data = data;
    this.inverse = inverse;
    this.weighted = weighted;
    block = sensing.blocks().get(index);
    atoms = new Atoms(sensing);
    int size = block.size();
    atomRe = new double[size];
    atomIm = new double[size];
    solvedRe = new double[size];
    solvedIm = new double[size];
    heardRe = new double[data.columns()];
    heardIm = new double[data.columns()];
  }

  @Override
  public Share twin(Sensing sensing) {
    return new BlockModel(sensing, index, data, inverse, weighted);
  }

  @Override
  public double set(List<Source> sources, double noise) {
    Hermitian.setIdentity(inverse, noise);
    for (Source source : sources) {
      atoms.write(block, source.angles(), atomRe, atomIm);
      Hermitian.addOuterUpper(inverse, source.power(), atomRe, atomIm);
    }
    return invert(noise);
  }

  @Override
  public double set(ObjIntConsumer<Buffer> addSignal, double noise) {
    Hermitian.setIdentity(inverse, noise);
    addSignal.accept(inverse, index);
    return invert(noise);
  }

  private double invert(double noise) {
    double value = -block.count() * Hermitian.invert(inverse, noise, solvedRe, solvedIm);
    Loops.each(
        data.columns(),
        data.columns() * inverse.cost(),
        j -> inverse.adjointTimes(data.re[j], data.im[j], weighted.re[j], weighted.im[j]));
    for (int j = 0; j < data.columns(); j++) {
      for (int i = 0; i < data.rows(); i++) {
        value -= data.re[j][i] * weighted.re[j][i] + data.im[j][i] * weighted.im[j][i];
      }
    }
    return value;
  }

  @Override
  public void probe(Angles angles, double[] precisions, double[] energies) {
    atoms.write(block, angles, atomRe, atomIm);
    precisions[index] = Math.max(0, Hermitian.quadraticForm(inverse, atomRe, atomIm));
    weighted.adjointTimes(atomRe, atomIm, heardRe, heardIm);
    double sum = 0;
    for (int j = 0; j < heardRe.length; j++) {
      sum += heardRe[j] * heardRe[j] + heardIm[j] * heardIm[j];
    }
    energies[index] = sum;
  }

  @Override
  public double add(Angles angles, double power) {
    atoms.write(block, angles, atomRe, atomIm);
    inverse.adjointTimes(atomRe, atomIm, solvedRe, solvedIm);
    weighted.adjointTimes(atomRe, atomIm, heardRe, heardIm);
    double growth = 1;
    for (int i = 0; i < atomRe.length; i++) {
      growth += power * (atomRe[i] * solvedRe[i] + atomIm[i] * solvedIm[i]);
    }
    double weight = -power / growth;
    Hermitian.addOuterUpper(inverse, weight, solvedRe, solvedIm);
    Hermitian.mirror(inverse);
    for (int j = 0; j < heardRe.length; j++) {
      Hermitian.addMultiple(
          weight * heardRe[j],
          -weight * heardIm[j],
          solvedRe,
          solvedIm,
          weighted.re[j],
          weighted.im[j],
          solvedRe.length);
    }
    return growth;
  }

  @Override
  public double heardNoise() {
    return normSquared(weighted);
  }

  @Override
  public double expectedNoise() {
    double trace = 0;
    for (int i = 0; i < block.size(); i++) {
      trace += inverse.re[i][i];
    }
    return block.count() * trace;
  }

  @Override
  public void show(Visitor visitor) {
    Buffer energy = new Buffer(block.size(), block.size());
    Hermitian.addSquareUpper(energy, weighted);
    Hermitian.mirror(energy);
    visitor.visit(index, inverse, energy);
  }

  @Override
  public Tangents tangents(List<Angles> paths, @Nullable Tangents spent) {
    Buffer x = atoms.slopesAndAtoms(block, paths);
    Buffer solved = new Buffer(x.rows(), x.columns());
    Buffer heard = new Buffer(weighted.columns(), x.columns());
    Buffer gram = new Buffer(x.columns(), x.columns());
    Loops.each(
        x.columns(),
        x.columns() * (inverse.cost() + weighted.cost()),
        a -> {
          inverse.adjointTimes(x.re[a], x.im[a], solved.re[a], solved.im[a]);
          weighted.adjointTimes(x.re[a], x.im[a], heard.re[a], heard.im[a]);
          x.adjointTimes(a + 1, solved.re[a], solved.im[a], gram.re[a], gram.im[a]);
        });
    Hermitian.mirror(gram);
    return new BlockTangents(block.count(), gram, heard, solved, normSquared(inverse));
  }

  private record BlockTangents(
      int count, Buffer gram, Buffer heard, Buffer solved, double inverseNormSquared)
      implements Tangents {
    @Override
    public double gram(int a, int b) {
      return gram.re[b][a];
    }

    @Override
    public double gramProduct(int a, int b, int c, int d) {
      return gram.re[b][a] * gram.re[d][c] - gram.im[b][a] * gram.im[d][c];
    }

    @Override
    public double heard(int a, int b) {
      return realDot(heard, a, b);
    }

    @Override
    public double solved(int a, int b) {
      return realDot(solved, a, b);
    }
  }

  private static double normSquared(Buffer matrix) {
    double sum = 0;
    for (int j = 0; j < matrix.columns(); j++) {
      sum += realDot(matrix, j, j);
    }
    return sum;
  }

  private static double realDot(Buffer matrix, int first, int second) {
    return Rows.dot(matrix.re[first], matrix.re[second])
        + Rows.dot(matrix.im[first], matrix.im[second]);
  }
}
