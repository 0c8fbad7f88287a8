package org.covlink.internal.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.channel.ChannelRequest;
import org.covlink.channel.Ray;
import org.covlink.estimate.PathEstimate;
import org.covlink.internal.link.Mount;
import org.covlink.internal.link.Polarisations;
import org.covlink.internal.link.Radio;
import org.covlink.internal.random.RandomStream;
import org.covlink.internal.random.TrialSeeds;
import org.covlink.math.ComplexMatrix;
import org.jspecify.annotations.Nullable;

/** One user's paths at one time step, as the two radios see them across the band. */
public final class RayPropagation extends Propagation {
  private final Environment environment;
  private final List<PathEstimate> paths = new ArrayList<>();
  private final double[] delays;
  private final ComplexMatrix bsErrors;
  private final ComplexMatrix ueErrors;
  private final Channel atCarrier;
  private final Crossing crossing;
  private final Fading fading;
  private final boolean drawsPhases;
  private @Nullable Covariance covariance;

  /** What the channel model is told of a trial. */
  public record Request(
      int trial,
      int user,
      int users,
      int step,
      AntennaArray bs,
      AntennaArray ue,
      double carrierHz,
      RandomGenerator random)
      implements ChannelRequest {}

  /** Asks the channel model for its rays, and applies drift, levels, mounts and antenna errors. */
  public RayPropagation(Environment environment, TrialSeeds seeds, int user) {
    this.environment = environment;
    Radio bs = environment.bs();
    Radio ue = environment.ue();
    TrialSeeds fixed = seeds.timeless();
    List<Ray> rays =
        environment
            .channel()
            .rays(
                new Request(
                    seeds.trial(),
                    user,
                    environment.users(),
                    seeds.step(),
                    bs.array(),
                    ue.array(),
                    environment.band().carrierHz(),
                    fixed.stream("channel", user)))
            .stream()
            .filter(ray -> ray.power() > 0)
            .toList();
    double scale =
        environment.level().rayGain().orElse(1 / rays.stream().mapToDouble(Ray::power).sum())
            * bs.array().size()
            * ue.array().size();
    RandomStream sense = fixed.stream("drift", user);
    double drift =
        environment.mobility().driftDegPerSecond()
            * environment.mobility().stepSeconds()
            * seeds.step();
    double departureDrift = sense.nextInt(2) == 0 ? drift : -drift;
    double arrivalDrift = sense.nextInt(2) == 0 ? drift : -drift;
    List<Ray> heard = new ArrayList<>();
    crossing = new Crossing(heard, Polarisations.atBs(bs), Polarisations.atUe(ue));
    for (Ray given : rays) {
      Ray ray = given.turned(departureDrift, arrivalDrift);
      Mount.View departure = bs.view(ray.departure());
      Mount.View arrival = ue.view(ray.arrival());
      if (departure.gain() > 0 && arrival.gain() > 0) {
        heard.add(ray);
        paths.add(
            new PathEstimate(
                departure.direction(),
                arrival.direction(),
                scale * ray.power() * departure.gain() * arrival.gain() * crossing.meanShare(ray)));
      }
    }
    rays = heard;
    delays = rays.stream().mapToDouble(Ray::delaySeconds).toArray();
    bsErrors = antennaErrors(bs, fixed.stream("bs errors", 0));
    ueErrors = antennaErrors(ue, fixed.stream("ue errors", user));
    atCarrier = build(1);
    Motion motion =
        new Motion(
            environment.mobility(),
            environment.band(),
            environment
                .mobility()
                .headingDeg()
                .orElse(360 * fixed.stream("heading", user).nextDouble()));
    fading =
        isSteady()
            ? new SteadyFading(crossing.entries(), motion, seeds, user)
            : new RayleighFading(crossing.entries(), motion, seeds, user);
    drawsPhases = rays.stream().anyMatch(ray -> ray.phaseRad().isEmpty());
  }

  private Channel build(double frequencyRatio) {
    return new Channel(
        paths,
        responses(environment.bs(), frequencyRatio, PathEstimate::bs, bsErrors),
        responses(environment.ue(), frequencyRatio, PathEstimate::ue, ueErrors));
  }

  private ComplexMatrix responses(
      Radio radio,
      double frequencyRatio,
      Function<PathEstimate, Direction> end,
      ComplexMatrix errors) {
    ComplexMatrix ideal =
        radio.array().atFrequency(frequencyRatio).responses(paths.stream().map(end).toList());
    return radio.isCalibrated() ? ideal : errors.khatriRao(ideal.transpose()).transpose();
  }

  @Override
  public List<PathEstimate> paths() {
    return atCarrier.paths();
  }

  @Override
  public boolean isSilent() {
    return paths.isEmpty();
  }

  @Override
  public boolean isWhiteGaussian() {
    return fading.isWhiteGaussian();
  }

  @Override
  public ComplexMatrix bsFactor() {
    return atCarrier.departures().scaleColumns(l -> Math.sqrt(paths.get(l).power()));
  }

  @Override
  public ComplexMatrix ueFactor() {
    return atCarrier.arrivals();
  }

  @Override
  public ComplexMatrix moved(ComplexMatrix dataGains, int draw, double ownHz, double otherHz) {
    return delayed(dataGains.column(draw), otherHz - ownHz);
  }

  /** Returns the channel at the carrier. */
  public Channel atCarrier() {
    return atCarrier;
  }

  /** Returns the channel at f − f_carrier, but for the delays' phases. */
  @Override
  public Channel at(double offsetHz) {
    double ratio = environment.band().frequencyRatio(offsetHz);
    return ratio == 1 ? atCarrier : build(ratio);
  }

  /** Returns the paths' gains (K×n) at f − f_carrier: each turned by exp(−j2π·offset·delay). */
  @Override
  public ComplexMatrix delayed(ComplexMatrix gains, double offsetHz) {
    if (offsetHz == 0) {
      return gains;
    }
    ComplexMatrix.Builder phases = ComplexMatrix.builder(1, delays.length);
    for (int l = 0; l < delays.length; l++) {
      double phase = -2 * Math.PI * offsetHz * delays[l];
      phases.set(0, l, Math.cos(phase), Math.sin(phase));
    }
    return phases.build().khatriRao(gains.transpose()).transpose();
  }

  /** Returns how the paths fade, before their polarisations are mixed. */
  public Fading fading() {
    return fading;
  }

  @Override
  public List<ComplexMatrix> trainingGains(int snapshots) {
    return crossing.byPair(fading.training(snapshots));
  }

  private boolean isSteady() {
    return environment.fading() == Fading.Kind.STEADY;
  }

  boolean drawsPhases() {
    return drawsPhases;
  }

  @Override
  public List<ComplexMatrix> dataGains(double secondsBefore) {
    return gainsAtCarrier(
            environment.drawsEach() * environment.dataOffsetsHz().length, secondsBefore)
        .stream()
        .map(gains -> isSteady() ? spreadOverBand(gains) : gains)
        .toList();
  }

  /** Returns data gains for any number of draws, all at the carrier. */
  public List<ComplexMatrix> gainsAtCarrier(int draws, double secondsBefore) {
    return crossing.byPair(fading.data(draws, secondsBefore));
  }

  private ComplexMatrix spreadOverBand(ComplexMatrix gains) {
    double[] offsetsHz = environment.dataOffsetsHz();
    int each = environment.drawsEach();
    return ComplexMatrix.sideBySide(
        IntStream.range(0, offsetsHz.length)
            .mapToObj(k -> delayed(gains.columnRange(k * each, (k + 1) * each), offsetsHz[k]))
            .toList());
  }

  /**
   * Returns the true R, with the arrays at the carrier. Fading rays are uncorrelated. Steady ones
   * are not: R is the mean of h·hᴴ over the instants, subcarriers and polarisations on which the
   * rate is measured.
   */
  @Override
  public Covariance covariance() {
    if (covariance == null) {
      covariance =
          isSteady() && !paths.isEmpty()
              ? new FactorCovariance(
                  atCarrier.combine(correlationFactor()),
                  environment.bs().array().size(),
                  environment.ue().array().size())
              : atCarrier;
    }
    return covariance;
  }
}
