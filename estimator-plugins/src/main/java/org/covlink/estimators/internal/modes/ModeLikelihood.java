package org.covlink.estimators.internal.modes;

import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.covlink.estimators.internal.likelihood.Entries;
import org.covlink.estimators.internal.likelihood.Gaussian;
import org.covlink.estimators.internal.likelihood.PathFit;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Axis;
import org.covlink.estimators.internal.sensing.Block;
import org.covlink.estimators.internal.sensing.Kronecker;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;

/**
 * The log-likelihood of a {@link ModeModel}, and its slope in every variable. A block sees the
 * columns C = D·[A, diag s] + [Φ·E, 0], where D holds the atoms d = (Fᵀ·conj(g ⊙ a_BS)) ⊗ (Wᴴ·(g ⊙
 * a_UE)).
 */
final class ModeLikelihood {
  private final Sensing sensing;
  private final List<Beams> beams;

  private record Beams(ComplexMatrix precoder, ComplexMatrix combiner) {}

  /**
   * The log-likelihood at one model.
   *
   * @param information the sum of the blocks' squared slopes, which estimates Fisher's diagonal
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Score(double value, double[] slope, double[] information) {}

  /** A model's paths at one frequency: g ⊙ a at each end, and then its slopes. */
  private record Ends(List<ComplexMatrix> bs, List<ComplexMatrix> ue) {}

  /** One block under one model, with each end's factor of its atoms. */
  record Seen(
      Beams beams,
      Ends ends,
      ComplexMatrix sent,
      ComplexMatrix heard,
      ComplexMatrix atoms,
      ComplexMatrix columns,
      int count,
      BlockScore score) {}

  ModeLikelihood(Sensing sensing) {
    this.sensing = sensing;
    beams =
        sensing.blocks().stream()
            .map(block -> new Beams(block.precoder().toMatrix(), block.combiner().toMatrix()))
            .toList();
  }

  static double leastNoise(Sensing sensing) {
    return Math.max(PathFit.LEAST_NOISE, sensing.noise().orElse(0));
  }

  double noise(ModeModel model) {
    return leastNoise(sensing) + Math.exp(model.excess());
  }

  /** Visits each block. */
  void see(ModeModel model, Consumer<Seen> visitor) {
    Map<Double, Ends> byFrequency = new HashMap<>();
    ComplexMatrix mixing = model.mixing();
    ComplexMatrix strays =
        model.strayColumns(sensing.layout().bs().size() * sensing.layout().ue().size());
    boolean hasStrays = model.strays().stream().anyMatch(Effect::isPresent);
    for (int b = 0; b < beams.size(); b++) {
      Block block = sensing.blocks().get(b);
      Beams pair = beams.get(b);
      Ends ends =
          byFrequency.computeIfAbsent(
              block.frequencyRatio(),
              ratio -> new Ends(responses(model, true, ratio), responses(model, false, ratio)));
      ComplexMatrix sent = pair.precoder().adjointTimes(ends.bs().get(0));
      ComplexMatrix heard = pair.combiner().adjointTimes(ends.ue().get(0));
      ComplexMatrix atoms = sent.conjugate().khatriRao(heard);
      ComplexMatrix columns = atoms.times(mixing);
      if (hasStrays) {
        columns =
            columns.plus(
                ComplexMatrix.sideBySide(
                    List.of(
                        Kronecker.sandwich(pair.combiner().adjoint(), strays, pair.precoder()),
                        ComplexMatrix.zeros(block.size(), mixing.rows()))));
      }
      visitor.accept(
          new Seen(
              pair,
              ends,
              sent,
              heard,
              atoms,
              columns,
              block.count(),
              BlockScore.of(block.snapshots(), columns, noise(model), model.steady())));
    }
  }

  /** Returns g ⊙ a of each path at one end, and then its slopes. */
  List<ComplexMatrix> responses(ModeModel model, boolean atBs, double frequencyRatio) {
    ComplexMatrix gains = model.antennaGains(atBs);
    List<Angles> visible =
        model.angles().stream().map(path -> path.visible(sensing.axes())).toList();
    return sensing.responsesAndSlopes(atBs, visible, frequencyRatio).stream()
        .map(x -> Entries.scaleRows(gains, x))
        .toList();
  }

  /** The slopes of absent strays take most of the time on large arrays, so they are optional. */
  Score score(ModeModel model, boolean withAbsentStrays) {
    int size = model.variables(sensing.axes()).length;
    double[] value = {0};
    double[] slope = new double[size];
    double[] information = new double[size];
    ComplexMatrix mixing = model.mixing();
    see(
        model,
        seen -> {
          value[0] += seen.score().value();
          double[] own = slope(model, mixing, seen, size, withAbsentStrays);
          for (int i = 0; i < size; i++) {
            slope[i] += own[i];
            information[i] += own[i] * own[i];
          }
        });
    return new Score(value[0], slope, information);
  }

  /**
   * Returns Fisher's information on an entry of each fading mode's stray part, as a mean over the
   * entries: 2·Σ_t cᴴΣ⁻¹c·tr(ΦᴴΣ⁻¹Φ)/(M·N) for the mode's column c, with ΦΦᴴ taken as white.
   */
  double[] strayInformation(ModeModel model) {
    double[] sums = new double[model.modes()];
    double entries = (double) sensing.layout().bs().size() * sensing.layout().ue().size();
    see(
        model,
        seen -> {
          ComplexMatrix precision = Gaussian.of(seen.columns(), noise(model)).precision();
          ComplexMatrix weighted = precision.times(seen.columns());
          double heard =
              IntStream.range(0, precision.rows()).mapToDouble(i -> precision.re(i, i)).sum()
                  / precision.rows()
                  * seen.beams().precoder().normSquared()
                  * seen.beams().combiner().normSquared()
                  / entries;
          for (int j = model.steady() ? 1 : 0; j < sums.length; j++) {
            sums[j] += 2 * seen.count() * heard * Entries.realDot(seen.columns(), weighted, j);
          }
        });
    return sums;
  }

  /** The chain rule, from ∂/∂conj(C). A real variable x has the slope 2·Re tr(∂Cᴴ·∂/∂conj(C)). */
  private double[] slope(
      ModeModel model, ComplexMatrix mixing, Seen seen, int size, boolean withAbsentStrays) {
    DoubleBuffer slope = DoubleBuffer.allocate(size);
    ComplexMatrix byColumns = seen.score().byColumns();
    ComplexMatrix byAtoms = byColumns.timesAdjoint(mixing);
    ComplexMatrix byBs = seen.beams().precoder().times(bySent(byAtoms, seen.heard()));
    ComplexMatrix byUe = seen.beams().combiner().times(byHeard(byAtoms, seen.sent()));
    putGains(byBs, seen.ends().bs().get(0), slope);
    putGains(byUe, seen.ends().ue().get(0), slope);
    ComplexMatrix byMixing = seen.atoms().adjointTimes(byColumns);
    for (int l = 0; l < byMixing.rows(); l++) {
      slope.put(2 * byMixing.re(l, model.modes() + l));
      for (int j = 0; j < model.modes(); j++) {
        slope.put(2 * byMixing.re(l, j)).put(2 * byMixing.im(l, j));
      }
    }
    for (int j = 0; j < model.modes(); j++) {
      int end = slope.position() + model.strays().get(j).values().length;
      if (withAbsentStrays || model.strays().get(j).isPresent()) {
        ComplexMatrix byStray =
            Kronecker.sandwich(
                seen.beams().combiner(), byColumns.column(j), seen.beams().precoder().adjoint());
        for (int i = 0; i < byStray.rows(); i++) {
          slope.put(2 * byStray.re(i, 0)).put(2 * byStray.im(i, 0));
        }
      }
      slope.position(end);
    }
    putAngles(model, byBs, byUe, seen.ends(), slope);
    return slope.put(seen.score().byNoise() * Math.exp(model.excess())).array();
  }

  /** For d = conj(b) ⊗ w and Q = ∂/∂conj(d) as a matrix: ∂/∂conj(b) = Qᴴ·w. */
  private static ComplexMatrix bySent(ComplexMatrix byAtoms, ComplexMatrix heard) {
    int chains = heard.rows();
    ComplexMatrix.Builder sum = ComplexMatrix.builder(byAtoms.rows() / chains, byAtoms.columns());
    for (int l = 0; l < byAtoms.columns(); l++) {
      for (int i = 0; i < byAtoms.rows(); i++) {
        double re = heard.re(i % chains, l);
        double im = heard.im(i % chains, l);
        sum.add(
            i / chains,
            l,
            byAtoms.re(i, l) * re + byAtoms.im(i, l) * im,
            byAtoms.re(i, l) * im - byAtoms.im(i, l) * re);
      }
    }
    return sum.build();
  }

  /** ∂/∂conj(w) = Q·b. */
  private static ComplexMatrix byHeard(ComplexMatrix byAtoms, ComplexMatrix sent) {
    int chains = byAtoms.rows() / sent.rows();
    ComplexMatrix.Builder sum = ComplexMatrix.builder(chains, byAtoms.columns());
    for (int l = 0; l < byAtoms.columns(); l++) {
      for (int i = 0; i < byAtoms.rows(); i++) {
        double re = sent.re(i / chains, l);
        double im = sent.im(i / chains, l);
        sum.add(
            i % chains,
            l,
            byAtoms.re(i, l) * re - byAtoms.im(i, l) * im,
            byAtoms.re(i, l) * im + byAtoms.im(i, l) * re);
      }
    }
    return sum.build();
  }

  private static void putGains(
      ComplexMatrix byResponses, ComplexMatrix responses, DoubleBuffer slope) {
    double[] byLog = new double[responses.rows()];
    double[] byPhase = new double[responses.rows()];
    for (int l = 0; l < responses.columns(); l++) {
      for (int m = 0; m < byLog.length; m++) {
        byLog[m] +=
            2
                * (responses.re(m, l) * byResponses.re(m, l)
                    + responses.im(m, l) * byResponses.im(m, l));
        byPhase[m] +=
            2
                * (responses.re(m, l) * byResponses.im(m, l)
                    - responses.im(m, l) * byResponses.re(m, l));
      }
    }
    slope.put(byLog).put(byPhase);
  }

  /** Beyond the edge of what an array sees, an angle changes nothing. */
  private void putAngles(
      ModeModel model, ComplexMatrix byBs, ComplexMatrix byUe, Ends ends, DoubleBuffer slope) {
    int atBs = ends.bs().size() - 1;
    for (int l = 0; l < model.angles().size(); l++) {
      for (int i = 0; i < sensing.axes().size(); i++) {
        Axis axis = sensing.axes().get(i);
        double own =
            axis.atBs()
                ? Entries.realDot(ends.bs().get(1 + i), byBs, l)
                : Entries.realDot(ends.ue().get(1 + i - atBs), byUe, l);
        slope.put(axis.periodic() || Math.abs(model.angles().get(l).get(axis)) <= 1 ? 2 * own : 0);
      }
    }
  }
}
