package org.covlink.contract;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.covlink.beams.AnalogBeams;
import org.covlink.beams.BeamRequest;
import org.covlink.beams.BeamSelector;
import org.covlink.beams.LinkCovariance;
import org.covlink.config.Settings;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.junit.jupiter.api.Test;

/** Each fault fails the test that is meant for it. */
class BrokenSelectorsTest {
  /** Gives each end the beams that a rule makes of its covariance and its number of chains. */
  private record Selector(String name, String description, Rule rule) implements BeamSelector {
    @Override
    public AnalogBeams select(BeamRequest request, Settings settings) {
      LinkCovariance first = request.users().get(0);
      ComplexMatrix precoder =
          rule.beams(
              first.atBs(ComplexMatrix.identity(request.ue().array().size())),
              request.bs().chains());
      ComplexMatrix combiner = rule.beams(first.atUe(precoder), request.ue().chains());
      return new AnalogBeams(precoder, Collections.nCopies(request.users().size(), combiner));
    }
  }

  @FunctionalInterface
  private interface Rule {
    ComplexMatrix beams(ComplexMatrix covariance, int chains);
  }

  private static ComplexMatrix leading(ComplexMatrix covariance, int count) {
    return HermitianEigen.of(covariance).vectors().columnRange(0, count);
  }

  private static SelectorContract suite(BeamSelector selector) {
    return new SelectorContract() {
      @Override
      protected BeamSelector selector() {
        return selector;
      }
    };
  }

  private static SelectorContract suite(Rule rule) {
    return suite(new Selector("broken", "a selector", rule));
  }

  private static void assertFails(Runnable test) {
    assertThatThrownBy(test::run).isInstanceOf(AssertionError.class);
  }

  /** Plain eigenvectors pass the test, so it is the fault that fails it. */
  private static void assertCaught(Consumer<SelectorContract> test, Rule broken) {
    test.accept(suite(BrokenSelectorsTest::leading));
    assertFails(() -> test.accept(suite(broken)));
  }

  @Test
  void aMissingConjugate() {
    assertCaught(
        SelectorContract::pointsOneChainAtOnePath, (c, chains) -> leading(c.conjugate(), chains));
  }

  @Test
  void tooManyBeams() {
    assertCaught(SelectorContract::takesMoreChainsThanPaths, (c, chains) -> leading(c, chains + 1));
  }

  @Test
  void theSameBeamOnEveryChain() {
    Rule repeated =
        (c, chains) -> ComplexMatrix.sideBySide(Collections.nCopies(chains, leading(c, 1)));
    assertCaught(SelectorContract::givesEachStreamAPath, repeated);
    assertFails(suite(repeated)::givesEachStreamASubarray);
  }

  @Test
  void aDivisionByZeroPower() {
    assertFails(
        suite((c, chains) -> leading(c, chains).scale(1 / c.normSquared()))::takesAZeroCovariance);
  }

  @Test
  void anAbsoluteThreshold() {
    assertCaught(
        SelectorContract::doesNotDependOnUnits,
        (c, chains) -> leading(c, c.normSquared() < 1e-12 ? 1 : chains));
  }

  @Test
  void stateBetweenCalls() {
    AtomicInteger calls = new AtomicInteger();
    assertCaught(
        SelectorContract::answersAlikeOnEveryThread,
        (c, chains) -> leading(c, calls.incrementAndGet() < 3 ? 1 : chains));
  }

  @Test
  void ignoringOtherUsersOrSubarrays() {
    assertFails(suite(BrokenSelectorsTest::leading)::servesEveryUser);
    assertFails(suite(BrokenSelectorsTest::leading)::pointsAllSubarraysAtOnePath);
  }

  @Test
  void aBadName() {
    assertFails(suite(new Selector("Mine", "x", BrokenSelectorsTest::leading))::describesItself);
  }
}
