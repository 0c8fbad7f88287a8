package org.covlink.internal.channel.trace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.covlink.internal.channel.trace.TraceLink.Place;

/**
 * Orders the places of a trace so that each stands once, and the first n, for any n, are spread
 * evenly over the links and over the steps. It draws no random number.
 */
final class EvenOrder {
  private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

  /** Unrelated to the golden ratio, so that a link's first step says nothing of its position. */
  private static final double SILVER_RATIO = Math.sqrt(2) - 1;

  private record Visit(double due, Place place) {}

  private EvenOrder() {}

  /** The links take turns in proportion to their lengths, and each starts at another step. */
  static List<Place> of(List<TraceLink> links) {
    Map<Integer, int[]> stepOrders = new HashMap<>();
    int[] linkOrder = spread(links.size());
    List<Visit> visits = new ArrayList<>();
    for (int turn = 0; turn < links.size(); turn++) {
      TraceLink link = links.get(linkOrder[turn]);
      int length = link.steps().size();
      int[] stepOrder = stepOrders.computeIfAbsent(length, EvenOrder::spread);
      int start = (int) (turn * SILVER_RATIO % 1 * length);
      for (int round = 0; round < length; round++) {
        visits.add(
            new Visit(
                (round + (double) turn / links.size()) / length,
                new Place(link, (start + stepOrder[round]) % length)));
      }
    }
    return visits.stream()
        .sorted(Comparator.comparingDouble(Visit::due))
        .map(Visit::place)
        .toList();
  }

  /** Permutes 0 … size − 1: entry k is the rank of k·φ mod 1, which splits a largest gap. */
  private static int[] spread(int size) {
    List<Integer> ascending =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> k * GOLDEN_RATIO % 1))
            .toList();
    int[] ranks = new int[size];
    for (int rank = 0; rank < size; rank++) {
      ranks[ascending.get(rank)] = rank;
    }
    return ranks;
  }
}
