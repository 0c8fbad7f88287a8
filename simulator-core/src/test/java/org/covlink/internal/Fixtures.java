package org.covlink.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.covlink.array.AntennaArray;
import org.covlink.array.FrontEnd;
import org.covlink.beams.AnalogBeams;
import org.covlink.beams.BeamRequest;
import org.covlink.beams.BeamSelector;
import org.covlink.channel.Bearing;
import org.covlink.channel.ChannelModel;
import org.covlink.channel.ChannelRequest;
import org.covlink.channel.ChannelSource;
import org.covlink.channel.Ray;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.Feature;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.covlink.internal.channel.Channel;
import org.covlink.internal.channel.RayPropagation;
import org.covlink.internal.random.RandomStream;
import org.covlink.internal.scenario.Keys;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.internal.scenario.StudyPlan;
import org.covlink.internal.trial.Trial;
import org.covlink.math.ComplexMatrix;
import org.covlink.math.HermitianEigen;
import org.covlink.math.Matrices;
import org.covlink.plugin.Plugins;
import org.covlink.training.Probe;
import org.covlink.training.Training;
import org.covlink.training.TrainingPlan;
import org.covlink.training.TrainingRandom;
import org.covlink.training.TrainingSetup;
import org.covlink.training.TrainingStrategy;

/** Scenarios for tests of the core, which has no method of its own. */
public final class Fixtures {
  private Fixtures() {}

  /** An estimator that never finds anything, and takes every capture. */
  public static class Blind implements SpatialCovarianceEstimator {
    @Override
    public String name() {
      return Keys.DEFAULT_ESTIMATOR;
    }

    @Override
    public String description() {
      return "finds nothing";
    }

    @Override
    public List<Parameter<?>> parameters() {
      return List.of(Parameter.integer("grid", "unused", 1, 99).withDefault(8));
    }

    @Override
    public Set<Feature> features() {
      return EnumSet.allOf(Feature.class);
    }

    @Override
    public CovarianceEstimate estimate(Capture capture, Settings settings) {
      return CovarianceEstimate.ofPaths(capture.layout(), List.of());
    }
  }

  /**
   * Stands in for the random strategies: Gaussian weights, of which the front end keeps the phases.
   */
  private record Gaussian(String name, boolean hopping) implements TrainingStrategy {
    @Override
    public String description() {
      return "draws beams";
    }

    @Override
    public Set<Feature> features() {
      return EnumSet.allOf(Feature.class);
    }

    @Override
    public TrainingPlan plan(TrainingSetup setup, Settings settings) {
      int sets = hopping ? setup.snapshots() : 1;
      return new TrainingPlan() {
        @Override
        public boolean hops() {
          return hopping;
        }

        @Override
        public Training start(TrainingRandom random) {
          RandomGenerator seeds = random.atBs();
          return round ->
              Stream.generate(
                      () ->
                          new Probe(
                              draw(setup.bs(), seeds),
                              Collections.nCopies(setup.users(), draw(setup.ue(), seeds)),
                              setup.snapshots() / sets))
                  .limit(round == 0 ? sets : 0)
                  .toList();
        }
      };
    }

    private static ComplexMatrix draw(FrontEnd end, RandomGenerator seeds) {
      return Matrices.random(end.array().size(), end.chains(), seeds.nextLong());
    }
  }

  /** Stands in for the default selector: the first user's leading eigenvectors at each end. */
  private static final class Eigenvectors implements BeamSelector {
    @Override
    public String name() {
      return Keys.DEFAULT_SELECTOR;
    }

    @Override
    public String description() {
      return "takes eigenvectors";
    }

    @Override
    public boolean takesAnyArray() {
      return true;
    }

    @Override
    public boolean takesTwoPolarizations() {
      return true;
    }

    @Override
    public AnalogBeams select(BeamRequest request, Settings settings) {
      ComplexMatrix precoder =
          leading(
              request.users().get(0).atBs(ComplexMatrix.identity(request.ue().array().size())),
              request.bs());
      return new AnalogBeams(
          precoder,
          request.users().stream()
              .map(user -> leading(user.atUe(precoder), request.ue()))
              .toList());
    }

    private static ComplexMatrix leading(ComplexMatrix covariance, FrontEnd end) {
      return HermitianEigen.of(covariance).vectors().columnRange(0, end.chains());
    }
  }

  public static final Plugins PLUGINS =
      Plugins.load()
          .with(new Blind())
          .withSelector(new Eigenvectors())
          .withTraining(new Gaussian("random", false))
          .withTraining(new Gaussian("hopping", true));

  /** A channel model named {@code fixed} that always gives these rays. */
  public static ChannelModel fixed(List<Ray> rays) {
    return new ChannelModel() {
      @Override
      public String name() {
        return "fixed";
      }

      @Override
      public String description() {
        return "the same rays in every trial";
      }

      @Override
      public ChannelSource open(Settings settings) {
        return new ChannelSource() {
          @Override
          public List<Ray> rays(ChannelRequest request) {
            return rays;
          }

          @Override
          public boolean hasPolarization() {
            return true;
          }
        };
      }
    };
  }

  public static StudyPlan plan(String yaml, Plugins plugins) {
    try {
      Path file = Files.writeString(Files.createTempFile("study", ".yaml"), yaml);
      try {
        return ScenarioLoader.load(file, Map.of(), plugins);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Scenario scenario(String yaml) {
    return plan(yaml, PLUGINS).points().get(0).scenario();
  }

  /** Returns a scenario whose channel is these rays. */
  public static Scenario scenario(String yaml, Ray... rays) {
    return plan("channel: fixed\n" + yaml, PLUGINS.with(fixed(List.of(rays))))
        .points()
        .get(0)
        .scenario();
  }

  public static Channel channel(Scenario scenario, int trial) {
    return ((RayPropagation) new Trial(scenario, trial).users().get(0)).atCarrier();
  }

  /** Returns a ray in the horizontal plane, from its azimuths in degrees. */
  public static Ray ray(double departure, double arrival) {
    return new Ray(1, 0, new Bearing(90, departure), new Bearing(90, arrival));
  }

  /** Returns the rays that a source gives between line arrays. */
  public static List<Ray> rays(ChannelSource source, int trial) {
    return source.rays(
        new RayPropagation.Request(
            trial,
            0,
            1,
            0,
            AntennaArray.line(16),
            AntennaArray.line(8),
            60e9,
            new RandomStream(1, trial, "test")));
  }

  /** Returns a file of the public data. Without it the test is skipped, or fails if CI is set. */
  public static Path publicData(String name) {
    Path file = Path.of(System.getProperty("covlink.root"), "../shared/data", name);
    assumeTrue(
        System.getenv("CI") != null || Files.exists(file),
        "the public data are not in ../shared/data");
    assertThat(file).as("with CI set, the public data must be in ../shared/data").exists();
    return file;
  }
}
