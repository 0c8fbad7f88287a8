package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CovarianceEstimate;

/**
 * One user's posterior over its paths, their common scale of power and the noise. Each snapshot
 * moves it on by one Gibbs sweep, so a step's time is linear in the snapshots so far.
 */
final class Belief {
  private static final double MAX_SNR = 1e6;

  /** The least σ², which stands in for a silent or noiseless receiver's. */
  private static final double MIN_NOISE = 1e-100;

  /** Above a known σ², the prior on log σ² falls at this rate. The excess is unmodelled paths. */
  private static final double EXCESS_PENALTY = 4;

  /** The deviations of the Metropolis steps in log scale. Those in log σ² are half as long. */
  private static final double[] STEPS = {1, 0.3};

  /**
   * By how much log scale is expected to change between trainings, and the most nats that costs.
   */
  private static final double SCALE_DRIFT = 0.2;

  private static final double SCALE_JUMP = 4;

  private final Model model;
  private final RandomGenerator random;
  private final Places grid;
  private final List<Look> looks = new ArrayList<>();
  private final List<Slot> slots = new ArrayList<>();
  private final Optional<Past> past;
  private double noise;
  private double scale;

  /** What the last training left: each slot's path, the scale, and each end's drift. */
  private record Past(List<Optional<Fix>> fixes, double scale, Drift atBs, Drift atUe) {
    Optional<Fix> track(int slot) {
      return fixes
          .get(slot)
          .map(
              fix ->
                  new Fix(
                      fix.bs().widened(atBs.variances()),
                      fix.ue().widened(atUe.variances()),
                      fix.levels(),
                      fix.power()));
    }
  }

  /** Starts with no knowledge. Until it hears something, it expects 0 dB at each antenna. */
  Belief(Model model, RandomGenerator random) {
    this(model, random, Optional.empty(), 1, Math.max(model.leastSnr(), share(model, 1)));
  }

  private Belief(
      Model model, RandomGenerator random, Optional<Past> past, double noise, double scale) {
    this.model = model;
    this.random = random;
    this.past = past;
    this.noise = noise;
    this.scale = scale;
    grid = new Places(model.bs().centres(), model.ue().centres());
    slots.addAll(Collections.nCopies(model.slots(), Slot.empty(grid)));
    visitSlots();
  }

  /** Returns one path's power, given all paths' at one pair of antennas. */
  private static double share(Model model, double power) {
    return power * model.arrayGain() / (model.presence() * model.slots());
  }

  /** Returns the belief with which the next training starts. */
  Belief next(RandomGenerator nextRandom) {
    List<Optional<Fix>> fixes = slots.stream().map(Slot::fix).toList();
    Drift atBs =
        past.map(last -> learned(last.atBs(), last.fixes(), fixes, Fix::bs))
            .orElseGet(() -> Drift.unknown(model.bs()));
    Drift atUe =
        past.map(last -> learned(last.atUe(), last.fixes(), fixes, Fix::ue))
            .orElseGet(() -> Drift.unknown(model.ue()));
    return new Belief(
        model, nextRandom, Optional.of(new Past(fixes, scale, atBs, atUe)), noise, scale);
  }

  private static Drift learned(
      Drift drift, List<Optional<Fix>> before, List<Optional<Fix>> after, Function<Fix, Bump> end) {
    List<Integer> kept =
        IntStream.range(0, before.size())
            .filter(k -> before.get(k).isPresent() && after.get(k).isPresent())
            .boxed()
            .toList();
    return drift.learned(
        kept.stream().map(k -> end.apply(before.get(k).orElseThrow())).toList(),
        kept.stream().map(k -> end.apply(after.get(k).orElseThrow())).toList());
  }

  /** Takes one snapshot, with its beams as they were formed. */
  void observe(Capture snapshot) {
    List<Look> heard = Look.of(snapshot);
    if (looks.isEmpty() && past.isEmpty()) {
      double power = heard.stream().mapToDouble(Look::meanPower).average().orElseThrow();
      noise = Math.max(model.noise().orElse(power / 2), MIN_NOISE);
      scale = Math.max(model.leastSnr() * noise, share(model, power - noise));
      noise = Math.max(noise, scale / MAX_SNR);
    }
    looks.addAll(heard);
    sweep();
  }

  /** Draws each slot, the scale and the noise anew. */
  void sweep() {
    visitSlots();
    double current = logPosterior(scale, noise);
    for (double step : STEPS) {
      current = metropolis(current, scale * Math.exp(step * random.nextGaussian()), noise);
      current = metropolis(current, scale, noise * Math.exp(step / 2 * random.nextGaussian()));
    }
  }

  private void visitSlots() {
    for (int k = 0; k < slots.size(); k++) {
      int slot = k;
      List<Slot> others = new ArrayList<>(slots);
      others.remove(slot);
      SlotPrior prior = new SlotPrior(model, fixes(others), past.flatMap(last -> last.track(slot)));
      Evidence.Fit fit = model.evidence().fit(looks, sources(others, scale), noise);
      slots.set(
          slot,
          new SlotSampler(model, grid, fit, prior, scale, random)
              .sample(slots.get(slot).drawn().map(Slot.Drawn::place)));
    }
  }

  private static List<Evidence.Source> sources(List<Slot> slots, double scale) {
    return slots.stream()
        .flatMap(slot -> slot.drawn().stream())
        .map(path -> path.at(scale))
        .toList();
  }

  private static List<Fix> fixes(List<Slot> slots) {
    return slots.stream().flatMap(slot -> slot.fix().stream()).toList();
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
    double change = past.map(last -> Math.log(atScale / last.scale()) / SCALE_DRIFT).orElse(0.0);
    return model.evidence().fit(looks, sources(slots, atScale), atNoise).logLikelihood()
        - (model.noise().isPresent() ? EXCESS_PENALTY * Math.log(atNoise) : 0)
        - Math.min(change * change / 2, SCALE_JUMP);
  }

  /** Returns the expected power of the paths that have been found. */
  double foundPower() {
    return fixes(slots).stream().mapToDouble(Fix::power).sum();
  }

  Intensity intensity() {
    return Intensity.of(slots, noise);
  }

  CovarianceEstimate estimate() {
    return new MeanPower(model, slots).estimate();
  }
}
