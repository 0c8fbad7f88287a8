package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.List;

/**
 * A radix-2 Fourier transform in place, along each of some rulers, from bit-reversed order to the
 * natural one. A stage turns (a, b) into (a + w·b, a − w·b). Two stages share their loads and
 * stores.
 */
final class Butterflies {
  // Each stage has a twiddle factor w for each place within its span, which doubles.
  private final Value[][] stages;

  /** The JIT keeps these in registers. */
  private record Value(double re, double im) {
    static Value at(int index, double[] re, double[] im) {
      return new Value(re[index], im[index]);
    }

    void put(int index, double[] reals, double[] imaginaries) {
      reals[index] = re;
      imaginaries[index] = im;
    }

    Value plus(Value z) {
      return new Value(re + z.re, im + z.im);
    }

    Value minus(Value z) {
      return new Value(re - z.re, im - z.im);
    }

    Value times(Value z) {
      return new Value(re * z.re - im * z.im, re * z.im + im * z.re);
    }

    Value conjugateTimes(Value z) {
      return new Value(re * z.re + im * z.im, re * z.im - im * z.re);
    }
  }

  /** Takes rulers whose counts are powers of two. */
  Butterflies(List<Cells.Ruler> rulers) {
    List<Value[]> all = new ArrayList<>();
    for (Cells.Ruler ruler : rulers) {
      for (int half = 1; half < ruler.count(); half *= 2) {
        Value[] twiddles = new Value[half * ruler.stride()];
        for (int i = 0; i < twiddles.length; i++) {
          int along = i / ruler.stride();
          double angle = Math.PI * along / half;
          twiddles[i] = new Value(Math.cos(angle), -Math.sin(angle));
        }
        all.add(twiddles);
      }
    }
    stages = all.toArray(Value[][]::new);
  }

  void transform(double[] re, double[] im) {
    if (stages.length % 2 == 1) {
      firstStage(re, im);
    }
    for (int stage = stages.length % 2; stage < stages.length; stage += 2) {
      twoStages(stages[stage], stages[stage + 1], re, im);
    }
  }

  void adjoint(double[] re, double[] im) {
    for (int stage = stages.length - 2; stage >= 0; stage -= 2) {
      twoAdjointStages(stages[stage], stages[stage + 1], re, im);
    }
    if (stages.length % 2 == 1) {
      firstStage(re, im);
    }
  }

  /** Its w is 1, so it is its own adjoint. */
  private static void firstStage(double[] re, double[] im) {
    for (int at = 0; at + 1 < re.length; at += 2) {
      Value a = Value.at(at, re, im);
      Value b = Value.at(at + 1, re, im);
      a.plus(b).put(at, re, im);
      a.minus(b).put(at + 1, re, im);
    }
  }

  private static void twoStages(Value[] inner, Value[] outer, double[] re, double[] im) {
    int span = inner.length;
    for (int i = 0; i < span; i++) {
      Value w = inner[i];
      Value even = outer[i];
      Value odd = outer[i + span];
      for (int at = i; at < re.length; at += 4 * span) {
        Value a = Value.at(at, re, im);
        Value b = w.times(Value.at(at + span, re, im));
        Value c = Value.at(at + 2 * span, re, im);
        Value d = w.times(Value.at(at + 3 * span, re, im));
        Value sum = even.times(c.plus(d));
        Value difference = odd.times(c.minus(d));
        a.plus(b).plus(sum).put(at, re, im);
        a.minus(b).plus(difference).put(at + span, re, im);
        a.plus(b).minus(sum).put(at + 2 * span, re, im);
        a.minus(b).minus(difference).put(at + 3 * span, re, im);
      }
    }
  }

  /** The adjoint of a stage turns (a, b) into (a + b, conj(w)·(a − b)). */
  private static void twoAdjointStages(Value[] inner, Value[] outer, double[] re, double[] im) {
    int span = inner.length;
    for (int i = 0; i < span; i++) {
      Value w = inner[i];
      Value even = outer[i];
      Value odd = outer[i + span];
      for (int at = i; at < re.length; at += 4 * span) {
        Value a = Value.at(at, re, im);
        Value b = Value.at(at + span, re, im);
        Value c = Value.at(at + 2 * span, re, im);
        Value d = Value.at(at + 3 * span, re, im);
        Value third = even.conjugateTimes(a.minus(c));
        Value fourth = odd.conjugateTimes(b.minus(d));
        a.plus(c).plus(b.plus(d)).put(at, re, im);
        w.conjugateTimes(a.plus(c).minus(b.plus(d))).put(at + span, re, im);
        third.plus(fourth).put(at + 2 * span, re, im);
        w.conjugateTimes(third.minus(fourth)).put(at + 3 * span, re, im);
      }
    }
  }
}
