package org.covlink.estimate;

/**
 * A reason not to take an estimate at face value.
 *
 * @param topic what it is about, in lower-case letters and _, such as {@code dead_chain}. A study
 *     counts its warnings by topic
 * @param message whole sentences that say what was seen in this capture, and what to do
 */
public record EstimateWarning(String topic, String message) {
  /** Requires a topic of that form. */
  public EstimateWarning {
    if (!topic.matches("[a-z][a-z_]{0,39}")) {
      throw new IllegalArgumentException(
          "a warning's topic must be 1 to 40 lower-case letters and _, and start with a letter");
    }
  }
}
