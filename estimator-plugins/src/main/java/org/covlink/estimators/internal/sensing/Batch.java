package org.covlink.estimators.internal.sensing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.covlink.estimators.internal.lanes.Projector;
import org.covlink.estimators.internal.lanes.Stack;

/**
 * {@link Block}s of one shape and frequency, side by side: block {@code indices.get(t)} is in lane
 * t.
 *
 * @param sends Fᵀ
 * @param hears Wᴴ
 * @param sending with {@code hearing}, the same as projectors. Each user takes a twin
 * @param root each block's {@link Block#root}
 * @param count the snapshots of each block
 */
public record Batch(
    List<Integer> indices,
    Stack sends,
    Stack hears,
    Projector sending,
    Projector hearing,
    double frequencyRatio,
    Stack root,
    int count) {
  /** Longer rows would leave the processor's first cache. */
  private static final int MAX_LANES = 128;

  private record Kind(int size, int count, double frequencyRatio) {}

  /** Returns the indices of each batch's blocks. */
  static List<List<Integer>> group(List<Block> blocks) {
    Map<Kind, List<Integer>> kinds = new LinkedHashMap<>();
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      kinds
          .computeIfAbsent(
              new Kind(block.size(), block.count(), block.frequencyRatio()),
              kind -> new ArrayList<>())
          .add(b);
    }
    List<List<Integer>> groups = new ArrayList<>();
    for (List<Integer> alike : kinds.values()) {
      int parts = (alike.size() - 1) / MAX_LANES + 1;
      for (long part = 0; part < parts; part++) {
        groups.add(
            alike.subList(
                (int) (part * alike.size() / parts), (int) ((part + 1) * alike.size() / parts)));
      }
    }
    return groups;
  }

  static Batch of(List<Block> all, List<Integer> indices) {
    List<Block> blocks = indices.stream().map(all::get).toList();
    Stack sends =
        Stack.of(blocks.stream().map(block -> block.precoder().toMatrix()).toList()).transpose();
    Stack hears =
        Stack.of(blocks.stream().map(block -> block.combiner().toMatrix()).toList())
            .conjugate()
            .transpose();
    return new Batch(
        indices,
        sends,
        hears,
        new Projector(sends),
        new Projector(hears),
        blocks.get(0).frequencyRatio(),
        Stack.of(blocks.stream().map(Block::root).toList()),
        blocks.get(0).count());
  }

  /** Returns the number of blocks. */
  public int lanes() {
    return indices.size();
  }

  /** Returns the length of a snapshot. */
  public int size() {
    return root.rows();
  }
}
