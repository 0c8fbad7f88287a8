package org.covlink.estimators.internal.selectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.covlink.array.AntennaArray;
import org.covlink.array.FrontEnd;
import org.covlink.array.FrontEnd.Architecture;
import org.covlink.beams.BeamSelector;
import org.covlink.beams.LinkCovariance;
import org.covlink.config.Settings;
import org.covlink.internal.beams.Selection;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.covlink.plugin.Plugins;

/** What all built-in selectors do on any front end. */
class SelectorPropertiesTest {
  private static final List<BeamSelector> SELECTORS = Plugins.load().selectors();
  private static final List<AntennaArray> ARRAYS =
      List.of(
          AntennaArray.line(8),
          AntennaArray.line(16),
          AntennaArray.planar(2, 4),
          AntennaArray.planar(4, 4));
  private static final FrontEnd SINGLE = FrontEnd.ideal(AntennaArray.line(1), 1);

  /** A link to one antenna, with H = gᴴZᴴ. */
  private record ToOneAntenna(ComplexMatrix factor) implements LinkCovariance {
    @Override
    public ComplexMatrix atBs(ComplexMatrix combiner) {
      return factor.timesAdjoint(factor).scale(combiner.normSquared());
    }

    @Override
    public ComplexMatrix atUe(ComplexMatrix precoder) {
      return ComplexMatrix.identity(1).scale(factor.adjointTimes(precoder).normSquared());
    }
  }

  /** A base station with up to a chain for every antenna, and users with 0 to 3 paths. */
  private record Case(FrontEnd bs, List<Paths> users, List<Double> ratios) {
    static Case random(long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      AntennaArray array = ARRAYS.get(random.nextInt(ARRAYS.size()));
      FrontEnd bs =
          new FrontEnd(
              array,
              Math.min(array.size(), 1 << random.nextInt(5)),
              random.nextBoolean() ? Architecture.FULL : Architecture.SUBARRAY,
              random.nextInt(4));
      return new Case(
          bs,
          Stream.generate(() -> Paths.random(random.nextInt(4), random.nextLong()))
              .limit(1 + random.nextInt(Math.min(3, bs.chains())))
              .toList(),
          random.nextBoolean() ? List.of(1.0) : List.of(0.94, 0.98, 1.02, 1.06));
    }

    ComplexMatrix precoder(BeamSelector selector, double amplitude) {
      return new Selection(
              selector, Settings.of(selector.parameters(), Map.of()), bs, SINGLE, 1, ratios)
          .choose(
              users.stream()
                  .map(user -> new ToOneAntenna(user.factor(bs.array()).scale(amplitude)))
                  .toList())
          .precoder();
    }
  }

  @Property(tries = 150, seed = "1")
  void everyChainGetsAnIndependentBeam(@ForAll long seed) {
    Case link = Case.random(seed);
    for (BeamSelector selector : SELECTORS) {
      ComplexMatrix beams = link.precoder(selector, 1);
      double[] modes = HermitianEigen.valuesOf(beams.adjointTimes(beams));
      assertThat(modes).hasSize(link.bs().chains());
      assertThat(modes[modes.length - 1]).as("%s on %s", selector.name(), link).isGreaterThan(1e-9);
    }
  }

  @Property(tries = 150, seed = "1")
  void noScaleChangesWhatTheBeamsHold(@ForAll long seed) {
    Case link = Case.random(seed);
    AntennaArray array = link.bs().array();
    for (BeamSelector selector : SELECTORS) {
      ComplexMatrix plain = link.precoder(selector, 1);
      for (double amplitude : new double[] {1e-30, 3e20}) {
        ComplexMatrix scaled = link.precoder(selector, amplitude);
        for (Paths user : link.users()) {
          assertThat(user.gains(array, scaled))
              .as("%s on %s", selector.name(), link)
              .containsExactly(user.gains(array, plain), within(1e-3));
        }
      }
    }
  }
}
