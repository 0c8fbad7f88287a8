package org.covlink.estimators.internal.selectors;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.covlink.array.FrontEnd;
import org.covlink.estimators.internal.codebook.Codebook;
import org.covlink.math.ComplexMatrix;

/**
 * Gives each chain in turn the phases that add most to a {@link BandRate}; for the first chain at
 * one frequency, by f ← phase(Cf). That climb ends at a local maximum, so it starts from the
 * leading eigenvector of what is left, from the steering vector nearest to it, and under squint
 * also from that vector widened. Several users take turns.
 */
final class PhasePicker implements Alternation.End {
  private static final int POWER_STEPS = 8;
  private static final int CLIMB_STEPS = 12;

  /** A beam must be better by this share to replace another, so that round-off decides nothing. */
  private static final double MIN_PROGRESS = 1e-6;

  private final FrontEnd end;
  private final FrontEnd unrounded;
  private final Codebook codebook;
  private final Squint squint;
  private final int streams;

  private record Candidate(ComplexMatrix beam, double worth) {
    Candidate or(Candidate other) {
      return other.worth > worth * (1 + MIN_PROGRESS) ? other : this;
    }
  }

  PhasePicker(FrontEnd end, Codebook codebook, int streams, List<Double> frequencyRatios) {
    this.end = end;
    this.codebook = codebook;
    this.streams = streams;
    unrounded = new FrontEnd(end.array(), end.chains(), end.architecture(), 0);
    squint = new Squint(end, codebook, frequencyRatios);
  }

  @Override
  public ComplexMatrix pick(List<ComplexMatrix> covariances) {
    List<ComplexMatrix> served = Covariances.served(covariances);
    List<BandRate> rates =
        served.stream().map(each -> new BandRate(squint.factors(each), streams)).toList();
    Span span = new Span(end, codebook);
    for (int chain = 0; chain < end.chains(); chain++) {
      int user = chain % served.size();
      // With nothing left to gain, spare chains stand beside the paths, where an estimate errs.
      span.add(
              bestBeam(rates.get(user), span, chain)
                  .orElseGet(() -> span.strongest(served.get(user))))
          .ifPresent(added -> rates.forEach(rate -> rate.add(added)));
    }
    return span.beams();
  }

  private Optional<ComplexMatrix> bestBeam(BandRate rate, Span span, int chain) {
    ComplexMatrix left = span.outside(span.onNextChain(rate.pooledFactor()));
    if (left.normSquared() < Covariances.ROUND_OFF) {
      return Optional.empty();
    }
    return starts(leadingEigenvector(left), rate, span, chain).stream()
        .map(start -> climb(start, unrounded, rate, span, chain))
        .map(top -> end.phaseBits() == 0 ? top : climb(top.beam(), end, rate, span, chain))
        .reduce(Candidate::or)
        .filter(best -> best.worth() > 0)
        .map(Candidate::beam);
  }

  private List<ComplexMatrix> starts(
      ComplexMatrix eigenvector, BandRate rate, Span span, int chain) {
    List<ComplexMatrix> starts = new ArrayList<>(List.of(eigenvector));
    span.best(Covariances.withoutTies(pattern(eigenvector))).ifPresent(starts::add);
    if (!squint.isAbsent()) {
      ComplexMatrix path = span.onNextChain(rate.midBandImage(eigenvector));
      starts.add(squint.widened(Covariances.peak(pattern(path)), chain));
    }
    return starts;
  }

  /** Returns |aᴴx|² for every steering vector a. */
  private double[] pattern(ComplexMatrix x) {
    return codebook.quadraticForms(x.timesAdjoint(x));
  }

  /** Power iteration on ZZᴴ. */
  private static ComplexMatrix leadingEigenvector(ComplexMatrix factor) {
    ComplexMatrix vector = Covariances.longestColumn(factor);
    for (int step = 0; step < POWER_STEPS; step++) {
      vector = factor.times(factor.adjointTimes(vector));
      vector = vector.scale(1 / Math.sqrt(vector.normSquared()));
    }
    return vector;
  }

  /**
   * Repeats f ← phase(P·g + μ·(I − P)·f/‖Pf‖), with the ascent g at q = Pf/‖Pf‖ and μ = qᴴg. At one
   * frequency no step lowers fᴴPCPf / fᴴPf. Returns the best beam met; one that the span does not
   * admit is worth 0.
   */
  private static Candidate climb(
      ComplexMatrix start, FrontEnd shifters, BandRate rate, Span span, int chain) {
    ComplexMatrix beam = shifters.form(start, chain);
    Candidate best = new Candidate(beam, 0);
    for (int step = 0; step < CLIMB_STEPS && span.admits(beam); step++) {
      ComplexMatrix outside = span.outside(beam);
      double length = Math.sqrt(outside.normSquared());
      ComplexMatrix q = outside.scale(1 / length);
      BandRate.Slope slope = rate.at(q);
      best = best.or(new Candidate(beam, slope.worth()));
      double mu = q.adjointTimes(slope.ascent()).re(0, 0);
      beam =
          shifters.form(
              span.outside(slope.ascent()).plusScaled(mu / length, beam.minus(outside)), chain);
    }
    return best;
  }
}
