package org.covlink.internal.channel.trace;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.covlink.internal.channel.trace.TraceLink.Place;

/**
 * The places that one base station serves, and which of them share a trial. Each further user's
 * place is a permutation of the first user's, so all users sample the trace alike.
 */
final class BaseStationPlaces {
  private record Key(TraceLink.Id link, int step) {}

  // Step by step, and link by link within a step.
  private final List<Place> places = new ArrayList<>();
  private final List<Integer> startOfStep = new ArrayList<>(List.of(0));
  private final Map<Key, Integer> indices = new HashMap<>();
  private final List<Integer> longestFirst;

  BaseStationPlaces(List<TraceLink> links) {
    longestFirst =
        links.stream().map(link -> link.steps().size()).sorted(Comparator.reverseOrder()).toList();
    List<TraceLink> unfinished = new ArrayList<>(links);
    for (int step = 0; !unfinished.isEmpty(); step++) {
      for (TraceLink link : unfinished) {
        indices.put(new Key(link.id(), step), places.size());
        places.add(new Place(link, step));
      }
      startOfStep.add(places.size());
      int done = step + 1;
      unfinished.removeIf(link -> link.steps().size() == done);
    }
  }

  int size() {
    return places.size();
  }

  /**
   * Users take the next links at the first user's step. The steps with too few links for that are
   * pooled, and users stand equally far apart in the pool.
   */
  Place placeOf(int user, int users, Place first) {
    int index = requireNonNull(indices.get(new Key(first.link().id(), first.step())));
    int poolStart = poolStart(users);
    boolean pooled = index >= poolStart;
    int start = pooled ? poolStart : startOfStep.get(first.step());
    int count = (pooled ? size() : startOfStep.get(first.step() + 1)) - start;
    int stride = pooled ? count / users : 1;
    return places.get(start + (index - start + user * stride) % count);
  }

  private int poolStart(int users) {
    int fullSteps = users <= longestFirst.size() ? longestFirst.get(users - 1) : 0;
    int left = size() - startOfStep.get(fullSteps);
    // A pool with fewer places than users takes in one more step.
    return startOfStep.get(left > 0 && left < users ? fullSteps - 1 : fullSteps);
  }
}
