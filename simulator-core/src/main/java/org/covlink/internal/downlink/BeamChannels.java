package org.covlink.internal.downlink;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.covlink.internal.channel.RayPropagation;
import org.covlink.internal.metrics.Blocks;
import org.covlink.math.ComplexMatrix;

/** One user's channel from each beam of its sector, on each subband and at each instant. */
final class BeamChannels {
  private final int chains;
  private final int uePolarisations;
  // For each subband and pair of polarisations: a row for each beam and chain, a column an instant.
  private final List<List<ComplexMatrix>> values;

  /** Takes the gains of the user's rays at the carrier, for each pair of polarisations. */
  BeamChannels(
      Served user,
      RayPropagation channel,
      ComplexMatrix beams,
      double[] offsetsHz,
      List<ComplexMatrix> gains) {
    chains = user.combiner().columns();
    uePolarisations = user.terminal().environment().ue().array().polarizations();
    values =
        Arrays.stream(offsetsHz)
            .mapToObj(
                offsetHz -> {
                  ComplexMatrix atoms = channel.at(offsetHz).atoms(beams, user.combiner());
                  return gains.stream()
                      .map(pair -> atoms.times(channel.delayed(pair, offsetHz)))
                      .toList();
                })
            .toList();
  }

  /** Returns WᴴHF for some beams, with the blocks of {@link Blocks}. */
  ComplexMatrix of(List<Integer> beams, int subband, int instant) {
    List<ComplexMatrix> pairs = new ArrayList<>();
    for (ComplexMatrix pair : values.get(subband)) {
      ComplexMatrix.Builder block = ComplexMatrix.builder(chains, beams.size());
      for (int j = 0; j < beams.size(); j++) {
        for (int i = 0; i < chains; i++) {
          int row = beams.get(j) * chains + i;
          block.set(i, j, pair.re(row, instant), pair.im(row, instant));
        }
      }
      pairs.add(block.build());
    }
    return Blocks.join(pairs, uePolarisations);
  }

  /** Returns the power that one beam brings at an instant, summed over the band. */
  double power(int beam, int instant) {
    return IntStream.range(0, values.size())
        .mapToDouble(subband -> of(List.of(beam), subband, instant).normSquared())
        .sum();
  }
}
