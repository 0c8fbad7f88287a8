package org.covlink.estimators.internal.sensing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.covlink.array.Direction;
import org.covlink.array.Manifold;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.PathEstimate;
import org.covlink.estimate.Phases;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;

/**
 * A capture in the form that the estimators work on: whitened, grouped into {@link Block}s, and
 * scaled so that no threshold depends on the user's units.
 *
 * <p>After scaling, a measurement has mean power 1, and an atom has ‖d‖² = 1 on average over the
 * directions. So a path's power p is the energy that it adds to a snapshot.
 */
public final class Sensing {
  /**
   * Subcarriers share a block while squint moves an endfire beam by this many beamwidths at most.
   */
  private static final double SQUINT_TOLERANCE = 0.02;

  private static final int MAX_BANDS = 32;

  /** The pairs of beams from which a capture is {@linkplain #isDiverse diverse}. */
  private static final int DIVERSE = 100;

  private final CaptureLayout layout;
  private final List<Axis> axes;
  private final Manifold bsManifold;
  private final Manifold ueManifold;
  private final List<Block> blocks = new ArrayList<>();
  private final double measuredPower;
  private final double beamGain;
  private final OptionalDouble noise;
  private final int count;
  private List<Batch> batches = List.of();

  /** The beams of one look. */
  private record Beams(ComplexMatrix precoder, ComplexMatrix combiner) {}

  private Sensing(Capture capture, List<List<Integer>> bands) {
    layout = Look.layout(capture.layout());
    bsManifold = layout.bs().manifold();
    ueManifold = layout.ue().manifold();
    count = layout.snapshots() * layout.subcarriers();
    List<Beams> beams = new ArrayList<>();
    List<ComplexMatrix> data = new ArrayList<>();
    double gain = 0;
    for (Look look : Look.of(capture)) {
      // Tᴴ·WᴴW·T = I. Unlike a Cholesky factor, T exists for repeated beams too.
      ComplexMatrix whitener =
          HermitianEigen.of(look.combiner().adjointTimes(look.combiner())).inverseFactor();
      beams.add(new Beams(look.precoder(), look.combiner().times(whitener)));
      gain += look.precoder().normSquared() * whitener.columns();
      for (List<Integer> band : bands) {
        data.add(whitened(look, band, whitener));
      }
    }
    beamGain = gain / beams.size() / layout.bs().size() / layout.ue().size();
    measuredPower =
        data.stream().mapToDouble(ComplexMatrix::normSquared).sum()
            / data.stream().mapToDouble(y -> (double) y.rows() * y.columns()).sum();
    double[] ratios =
        bands.stream()
            .mapToDouble(
                band -> band.stream().mapToDouble(capture::frequencyRatio).average().orElseThrow())
            .toArray();
    axes = Axis.of(layout, ratios.length > 1 || ratios[0] != 1);
    for (int t = 0; t < beams.size(); t++) {
      Buffer precoder = Buffer.of(beams.get(t).precoder().scale(1 / Math.sqrt(beamGain)));
      Buffer combiner = Buffer.of(beams.get(t).combiner());
      for (int band = 0; band < ratios.length; band++) {
        ComplexMatrix y =
            data.get(t * ratios.length + band).scale(isSilent() ? 0 : 1 / Math.sqrt(measuredPower));
        blocks.add(
            new Block(
                precoder, combiner, ratios[band], y, y.timesAdjoint(y).scale(1.0 / y.columns())));
      }
    }
    noise =
        capture.noiseVariance().isPresent()
            ? OptionalDouble.of(capture.noiseVariance().getAsDouble() / measuredPower)
            : OptionalDouble.empty();
  }

  private Sensing(Sensing other, List<Block> replaced, OptionalDouble noise) {
    layout = other.layout;
    axes = other.axes;
    bsManifold = other.bsManifold;
    ueManifold = other.ueManifold;
    blocks.addAll(replaced);
    measuredPower = other.measuredPower;
    beamGain = other.beamGain;
    this.noise = noise;
    count = replaced.stream().mapToInt(Block::count).sum();
  }

  /** Takes all subcarriers as more snapshots of one band, which ignores squint. */
  public static Sensing pooled(Capture capture) {
    return new Sensing(
        capture, List.of(IntStream.range(0, capture.layout().subcarriers()).boxed().toList()));
  }

  /** Splits the subcarriers into bands so narrow that squint within one does not matter. */
  public static Sensing withSquint(Capture capture) {
    List<Integer> order =
        IntStream.range(0, capture.layout().subcarriers())
            .boxed()
            .sorted(Comparator.comparingDouble(capture::frequencyRatio))
            .toList();
    double span =
        capture.frequencyRatio(order.get(order.size() - 1)) - capture.frequencyRatio(order.get(0));
    int bands = bands(capture.layout(), span);
    return new Sensing(
        capture,
        IntStream.range(0, bands)
            .mapToObj(
                band ->
                    order.subList(band * order.size() / bands, (band + 1) * order.size() / bands))
            .toList());
  }

  /** Returns the bands of a capture whose frequency ratios span so much. */
  static int bands(CaptureLayout layout, double span) {
    double aperture = Math.max(layout.bs().aperture(), layout.ue().aperture());
    double beamwidth = aperture > 0 ? 1 / aperture : 2;
    int wanted = (int) Math.ceil(span / (2 * SQUINT_TOLERANCE * beamwidth));
    return Math.max(1, Math.min(wanted, Math.min(MAX_BANDS, layout.subcarriers())));
  }

  /** Applies Tᴴ to what each slot measured. */
  private ComplexMatrix whitened(Look look, List<Integer> band, ComplexMatrix whitener) {
    int each = look.measurements().get(0).columns();
    int chains = whitener.rows();
    int kept = whitener.columns();
    ComplexMatrix.Builder white =
        ComplexMatrix.builder(kept * layout.bsChains(), each * band.size());
    for (int column = 0; column < each * band.size(); column++) {
      ComplexMatrix y = look.measurements().get(band.get(column / each));
      int t = column % each;
      for (int slot = 0; slot < layout.bsChains(); slot++) {
        for (int c = 0; c < kept; c++) {
          double re = 0;
          double im = 0;
          for (int i = 0; i < chains; i++) {
            re +=
                whitener.re(i, c) * y.re(slot * chains + i, t)
                    + whitener.im(i, c) * y.im(slot * chains + i, t);
            im +=
                whitener.re(i, c) * y.im(slot * chains + i, t)
                    - whitener.im(i, c) * y.re(slot * chains + i, t);
          }
          white.set(slot * kept + c, column, re, im);
        }
      }
    }
    return white.build();
  }

  /** Returns this capture with S − σ²I in place of each block's S. The snapshots stay. */
  public Sensing lessNoise(double variance) {
    return with(blocks.stream().map(block -> block.lessNoise(variance)).toList(), noise);
  }

  /**
   * Returns the same arrays, axes and scales, with other blocks and another scaled noise variance.
   */
  public Sensing with(List<Block> replaced, OptionalDouble scaledNoise) {
    return new Sensing(this, replaced, scaledNoise);
  }

  /** Returns the capture's arrays, with the sizes of its {@link Look}s. */
  public CaptureLayout layout() {
    return layout;
  }

  /** Returns the axes along which angles can be found. */
  public List<Axis> axes() {
    return axes;
  }

  /** Returns the blocks. Fixed beams on one band give one. */
  public List<Block> blocks() {
    return blocks;
  }

  /** Returns all the blocks, in batches. */
  public List<Batch> batches() {
    if (batches.isEmpty()) {
      batches = Batch.group(blocks).stream().map(indices -> Batch.of(blocks, indices)).toList();
    }
    return batches;
  }

  /** Returns about the complex products that try one direction in all blocks. */
  public double directionCost() {
    double beams =
        (double) layout.bs().size() * layout.bsChains()
            + (double) layout.ue().size() * layout.ueChains();
    return blocks.size() * (beams + Math.pow(layout.measurements(), 2));
  }

  /** Returns the number of snapshots in all blocks. */
  public int count() {
    return count;
  }

  /** Returns a block's share of the snapshots. */
  public double share(Block block) {
    return (double) block.count() / count;
  }

  /** Returns the length of the longest snapshot. */
  public int size() {
    return blocks.stream().mapToInt(Block::size).max().orElseThrow();
  }

  /**
   * Returns whether so many different beams were heard that no far direction can pass for a path's.
   */
  public boolean isDiverse() {
    return layout.hopping()
        && layout.phases() == Phases.KEPT
        && (long) layout.snapshots() * layout.measurements() >= DIVERSE;
  }

  /** Returns whether every measurement is zero. */
  public boolean isSilent() {
    return measuredPower < Double.MIN_NORMAL;
  }

  /** Returns the scaled noise variance, if it is known. */
  public OptionalDouble noise() {
    return noise;
  }

  /** Returns a scaled noise variance in the capture's units. */
  public double unscaledNoise(double variance) {
    return variance * measuredPower;
  }

  /** Returns a scaled power of the channel in the capture's units. */
  public double unscaledPower(double power) {
    return power * measuredPower / beamGain;
  }

  /** Returns the estimate that says that there is no signal. */
  public CovarianceEstimate nothing() {
    return uncorrelated(List.of(), new double[0]);
  }

  /** Returns a path's direction at one end. */
  public Direction direction(boolean atBs, Angles angles) {
    return (atBs ? bsManifold : ueManifold).direction(angles.visible(axes).at(atBs));
  }

  /**
   * Returns one end's unit-norm responses a at f/f_carrier, and then their slopes along each of
   * that end's axes. Each is antennas × paths, and none is conjugated.
   */
  public List<ComplexMatrix> responsesAndSlopes(boolean atBs, List<Angles> paths, double ratio) {
    Manifold manifold = atBs ? bsManifold : ueManifold;
    int antennas = (atBs ? layout.bs() : layout.ue()).size();
    Buffer a = new Buffer(antennas, paths.size());
    for (int l = 0; l < paths.size(); l++) {
      manifold.response(paths.get(l).at(atBs), ratio, a.re[l], a.im[l]);
    }
    List<ComplexMatrix> all = new ArrayList<>(List.of(a.toMatrix()));
    Buffer slopes = new Buffer(antennas, paths.size());
    for (Axis axis : axes) {
      if (axis.atBs() == atBs) {
        for (int l = 0; l < paths.size(); l++) {
          manifold.slope(
              paths.get(l).at(atBs),
              ratio,
              axis.isVertical(),
              a.re[l],
              a.im[l],
              slopes.re[l],
              slopes.im[l]);
        }
        all.add(slopes.toMatrix());
      }
    }
    return all;
  }

  /** Returns paths with their powers in the capture's units. */
  public List<PathEstimate> paths(List<Angles> angles, double[] powers) {
    List<PathEstimate> paths = new ArrayList<>();
    for (int l = 0; l < angles.size(); l++) {

      paths.add(
          new PathEstimate(
              direction(true, angles.get(l)),
              direction(false, angles.get(l)),
              Math.max(0, powers[l]) * measuredPower / beamGain));
    }
    return paths;
  }

  /** Returns R̂ = Σ p·ψψᴴ in the capture's units. */
  public CovarianceEstimate uncorrelated(List<Angles> angles, double[] powers) {
    return CovarianceEstimate.ofPaths(layout, paths(angles, powers));
  }

  /** Returns R̂ = Ψ·Γ·Ψᴴ in the capture's units, where Γ is the covariance of the paths' gains. */
  public CovarianceEstimate correlated(List<Angles> angles, ComplexMatrix gamma) {
    double[] powers = new double[angles.size()];
    Arrays.setAll(powers, l -> gamma.re(l, l));
    List<PathEstimate> paths = paths(angles, powers);
    ComplexMatrix bs = layout.bs().responses(paths.stream().map(PathEstimate::bs).toList());
    ComplexMatrix ue = layout.ue().responses(paths.stream().map(PathEstimate::ue).toList());
    ComplexMatrix root =
        HermitianEigen.of(gamma).factor().scale(Math.sqrt(measuredPower / beamGain));
    return new CovarianceEstimate(bs.conjugate().khatriRao(ue).times(root), paths, Map.of());
  }
}
