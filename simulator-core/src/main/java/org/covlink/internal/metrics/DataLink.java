package org.covlink.internal.metrics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.covlink.beams.AnalogBeams;
import org.covlink.internal.beams.PhaseExtraction;
import org.covlink.internal.channel.Environment;
import org.covlink.internal.channel.GainMap;
import org.covlink.internal.channel.Propagation;
import org.covlink.internal.link.Band;
import org.covlink.internal.link.Link;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.math.ComplexMatrix;

/**
 * Measures what one time step's channels carry, on fresh fading that every scheme shares.
 *
 * <p>Each subcarrier has a baseband precoder of its own and the same power. The draws are spread
 * over the band.
 */
public final class DataLink {
  private static final int INSTANT_SUBCARRIERS = 16;

  private final Environment environment;
  private final Link link;
  private final TrialSeeds seeds;
  private final List<Propagation> users;
  private final double[] offsetsHz;
  private final int drawsEach;
  // Each user's gains, for each pair of polarisations.
  private final List<List<ComplexMatrix>> fading;
  // The same, as the baseband knows them.
  private final List<List<ComplexMatrix>> known;
  private final boolean isStale;

  /**
   * Gives, for each draw on one subcarrier, every user's map from its gains (K×1) to its effective
   * channel.
   */
  @FunctionalInterface
  private interface Effective {
    IntFunction<List<UnaryOperator<ComplexMatrix>>> at(double offsetHz);
  }

  /** Draws the fading. */
  public DataLink(Environment environment, Link link, TrialSeeds seeds, List<Propagation> users) {
    this.environment = environment;
    this.link = link;
    this.seeds = seeds;
    this.users = users;
    offsetsHz = environment.dataOffsetsHz();
    drawsEach = environment.drawsEach();
    fading = eachUser(user -> users.get(user).dataGains(0));
    isStale = link.csiDelaySeconds() > 0 && environment.mobility().speedMps().orElse(0) > 0;
    known = isStale ? eachUser(user -> users.get(user).dataGains(link.csiDelaySeconds())) : fading;
  }

  /** Returns the rates, and the bit error rate if there is a modulation, through analog beams. */
  public Map<Metric, Double> hybrid(AnalogBeams beams) {
    ComplexMatrix precoder = AnalogBeams.basis(beams.precoder());
    List<ComplexMatrix> combiners = beams.combiners().stream().map(AnalogBeams::basis).toList();
    return throughFixed((channel, user) -> channel.through(precoder, combiners.get(user)));
  }

  /** Returns the same with an RF chain for every antenna. */
  public Map<Metric, Double> digital() {
    // Several users' channels need a common basis at the base station.
    return throughFixed(
        (channel, user) ->
            channel.through(
                users.size() == 1
                    ? span(channel.departures())
                    : ComplexMatrix.identity(channel.departures().rows()),
                span(channel.arrivals())));
  }

  /** With fewer paths than antennas, the paths' own span loses nothing and is cheaper. */
  private static ComplexMatrix span(ComplexMatrix responses) {
    return responses.columns() < responses.rows()
        ? AnalogBeams.basis(responses)
        : ComplexMatrix.identity(responses.rows());
  }

  /**
   * Returns the same with analog beams that are fitted to each draw's own matrices, across the
   * band.
   */
  public Map<Metric, Double> instant() {
    Band band = environment.band();
    double[] seen = band.offsetsHz(Math.min(band.subcarriers(), INSTANT_SUBCARRIERS));
    List<List<UnaryOperator<ComplexMatrix>>> matrices =
        Arrays.stream(seen)
            .mapToObj(offsetHz -> eachUser(user -> users.get(user).at(offsetHz).matrix()))
            .toList();
    // Where one subcarrier stands for all, the draws still lie all over the band.
    double[] spread = band.offsetsHz(Math.min(band.subcarriers(), environment.fadingDraws()));
    return measure(
        offsetHz -> {
          List<GainMap> here = eachUser(user -> users.get(user).at(offsetHz));
          return draw -> {
            double ownHz = spread[draw * spread.length / (drawsEach * offsetsHz.length)];
            List<List<ComplexMatrix>> channels = new ArrayList<>();
            for (int k = 0; k < seen.length; k++) {
              channels.addAll(inEachPair(matrices.get(k), draw, ownHz, seen[k]));
            }
            AnalogBeams beams =
                PhaseExtraction.beams(
                    channels,
                    environment.bs().frontEnd(),
                    environment.ue().frontEnd(),
                    environment.radios(link.streams()).spatialStreams());
            ComplexMatrix precoder = AnalogBeams.basis(beams.precoder());
            return eachUser(
                user ->
                    here.get(user)
                        .through(precoder, AnalogBeams.basis(beams.combiners().get(user))));
          };
        });
  }

  /**
   * Returns every user's matrix in each pair of polarisations, some way from a draw's own
   * subcarrier.
   */
  private List<List<ComplexMatrix>> inEachPair(
      List<UnaryOperator<ComplexMatrix>> matrices, int draw, double ownHz, double otherHz) {
    return IntStream.range(0, fading.get(0).size())
        .mapToObj(
            pair ->
                eachUser(
                    user ->
                        matrices
                            .get(user)
                            .apply(
                                users
                                    .get(user)
                                    .moved(known.get(user).get(pair), draw, ownHz, otherHz))))
        .toList();
  }

  private <T> List<T> eachUser(IntFunction<T> value) {
    return IntStream.range(0, users.size()).mapToObj(value).toList();
  }

  /**
   * Measures through beams that hold for all draws, given each user's map from its gains (K×1) to
   * its effective channel.
   */
  private Map<Metric, Double> throughFixed(
      BiFunction<GainMap, Integer, UnaryOperator<ComplexMatrix>> ends) {
    return measure(
        offsetHz -> {
          List<UnaryOperator<ComplexMatrix>> links =
              eachUser(user -> ends.apply(users.get(user).at(offsetHz), user));
          return draw -> links;
        });
  }

  private Map<Metric, Double> measure(Effective effective) {
    Sums sums = new Sums();
    for (int k = 0; k < offsetsHz.length; k++) {
      IntFunction<List<UnaryOperator<ComplexMatrix>>> links = effective.at(offsetsHz[k]);
      for (int draw = k * drawsEach; draw < (k + 1) * drawsEach; draw++) {
        List<UnaryOperator<ComplexMatrix>> maps = links.apply(draw);
        List<ComplexMatrix> now = channels(maps, fading, draw);
        sums.add(now, isStale ? channels(maps, known, draw) : now);
      }
    }
    return sums.means(drawsEach * offsetsHz.length);
  }

  /** Returns every user's effective channel in one draw. */
  private List<ComplexMatrix> channels(
      List<UnaryOperator<ComplexMatrix>> links, List<List<ComplexMatrix>> gains, int draw) {
    return eachUser(
        user ->
            Blocks.join(
                gains.get(user).stream()
                    .map(pair -> links.get(user).apply(pair.column(draw)))
                    .toList(),
                environment.ue().array().polarizations()));
  }

  /** Adds up the fading draws. */
  private final class Sums {
    private final int streams = link.streams();
    private final double noise = environment.noiseVariance();
    private final double[] rates = new double[users.size()];
    private final Optional<BitErrors> bits =
        link.modulation()
            .map(modulation -> new BitErrors(modulation, link.symbols(), noise, seeds));
    private double waterFilling;

    void add(List<ComplexMatrix> channels, List<ComplexMatrix> believed) {
      boolean alongModes = rates.length == 1 && !isStale;
      if (alongModes) {
        double[] snrs = Baseband.modeSnrs(channels.get(0), streams, noise);
        rates[0] += Baseband.equalPowerRate(snrs, streams);
        waterFilling += Baseband.waterFillingRate(snrs);
      }
      if (!alongModes || bits.isPresent()) {
        ComplexMatrix precoder = Baseband.precoder(believed, streams, noise);
        List<ComplexMatrix> received =
            channels.stream().map(channel -> channel.times(precoder)).toList();
        for (int user = 0; user < rates.length && !alongModes; user++) {
          rates[user] += Baseband.rateAmongOthers(received.get(user), user, streams, noise);
        }
        bits.ifPresent(counter -> counter.send(received, streams));
      }
    }

    Map<Metric, Double> means(int draws) {
      double sum = Arrays.stream(rates).sum() / draws;
      Map<Metric, Double> means =
          new TreeMap<>(Map.of(Metric.SE, sum / rates.length, Metric.SUM_SE, sum));
      if (rates.length == 1 && !isStale) {
        means.put(Metric.SE_WATERFILL, waterFilling / draws);
      } else if (rates.length > 1) {
        IntStream.range(0, rates.length)
            .forEach(user -> means.put(Metric.rateOfUser(user), rates[user] / draws));
      }
      bits.ifPresent(counter -> means.put(Metric.BER, counter.rate()));
      return means;
    }
  }
}
