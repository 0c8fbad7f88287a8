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

  private final ProgressBar bar;
  private final PrintWriter err;

  private String shown = "";
  private final boolean terminal = System.console() != null;

  Progress(String what, long done, long total, PrintWriter err) {
    this.err = err;
    bar =
        new ProgressBarBuilder()
            .setTaskName(what)
            .setInitialMax(total)
            .startsFrom(done, Duration.ZERO)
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
    bar.maxHint(total).stepTo(done);
  }

  @Override
  public void close() {
    bar.close();
    if (terminal) {
      err.println();
    }
  }
}
