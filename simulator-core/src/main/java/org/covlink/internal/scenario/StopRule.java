package org.covlink.internal.scenario;

/** Ends a sweep point once every contender's 95% interval for a metric is narrow enough. */
public record StopRule(Target metric, double halfWidth, int minTrials) {
  /** The cap on the trials where the scenario gives none. */
  public static final int DEFAULT_MAX_TRIALS = 1_000_000;

  /** The metrics whose mean can be watched. */
  public enum Target {
    ETA,
    SE,
    SE_NET,
    SUM_SE,
    BER,
    SINR_DB,
    THROUGHPUT_MBPS,
    THROUGHPUT_P5_MBPS;

    /** Returns whether it is measured, in a cell or without one. */
    boolean isMeasured(boolean inCell) {
      return switch (this) {
        case ETA, SE, SE_NET -> true;
        case SUM_SE, BER -> !inCell;
        case SINR_DB, THROUGHPUT_MBPS, THROUGHPUT_P5_MBPS -> inCell;
      };
    }
  }
}
