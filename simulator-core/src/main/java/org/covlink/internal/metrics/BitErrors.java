package org.covlink.internal.metrics;

import java.util.List;
import org.covlink.internal.link.Link;
import org.covlink.internal.random.RandomStream;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.math.ComplexMatrix;

/**
 * Sends Gray-mapped square QAM, detects it with an LMMSE receiver, and counts the bits in error.
 */
final class BitErrors {
  private final int bitsPerAxis;
  private final int levels;
  // Levels stand at ±1, ±3, … times this, which gives symbols of mean power 1.
  private final double unit;
  private final int symbols;
  private final double noiseVariance;
  private final RandomStream data;
  private final RandomStream noise;
  private long bits;
  private long errors;

  BitErrors(Link.Modulation modulation, int symbols, double noiseVariance, TrialSeeds seeds) {
    this.symbols = symbols;
    this.noiseVariance = noiseVariance;
    bitsPerAxis = modulation.bitsPerAxis();
    levels = 1 << bitsPerAxis;
    unit = Math.sqrt(1.5 / (levels * levels - 1));
    data = seeds.stream("data bits", 0);
    noise = seeds.stream("data noise", 0);
  }

  /** Sends a block of symbols on every stream, given how all the streams reach each user. */
  void send(List<ComplexMatrix> received, int streams) {
    ComplexMatrix.Builder block = ComplexMatrix.builder(received.size() * streams, symbols);
    for (int t = 0; t < symbols; t++) {
      for (int stream = 0; stream < received.size() * streams; stream++) {
        block.set(
            stream,
            t,
            unit * (2 * data.nextInt(levels) + 1 - levels),
            unit * (2 * data.nextInt(levels) + 1 - levels));
      }
    }
    ComplexMatrix sent = block.build();
    for (int user = 0; user < received.size(); user++) {
      ComplexMatrix channel = received.get(user);
      ComplexMatrix filter = Baseband.regularisedInverse(channel, noiseVariance);
      ComplexMatrix estimates =
          filter.adjointTimes(
              channel
                  .times(sent)
                  .plus(noise.complexGaussian(channel.rows(), symbols, noiseVariance)));
      ComplexMatrix bias = filter.adjointTimes(channel);
      for (int stream = user * streams; stream < (user + 1) * streams; stream++) {
        // LMMSE shrinks its output, which would move the decision boundaries.
        double gain = bias.re(stream, stream) > 0 ? 1 / bias.re(stream, stream) : 0;
        for (int t = 0; t < symbols; t++) {
          errors +=
              Integer.bitCount(label(sent.re(stream, t)) ^ label(gain * estimates.re(stream, t)));
          errors +=
              Integer.bitCount(label(sent.im(stream, t)) ^ label(gain * estimates.im(stream, t)));
        }
        bits += 2L * bitsPerAxis * symbols;
      }
    }
  }

  /** Returns the Gray label of the nearest level. */
  private int label(double amplitude) {
    int level =
        (int) Math.max(0, Math.min(levels - 1, Math.floor((amplitude / unit + levels) / 2)));
    return level ^ (level >> 1);
  }

  double rate() {
    return (double) errors / bits;
  }
}
