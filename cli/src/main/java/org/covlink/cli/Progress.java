package org.covlink.cli;

import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/**
 * A progress bar with the time left: redrawn in place on a terminal, a line now and then in a log.
 */
final class Progress implements AutoCloseable {
  private static final int WIDTH = 78;

  /** The bar's steps in one trial or capture. */
  private static final int PARTS = 1000;

  private final ProgressBar bar;
  private final PrintWriter err;

  private String shown = "";
  private long done;
  private final boolean terminal = System.console() != null;

  Progress(String what, long done, long total, PrintWriter err) {
    this.err = err;
    this.done = done;
    bar =
        new ProgressBarBuilder()
            .setTaskName(what)
            .setInitialMax(PARTS * total)
            .setUnit("", PARTS)
            .startsFrom(PARTS * done, Duration.ZERO)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(terminal ? 200 : 15_000)
            .setConsumer(new DelegatingProgressBarConsumer(this::show, WIDTH))
            .build();
  }

  private void show(String line) {
    if (!line.equals(shown)) {
      err.print(terminal ? "\r" + line : line + System.lineSeparator());
      err.flush();
    }
    shown = line;
  }

  void stepTo(long done, long total) {
    this.done = done;
    bar.maxHint(PARTS * total);
    addUnderway(0);
  }

  /** The bar never goes back, and is full only when all is done. */
  void addUnderway(double more) {
    long reached = Math.min(bar.getMax() - 1, (long) (PARTS * (done + more)));
    bar.stepTo(Math.max(PARTS * done, Math.max(bar.getCurrent(), reached)));
  }

  @Override
  public void close() {
    bar.close();
    if (terminal) {
      err.println();
    }
  }
}
