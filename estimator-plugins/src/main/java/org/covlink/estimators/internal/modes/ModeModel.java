package org.covlink.estimators.internal.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.estimators.internal.likelihood.Fit;
import org.covlink.estimators.internal.likelihood.Source;
import org.covlink.estimators.internal.sensing.Angles;
import org.covlink.estimators.internal.sensing.Axis;
import org.covlink.estimators.internal.sensing.Sensing;
import org.covlink.math.ComplexMatrix;

/**
 * R = Σ_l s_l²·ψ_l·ψ_lᴴ + Σ_j b_j·b_jᴴ, with the modes b_j = Σ_l a_lj·ψ_l + e_j and the paths ψ_l =
 * conj(g_BS ⊙ a_BS) ⊗ (g_UE ⊙ a_UE). Complex values are stored as real, imaginary.
 *
 * @param gains ln|g| and arg g at the base station, and then at the user
 * @param paths for each path, s and then its a
 * @param strays each mode's e
 * @param excess ln(σ² − its least value)
 * @param steady whether the first mode's gain has a constant modulus, rather than Rayleigh's law
 */
record ModeModel(
    List<Angles> angles,
    List<Effect> gains,
    List<Effect> paths,
    List<Effect> strays,
    double excess,
    boolean steady) {
  /** Returns uncorrelated paths on ideal arrays. */
  static ModeModel of(Sensing sensing, Fit fit) {
    List<Effect> gains =
        Stream.of(sensing.layout().bs(), sensing.layout().ue())
            .flatMap(array -> Stream.of(Effect.absent(array.size()), Effect.absent(array.size())))
            .toList();
    return new ModeModel(
        Source.anglesOf(fit.sources()),
        gains,
        fit.sources().stream()
            .map(source -> new Effect(new double[] {Math.sqrt(source.power())}, source.power()))
            .toList(),
        List.of(),
        Math.log(Math.max(fit.noise() - ModeLikelihood.leastNoise(sensing), fit.noise() / 100)),
        false);
  }

  int modes() {
    return strays.size();
  }

  /** Returns the gains, the paths and the strays. */
  List<Effect> effects() {
    return Stream.of(gains, paths, strays).flatMap(List::stream).toList();
  }

  /** Returns this model with other {@link #effects}. */
  ModeModel with(List<Effect> effects) {
    int strayStart = gains.size() + paths.size();
    return new ModeModel(
        angles,
        effects.subList(0, gains.size()),
        effects.subList(gains.size(), strayStart),
        effects.subList(strayStart, effects.size()),
        excess,
        steady);
  }

  ModeModel withGains(List<Effect> others) {
    return new ModeModel(angles, others, paths, strays, excess, steady);
  }

  ModeModel withPaths(List<Angles> otherAngles, List<Effect> otherPaths) {
    return new ModeModel(otherAngles, gains, otherPaths, strays, excess, steady);
  }

  /** Returns the models with one path fewer, of which each keeps at least one. */
  List<ModeModel> withoutEachPath() {
    return IntStream.range(0, paths.size() > 1 ? paths.size() : 0)
        .mapToObj(l -> withPaths(without(angles, l), without(paths, l)))
        .toList();
  }

  private static <T> List<T> without(List<T> list, int index) {
    List<T> rest = new ArrayList<>(list);
    rest.remove(index);
    return rest;
  }

  /** Returns the variables: the effects' values, each path's angles, and the excess. */
  double[] variables(List<Axis> axes) {
    return Stream.of(
            effects().stream().flatMapToDouble(effect -> Arrays.stream(effect.values())),
            angles.stream().flatMapToDouble(path -> axes.stream().mapToDouble(path::get)),
            DoubleStream.of(excess))
        .flatMapToDouble(part -> part)
        .toArray();
  }

  /** Returns the number of {@link #variables}. */
  int size(List<Axis> axes) {
    return effects().stream().mapToInt(effect -> effect.values().length).sum()
        + angles.size() * axes.size()
        + 1;
  }

  /** Cuts an array of the variables' shape into a part for each effect, and one for the rest. */
  List<double[]> parts(double[] x) {
    List<double[]> parts = new ArrayList<>();
    int at = 0;
    for (Effect effect : effects()) {
      parts.add(Arrays.copyOfRange(x, at, at + effect.values().length));
      at += effect.values().length;
    }
    parts.add(Arrays.copyOfRange(x, at, x.length));
    return parts;
  }

  /** Returns this model with other {@link #variables}. */
  ModeModel at(double[] x, List<Axis> axes) {
    List<double[]> parts = parts(x);
    List<Effect> old = effects();
    ModeModel moved =
        with(
            IntStream.range(0, old.size())
                .mapToObj(i -> new Effect(parts.get(i), old.get(i).variance()))
                .toList());
    return new ModeModel(
        IntStream.range(0, angles.size())
            .mapToObj(l -> Angles.of(axes, parts.get(old.size()), l * axes.size()))
            .toList(),
        moved.gains,
        moved.paths,
        moved.strays,
        x[x.length - 1],
        steady);
  }

  /** Returns g at one end, as a column. */
  ComplexMatrix antennaGains(boolean atBs) {
    double[] logs = gains.get(atBs ? 0 : 2).values();
    double[] phases = gains.get(atBs ? 1 : 3).values();
    ComplexMatrix.Builder g = ComplexMatrix.builder(logs.length, 1);
    for (int m = 0; m < logs.length; m++) {
      g.set(m, 0, Math.exp(logs[m]) * Math.cos(phases[m]), Math.exp(logs[m]) * Math.sin(phases[m]));
    }
    return g.build();
  }

  /** Returns [A, diag s], which mixes the paths into the columns of R's factor. */
  ComplexMatrix mixing() {
    ComplexMatrix.Builder mixing = ComplexMatrix.builder(paths.size(), modes() + paths.size());
    for (int l = 0; l < paths.size(); l++) {
      double[] values = paths.get(l).values();
      mixing.set(l, modes() + l, values[0], 0);
      for (int j = 0; j < modes(); j++) {
        mixing.set(l, j, values[1 + 2 * j], values[2 + 2 * j]);
      }
    }
    return mixing.build();
  }
}
