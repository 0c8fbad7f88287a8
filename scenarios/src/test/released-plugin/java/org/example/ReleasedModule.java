package org.example;

import java.util.List;
import org.covlink.array.Direction;
import org.covlink.channel.Bearing;
import org.covlink.channel.ChannelModel;
import org.covlink.channel.ChannelSource;
import org.covlink.channel.Ray;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.PathEstimate;
import org.covlink.estimate.SpatialCovarianceEstimator;
import org.covlink.plugin.PluginModule;

/** Plugins on the first release's API alone. */
public final class ReleasedModule extends PluginModule {
  @Override
  protected void configure() {
    bindEstimator(Guess.class);
    bindChannelModel(OneRay.class);
  }

  /** Answers the direction that it is given. */
  public static final class Guess implements SpatialCovarianceEstimator {
    private static final Parameter<Double> U = Parameter.real("training", "u", -1, 1).required();

    @Override
    public String name() {
      return "nr";
    }

    @Override
    public String description() {
      return "guesses";
    }

    @Override
    public List<Parameter<?>> parameters() {
      return List.of(U);
    }

    @Override
    public CovarianceEstimate estimate(Capture capture, Settings settings) {
      return CovarianceEstimate.ofPaths(
          capture.layout(),
          List.of(new PathEstimate(Direction.of(settings.get(U)), Direction.of(0), 1)));
    }
  }

  /** One ray, which leaves at u = 0.25. */
  public static final class OneRay implements ChannelModel {
    @Override
    public String name() {
      return "one-ray";
    }

    @Override
    public String description() {
      return "one ray";
    }

    @Override
    public List<Parameter<?>> parameters() {
      return List.of(Parameter.integer("fading", "unused", 0, 9));
    }

    @Override
    public ChannelSource open(Settings settings) {
      return request ->
          List.of(
              new Ray(1, 0, new Bearing(90, Math.toDegrees(Math.asin(0.25))), new Bearing(90, 0)));
    }
  }
}
