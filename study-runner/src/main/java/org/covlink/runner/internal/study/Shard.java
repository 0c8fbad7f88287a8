package org.covlink.runner.internal.study;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.covlink.config.BadInputException;
import org.covlink.internal.results.TrialId;
import org.covlink.internal.text.Spelling;

/** One of several equal shares of a study's trials. */
public record Shard(int index, int count) {
  private static final Pattern FORM = Pattern.compile("(\\d{1,6})/(\\d{1,6})");

  /** Reads {@code I/N}. */
  public static Shard parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches() || Integer.parseInt(parts.group(1)) >= Integer.parseInt(parts.group(2))) {
      throw new BadInputException(
          "the shard "
              + Spelling.quote(text)
              + " is not I/N with I below N. Count from 0: four shards are 0/4 to 3/4.");
    }
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  /**
   * Returns whether a trial is this shard's. Raising the trial count moves none to another shard.
   */
  public boolean owns(TrialId id) {
    return (id.point() + id.trial()) % count == index;
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
