package org.covlink.internal.channel.trace;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.covlink.channel.ChannelModel;
import org.covlink.channel.ChannelSource;
import org.covlink.channel.Ray;
import org.covlink.config.BadInputException;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;

/**
 * The propagation paths of Remcom's Wireless InSite, from one transmitter to a set of receivers.
 */
public final class InSiteModel implements ChannelModel {
  private static final Parameter<Path> FILE =
      Parameter.file("file", "a .paths.….p2m file").required();
  private static final Parameter<Integer> RX =
      Parameter.integer(
          "rx", "the receiver point to use, from 1; every point if left out", 1, 100_000_000);
  private static final Parameter<Boolean> ROUTE =
      Parameter.flag(
              "route", "whether the points are one user's time steps, and not separate users")
          .withDefault(false);

  @Override
  public String name() {
    return "insite";
  }

  @Override
  public String description() {
    return "Wireless InSite's path file; trials sample its receiver points evenly";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(FILE, RX, ROUTE, ReceivedPowers.TX_POWER);
  }

  @Override
  public ChannelSource open(Settings settings) {
    Path file = settings.get(FILE);
    Map<Integer, List<Ray>> points = InSiteReader.read(file);
    settings
        .find(RX)
        .ifPresent(
            rx -> {
              if (!points.containsKey(rx)) {
                throw new BadInputException(
                        "it has no receiver point "
                            + rx
                            + ". Choose one of its "
                            + points.size()
                            + ", counted from 1.")
                    .at(file.toString());
              }
              points.keySet().retainAll(Set.of(rx));
            });
    return ReceivedPowers.source(
        settings.get(ROUTE)
            ? List.of(link(0, List.copyOf(points.values())))
            : points.entrySet().stream()
                .map(point -> link(point.getKey(), List.of(point.getValue())))
                .toList(),
        settings);
  }

  private static TraceLink link(int rx, List<List<Ray>> steps) {
    return new TraceLink(new TraceLink.Id(0, rx, 0, 0), steps);
  }
}
