package org.covlink.internal.metrics;

import java.util.List;

/**
 * What a trial measures.
 *
 * @param id orders the metrics, and stands for them in journals, so it never changes
 * @param key the name in the result files
 * @param title an axis title, with the unit
 * @param largest the largest value that it can take
 * @param isHeavyTailed whether a few trials rule the mean, so that the median is given too
 */
public record Metric(int id, String key, String title, double largest, boolean isHeavyTailed)
    implements Comparable<Metric> {
  private static final double UNBOUNDED = Double.POSITIVE_INFINITY;
  private static final int FIRST_USER = 1000;
  private static final int FIRST_STEP = 10_000;

  public static final Metric ETA = new Metric(0, "eta", "relative efficiency η", 1, false);
  public static final Metric NMSE = new Metric(1, "nmse", "NMSE", UNBOUNDED, true);
  public static final Metric ANGLE_ERROR =
      new Metric(2, "angle_error", "RMS angle error (direction cosine)", UNBOUNDED, true);
  public static final Metric ANGLE_CRB =
      new Metric(3, "angle_crb", "Cramér–Rao bound (direction cosine)", UNBOUNDED, true);
  public static final Metric SE = rate(4, "se", "spectral efficiency");
  public static final Metric SE_WATERFILL = rate(5, "se_waterfill", "SE with water-filling");
  public static final Metric SE_NET = rate(6, "se_net", "SE after training overhead");
  public static final Metric SUM_SE = rate(7, "sum_se", "sum of the users' SE");
  public static final Metric BER = new Metric(8, "ber", "uncoded bit error rate", 1, false);
  public static final Metric PATHS = new Metric(9, "paths", "paths found", UNBOUNDED, false);
  public static final Metric FAILED =
      new Metric(10, "failed", "share of trials that failed", 1, false);
  public static final Metric NO_PATH =
      new Metric(11, "no_path", "share of links with no path", 1, false);

  public static final Metric COVERAGE =
      new Metric(12, "coverage", "coverage of the directions' 95% intervals", 1, false);
  public static final Metric POWER_COVERAGE =
      new Metric(13, "power_coverage", "coverage of the powers' 95% intervals", 1, false);

  public static final Metric SENT_SLOTS =
      new Metric(14, "sent_slots", "training slots", UNBOUNDED, false);
  public static final Metric FEEDBACK_SLOTS =
      new Metric(15, "feedback_slots", "feedback slots", UNBOUNDED, false);

  public static final Metric SINR = new Metric(16, "sinr_db", "SINR (dB)", UNBOUNDED, false);
  public static final Metric THROUGHPUT =
      new Metric(17, "throughput_mbps", "user throughput (Mbit/s)", UNBOUNDED, false);
  public static final Metric EDGE_THROUGHPUT =
      new Metric(
          18, "throughput_p5_mbps", "5th percentile of throughput (Mbit/s)", UNBOUNDED, false);

  /** What training costs, as a mean over the time steps. */
  public static final List<Metric> SLOTS = List.of(SENT_SLOTS, FEEDBACK_SLOTS);

  private static final List<Metric> FIXED =
      List.of(
          ETA,
          NMSE,
          ANGLE_ERROR,
          ANGLE_CRB,
          SE,
          SE_WATERFILL,
          SE_NET,
          SUM_SE,
          BER,
          PATHS,
          FAILED,
          NO_PATH,
          COVERAGE,
          POWER_COVERAGE,
          SENT_SLOTS,
          FEEDBACK_SLOTS,
          SINR,
          THROUGHPUT,
          EDGE_THROUGHPUT);

  private static Metric rate(int id, String key, String title) {
    return new Metric(id, key, title + " (bit/s/Hz)", UNBOUNDED, false);
  }

  /** Returns the rate of one user, counting from 0. */
  public static Metric rateOfUser(int user) {
    return rate(FIRST_USER + user, "se_user_" + user, "SE of user " + user);
  }

  /** Returns the users' mean rate at one time step. */
  public static Metric rateAtStep(int step) {
    return rate(FIRST_STEP + step, "se_step_" + step, "SE at step " + step);
  }

  /** Returns the metric with an id. */
  public static Metric byId(int id) {
    if (id >= FIRST_STEP) {
      return rateAtStep(id - FIRST_STEP);
    }
    return id >= FIRST_USER ? rateOfUser(id - FIRST_USER) : FIXED.get(id);
  }

  /**
   * Returns whether the summary has it. A timeline's steps and the slots have tables of their own.
   */
  public boolean isInSummary() {
    return id < FIRST_STEP && !SLOTS.contains(this);
  }

  /** Returns the smallest value that it can take. */
  public double smallest() {
    return equals(SINR) ? -UNBOUNDED : 0;
  }

  /** Returns the name of the median in the result files. */
  public String medianKey() {
    return key + "_median";
  }

  @Override
  public int compareTo(Metric other) {
    return Integer.compare(id, other.id);
  }
}
