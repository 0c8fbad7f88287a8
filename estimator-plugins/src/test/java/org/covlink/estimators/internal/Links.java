package org.covlink.estimators.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.covlink.beams.AnalogBeams;
import org.covlink.channel.Bearing;
import org.covlink.channel.ChannelModel;
import org.covlink.channel.ChannelSource;
import org.covlink.channel.Ray;
import org.covlink.config.Settings;
import org.covlink.internal.channel.Channel;
import org.covlink.internal.scenario.Scenario;
import org.covlink.internal.scenario.ScenarioLoader;
import org.covlink.plugin.Plugins;

/** Simulated links, on which the training strategies and the beam selectors are tested. */
public final class Links {
  private record Fixed(String name, String description, List<Ray> rays) implements ChannelModel {
    @Override
    public ChannelSource open(Settings settings) {
      return request -> rays;
    }
  }

  private static final Plugins PLUGINS = Plugins.load();

  private Links() {}

  /** Returns a scenario's first point. If there are rays, they are its channel. */
  public static Scenario scenario(String yaml, Ray... rays) {
    try {
      Path file = Files.writeString(Files.createTempFile("link", ".yaml"), yaml);
      try {
        return ScenarioLoader.load(
                file,
                rays.length == 0 ? Map.of() : Map.of("channel", "fixed"),
                PLUGINS.with(new Fixed("fixed", "these rays", List.of(rays))))
            .points()
            .get(0)
            .scenario();
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a ray in the horizontal plane, from its azimuths in degrees. */
  public static Ray ray(double departure, double arrival) {
    return new Ray(1, 0, new Bearing(90, departure), new Bearing(90, arrival));
  }

  /** Returns the share of a channel's power that lies within the beams' spans. */
  public static double gainShare(Channel channel, AnalogBeams beams) {
    return channel
            .atoms(AnalogBeams.basis(beams.precoder()), AnalogBeams.basis(beams.combiners().get(0)))
            .normSquared()
        / channel.arrivals().normSquared();
  }
}
