package org.covlink.internal.scenario;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.covlink.array.FrontEnd;
import org.covlink.channel.ChannelModel;
import org.covlink.channel.ChannelSource;
import org.covlink.config.Parameter;
import org.covlink.config.Settings;
import org.covlink.internal.channel.Environment;
import org.covlink.internal.channel.Fading;
import org.covlink.internal.channel.tr38901.Tr38901Source;
import org.covlink.internal.channel.trace.MatrixModel;
import org.covlink.internal.link.Band;
import org.covlink.internal.link.Level;
import org.covlink.internal.link.Mobility;
import org.covlink.internal.link.Mount;
import org.covlink.internal.link.Radio;
import org.covlink.plugin.Plugins;

/** Reads the physics of one sweep point, and checks that its keys fit together. */
final class EnvironmentReader {
  private final Ledger ledger;
  private final Plugins plugins;
  private final Map<List<Object>, ChannelSource> openChannels;
  private final ArrayReader arrays;

  /** The open channels and arrays are shared between points, so that a file is read once. */
  EnvironmentReader(
      Ledger ledger,
      Plugins plugins,
      Map<List<Object>, ChannelSource> openChannels,
      ArrayReader arrays) {
    this.arrays = arrays;
    this.ledger = ledger;
    this.plugins = plugins;
    this.openChannels = openChannels;
  }

  /** Without an SNR, the levels come from the link budget. */
  Environment read(Section top, Optional<Double> snrDb, int fadingDraws) {
    Section atBs = ledger.section("bs");
    Section atUe = ledger.section("ue");
    Model model = channel(top.get(Keys.USERS));
    ChannelSource channel = model.source();
    RadiosReader.Sizes sizes =
        MatrixRules.of(channel).map(MatrixRules::sizes).orElse(RadiosReader.Sizes.DEFAULT);
    Radio bs = radio(atBs, RadiosReader.bs(atBs, arrays, sizes), 0);
    Radio ue = radio(atUe, RadiosReader.ue(atUe, arrays, sizes), channel.userBearingDeg());
    requirePolarisedRays(atBs, bs, channel);
    requirePolarisedRays(atUe, ue, channel);
    int users = users(top, bs, channel);
    Band band = RadiosReader.band(ledger, sizes);
    if (channel instanceof Tr38901Source) {
      ledger
          .root()
          .child("band")
          .child(Keys.CARRIER.name())
          .locate(() -> Tr38901Source.gigahertz(band.carrierHz()));
    }
    return new Environment(
        channel,
        model.fading(),
        bs,
        ue,
        users,
        band,
        CellReader.isGiven(ledger) ? mobilityInCell(bs, band) : mobility(ledger),
        snrDb.map(Level::ofSnr).orElseGet(() -> budget(band, channel)),
        fadingDraws);
  }

  private Radio radio(Section section, FrontEnd frontEnd, double facingDeg) {
    boolean turns =
        facingDeg != 0
            && section.get(Keys.ELEMENT) != Mount.Element.ISOTROPIC
            && section.dropDefault(Keys.BEARING);
    if (turns) {
      // Revision 2 turns a directional user to the mast.
      ledger.revision(Ledger.PHYSICS, 2);
    }
    Mount mount =
        new Mount(
            turns ? facingDeg : section.get(Keys.BEARING),
            section.get(Keys.DOWNTILT),
            section.get(Keys.SLANT),
            section.get(Keys.ELEMENT));
    return new Radio(frontEnd, mount, section.get(Keys.GAIN_ERROR), section.get(Keys.PHASE_ERROR));
  }

  private static void requirePolarisedRays(Section section, Radio radio, ChannelSource channel) {
    if (radio.array().polarizations() > 1 && !channel.hasPolarization()) {
      throw section.error(
          Keys.POLARIZATION,
          "this channel model's rays have no polarisation. Remove polarization, or use the model"
              + " cluster, cdl or tr38901.");
    }
  }

  private static int users(Section top, Radio bs, ChannelSource channel) {
    int users = RadiosReader.users(top, bs.frontEnd());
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

  /** A cell sends its snapshots one after another, with an OFDM symbol for each chain. */
  private Mobility mobilityInCell(Radio bs, Band band) {
    Section section = ledger.section("mobility");
    double seconds =
        section.dropDefault(Keys.SNAPSHOT_TIME)
            ? bs.frontEnd().chains()
                * bs.array().polarizations()
                / ServiceReader.carrier(ledger.section(Keys.NR), band).symbolRate()
            : section.get(Keys.SNAPSHOT_TIME) / 1000;
    section.chosen().put(Keys.SNAPSHOT_TIME.name(), 1000 * seconds);
    return mobility(section, seconds);
  }

  static Mobility mobility(Ledger ledger) {
    Section section = ledger.section("mobility");
    return mobility(section, section.get(Keys.SNAPSHOT_TIME) / 1000);
  }

  private static Mobility mobility(Section section, double snapshotSeconds) {
    return new Mobility(
        optional(section, Keys.SPEED),
        optional(section, Keys.HEADING),
        snapshotSeconds,
        section.get(Keys.STEPS),
        section.get(Keys.STEP_TIME) / 1000,
        section.find(Keys.RETRAIN_EVERY).orElse(section.get(Keys.STEPS)),
        section.get(Keys.DRIFT));
  }

  private static OptionalDouble optional(Section section, Parameter<Double> parameter) {
    return section.find(parameter).map(OptionalDouble::of).orElse(OptionalDouble.empty());
  }

  private Level budget(Band band, ChannelSource channel) {
    Section section = ledger.section(Keys.BUDGET);
    // A cell refuses such a channel itself.
    if (!channel.hasPathLoss()
        && !CellReader.isGiven(ledger)
        && section.find(Keys.PATH_LOSS).isEmpty()) {
      throw section.error(
          Keys.PATH_LOSS,
          "this channel model has no path loss of its own. Add budget.path_loss_db, or use snr_db."
              + " For a trace in dBm, add channel.tx_power_dbm.");
    }
    section.chosen().put("given", true);
    return Level.ofBudget(
        section.get(Keys.TX_POWER),
        section.get(Keys.NOISE_FIGURE),
        band.bandwidthHz(),
        section.find(Keys.PATH_LOSS).orElse(0.0));
  }

  private record Model(ChannelSource source, Fading.Kind fading) {}

  private Model channel(int users) {
    Node node = Overrides.asMap(ledger.root().child(Keys.CHANNEL), Keys.MODEL);
    Node name = node.child(Keys.MODEL.name());
    ChannelModel model =
        name.locate(
            () ->
                plugins.channelModel(
                    name.isBlank()
                        ? Keys.MODEL.defaultValue().orElseThrow()
                        : name.plain().toString()));
    // A model's own parameter of that name comes first.
    boolean takesKey =
        model.parameters().stream().anyMatch(own -> own.name().equals(Keys.FADING.name()));
    boolean isStored = model instanceof MatrixModel;
    Section section =
        Section.ofPlugin(
            node,
            "the channel model " + model.name(),
            takesKey || isStored ? List.of(Keys.MODEL) : List.of(Keys.MODEL, Keys.FADING),
            model,
            ledger.paths());
    ledger.enter(Keys.CHANNEL, section);
    Settings settings = section.settingsOf(model);
    ChannelSource source =
        openChannels.computeIfAbsent(
            List.of(model.name(), settings), key -> node.locate(() -> model.open(settings)));
    ledger.revision("channel " + model.name(), Math.max(model.revision(), source.revision(users)));
    if (isStored) {
      return new Model(source, Fading.Kind.STEADY);
    }
    return new Model(source, takesKey ? Fading.Kind.RAYLEIGH : section.get(Keys.FADING));
  }
}
