package org.covlink.estimators.internal.training.nr;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.math.ComplexMatrix;
import org.covlink.training.Probe;
import org.covlink.training.TrainingSetup;

/**
 * How the slots are split, and the first stage, which depends on no report.
 *
 * @param wide P1's probes, of one slot each
 * @param bsSlots the slots of P2
 * @param ueSlots the slots of P3
 */
record Stages(List<Probe> wide, int bsSlots, int ueSlots) {
  /** Above 1, since all of P2 narrows the base station's beams, and it needs the users' gain. */
  private static final double WIDTH_RATIO = 8;

  /** P1 may take half of the slots, and P3 takes a quarter of those that it leaves. */
  static Stages of(TrainingSetup setup) {
    List<Probe> wide = wide(setup, (setup.slots() + 1) / 2);
    int left = setup.slots() - wide.size();
    return new Stages(wide, left - left / 4, left / 4);
  }

  /**
   * Whole passes of S sectors against G groups of the users' beams, as narrow as S·G ≤ budget
   * allows. The sectors change fastest, so that neighbours are compared under the same fading.
   */
  private static List<Probe> wide(TrainingSetup setup, int budget) {
    Sectors atBs = Sectors.ofLoneBeams(setup.bs());
    Sectors atUe = Sectors.ofEachChain(setup.ue());
    int chains = setup.ue().chains();
    int groups = groupCount(budget, atBs.finest(), (atUe.finest() + chains - 1) / chains);
    List<ComplexMatrix> sent = atBs.beams(budget / groups);
    List<List<ComplexMatrix>> listening = groups(atUe.beams(groups * chains), setup);
    int pass = sent.size() * listening.size();
    return IntStream.range(0, budget / pass * pass)
        .mapToObj(
            slot ->
                new Probe(sent.get(slot % sent.size()), listening.get(slot % pass / sent.size())))
        .toList();
  }

  /**
   * Returns the G at which the base station's beams are {@link #WIDTH_RATIO} times as many
   * beamwidths wide as the users', or more groups once the base station's are narrow.
   */
  private static int groupCount(int budget, int finestSectors, int finestGroups) {
    long balanced = Math.round(Math.sqrt(WIDTH_RATIO * budget * finestGroups / finestSectors));
    int wanted = (int) Math.max(balanced, budget / finestSectors);
    return Math.max(1, Math.min(wanted, Math.min(budget, finestGroups)));
  }

  /** Deals the users' beams into groups of N_RF. A group's beams lie far apart. */
  private static List<List<ComplexMatrix>> groups(List<ComplexMatrix> beams, TrainingSetup setup) {
    int chains = setup.ue().chains();
    int groups = (beams.size() + chains - 1) / chains;
    return IntStream.range(0, groups)
        .mapToObj(
            group ->
                ComplexMatrix.sideBySide(
                    IntStream.range(0, chains)
                        .mapToObj(chain -> beams.get((group + chain * groups) % beams.size()))
                        .toList()))
        .map(combiner -> Collections.nCopies(setup.users(), combiner))
        .toList();
  }
}
