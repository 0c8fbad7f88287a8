package org.covlink.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.covlink.array.AntennaArray;
import org.covlink.config.BadInputException;
import org.covlink.math.ComplexMatrix;

/**
 * All that a receiver knows of one link: the arrays, the training beams and the snapshots y_t =
 * vec(W_tᴴ(H_t F_t + N_t)). Immutable.
 *
 * <p>The entries of N_t are CN(0, σ²), so the noise in y_t has covariance σ² I ⊗ W_tᴴW_t. It is not
 * white.
 */
public final class Capture {
  private final CaptureLayout layout;
  private final List<ComplexMatrix> precoders;
  private final List<ComplexMatrix> combiners;
  private final List<ComplexMatrix> measurements;
  private final List<Double> frequencyRatios;
  private final OptionalDouble noiseVariance;

  private Capture(Builder parts) {
    precoders = withoutRepeats(parts.precoders);
    combiners = withoutRepeats(parts.combiners);
    measurements = List.copyOf(parts.measurements);
    frequencyRatios = List.copyOf(parts.frequencyRatios);
    noiseVariance = parts.noiseVariance;
    layout =
        new CaptureLayout(
            parts.bs,
            parts.ue,
            precoders.get(0).columns(),
            combiners.get(0).columns(),
            measurements.get(0).columns(),
            measurements.size(),
            precoders.size() > 1 || combiners.size() > 1,
            noiseVariance.isPresent(),
            parts.phases);
  }

  private static List<ComplexMatrix> withoutRepeats(List<ComplexMatrix> beams) {
    return beams.stream().allMatch(beams.get(0)::equals) ? List.of(beams.get(0)) : beams;
  }

  /** Starts a capture between a transmitting and a receiving array. */
  public static Builder builder(AntennaArray bs, AntennaArray ue) {
    return new Builder(bs, ue);
  }

  /** Returns the arrays and the sizes. */
  public CaptureLayout layout() {
    return layout;
  }

  /** Returns F_t, M×M_RF. With fixed beams it is the same for every snapshot. */
  public ComplexMatrix precoder(int snapshot) {
    return precoders.get(precoders.size() == 1 ? 0 : snapshot);
  }

  /** Returns W_t, N×N_RF. With fixed beams it is the same for every snapshot. */
  public ComplexMatrix combiner(int snapshot) {
    return combiners.get(combiners.size() == 1 ? 0 : snapshot);
  }

  /**
   * Returns Y of one subcarrier, (M_RF·N_RF)×T. A narrowband capture has subcarrier 0 alone. With P
   * {@linkplain CaptureLayout#polarizationPairs pairs of polarisations}, pair i of subcarrier k has
   * the index i + P·k.
   */
  public ComplexMatrix measurements(int subcarrier) {
    return measurements.get(subcarrier);
  }

  /**
   * Returns f/f_carrier of one subcarrier, for {@link AntennaArray#atFrequency}; 1 means no squint.
   */
  public double frequencyRatio(int subcarrier) {
    return frequencyRatios.get(subcarrier);
  }

  /** Returns σ² per antenna, if the receiver knows it. */
  public OptionalDouble noiseVariance() {
    return noiseVariance;
  }

  /** Collects the parts of a capture and checks that they fit. */
  public static final class Builder {
    private final AntennaArray bs;
    private final AntennaArray ue;
    private List<ComplexMatrix> precoders = List.of();
    private List<ComplexMatrix> combiners = List.of();
    private final List<ComplexMatrix> measurements = new ArrayList<>();
    private final List<Double> frequencyRatios = new ArrayList<>();
    private OptionalDouble noiseVariance = OptionalDouble.empty();
    private Phases phases = Phases.KEPT;

    private Builder(AntennaArray bs, AntennaArray ue) {
      this.bs = bs;
      this.ue = ue;
    }

    /**
     * Sets F: one matrix for fixed beams, or one for each snapshot. The default is the identity.
     */
    public Builder precoders(List<ComplexMatrix> beams) {
      precoders = List.copyOf(beams);
      return this;
    }

    /**
     * Sets W: one matrix for fixed beams, or one for each snapshot. The default is the identity.
     */
    public Builder combiners(List<ComplexMatrix> beams) {
      combiners = List.copyOf(beams);
      return this;
    }

    /** Adds Y at the carrier frequency. */
    public Builder measurements(ComplexMatrix y) {
      return measurements(y, 1);
    }

    /** Adds Y of one more subcarrier, at f/f_carrier = {@code frequencyRatio}. */
    public Builder measurements(ComplexMatrix y, double frequencyRatio) {
      measurements.add(y);
      frequencyRatios.add(frequencyRatio);
      return this;
    }

    /** Sets σ² per antenna. Without it, the noise variance is unknown. */
    public Builder noiseVariance(double variance) {
      noiseVariance = OptionalDouble.of(variance);
      return this;
    }

    /** Says what the measurements' phases are worth. The default is {@link Phases#KEPT}. */
    public Builder phases(Phases worth) {
      phases = worth;
      return this;
    }

    /**
     * Returns the capture.
     *
     * @throws BadInputException if the shapes do not fit, or a value is not finite
     */
    public Capture build() {
      if (measurements.isEmpty() || measurements.get(0).columns() == 0) {
        throw new BadInputException("Y is empty. Give at least one snapshot.");
      }
      precoders = checkedBeams("F", precoders, bs);
      combiners = checkedBeams("W", combiners, ue);
      for (int k = 0; k < measurements.size(); k++) {
        checkMeasurements(measurements.get(k), frequencyRatios.get(k));
      }
      int pairs = bs.polarizations() * ue.polarizations();
      if (measurements.size() % pairs != 0) {
        throw new BadInputException(
            "the arrays have "
                + pairs
                + " pairs of polarisations, but Y has "
                + measurements.size()
                + " along its third axis. Give each subcarrier's "
                + pairs
                + " pairs in a row there.");
      }
      double variance = noiseVariance.orElse(0);
      if (!(variance >= 0 && Double.isFinite(variance))) {
        throw new BadInputException(
            "noise_variance is "
                + variance
                + ". Give σ² ≥ 0 as a power, not in dB, or leave it out.");
      }
      return new Capture(this);
    }

    private List<ComplexMatrix> checkedBeams(
        String name, List<ComplexMatrix> beams, AntennaArray array) {
      if (beams.isEmpty()) {
        return List.of(ComplexMatrix.identity(array.size()));
      }
      int snapshots = measurements.get(0).columns();
      if (beams.size() != 1 && beams.size() != snapshots) {
        throw new BadInputException(
            name
                + " has beams for "
                + beams.size()
                + " snapshots, but Y has "
                + snapshots
                + ". Give one set of beams, or one for each snapshot along the last axis.");
      }
      int chains = beams.get(0).columns();
      for (int t = 0; t < beams.size(); t++) {
        ComplexMatrix set = beams.get(t);
        String place = beams.size() == 1 ? name : name + " of snapshot " + t;
        if (set.rows() != array.size() || set.columns() != chains || chains == 0) {
          throw new BadInputException(
              place
                  + " is "
                  + set
                  + ". Give a row for each of the "
                  + array.size()
                  + " antennas and a column for each RF chain.");
        }
        requireFinite(place, set);
        if (set.normSquared() == 0) {
          throw new BadInputException(place + " is all zeros. Give the training beams.");
        }
      }
      return beams;
    }

    private void checkMeasurements(ComplexMatrix y, double frequencyRatio) {
      int bsChains = precoders.get(0).columns();
      int ueChains = combiners.get(0).columns();
      if (y.rows() != bsChains * ueChains || y.columns() != measurements.get(0).columns()) {
        throw new BadInputException(
            "Y is "
                + y
                + ", but F has "
                + bsChains
                + " columns and W has "
                + ueChains
                + ". Give Y "
                + bsChains * ueChains
                + " rows and a column for each snapshot.");
      }
      requireFinite("Y", y);
      if (!(frequencyRatio > 0 && Double.isFinite(frequencyRatio))) {
        throw new BadInputException(
            "a subcarrier's frequency ratio is " + frequencyRatio + ". Give f/f_carrier, above 0.");
      }
    }

    private static void requireFinite(String name, ComplexMatrix matrix) {
      for (int j = 0; j < matrix.columns(); j++) {
        for (int i = 0; i < matrix.rows(); i++) {
          if (!Double.isFinite(matrix.re(i, j)) || !Double.isFinite(matrix.im(i, j))) {
            throw new BadInputException(
                name
                    + " holds NaN or infinity at row "
                    + i
                    + ", column "
                    + j
                    + " (counting from 0). Mend or remove that column.");
          }
        }
      }
    }
  }
}
