package org.covlink.estimators.internal.training;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.covlink.array.Direction;
import org.covlink.array.FrontEnd;
import org.covlink.contract.TrainingContract;
import org.covlink.math.ComplexMatrix;
import org.covlink.plugin.Plugins;
import org.covlink.training.TrainingSetup;
import org.covlink.training.TrainingStrategy;
import org.junit.jupiter.api.Nested;

/** Every built-in training strategy passes the shared contract. */
class TrainingContractsTest {
  private static final Plugins PLUGINS = Plugins.load();

  /** Runs the contract on the strategy that the class is named after. */
  abstract static class ByName extends TrainingContract {
    @Override
    protected TrainingStrategy strategy() {
      return PLUGINS.trainingStrategy(
          getClass().getSimpleName().replaceAll("(?<=.)(?=[A-Z])", "_"));
    }
  }

  @Nested
  class Random extends ByName {}

  @Nested
  class Hopping extends ByName {}

  @Nested
  class Dft extends ByName {}

  @Nested
  class DftHopping extends ByName {}

  @Nested
  class Adaptive extends ByName {}

  @Nested
  class Sweep extends ByName {}

  @Nested
  class Nr extends ByName {}

  /** Its stand-in file fits each link, with a page of F for each snapshot and one W. */
  @Nested
  class File extends TrainingContract {
    private Map<String, List<ComplexMatrix>> arrays = Map.of();

    @Override
    protected TrainingStrategy strategy() {
      return new FileBeams((file, name) -> arrays.getOrDefault(name, List.of()));
    }

    @Override
    protected Map<String, ?> settings(TrainingSetup setup) {
      arrays = Map.of("F", pages(setup.bs(), setup.snapshots()), "W", pages(setup.ue(), 1));
      return Map.of("file", Path.of("beams.npz"));
    }

    private List<ComplexMatrix> pages(FrontEnd end, int count) {
      return IntStream.range(0, count)
          .mapToObj(
              page ->
                  IntStream.range(0, end.chains())
                      .mapToObj(chain -> Direction.of(Math.sin(page + 10.0 * chain)))
                      .toList())
          .map(directions -> end.form(end.array().responses(directions)))
          .toList();
    }
  }
}
