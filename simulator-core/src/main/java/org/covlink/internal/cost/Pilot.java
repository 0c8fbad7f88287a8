package org.covlink.internal.cost;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.covlink.internal.work.OrderedPool;

/** Foretells a job's time from a short run of it, whose results are dropped. */
public final class Pilot {
  /** It runs for this share of the job's time, but for no less and no more than these seconds. */
  private static final double SHARE = 0.05;

  private static final double SHORTEST = 2;
  private static final double LONGEST = 20;

  /** The seconds to start, and to write the report. */
  private static final double OVERHEAD = 1.5;

  private static final long NANOSECONDS_PER_LOOK = 200_000_000L;

  private final List<Stopwatch> watches;
  private final int threads;
  private final long start = System.nanoTime();
  private long lastLook = start;
  private boolean over;

  private Pilot(List<Workload> workloads, int threads) {
    watches = new ArrayList<>(workloads.stream().map(Stopwatch::new).toList());
    // The first few of a long sweep must stand for the rest.
    Collections.shuffle(watches, new Random(0));
    this.threads = threads;
  }

  /** Returns the seconds on so many threads, unless no trial fits, or none gets far enough. */
  public static OptionalDouble seconds(
      List<Workload> workloads, int threads, BooleanSupplier cancelled) {
    if (workloads.stream().anyMatch(workload -> workload.sizes().isEmpty())) {
      return OptionalDouble.empty();
    }
    Pilot pilot = new Pilot(workloads, threads);
    try {
      pilot.fly(cancelled);
      return pilot.foreseen().stream()
          .map(seconds -> OVERHEAD + Math.max(seconds, pilot.elapsed()))
          .findFirst();
    } finally {
      pilot.watches.forEach(Stopwatch::stop);
    }
  }

  private void fly(BooleanSupplier cancelled) {
    OrderedPool.run(
        IntStream.range(0, threads).iterator(),
        thread -> {
          for (Optional<Runnable> lap = next(); lap.isPresent(); lap = next()) {
            lap.get().run();
          }
          return thread;
        },
        threads,
        thread -> {},
        underway -> {},
        () -> cancelled.getAsBoolean() || isOver());
  }

  /** Takes the workloads in proportion to their trials. */
  private synchronized Optional<Runnable> next() {
    return watches.stream()
        .filter(Stopwatch::wantsMore)
        .max(Comparator.comparingDouble(Stopwatch::trialsForEachLap))
        .map(Stopwatch::start);
  }

  private boolean isOver() {
    if (System.nanoTime() - lastLook > NANOSECONDS_PER_LOOK) {
      lastLook = System.nanoTime();
      watches.forEach(Stopwatch::mark);
      double wanted =
          watches.stream().allMatch(Stopwatch::hasTimed)
              ? SHARE * foreseen().orElseThrow()
              : LONGEST;
      over = elapsed() > Math.max(SHORTEST, Math.min(LONGEST, wanted));
    }
    return over;
  }

  /** A workload that has not been timed counts as the mean of the others. */
  private OptionalDouble foreseen() {
    return watches.stream().flatMapToDouble(watch -> watch.total().stream()).average().stream()
        .map(mean -> mean * watches.size() / threads)
        .findFirst();
  }

  private double elapsed() {
    return (System.nanoTime() - start) * 1e-9;
  }
}
