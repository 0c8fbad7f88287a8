package org.covlink.internal.results;

/**
 * How often an estimator warned of one topic at one sweep point.
 *
 * @param trials the trials in which it did, for any user or training
 * @param firstTrial the first of them
 * @param example the message in that trial
 */
public record Warned(String topic, int trials, int firstTrial, String example) {
  Warned plus(Warned later) {
    return new Warned(topic, trials + later.trials, firstTrial, example);
  }
}
