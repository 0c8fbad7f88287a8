package org.covlink.estimate;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.covlink.beams.AnalogBeams;
import org.covlink.math.ComplexMatrix;

/**
 * An estimate R̂ = B·Bᴴ, never formed in full.
 *
 * @param factor B, (M·N)×r. With r = 0 it says that no signal was found
 * @param paths the paths behind the estimate, which this record sorts strongest first; empty if the
 *     estimator has none
 * @param diagnostics named figures about the fit, such as {@code noise_variance}; sorted by name
 * @param beams the estimator's own F_RF and W_RF for this user, which then take the place of the
 *     scenario's beam selector
 * @param gains the antennas' gains, if the estimator calibrated them. The factor includes them
 * @param warnings the reasons to doubt the estimate
 */
public record CovarianceEstimate(
    ComplexMatrix factor,
    List<PathEstimate> paths,
    Map<String, Double> diagnostics,
    Optional<AnalogBeams> beams,
    Optional<AntennaGains> gains,
    List<EstimateWarning> warnings) {

  /** Requires a finite factor, and copies the collections. */
  public CovarianceEstimate {
    if (!factor.isFinite()) {
      throw new IllegalArgumentException("the factor holds NaN or infinity");
    }
    paths =
        paths.stream().sorted(Comparator.comparingDouble(PathEstimate::power).reversed()).toList();
    diagnostics = Collections.unmodifiableMap(new TreeMap<>(diagnostics));
    warnings = List.copyOf(warnings);
  }

  /** Creates an estimate with no gains and no warning. */
  public CovarianceEstimate(
      ComplexMatrix factor,
      List<PathEstimate> paths,
      Map<String, Double> diagnostics,
      Optional<AnalogBeams> beams) {
    this(factor, paths, diagnostics, beams, Optional.empty(), List.of());
  }

  /** Creates an estimate that leaves the beams to a selector. */
  public CovarianceEstimate(
      ComplexMatrix factor, List<PathEstimate> paths, Map<String, Double> diagnostics) {
    this(factor, paths, diagnostics, Optional.empty());
  }

  /** Returns an estimate that has a factor alone. */
  public static CovarianceEstimate ofFactor(ComplexMatrix factor) {
    return new CovarianceEstimate(factor, List.of(), Map.of());
  }

  /** Returns the estimate of uncorrelated paths: R̂ = Σ p·ψψᴴ with ψ = conj(a_BS) ⊗ a_UE. */
  public static CovarianceEstimate ofPaths(CaptureLayout layout, List<PathEstimate> paths) {
    ComplexMatrix bs = layout.bs().responses(paths.stream().map(PathEstimate::bs).toList());
    ComplexMatrix ue = layout.ue().responses(paths.stream().map(PathEstimate::ue).toList());
    ComplexMatrix factor =
        bs.conjugate().khatriRao(ue.scaleColumns(l -> Math.sqrt(paths.get(l).power())));
    return new CovarianceEstimate(factor, paths, Map.of());
  }

  /** Returns this estimate with one more diagnostic. */
  public CovarianceEstimate withDiagnostic(String name, double value) {
    Map<String, Double> extended = new HashMap<>(diagnostics);
    extended.put(name, value);
    return new CovarianceEstimate(factor, paths, extended, beams, gains, warnings);
  }

  /** Returns this estimate with beams of its own, of up to M_RF and N_RF columns. */
  public CovarianceEstimate withBeams(ComplexMatrix precoder, ComplexMatrix combiner) {
    return new CovarianceEstimate(
        factor,
        paths,
        diagnostics,
        Optional.of(new AnalogBeams(precoder, List.of(combiner))),
        gains,
        warnings);
  }

  /** Returns this estimate with the antennas' gains that its factor includes. */
  public CovarianceEstimate withGains(AntennaGains found) {
    return new CovarianceEstimate(factor, paths, diagnostics, beams, Optional.of(found), warnings);
  }

  /** Returns this estimate with one more warning. */
  public CovarianceEstimate withWarning(EstimateWarning warning) {
    return new CovarianceEstimate(
        factor,
        paths,
        diagnostics,
        beams,
        gains,
        Stream.concat(warnings.stream(), Stream.of(warning)).toList());
  }
}
