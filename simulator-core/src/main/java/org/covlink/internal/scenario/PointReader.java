package org.covlink.internal.scenario;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.covlink.array.AntennaArray;
import org.covlink.array.FrontEnd;
import org.covlink.channel.ChannelModel;
import org.covlink.channel.ChannelSource;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.estimate.CaptureLayout;
import org.covlink.internal.link.Band;
import org.covlink.internal.link.Level;
import org.covlink.internal.link.Link;
import org.covlink.internal.link.Mobility;
import org.covlink.internal.link.Mount;
import org.covlink.internal.link.Radio;
import org.covlink.plugin.Plugins;

/** Reads one sweep point's tree into a {@link Scenario}, and checks that its keys fit together. */
final class PointReader {
  private static final String PHYSICS = "physics";
  private static final long MAX_CAPTURE_VALUES = 20_000_000;

  private final Node root;
  private final Plugins plugins;
  private final InputPaths paths;
  private final Map<List<Object>, ChannelSource> openChannels;
  private final Map<String, Integer> revisions = new TreeMap<>(Map.of(PHYSICS, 1));
  private final Map<String, Object> resolved = new LinkedHashMap<>();
  private final Map<String, Map<String, Object>> chosen = new TreeMap<>();

  /** The map of open channels is shared between points, so that a trace is read once. */
  PointReader(
      Node root, Plugins plugins, InputPaths paths, Map<List<Object>, ChannelSource> openChannels) {
    this.root = root;
    this.plugins = plugins;
    this.paths = paths;
    this.openChannels = openChannels;
  }

  /** Returns every value that {@link #read} used, as a tree. */
  Map<String, Object> resolved() {
    return resolved;
  }

  /** Returns text that differs whenever a trial's result may, and not with the number of trials. */
  String identity() {
    Map<String, Map<String, Object>> relevant = new TreeMap<>(chosen);
    relevant.remove(Keys.STOP);
    relevant.values().removeIf(Map::isEmpty);
    return YamlWriter.flow(relevant);
  }

  /** Returns the revision of each part that {@link #read} used. */
  Map<String, Integer> revisions() {
    return revisions;
  }

  Scenario read() {
    requireKnownFormat();
    Section top = new Section(root, "the scenario", Keys.TOP, Keys.containers(), paths);
    boolean hasBudget = !root.child(Keys.BUDGET).isBlank();
    if (hasBudget && top.find(Keys.SNR_DB).isPresent()) {
      throw top.error(
          Keys.SNR_DB, "snr_db and budget both set the noise level. Remove one of them.");
    }
    double snrDb = hasBudget ? Double.NaN : top.get(Keys.SNR_DB, 10.0);
    boolean hasStop = !root.child(Keys.STOP).isBlank();
    int trials = top.get(Keys.TRIALS, hasStop ? StopRule.DEFAULT_MAX_TRIALS : 100);
    resolved.putAll(top.resolved());
    top.chosen().keySet().removeAll(List.of(Keys.TRIALS.name(), Keys.FORMAT.name()));
    chosen.put("top", top.chosen());
    Section atBs = section("bs");
    Section atUe = section("ue");
    ChannelSource channel = channel(top.get(Keys.USERS));
    Radio bs = radio(atBs, "bs", 16, 4, 0);
    Radio ue = radio(atUe, "ue", 8, 3, channel.userBearingDeg());
    int users = users(top, bs, channel);
    Band band = band();
    Training training = training(bs, ue);
    CaptureLayout layout = Scenario.layout(bs, ue, band, training);
    checkSize(layout);
    ContenderReader contenders = new ContenderReader(plugins, paths);
    Link link = link(bs, ue, users);
    Scenario scenario =
        new Scenario(
            top.get(Keys.SEED),
            trials,
            hasStop ? Optional.of(stop(link)) : Optional.empty(),
            bs,
            ue,
            users,
            channel,
            band,
            mobility(),
            training,
            hasBudget ? budget(band, channel) : Level.ofSnr(snrDb),
            link,
            optional(top, Keys.ETA_RANK),
            contenders.read(root.child(Keys.ESTIMATORS), layout));
    revisions.putAll(contenders.revisions());
    resolved.put(Keys.ESTIMATORS, contenders.sections().stream().map(Section::resolved).toList());
    chosen.put(
        Keys.ESTIMATORS,
        Map.of("list", contenders.sections().stream().map(Section::chosen).toList()));
    return scenario;
  }

  private StopRule stop(Link link) {
    Section section = section(Keys.STOP);
    if (section.get(Keys.STOP_METRIC) == StopRule.Target.BER && link.modulation().isEmpty()) {
      throw section.error(
          Keys.STOP_METRIC, "no bits are sent, so there is no ber to watch. Add link.modulation.");
    }
    return new StopRule(
        section.get(Keys.STOP_METRIC), section.get(Keys.HALF_WIDTH), section.get(Keys.MIN_TRIALS));
  }

  private static OptionalInt optional(Section section, Parameter<Integer> parameter) {
    return section.find(parameter).map(OptionalInt::of).orElse(OptionalInt.empty());
  }

  private void requireKnownFormat() {
    Node format = root.child(Keys.FORMAT.name());
    if (!format.isBlank()
        && format.locate(() -> Keys.FORMAT.parse(format.plain())) > Keys.FORMAT_VERSION) {
      throw format.error(
          "format "
              + format.plain()
              + " is newer than this covlink reads ("
              + Keys.FORMAT_VERSION
              + "). Upgrade covlink.");
    }
  }

  private Section section(String name) {
    Section section =
        new Section(
            root.child(name), name, requireNonNull(Keys.SECTIONS.get(name)), List.of(), paths);
    resolved.put(name, section.resolved());
    chosen.put(name, section.chosen());
    return section;
  }

  private Radio radio(
      Section section, String name, int defaultAntennas, int defaultChains, double facingDeg) {
    List<Integer> shape = section.get(Keys.ANTENNAS, List.of(defaultAntennas));
    List<Double> spacing = section.get(Keys.SPACING, List.of(0.5));
    AntennaArray array =
        new AntennaArray(
            shape.size() == 1 ? 1 : shape.get(0),
            shape.get(shape.size() - 1),
            spacing.get(0),
            spacing.get(spacing.size() - 1));
    if (array.size() > Keys.MAX_ANTENNAS) {
      throw section.error(
          Keys.ANTENNAS,
          name + " has " + array.size() + " antennas. Use at most " + Keys.MAX_ANTENNAS + ".");
    }
    int chains = section.get(Keys.RF_CHAINS, Math.min(defaultChains, array.size()));
    if (chains > array.size()) {
      throw section.error(
          Keys.RF_CHAINS,
          name
              + ".rf_chains is "
              + chains
              + ", more than the "
              + array.size()
              + " antennas. Use at most "
              + array.size()
              + ", or add antennas.");
    }
    boolean turns =
        facingDeg != 0
            && section.get(Keys.ELEMENT) != Mount.Element.ISOTROPIC
            && section.dropDefault(Keys.BEARING);
    if (turns) {
      // Revision 2 turns a directional user to the mast.
      revisions.put(PHYSICS, 2);
    }
    Mount mount =
        new Mount(
            turns ? facingDeg : section.get(Keys.BEARING),
            section.get(Keys.DOWNTILT),
            section.get(Keys.SLANT),
            section.get(Keys.ELEMENT));
    return new Radio(
        new FrontEnd(
            array, chains, FrontEnd.Architecture.FULL, section.find(Keys.PHASE_BITS).orElse(0)),
        mount,
        section.get(Keys.GAIN_ERROR),
        section.get(Keys.PHASE_ERROR));
  }

  private static int users(Section top, Radio bs, ChannelSource channel) {
    int users = top.get(Keys.USERS);
    if (users > bs.chains()) {
      throw top.error(
          Keys.USERS,
          "there are "
              + users
              + " users, but the bs has only "
              + bs.chains()
              + " RF chains. Use at most "
              + bs.chains()
              + ", or add RF chains.");
    }
    if (users > channel.maxUsers()) {
      throw top.error(
          Keys.USERS,
          "there are "
              + users
              + " users, but this channel has places for "
              + channel.maxUsers()
              + ". Use fewer users, or choose more of its links.");
    }
    return users;
  }

  private Band band() {
    Section section = section("band");
    int subcarriers = section.get(Keys.SUBCARRIERS);
    int pilots = section.get(Keys.PILOTS, subcarriers);
    if (pilots > subcarriers) {
      throw section.error(
          Keys.PILOTS,
          "band.pilots is "
              + pilots
              + ", more than the "
              + subcarriers
              + " subcarriers. Use at most "
              + subcarriers
              + ".");
    }
    Band band =
        new Band(
            section.get(Keys.CARRIER) * 1e9,
            section.get(Keys.BANDWIDTH) * 1e6,
            subcarriers,
            pilots,
            section.get(Keys.SQUINT));
    if (band.bandwidthHz() > band.carrierHz()) {
      throw section.error(
          Keys.BANDWIDTH,
          "the bandwidth exceeds the carrier frequency. Give bandwidth_mhz in MHz and carrier_ghz"
              + " in GHz.");
    }
    return band;
  }

  private Mobility mobility() {
    Section section = section("mobility");
    return new Mobility(
        section.find(Keys.SPEED).map(OptionalDouble::of).orElse(OptionalDouble.empty()),
        section.get(Keys.SNAPSHOT_TIME) / 1000,
        section.get(Keys.STEPS),
        section.get(Keys.STEP_TIME) / 1000,
        section.find(Keys.RETRAIN_EVERY).orElse(section.get(Keys.STEPS)),
        section.get(Keys.DRIFT));
  }

  private Level budget(Band band, ChannelSource channel) {
    Section section = section(Keys.BUDGET);
    if (!channel.hasPathLoss() && section.find(Keys.PATH_LOSS).isEmpty()) {
      throw section.error(
          Keys.PATH_LOSS,
          "this channel model has no path loss of its own. Add budget.path_loss_db, or use"
              + " snr_db.");
    }
    section.chosen().put("given", true);
    return Level.ofBudget(
        section.get(Keys.TX_POWER),
        section.get(Keys.NOISE_FIGURE),
        band.bandwidthHz(),
        section.find(Keys.PATH_LOSS).orElse(0.0));
  }

  private Training training(Radio bs, Radio ue) {
    Section section = section("training");
    Optional<Path> file = section.find(Keys.BEAM_FILE);
    Training.Beams beams =
        section.get(Keys.BEAMS, file.isPresent() ? Training.Beams.FILE : Training.Beams.RANDOM);
    if (beams != Training.Beams.FILE) {
      return new Training(
          section.get(Keys.SNAPSHOTS), beams, section.get(Keys.NOISE_KNOWN), List.of(), List.of());
    }
    Path path =
        file.orElseThrow(
            () ->
                section.error(
                    Keys.BEAMS,
                    "training.beams is file, but no file is named. Add training.file."));
    return root.child("training")
        .locate(
            () ->
                BeamFile.read(
                    path, section.get(Keys.SNAPSHOTS), section.get(Keys.NOISE_KNOWN), bs, ue));
  }

  private Link link(Radio bs, Radio ue, int users) {
    Section section = section("link");
    int most = Math.min(bs.chains() / users, ue.chains());
    int streams = section.get(Keys.STREAMS, Math.min(2, most));
    if (streams > most) {
      throw section.error(
          Keys.STREAMS,
          "link.streams is "
              + streams
              + ", but one end has only "
              + most
              + " RF chains for each user. Use at most "
              + most
              + ", or add RF chains.");
    }
    return new Link(
        streams,
        section.get(Keys.FADING_DRAWS),
        optional(section, Keys.COHERENCE_SLOTS),
        section.find(Keys.MODULATION),
        section.get(Keys.SYMBOLS));
  }

  private ChannelSource channel(int users) {
    Node node = Overrides.asMap(root.child(Keys.CHANNEL), Keys.MODEL);
    Node name = node.child(Keys.MODEL.name());
    ChannelModel model =
        name.locate(
            () ->
                plugins.channelModel(
                    name.isBlank()
                        ? Keys.MODEL.defaultValue().orElseThrow()
                        : name.plain().toString()));
    Section section =
        Section.ofPlugin(
            node, "the channel model " + model.name(), List.of(Keys.MODEL), model, paths);
    resolved.put(Keys.CHANNEL, section.resolved());
    chosen.put(Keys.CHANNEL, section.chosen());
    Settings settings = Settings.of(model.parameters(), section.valuesOf(model.parameters()));
    ChannelSource source =
        openChannels.computeIfAbsent(
            List.of(model.name(), settings), key -> node.locate(() -> model.open(settings)));
    revisions.put("channel " + model.name(), Math.max(model.revision(), source.revision(users)));
    return source;
  }

  private void checkSize(CaptureLayout layout) {
    if (layout.measurements() > Keys.MAX_MEASUREMENTS) {
      throw root.child("bs")
          .error(
              "the RF chains give "
                  + layout.measurements()
                  + " measurements a snapshot; the limit is "
                  + Keys.MAX_MEASUREMENTS
                  + ". Use fewer RF chains.");
    }
    // With hopping beams, each snapshot also has its beams and its own covariance.
    long beams =
        (long) layout.bs().size() * layout.bsChains()
            + (long) layout.ue().size() * layout.ueChains();
    long perSnapshot =
        (long) layout.measurements() * layout.subcarriers()
            + (layout.hopping() ? beams + (long) layout.measurements() * layout.measurements() : 0);
    if (perSnapshot * layout.snapshots() > MAX_CAPTURE_VALUES) {
      throw root.child("training")
          .error(
              "a capture would take "
                  + perSnapshot * layout.snapshots()
                  + " values; the limit is "
                  + MAX_CAPTURE_VALUES
                  + ". Use fewer snapshots or pilots.");
    }
  }
}
