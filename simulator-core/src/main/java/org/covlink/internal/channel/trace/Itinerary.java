package org.covlink.internal.channel.trace;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.collectingAndThen;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.List;
import java.util.Map;
import org.covlink.internal.channel.trace.TraceLink.Place;

/**
 * Where in a trace each trial's users stand. Trials take its places in an {@link EvenOrder}, and
 * start again once each place has had its turn. That holds for every user, and at every time step
 * of a trial.
 */
final class Itinerary {
  private final List<Place> order;
  private final Map<Integer, BaseStationPlaces> placesOfTx;

  Itinerary(List<TraceLink> links) {
    order = EvenOrder.of(links);
    placesOfTx =
        links.stream()
            .collect(
                groupingBy(
                    link -> link.id().tx(), collectingAndThen(toList(), BaseStationPlaces::new)));
  }

  Place at(int trial, int user, int users, int step) {
    Place first = order.get(trial % order.size());
    return walk(
        requireNonNull(placesOfTx.get(first.link().id().tx())).placeOf(user, users, first), step);
  }

  /**
   * Walks forwards from an even step and backwards from an odd one, and takes one step to turn at
   * an end. Walkers from all steps then cover each step once at all times, and none jumps. If all
   * went forwards, they would crowd at the end, and a change of place would pass for ageing.
   */
  private static Place walk(Place start, int elapsed) {
    int lap = 2 * start.link().steps().size();
    int onLap = ((start.step() % 2 == 0 ? start.step() : lap - 1 - start.step()) + elapsed) % lap;
    return new Place(start.link(), Math.min(onLap, lap - 1 - onLap));
  }

  int places() {
    return order.size();
  }

  int maxUsers() {
    return placesOfTx.values().stream().mapToInt(BaseStationPlaces::size).min().orElseThrow();
  }
}
