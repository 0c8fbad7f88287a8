package org.covlink.runner.internal.study;

import org.covlink.config.BadInputException;
import org.covlink.internal.results.TrialId;

/** One of several equal shares of a study's trials. */
public record Shard(int index, int count) {
  /** Requires an index from 0, below the count. */
  public Shard {
    if (index < 0 || index >= count) {
      throw new BadInputException(
          "the shard '"
              + index
              + "/"
              + count
              + "' is not I/N with I below N. Count from 0: four shards are 0/4 to 3/4.");
    }
  }

  /** Reads what {@link #toString} wrote. */
  static Shard parse(String text) {
    String[] parts = text.split("/", 2);
    return new Shard(Integer.parseInt(parts[0]), Integer.parseInt(parts[1]));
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
