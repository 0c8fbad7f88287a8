package org.covlink.internal.channel.trace;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.collectingAndThen;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.covlink.channel.ChannelRequest;
import org.covlink.channel.ChannelSource;
import org.covlink.channel.Ray;
import org.covlink.internal.channel.trace.TraceLink.Place;

/**
 * Plays a trace as trials. They take its places in an {@link EvenOrder}, and start again once each
 * place has had its turn. That holds for every user, and at every time step of a trial.
 */
final class TraceSource implements ChannelSource {
  private final List<Place> order;
  private final boolean wasMisread;
  private final BiFunction<List<Ray>, Double, List<Ray>> atCarrier;
  private final Map<Integer, BaseStationPlaces> placesOfTx;

  /**
   * Prepares to play some links.
   *
   * @param wasMisread whether revision 1 misread the file, however many places it has
   * @param atCarrier completes a step's rays, given the carrier in Hz
   */
  TraceSource(
      List<TraceLink> links,
      boolean wasMisread,
      BiFunction<List<Ray>, Double, List<Ray>> atCarrier) {
    this.atCarrier = atCarrier;
    this.wasMisread = wasMisread;
    order = EvenOrder.of(links);
    placesOfTx =
        links.stream()
            .collect(
                groupingBy(
                    link -> link.id().tx(), collectingAndThen(toList(), BaseStationPlaces::new)));
  }

  @Override
  public List<Ray> rays(ChannelRequest request) {
    Place first = order.get(request.trial() % order.size());
    Place start =
        requireNonNull(placesOfTx.get(first.link().id().tx()))
            .placeOf(request.user(), request.users(), first);
    return atCarrier.apply(walk(start, request.step()), request.carrierHz());
  }

  /**
   * Walks forwards from an even step and backwards from an odd one, and takes one step to turn at
   * an end. Walkers from all steps then cover each step once at all times, and none jumps. If all
   * went forwards, they would crowd at the end, and a change of place would pass for ageing.
   */
  private static List<Ray> walk(Place start, int elapsed) {
    List<List<Ray>> steps = start.link().steps();
    int lap = 2 * steps.size();
    int onLap = ((start.step() % 2 == 0 ? start.step() : lap - 1 - start.step()) + elapsed) % lap;
    return steps.get(Math.min(onLap, lap - 1 - onLap));
  }

  @Override
  public int maxUsers() {
    return placesOfTx.values().stream().mapToInt(BaseStationPlaces::size).min().orElseThrow();
  }

  @Override
  public boolean hasPathLoss() {
    return true;
  }

  /** Revision 1 took the places in the file's order. */
  @Override
  public int revision(int users) {
    return order.size() > 1 || wasMisread ? 2 : 1;
  }
}
