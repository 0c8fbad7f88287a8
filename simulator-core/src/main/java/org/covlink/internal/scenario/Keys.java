package org.covlink.internal.scenario;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.covlink.array.FrontEnd;
import org.covlink.config.Parameter;
import org.covlink.estimate.Phases;
import org.covlink.internal.channel.Fading;
import org.covlink.internal.link.Link;
import org.covlink.internal.link.Mount;
import org.covlink.internal.text.Spelling;

/** Every key of a scenario, but for the plugins' own. */
public final class Keys {
  /** The version of the scenario format that this release writes. */
  public static final int FORMAT_VERSION = 1;

  /** The most antennas at one end. */
  public static final int MAX_ANTENNAS = 1024;

  /** The most measurements, M_RF·N_RF, in one snapshot. */
  public static final int MAX_MEASUREMENTS = 1024;

  /** The smallest element spacing, in wavelengths. */
  public static final double MIN_SPACING = 0.05;

  /** The largest element spacing, in wavelengths. */
  public static final double MAX_SPACING = 4;

  /** The estimator that runs when none is named. */
  public static final String DEFAULT_ESTIMATOR = "auto";

  /** The beam selector that is used when none is named. */
  public static final String DEFAULT_SELECTOR = "codebook";

  static final String TRAINING = "training";
  static final String SELECTOR = "selector";
  static final String STOP = "stop";
  static final String BUDGET = "budget";
  static final String CELL = "cell";
  static final String NR = "nr";
  static final String SCHEDULER = "scheduler";
  static final String CHANNEL = "channel";
  static final String ESTIMATORS = "estimators";
  static final String SWEEP = "sweep";

  static final Parameter<Integer> FORMAT =
      Parameter.integer("format", "the version of the scenario format", 1, Integer.MAX_VALUE)
          .withDefault(FORMAT_VERSION);
  static final Parameter<String> NAME =
      Parameter.text("name", "the report's title; the file's name if left out");
  static final Parameter<Long> SEED =
      Parameter.seed("seed", "fixes every random draw").withDefault(1L);
  static final Parameter<Integer> TRIALS =
      Parameter.integer(
          "trials",
          "trials at each sweep point, 100 if left out; with stop, the cap on them",
          1,
          10_000_000);
  static final Parameter<Double> SNR_DB =
      Parameter.real(
          "snr_db",
          "SNR per antenna, before any array gain, in dB; 10 if both this and budget are left out",
          -100,
          150);
  static final Parameter<Integer> USERS =
      Parameter.integer("users", "users served at once, each with the ue's array", 1, 64)
          .withDefault(1);
  static final Parameter<Integer> ETA_RANK =
      Parameter.integer(
          "eta_rank",
          "eigenvectors that η compares; the number of paths, at most 4, if left out",
          1,
          64);

  static final Parameter<List<Integer>> ANTENNAS =
      Parameter.listOf(
          Parameter.integer(
              "antennas",
              "elements of a line array, or [rows, columns]; 16 at the bs and 8 at the ue if left"
                  + " out",
              1,
              MAX_ANTENNAS),
          2);
  static final Parameter<Integer> RF_CHAINS =
      Parameter.integer(
          "rf_chains",
          "RF chains; if left out, 4 at the bs and 3 at the ue (4 with two polarisations), at most"
              + " the antennas",
          1,
          MAX_ANTENNAS);

  static final Parameter<FrontEnd.Architecture> ARCHITECTURE =
      Parameter.choice(
              "architecture",
              "whether each RF chain drives every antenna, or its own block of them",
              FrontEnd.Architecture.class)
          .withDefault(FrontEnd.Architecture.FULL);
  static final Parameter<List<Double>> SPACING =
      Parameter.listOf(
          Parameter.real(
              "spacing",
              "element spacing in wavelengths, or [vertical, horizontal]; 0.5 if left out",
              MIN_SPACING,
              MAX_SPACING),
          2);
  static final Parameter<List<List<Double>>> POSITIONS =
      Parameter.listOf(
          Parameter.listOf(
              Parameter.real(
                  "positions",
                  "each element's [x, y, z] in wavelengths, in place of antennas and spacing",
                  -10_000,
                  10_000),
              3),
          MAX_ANTENNAS);
  static final Parameter<Path> ARRAY_FILE =
      Parameter.file(
          "array_file",
          "a .npz or .mat file with this end's positions or measured response, named as in a"
              + " capture");
  static final Parameter<List<Double>> FIELD =
      Parameter.listOf(
          Parameter.real(
              "field_deg",
              "[from, to]: the azimuths between which paths lie, in the array's own frame; all if"
                  + " left out",
              -360,
              720),
          2);
  static final Parameter<Double> BEARING =
      angle(
          "bearing_deg",
          "the azimuth that the array faces; if it is left out, a directional CDL user faces the"
              + " mast");
  static final Parameter<Double> DOWNTILT =
      angle("downtilt_deg", "how far the array is tilted down");
  static final Parameter<Double> SLANT =
      angle("slant_deg", "how far the array is turned about its boresight");
  static final Parameter<Mount.Element> ELEMENT =
      Parameter.choice("element", "the pattern of each element", Mount.Element.class)
          .withDefault(Mount.Element.ISOTROPIC);
  static final Parameter<ArrayReader.Polarization> POLARIZATION =
      Parameter.choice(
          "polarization",
          "whether each element is a crossed pair, with an RF chain for each polarisation of a"
              + " beam; single if left out",
          ArrayReader.Polarization.class);
  static final Parameter<Integer> PHASE_BITS =
      Parameter.integer(
          "phase_bits",
          "the phase shifters' resolution, in training and in data; ideal if left out",
          1,
          16);
  static final Parameter<Double> GAIN_ERROR =
      Parameter.real(
              "gain_error_db", "RMS gain error of each antenna, unknown to the estimators", 0, 20)
          .withDefault(0.0);
  static final Parameter<Double> PHASE_ERROR =
      Parameter.real(
              "phase_error_deg",
              "RMS phase error of each antenna, unknown to the estimators",
              0,
              180)
          .withDefault(0.0);

  static final Parameter<Double> CARRIER =
      Parameter.real("carrier_ghz", "carrier frequency", 0.1, 3000).withDefault(28.0);
  static final Parameter<Double> BANDWIDTH =
      Parameter.real("bandwidth_mhz", "bandwidth", 0.001, 1_000_000).withDefault(100.0);
  static final Parameter<Integer> SUBCARRIERS =
      Parameter.integer("subcarriers", "OFDM subcarriers across the band", 1, 8192).withDefault(1);
  static final Parameter<Integer> PILOTS =
      Parameter.integer(
          "pilots", "subcarriers that carry training, evenly spread; all if left out", 1, 8192);
  static final Parameter<Boolean> SQUINT =
      Parameter.flag("squint", "whether beams squint across the band").withDefault(true);

  static final Parameter<Double> SPEED =
      Parameter.real(
          "speed_mps",
          "the user's speed; if it is left out, Rayleigh snapshots are independent, and steady rays"
              + " stand still",
          0,
          10_000);
  static final Parameter<Double> HEADING =
      Parameter.real(
          "heading_deg",
          "the azimuth in which the user moves; random for each user and trial if left out",
          -360,
          360);
  static final Parameter<Double> SNAPSHOT_TIME =
      Parameter.real(
              "snapshot_ms",
              "time between training snapshots; in a cell, the length of one if left out",
              1e-6,
              10_000)
          .withDefault(1.0);
  static final Parameter<Integer> STEPS =
      Parameter.integer("steps", "time steps in each trial", 1, 10_000).withDefault(1);
  static final Parameter<Double> STEP_TIME =
      Parameter.real("step_ms", "time between steps", 1e-3, 1e7).withDefault(100.0);
  static final Parameter<Integer> RETRAIN_EVERY =
      Parameter.integer(
          "retrain_every",
          "steps from one training to the next; it trains once if left out",
          1,
          10_000);
  static final Parameter<Double> DRIFT =
      Parameter.real("drift_deg_per_s", "how fast the azimuths turn, at each end", 0, 3600)
          .withDefault(0.0);

  static final Parameter<Double> TX_POWER =
      Parameter.real("tx_power_dbm", "total transmit power", -100, 100).withDefault(20.0);
  static final Parameter<Double> NOISE_FIGURE =
      Parameter.real("noise_figure_db", "the receiver's noise figure", 0, 100).withDefault(7.0);
  static final Parameter<Double> PATH_LOSS =
      Parameter.real(
          "path_loss_db",
          "path loss, on top of a trace's own; required for other models",
          -100,
          300);

  static final Parameter<Integer> SITES =
      Parameter.integer(
          "sites",
          "sites of three sectors: 1, 7 or 19, and 19 if left out; the office has 12",
          1,
          19);
  static final Parameter<Integer> USERS_PER_SECTOR =
      Parameter.integer("users_per_sector", "users in a drop, for each sector", 1, 10_000)
          .withDefault(10);
  static final Parameter<Double> INDOOR_SHARE =
      Parameter.real(
          "indoor_share",
          "the share of users in buildings, for umi and uma; 0.8 if left out",
          0,
          1);
  static final Parameter<List<Integer>> PORT =
      Parameter.listOf(
          Parameter.integer(
              "port",
              "[rows, columns] of the sector's elements that form one port; one if left out",
              1,
              MAX_ANTENNAS),
          2);
  static final Parameter<Double> PORT_TILT =
      Parameter.real(
          "port_tilt_deg",
          "how far a port's beam is tilted down; 12 if left out, and 20 in the office",
          -90,
          90);

  static final Parameter<String> SCHEDULER_TYPE =
      Parameter.text("type", "the scheduler's name").withDefault("proportional_fair");
  static final Parameter<Integer> NUMEROLOGY =
      Parameter.integer(
          "numerology",
          "μ, for subcarriers 15·2^μ kHz apart; if left out, 3 above 7.125 GHz and else 1, or what"
              + " a wider band needs",
          0,
          6);
  static final Parameter<Integer> MCS_TABLE =
      Parameter.integer(
              "mcs_table", "the table of TS 38.214: 1 up to 64-QAM, 2 up to 256-QAM", 1, 2)
          .withDefault(2);

  static final Parameter<Integer> SNAPSHOTS =
      Parameter.integer("snapshots", "training snapshots, T", 1, 100_000).withDefault(50);
  static final Parameter<String> BEAMS =
      Parameter.text("beams", "the training strategy; random if left out, unless a file is given");
  static final Parameter<Integer> FEEDBACK_SLOTS =
      Parameter.integer(
              "feedback_slots",
              "slots that each training round after the first costs in se_net",
              0,
              100_000)
          .withDefault(2);
  static final Parameter<Boolean> NOISE_KNOWN =
      Parameter.flag("noise_known", "whether estimators are told the noise variance")
          .withDefault(true);

  static final Parameter<Phases> PHASES =
      Parameter.choice(
              "phases",
              "whether the receiver keeps its phase, loses it from slot to slot, or reports powers"
                  + " alone",
              Phases.class)
          .withDefault(Phases.KEPT);

  static final Parameter<Integer> STREAMS =
      Parameter.integer(
          "streams",
          "data streams for each user; 2, at most the RF chains, if left out",
          1,
          MAX_ANTENNAS);
  static final Parameter<Integer> FADING_DRAWS =
      Parameter.integer("fading_draws", "fresh fading draws behind each trial's rate", 1, 10_000)
          .withDefault(100);

  static final Parameter<Integer> COHERENCE_SLOTS =
      Parameter.integer(
          "coherence_slots",
          "slots for which the geometry holds, which is one time step; "
              + Link.DEFAULT_COHERENCE_SLOTS
              + " if left out, and in a cell the OFDM symbols of mobility.step_ms",
          1,
          Integer.MAX_VALUE);
  static final Parameter<Double> CSI_DELAY =
      Parameter.real("csi_delay_ms", "the age of the baseband's channel knowledge", 0, 10_000)
          .withDefault(0.0);
  static final Parameter<Link.Modulation> MODULATION =
      Parameter.choice(
          "modulation", "the constellation; no bits are sent if left out", Link.Modulation.class);
  static final Parameter<Integer> SYMBOLS =
      Parameter.integer("symbols", "symbols on each stream in each fading draw", 1, 100_000)
          .withDefault(32);

  static final Parameter<StopRule.Target> STOP_METRIC =
      Parameter.choice("metric", "the metric to watch", StopRule.Target.class)
          .withDefault(StopRule.Target.ETA);
  static final Parameter<Double> HALF_WIDTH =
      Parameter.real(
              "half_width",
              "half the width that every estimator's 95% interval must reach",
              1e-9,
              100)
          .required();
  static final Parameter<Integer> MIN_TRIALS =
      Parameter.integer("min_trials", "trials before the first check", 2, 10_000_000)
          .withDefault(30);

  static final Parameter<String> MODEL =
      Parameter.text("model", "the channel model's name").withDefault("cluster");
  static final Parameter<Fading.Kind> FADING =
      Parameter.choice(
              "fading", "whether rays fade, or keep their amplitude and phase", Fading.Kind.class)
          .withDefault(Fading.Kind.RAYLEIGH);
  static final Parameter<String> TYPE = Parameter.text("type", "the estimator's name").required();
  static final Parameter<String> SELECTOR_TYPE =
      Parameter.text("type", "the beam selector's name").withDefault(DEFAULT_SELECTOR);
  static final Parameter<String> LABEL =
      Parameter.text("label", "the estimator's name in the results; its type if left out");

  /** The keys that stand at the top level and hold one value. */
  public static final List<Parameter<?>> TOP =
      List.of(FORMAT, NAME, SEED, TRIALS, SNR_DB, USERS, ETA_RANK);

  /** The sections whose keys are fixed, in the order in which they are written. */
  public static final Map<String, List<Parameter<?>>> SECTIONS = sections();

  private Keys() {}

  private static Parameter<Double> angle(String name, String description) {
    return Parameter.real(name, description, -360, 360).withDefault(0.0);
  }

  private static Map<String, List<Parameter<?>>> sections() {
    Map<String, List<Parameter<?>>> sections = new LinkedHashMap<>();
    List<Parameter<?>> radio =
        List.of(
            ANTENNAS,
            RF_CHAINS,
            ARCHITECTURE,
            SPACING,
            POSITIONS,
            ARRAY_FILE,
            FIELD,
            BEARING,
            DOWNTILT,
            SLANT,
            ELEMENT,
            POLARIZATION,
            PHASE_BITS,
            GAIN_ERROR,
            PHASE_ERROR);
    sections.put("bs", radio);
    sections.put("ue", radio);
    sections.put(TRAINING, List.of(SNAPSHOTS, BEAMS, NOISE_KNOWN, PHASES, FEEDBACK_SLOTS));
    sections.put(
        "link", List.of(STREAMS, FADING_DRAWS, COHERENCE_SLOTS, CSI_DELAY, MODULATION, SYMBOLS));
    sections.put("band", List.of(CARRIER, BANDWIDTH, SUBCARRIERS, PILOTS, SQUINT));
    sections.put(
        "mobility", List.of(SPEED, HEADING, SNAPSHOT_TIME, STEPS, STEP_TIME, RETRAIN_EVERY, DRIFT));
    sections.put(BUDGET, List.of(TX_POWER, NOISE_FIGURE, PATH_LOSS));
    sections.put(CELL, List.of(SITES, USERS_PER_SECTOR, INDOOR_SHARE, PORT, PORT_TILT));
    sections.put(NR, List.of(NUMEROLOGY, MCS_TABLE));
    sections.put(STOP, List.of(STOP_METRIC, HALF_WIDTH, MIN_TRIALS));
    return Collections.unmodifiableMap(sections);
  }

  /** Returns the top-level keys that hold a map or a list. */
  static List<String> containers() {
    return Stream.concat(SECTIONS.keySet().stream(), Stream.of(CHANNEL, ESTIMATORS, SWEEP))
        .toList();
  }

  /** Returns whether a name is a key at the top level. */
  static boolean isTopLevel(String name) {
    return Spelling.match(name, containers()).isPresent()
        || Spelling.match(name, TOP.stream().map(Parameter::name).toList()).isPresent();
  }
}
