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

  /** A part of a trial tells little of the rest, so it waits this long for the first to end. */
  private static final double LONGEST_WAIT = 40;

  /** The seconds to start, and to write the report. */
  private static final double OVERHEAD = 1.5;

  private static final long NANOSECONDS_PER_LOOK = 200_000_000L;

  private final List<Stopwatch> watches;
  private final int atOnce;
  private final long start = System.nanoTime();
  private long lastLook = start;
  private boolean over;

  private Pilot(List<Workload> workloads, int atOnce) {
    watches = new ArrayList<>(workloads.stream().map(Stopwatch::new).toList());
    // The first few of a long sweep must stand for the rest.
    Collections.shuffle(watches, new Random(0));
    this.atOnce = atOnce;
  }

  /**
   * Returns the seconds on so many threads, unless no trial fits, or none gets far enough.
   *
   * @param atOnce the trials that run side by side. The other threads help them, as in a run
   */
  public static OptionalDouble seconds(
      List<Workload> workloads, int threads, int atOnce, BooleanSupplier cancelled) {
    if (workloads.stream().anyMatch(workload -> workload.sizes().isEmpty())) {
      return OptionalDouble.empty();
    }
    Pilot pilot = new Pilot(workloads, atOnce);
    try {
      pilot.fly(threads, cancelled);
      return pilot.foreseen().stream()
          .map(seconds -> OVERHEAD + Math.max(seconds, pilot.elapsed()))
          .findFirst();
    } finally {
      pilot.watches.forEach(Stopwatch::stop);
    }
  }

  private void fly(int threads, BooleanSupplier cancelled) {
    OrderedPool.run(
        IntStream.range(0, atOnce).iterator(),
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
      over =
          watches.stream().anyMatch(Stopwatch::hasTimed)
              ? elapsed() > Math.max(SHORTEST, Math.min(LONGEST, wanted))
              : elapsed() > LONGEST_WAIT;
    }
    return over;
  }

  /** A workload that has not been timed counts as the mean of the others. */
  private OptionalDouble foreseen() {
    return watches.stream().flatMapToDouble(watch -> watch.total().stream()).average().stream()
        .map(mean -> mean * watches.size() / atOnce)
        .findFirst();
  }

  private double elapsed() {
    return (System.nanoTime() - start) * 1e-9;
  }
}
