package org.covlink.internal.trial;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.covlink.array.Direction;
import org.covlink.array.Manifold;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.PathEstimate;
import org.covlink.estimate.PathInterval;

/**
 * How many of an estimate's intervals hold the truth. Listed and true paths are paired one to one,
 * the closest pair first, by their distance in beamwidths; the intervals have no say in that. A
 * listed path that is left over misses in every coordinate.
 *
 * @param directions the share of the direction coordinates that are covered; NaN if there is none
 * @param powers the share of the powers
 */
record Coverage(double directions, double powers) {
  private record Pair(int listed, int truth, double distance) {}

  /** Scores the listed paths that have an interval. */
  static Coverage of(CaptureLayout layout, List<PathEstimate> truth, List<PathEstimate> paths) {
    List<PathEstimate> listed = paths.stream().filter(path -> path.interval().isPresent()).toList();
    Map<Integer, Integer> partners = pair(layout, truth, listed);
    DoubleSummaryStatistics directions = new DoubleSummaryStatistics();
    double powers = 0;
    for (int l = 0; l < listed.size(); l++) {
      PathInterval interval = listed.get(l).interval().orElseThrow();
      Optional<PathEstimate> partner = Optional.ofNullable(partners.get(l)).map(truth::get);
      PathEstimate path = partner.orElse(listed.get(l));
      Stream.concat(
              new Patch(layout.bs(), interval.bsFrom(), interval.bsTo()).holds(path.bs()),
              new Patch(layout.ue(), interval.ueFrom(), interval.ueTo()).holds(path.ue()))
          .forEach(holds -> directions.accept(holds && partner.isPresent() ? 1 : 0));
      powers +=
          partner.isPresent()
                  && path.power() >= interval.powerFrom()
                  && path.power() <= interval.powerTo()
              ? 1
              : 0;
    }
    return new Coverage(directions.getSum() / directions.getCount(), powers / listed.size());
  }

  private static Map<Integer, Integer> pair(
      CaptureLayout layout, List<PathEstimate> truth, List<PathEstimate> listed) {
    Manifold bs = layout.bs().manifold();
    Manifold ue = layout.ue().manifold();
    List<Pair> pairs = new ArrayList<>();
    for (int l = 0; l < listed.size(); l++) {
      for (int k = 0; k < truth.size(); k++) {
        pairs.add(
            new Pair(
                l,
                k,
                Math.hypot(
                    distance(bs, listed.get(l).bs(), truth.get(k).bs()),
                    distance(ue, listed.get(l).ue(), truth.get(k).ue()))));
      }
    }
    pairs.sort(Comparator.comparingDouble(Pair::distance));
    Map<Integer, Integer> partners = new HashMap<>();
    BitSet taken = new BitSet();
    for (Pair pair : pairs) {
      if (!taken.get(pair.truth()) && partners.putIfAbsent(pair.listed(), pair.truth()) == null) {
        taken.set(pair.truth());
      }
    }
    return partners;
  }

  private static double distance(Manifold manifold, Direction first, Direction second) {
    Manifold.Point a = manifold.locate(first);
    Manifold.Point b = manifold.locate(second);
    return Math.hypot(
        beamwidths(manifold.across(), a.across() - b.across()),
        beamwidths(manifold.up(), a.up() - b.up()));
  }

  private static double beamwidths(Optional<Manifold.Coordinate> coordinate, double offset) {
    return coordinate
        .map(
            along ->
                (along.periodic() ? Math.IEEEremainder(offset, 2) : offset) / along.beamwidth())
        .orElse(0.0);
  }
}
