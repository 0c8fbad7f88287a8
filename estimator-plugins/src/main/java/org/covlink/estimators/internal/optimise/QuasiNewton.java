package org.covlink.estimators.internal.optimise;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/** Limited-memory BFGS, for more variables than a Hessian could hold. */
public final class QuasiNewton {
  private static final int MEMORY = 12;
  private static final int MAX_HALVINGS = 20;

  /** The search ends when this many steps together gain less than the tolerance. */
  private static final int PATIENCE = 5;

  private final double[] scales;
  private final Deque<Step> steps = new ArrayDeque<>();

  /** A function's value and gradient at one point. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Slope(double value, double[] gradient) {}

  /** A move s, and the change y in the gradient that it made. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Step(double[] move, double[] change, double curvature) {}

  private QuasiNewton(double[] scales) {
    this.scales = scales;
  }

  /**
   * Returns a local minimum.
   *
   * @param scales about 1/(∂²f/∂x²) for each variable. One with a scale of 0 stays where it is
   */
  public static double[] minimise(
      Function<double[], Slope> function,
      double[] start,
      double[] scales,
      double tolerance,
      int maxSteps) {
    QuasiNewton search = new QuasiNewton(scales);
    double[] x = start;
    Slope here = function.apply(x);
    List<Double> values = new ArrayList<>(List.of(here.value()));
    for (int step = 1; step <= maxSteps; step++) {
      double[] ascent = search.ascent(here.gradient());
      double promised = dot(ascent, here.gradient());
      double length = 1;
      double[] next = plus(x, -length, ascent);
      Slope there = function.apply(next);
      for (int halving = 0;
          !(there.value() <= here.value() - 1e-4 * length * promised);
          halving++) {
        if (halving == MAX_HALVINGS) {
          return x;
        }
        length /= 2;
        next = plus(x, -length, ascent);
        there = function.apply(next);
      }
      search.remember(plus(next, -1, x), plus(there.gradient(), -1, here.gradient()));
      x = next;
      here = there;
      values.add(here.value());
      if (step >= PATIENCE && values.get(step - PATIENCE) - here.value() < tolerance) {
        break;
      }
    }
    return x;
  }

  private void remember(double[] move, double[] change) {
    double curvature = dot(move, change);
    if (curvature > 0) {
      steps.addFirst(new Step(move, change, curvature));
      if (steps.size() > MEMORY) {
        steps.removeLast();
      }
    }
  }

  /** Returns H⁻¹·gradient, by the two-loop recursion. */
  private double[] ascent(double[] gradient) {
    double[] q = gradient;
    Deque<Double> shares = new ArrayDeque<>();
    for (Step step : steps) {
      shares.push(dot(step.move(), q) / step.curvature());
      q = plus(q, -shares.element(), step.change());
    }
    Step last = steps.peekFirst();
    q =
        scaled(
            q,
            last == null ? 0.5 : last.curvature() / dot(last.change(), scaled(last.change(), 1)));
    for (Iterator<Step> oldest = steps.descendingIterator(); oldest.hasNext(); ) {
      Step step = oldest.next();
      q = plus(q, shares.pop() - dot(step.change(), q) / step.curvature(), step.move());
    }
    return q;
  }

  private double[] scaled(double[] x, double factor) {
    double[] product = new double[x.length];
    Arrays.setAll(product, i -> factor * scales[i] * x[i]);
    return product;
  }

  private static double[] plus(double[] x, double factor, double[] y) {
    double[] sum = new double[x.length];
    Arrays.setAll(sum, i -> x[i] + factor * y[i]);
    return sum;
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }
}
