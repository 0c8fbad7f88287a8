package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;

/**
 * One user's posterior over its paths, their common scale of power and the noise. Each snapshot
 * moves a Markov chain on by a few Gibbs sweeps, so a step's time is linear in the snapshots so
 * far.
 */
final class Belief {
  /** The SNR at one antenna that it expects until it has heard something. */
  private static final double FIRST_SNR = 1;

  /** The largest scale over σ². */
  private static final double MAX_SNR = 1e6;

  /** The least σ², which stands in for a silent or noiseless receiver's. */
  private static final double MIN_NOISE = 1e-100;

  /** Above a known σ², the prior on log σ² falls at this rate. The excess is unmodelled paths. */
  private static final double EXCESS_PENALTY = 4;

  /** The deviations of the Metropolis steps in log scale. Those in log σ² are half as long. */
  private static final double[] STEPS = {1, 0.3};

  /** By how much log scale is expected to change between trainings, and the most nats it costs. */
  private static final double SCALE_DRIFT = 0.15;

  private static final double SCALE_JUMP = 6;

  /** While it tracks, the chance that a new path has taken a free slot. */
  private static final double BIRTH = 0.3;

  /**
   * Until they find something, the first snapshots look for paths this many times as strong. Narrow
   * beams for many weak paths could pass by a lone strong one.
   */
  private static final double HOPE = 3;

  private static final int HOPEFUL_SNAPSHOTS = 4;

  /** Paths count as strong from this many times the least scale on. */
  private static final double STRONG = 4;

  private final Model model;
  private final RandomGenerator random;
  private final Vacancy vacancy;
  private final Tracks tracks;
  private final OptionalDouble lastScale;
  private final List<Look> looks = new ArrayList<>();
  private int snapshots;
  private double presence;

  // The chain's state.
  private final List<Optional<SlotSampler.Drawn>> paths;
  private final List<Optional<SlotPrior.Cluster>> clusters;
  private double noise;
  private double scale;

  // The means over the latest sweeps.
  private List<Slot> slots;
  private double meanScale;
  private boolean isBehind;
  private int sweepsDue;

  /** Starts with no knowledge. */
  Belief(Model model, RandomGenerator random) {
    this(model, random, Tracks.none(model), OptionalDouble.empty(), model.noise().orElse(1));
  }

  private Belief(
      Model model, RandomGenerator random, Tracks tracks, OptionalDouble lastScale, double noise) {
    this.model = model;
    this.random = random;
    this.tracks = tracks;
    this.lastScale = lastScale;
    this.noise = Math.max(noise, MIN_NOISE);
    presence = lastScale.isPresent() && model.paths().isEmpty() ? BIRTH : model.presence();
    scale = lastScale.orElse(firstScale(FIRST_SNR * this.noise));
    meanScale = scale;
    vacancy = new Vacancy(new Places(model.bs().centres(), model.ue().centres()));
    paths = new ArrayList<>(Collections.nCopies(model.slots(), Optional.empty()));
    clusters = new ArrayList<>(Collections.nCopies(model.slots(), Optional.empty()));
    slots = visitSlots();
  }

  /** Returns one path's power, given all paths' at one pair of antennas. */
  private double firstScale(double power) {
    return Math.max(
        model.leastSnr() * noise, power * model.arrayGain() / (model.presence() * model.slots()));
  }

  /** Returns the belief with which the next training starts. It expects few new paths. */
  Belief next(RandomGenerator nextRandom) {
    catchUp();
    if (!hasFound()) {
      return new Belief(model, nextRandom);
    }
    Tracks later = tracks.next(slots.stream().map(Slot::fix).toList());
    return new Belief(model, nextRandom, later, OptionalDouble.of(meanScale), noise);
  }

  /** Expects new paths again, as a first training does. */
  void reopen() {
    catchUp();
    presence = model.presence();
    slots = visitSlots();
  }

  /**
   * Takes one snapshot, with its beams as they were formed, and will sweep once when it is next
   * asked.
   */
  void observe(Capture snapshot) {
    catchUp();
    List<Look> heard = Look.of(snapshot);
    if (snapshots == 0 && lastScale.isEmpty()) {
      double power = heard.stream().mapToDouble(Look::meanPower).average().orElseThrow();
      noise = Math.max(model.noise().orElse(power / 2), MIN_NOISE);
      scale = firstScale(power - noise);
      noise = Math.max(noise, scale / MAX_SNR);
    }
    looks.addAll(heard);
    snapshots++;
    isBehind = true;
  }

  /** Will sweep some more times when it is next asked, and believe their mean. */
  void settle(int sweeps) {
    sweepsDue = sweeps;
  }

  private void catchUp() {
    if (isBehind) {
      isBehind = false;
      slots = sweep();
      meanScale = scale;
    }
    int sweeps = sweepsDue;
    if (sweeps == 0) {
      return;
    }
    sweepsDue = 0;
    List<List<Slot>> sampled = new ArrayList<>();
    double scales = 0;
    for (int i = 0; i < sweeps; i++) {
      sampled.add(sweep());
      scales += scale;
    }
    meanScale = scales / sweeps;
    slots =
        IntStream.range(0, model.slots())
            .mapToObj(k -> Slot.mean(sampled.stream().map(sweep -> sweep.get(k)).toList()))
            .toList();
  }

  /** Draws each slot, the scale and the noise anew. */
  private List<Slot> sweep() {
    List<Slot> visited = visitSlots();
    double current = logPosterior(scale, noise);
    for (double step : STEPS) {
      current = metropolis(current, scale * Math.exp(step * random.nextGaussian()), noise);
      current = metropolis(current, scale, noise * Math.exp(step / 2 * random.nextGaussian()));
    }
    return visited;
  }

  private List<Slot> visitSlots() {
    List<Slot> visited = new ArrayList<>();
    List<SlotSampler.Drawn> scanned = null;
    Evidence.Fit fit = null;
    for (int k = 0; k < model.slots(); k++) {
      Optional<Places> held = paths.set(k, Optional.empty()).map(SlotSampler.Drawn::place);
      clusters.set(k, Optional.empty());
      List<SlotPrior.Cluster> others = clusters.stream().flatMap(Optional::stream).toList();
      List<SlotSampler.Drawn> rest = drawn().toList();
      if (fit == null || !rest.equals(scanned)) {
        fit = fit(scale, noise);
        vacancy.scan(fit, scale);
        scanned = rest;
      }
      List<Places> taken = rest.stream().map(SlotSampler.Drawn::place).toList();
      SlotPrior prior = new SlotPrior(model, presence, others, taken, tracks.expected(k));
      SlotSampler.Visit visit = new SlotSampler(model, fit, vacancy, prior, random).sample(held);
      paths.set(k, visit.drawn());
      clusters.set(k, visit.posterior().fix().map(fix -> SlotPrior.Cluster.about(fix, model)));
      visited.add(visit.posterior());
    }
    return visited;
  }

  private Evidence.Fit fit(double atScale, double atNoise) {
    return model.evidence().fit(looks, drawn().map(path -> path.at(atScale)).toList(), atNoise);
  }

  private Stream<SlotSampler.Drawn> drawn() {
    return paths.stream().flatMap(Optional::stream);
  }

  /** Returns the log-posterior after one step, given that before it. */
  private double metropolis(double current, double newScale, double newNoise) {
    double proposed = logPosterior(newScale, newNoise);
    if (Math.log(random.nextDouble()) < proposed - current) {
      scale = newScale;
      noise = newNoise;
      return proposed;
    }
    return current;
  }

  private double logPosterior(double atScale, double atNoise) {
    if (atScale < model.leastSnr() * atNoise
        || atScale > MAX_SNR * atNoise
        || atNoise < Math.max(model.noise().orElse(0), MIN_NOISE)) {
      return Double.NEGATIVE_INFINITY;
    }
    double change = Math.log(atScale / lastScale.orElse(atScale)) / SCALE_DRIFT;
    return fit(atScale, atNoise).logLikelihood()
        - (model.noise().isPresent() ? EXCESS_PENALTY * Math.log(atNoise) : 0)
        - Math.min(change * change / 2, SCALE_JUMP);
  }

  private boolean hasFound() {
    return slots.stream().anyMatch(slot -> slot.fix().isPresent());
  }

  /**
   * Returns whether the paths are so strong that rough beams serve, and more than one is sought.
   */
  boolean hearsWell() {
    catchUp();
    return model.slots() > 1 && meanScale > STRONG * model.leastSnr() * noise;
  }

  Find find() {
    catchUp();
    return Find.of(slots.stream().map(Slot::fix).toList(), meanScale);
  }

  Intensity intensity() {
    catchUp();
    boolean hopes = snapshots < HOPEFUL_SNAPSHOTS && !hasFound();
    Intensity intensity = Intensity.of(slots, hopes ? noise / HOPE : noise);
    return model.slots() == 1
        ? intensity.times(Stakes.of(model.bs(), model.ue(), intensity.count()))
        : intensity;
  }

  CovarianceEstimate estimate() {
    catchUp();
    return new MeanPower(model, slots).estimate();
  }
}
