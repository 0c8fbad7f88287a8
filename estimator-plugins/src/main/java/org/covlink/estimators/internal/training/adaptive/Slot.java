package org.covlink.estimators.internal.training.adaptive;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The posterior of one path that may or may not be there. The maps are indexed [the user's
 * cell][the base station's].
 */
final class Slot {
  private final double[][] chance;
  private final double[][] power;
  private final Optional<Moments> gain;
  private final Optional<Fix> fix;

  Slot(double[][] chance, double[][] power, Optional<Moments> gain, Optional<Fix> fix) {
    this.chance = chance;
    this.power = power;
    this.gain = gain;
    this.fix = fix;
  }

  /** Averages one slot over some sweeps. Its fix is that on which the most of them agree. */
  static Slot mean(List<Slot> sweeps) {
    List<Fix> fixes = sweeps.stream().flatMap(slot -> slot.fix.stream()).toList();
    List<Moments> gains = sweeps.stream().flatMap(slot -> slot.gain.stream()).toList();
    return new Slot(
        Forms.sum(sweeps.stream().map(Slot::chance).toList(), 1.0 / sweeps.size()),
        Forms.sum(sweeps.stream().map(Slot::power).toList(), 1.0 / sweeps.size()),
        gains.isEmpty() ? Optional.empty() : Optional.of(Moments.mean(gains)),
        fixes.stream()
            .map(fix -> fixes.stream().filter(fix::touches).toList())
            .max(Comparator.comparingInt(List::size))
            .filter(alike -> 2 * alike.size() >= sweeps.size())
            .map(alike -> Fix.mean(alike, sweeps.size())));
  }

  double[][] chance() {
    return chance;
  }

  /** Returns the chance times the path's power. */
  double[][] power() {
    return power;
  }

  /** Returns what is known of the path's gain in the next snapshot, if it is steady. */
  Optional<Moments> gain() {
    return gain;
  }

  /** Returns the chance times the power that the path is expected to have in the next snapshot. */
  double[][] nextPower() {
    return gain.map(Moments::second).orElse(power);
  }

  /** Returns the posterior about its likeliest cell, if much of it lies there. */
  Optional<Fix> fix() {
    return fix;
  }
}
