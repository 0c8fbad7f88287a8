package org.covlink.contract;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.array.FieldOfView;
import org.covlink.array.FrontEnd;
import org.covlink.array.FrontEnd.Architecture;
import org.covlink.beams.AnalogBeams;
import org.covlink.beams.BeamRequest;
import org.covlink.beams.BeamSelector;
import org.covlink.beams.LinkCovariance;
import org.covlink.config.BadInputException;
import org.covlink.config.Settings;
import org.covlink.estimate.Feature;
import org.covlink.math.ComplexMatrix;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/**
 * What every beam selector must do. Extend it in a test class, and implement {@link #selector}. A
 * test is skipped if the selector {@linkplain BeamSelector#check refuses} its front ends, but none
 * may refuse fully connected line arrays with ideal phase shifters.
 */
public abstract class SelectorContract {
  private static final FrontEnd BS = FrontEnd.ideal(AntennaArray.line(16), 4);
  private static final FrontEnd UE = FrontEnd.ideal(AntennaArray.line(8), 2);
  private static final FrontEnd SUBARRAYS =
      new FrontEnd(AntennaArray.line(32), 4, Architecture.SUBARRAY, 0);
  private static final List<Double> CARRIER = List.of(1.0);

  // Far apart at both ends, and on no codebook's grid.
  private static final Path STRONG =
      new Path(new Direction(0.51, -0.3), new Direction(-0.27, 0.45), 0.6);
  private static final Path WEAK =
      new Path(new Direction(-0.48, 0.2), new Direction(0.72, -0.5), 0.4);

  private record Path(Direction departure, Direction arrival, double power) {
    Path times(double factor) {
      return new Path(departure, arrival, factor * power);
    }

    ComplexMatrix matrix(FrontEnd bs, FrontEnd ue) {
      return ue.array()
          .responses(List.of(arrival))
          .timesAdjoint(bs.array().responses(List.of(departure)))
          .scale(Math.sqrt(power));
    }
  }

  private record Link(
      FrontEnd bs, FrontEnd ue, List<List<Path>> paths, int streams, List<Double> frequencyRatios)
      implements BeamRequest {
    /** One user with a stream for each path. */
    static Link of(FrontEnd bs, FrontEnd ue, Path... paths) {
      return new Link(bs, ue, List.of(List.of(paths)), paths.length, CARRIER);
    }

    /** A user with one stream for each path. */
    static Link ofUsers(Path... paths) {
      return new Link(BS, UE, Stream.of(paths).map(List::of).toList(), 1, CARRIER);
    }

    @Override
    public List<LinkCovariance> users() {
      return paths.stream()
          .<LinkCovariance>map(
              user -> new DenseCovariance(user.stream().map(path -> path.matrix(bs, ue)).toList()))
          .toList();
    }

    /** Returns the share of a path's power that lies within the beams' spans. */
    double gain(AnalogBeams beams, int user, Path path) {
      return AnalogBeams.basis(beams.combiners().get(user))
              .adjointTimes(path.matrix(bs, ue))
              .times(AnalogBeams.basis(beams.precoder()))
              .normSquared()
          / path.power();
    }
  }

  /** For subclasses. */
  protected SelectorContract() {}

  /** Returns the selector to test. */
  protected abstract BeamSelector selector();

  /** Returns its settings. By default, the selector's defaults. */
  protected Map<String, ?> settings() {
    return Map.of();
  }

  /** Returns the share of each path's power that the beams must hold on the suite's easy links. */
  protected double requiredGain() {
    return 0.8;
  }

  private Settings checkedSettings() {
    return Settings.of(selector().parameters(), settings());
  }

  private AnalogBeams select(BeamSelector selector, Link link) {
    Assumptions.assumeTrue(
        Feature.ofArrays(link.bs().array(), link.ue().array()).stream()
            .allMatch(
                feature ->
                    feature == Feature.DUAL_POLARIZATION
                        ? selector.takesTwoPolarizations()
                        : selector.takesAnyArray()),
        "it does not declare such arrays");
    try {
      selector.check(link.bs(), link.ue(), checkedSettings());
    } catch (BadInputException refusal) {
      Assumptions.abort(refusal.getMessage());
    }
    return assertDoesNotThrow(
        () ->
            selector
                .select(link, checkedSettings())
                .formedBy(link.bs(), link.ue(), link.paths().size()));
  }

  private void assertServes(Link link) {
    assertServes(link, requiredGain());
  }

  private void assertServes(Link link, double requiredGain) {
    AnalogBeams beams = select(selector(), link);
    for (int user = 0; user < link.paths().size(); user++) {
      for (Path path : link.paths().get(user)) {
        if (path.power() > 0) {
          double gain = link.gain(beams, user, path);
          assertTrue(gain >= requiredGain, "the beams hold " + gain + " of " + path);
        }
      }
    }
  }

  @Test
  void describesItself() {
    Descriptions.assertComplete(selector(), List.of("type"));
  }

  @Test
  void acceptsPlainFrontEnds() {
    assertDoesNotThrow(() -> selector().check(BS, UE, checkedSettings()));
  }

  @Test
  void pointsOneChainAtOnePath() {
    assertServes(Link.of(FrontEnd.ideal(BS.array(), 1), FrontEnd.ideal(UE.array(), 1), STRONG));
  }

  @Test
  void takesMoreChainsThanPaths() {
    assertServes(Link.of(BS, UE, STRONG));
  }

  @Test
  void givesEachStreamAPath() {
    assertServes(Link.of(BS, UE, STRONG, WEAK));
  }

  @Test
  void takesOneAntennaAtEitherEnd() {
    FrontEnd single = FrontEnd.ideal(AntennaArray.line(1), 1);
    assertServes(Link.of(BS, single, STRONG));
    assertServes(Link.of(single, UE, STRONG));
  }

  @Test
  void takesOrRefusesAChainForEveryAntenna() {
    assertServes(
        Link.of(FrontEnd.ideal(BS.array(), 16), FrontEnd.ideal(UE.array(), 8), STRONG, WEAK));
  }

  @Test
  void takesOrRefusesPlanarArrays() {
    assertServes(
        Link.of(
            FrontEnd.ideal(AntennaArray.planar(4, 6), 2),
            FrontEnd.ideal(AntennaArray.planar(3, 2), 2),
            STRONG,
            WEAK));
  }

  @Test
  void takesOrRefusesPositionsAndTables() {
    Path behind = new Path(Direction.ofDegrees(141, 75), WEAK.arrival(), 0.4);
    assertServes(
        Link.of(
            FrontEnd.ideal(AnyArrays.CIRCLE, 2),
            FrontEnd.ideal(AnyArrays.MEASURED, 2),
            STRONG,
            behind));
  }

  @Test
  void takesOrRefusesAFieldOfView() {
    Path within = new Path(STRONG.departure(), Direction.of(0.22), 1);
    assertServes(Link.of(BS, FrontEnd.ideal(AnyArrays.SPARSE, 1), within));
    FrontEnd narrow = FrontEnd.ideal(UE.array().withField(new FieldOfView(10, 15)), 4);
    assertServes(Link.of(BS, narrow, within));
  }

  @Test
  void takesOrRefusesPhaseBits() {
    assertServes(Link.of(new FrontEnd(BS.array(), 4, Architecture.FULL, 3), UE, STRONG, WEAK));
  }

  @Test
  void pointsAllSubarraysAtOnePath() {
    assertServes(Link.of(SUBARRAYS, UE, STRONG));
  }

  @Test
  void givesEachStreamASubarray() {
    assertServes(Link.of(SUBARRAYS, UE, STRONG, WEAK), requiredGain() / SUBARRAYS.chains());
  }

  @Test
  void servesEveryUser() {
    assertServes(Link.ofUsers(STRONG, WEAK));
  }

  @Test
  void takesABand() {
    assertServes(
        new Link(BS, UE, List.of(List.of(STRONG)), 1, List.of(0.985, 0.995, 1.005, 1.015)));
  }

  @Test
  void takesAZeroCovariance() {
    assertServes(Link.of(BS, UE, STRONG.times(0)));
    assertServes(Link.ofUsers(STRONG.times(0), WEAK));
  }

  @Test
  void doesNotDependOnUnits() {
    AnalogBeams plain = select(selector(), Link.of(BS, UE, STRONG, WEAK));
    // Powers of four, near 10⁻¹⁸ and 10¹⁸, scale without round-off.
    for (double factor : new double[] {0x1p-60, 0x1p60}) {
      AnalogBeams scaled =
          select(selector(), Link.of(BS, UE, STRONG.times(factor), WEAK.times(factor)));
      assertSameSpan(plain.precoder(), scaled.precoder());
      assertSameSpan(plain.combiners().get(0), scaled.combiners().get(0));
    }
  }

  private static void assertSameSpan(ComplexMatrix expected, ComplexMatrix actual) {
    ComplexMatrix a = AnalogBeams.basis(expected);
    ComplexMatrix b = AnalogBeams.basis(actual);
    assertEquals(
        0, a.timesAdjoint(a).minus(b.timesAdjoint(b)).normSquared(), 1e-6, "the beams differ");
  }

  @Test
  void answersAlikeOnEveryThread() {
    BeamSelector shared = selector();
    List<Link> links =
        IntStream.rangeClosed(1, 4).mapToObj(i -> Link.of(BS, UE, STRONG, WEAK.times(i))).toList();
    assertEquals(
        links.stream().map(link -> select(shared, link)).toList(),
        links.parallelStream().map(link -> select(shared, link)).toList());
  }
}
