package org.covlink.internal.cost;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.covlink.internal.trial.Attempt;
import org.covlink.internal.work.Headway;

/** Times the trials of one {@link Workload}, at ever larger sizes while they are short. */
final class Stopwatch {
  /** It moves on to a size whose trial should take no more seconds than these. */
  private static final double SHORT = 3;

  private final Workload workload;
  private final List<Double> seconds = new ArrayList<>();
  private final List<Lap> underway = new ArrayList<>();
  private int size;
  private int started;
  private int real;
  private boolean stopped;

  /** A trial that has not ended, with its seconds and its headway at some moments. */
  private record Lap(int size, long start, Headway headway, List<Mark> marks) {
    double elapsed() {
      return (System.nanoTime() - start) * 1e-9;
    }

    /** Goes on at the pace of its later half, if it has moved in that. */
    OptionalDouble foreseen() {
      Mark now = new Mark(elapsed(), headway.done());
      Mark middle = marks.isEmpty() ? now : marks.get(marks.size() / 2);
      return now.done() > middle.done()
          ? OptionalDouble.of(
              now.seconds()
                  + (1 - now.done())
                      * (now.seconds() - middle.seconds())
                      / (now.done() - middle.done()))
          : OptionalDouble.empty();
    }
  }

  private record Mark(double seconds, double done) {}

  Stopwatch(Workload workload) {
    this.workload = workload;
  }

  /** Returns one more trial, which is timed from now. */
  synchronized Runnable start() {
    Workload.Size now = workload.sizes().get(size);
    Lap lap = new Lap(size, System.nanoTime(), new Headway(), new ArrayList<>());
    int index = (int) (started++ % workload.trials());
    underway.add(lap);
    real += now.factor() == 1 ? 1 : 0;
    return () -> {
      // What fails is for the run to report.
      lap.headway().follow(() -> Attempt.of(() -> now.trial().apply(index)));
      enter(lap);
    };
  }

  private synchronized void enter(Lap lap) {
    if (!underway.remove(lap)) {
      return;
    }
    double whole = lap.elapsed() * workload.sizes().get(lap.size()).factor();
    seconds.add(whole);
    if (lap.size() == size
        && size + 1 < workload.sizes().size()
        && whole / workload.sizes().get(size + 1).factor() < SHORT) {
      size++;
    }
  }

  /** Notes how far the trials under way have come. */
  synchronized void mark() {
    underway.forEach(lap -> lap.marks().add(new Mark(lap.elapsed(), lap.headway().done())));
  }

  /** Ends the trials under way. */
  synchronized void stop() {
    underway.forEach(lap -> lap.headway().abandon());
    underway.clear();
    stopped = true;
  }

  /** Returns whether it has started fewer real trials than there are. */
  synchronized boolean wantsMore() {
    return !stopped && real < workload.trials();
  }

  synchronized double trialsForEachLap() {
    return workload.trials() / (started + 1.0);
  }

  synchronized boolean hasTimed() {
    return !seconds.isEmpty();
  }

  /** Returns the seconds of all real trials, one after another. */
  OptionalDouble total() {
    return each().stream().map(each -> each * (workload.trials() + workload.again())).findFirst();
  }

  /** The later laps count, since Java starts slowly. */
  private synchronized OptionalDouble each() {
    if (seconds.isEmpty()) {
      return underway.stream()
          .flatMapToDouble(
              lap ->
                  lap.foreseen().stream()
                      .map(own -> own * workload.sizes().get(lap.size()).factor()))
          .average();
    }
    return seconds.stream().skip(seconds.size() * 2L / 3).mapToDouble(one -> one).average();
  }
}
