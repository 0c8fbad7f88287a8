package org.covlink.internal.scenario;

import java.util.List;
import java.util.Optional;
import org.covlink.array.AntennaArray;
import org.covlink.internal.cell.Cell;
import org.covlink.internal.cell.Layout;
import org.covlink.internal.cell.Ports;
import org.covlink.internal.channel.Environment;
import org.covlink.internal.channel.tr38901.Terrain;
import org.covlink.internal.channel.tr38901.Tr38901Source;
import org.covlink.internal.link.Polarisations;
import org.covlink.internal.link.Radio;
import org.covlink.plugin.Plugins;

/** Reads a sweep point's {@code cell}, and checks that the other keys fit it. */
final class CellReader {
  private static final List<Integer> SITES_BY_RINGS = List.of(1, 7, 19);

  private final Ledger ledger;
  private final Plugins plugins;
  private final Environment environment;

  CellReader(Ledger ledger, Plugins plugins, Environment environment) {
    this.plugins = plugins;
    this.ledger = ledger;
    this.environment = environment;
  }

  static boolean isGiven(Ledger ledger) {
    return !ledger.root().child(Keys.CELL).isBlank();
  }

  /** Refuses what has no meaning in a cell. */
  static void refuseMisfits(Ledger ledger) {
    Node root = ledger.root();
    if (!isGiven(ledger)) {
      refuse(root.child(Keys.NR), "only a cell has a throughput. Add a cell, or remove nr.");
      return;
    }
    refuse(
        root.child(Keys.SNR_DB.name()),
        "in a cell, each user's SNR follows from its path loss. Remove snr_db, and set"
            + " budget.tx_power_dbm.");
    refuse(
        root.child("link").child(Keys.MODULATION.name()),
        "a cell chooses each slot's modulation, and sends no bits. Remove link.modulation.");
  }

  private static void refuse(Node node, String reason) {
    if (!node.isBlank()) {
      throw node.error(reason);
    }
  }

  Optional<Cell> read() {
    if (!isGiven(ledger)) {
      return Optional.empty();
    }
    Node node = ledger.root().child(Keys.CELL);
    Section section = ledger.section(Keys.CELL, Keys.SCHEDULER);
    section.chosen().put("given", true);
    if (!(environment.channel() instanceof Tr38901Source channel)) {
      throw node.error(
          "a cell needs a channel whose users have places. Add channel: {model: tr38901}.");
    }
    if (channel.distance().isPresent() || channel.indoor() || environment.users() > 1) {
      throw node.error(
          "a cell drops its own users. Remove users, channel.distance_m and channel.indoor, and"
              + " use cell.users_per_sector and cell.indoor_share.");
    }
    if (environment.mobility().steps() > 1) {
      throw ledger
          .root()
          .child("mobility")
          .child(Keys.STEPS.name())
          .error(
              "a drop is one time step, in which its users keep their places. Remove"
                  + " mobility.steps, and set mobility.step_ms to the time between trainings.");
    }
    Terrain terrain = channel.terrain();
    return Optional.of(
        new Cell(
            channel,
            environment.band().carrierHz(),
            terrain == Terrain.INH ? office(section) : hexagonal(section, terrain),
            section.get(Keys.USERS_PER_SECTOR),
            terrain == Terrain.INH ? 0 : section.get(Keys.INDOOR_SHARE, 0.8),
            new Ports(
                environment.bs().mount(),
                port(section),
                section.get(Keys.PORT_TILT, terrain.tiltDeg()),
                Polarisations.atBs(environment.bs()).slantsDeg()),
            new Ports(
                environment.ue().mount(),
                AntennaArray.line(1),
                0,
                Polarisations.atUe(environment.ue()).slantsDeg()),
            new ServiceReader(ledger, plugins).read(section, environment.band())));
  }

  private static Layout office(Section section) {
    Layout office = Layout.office();
    int sites = section.get(Keys.SITES, office.sites().size());
    if (sites != office.sites().size()) {
      throw section.error(
          Keys.SITES, "cell.sites is " + sites + ", but the office has 12. Remove cell.sites.");
    }
    return office;
  }

  private static Layout hexagonal(Section section, Terrain terrain) {
    int sites = section.get(Keys.SITES, 19);
    if (!SITES_BY_RINGS.contains(sites)) {
      throw section.error(
          Keys.SITES, "cell.sites is " + sites + ", which fills no hexagon. Use 1, 7 or 19.");
    }
    return Layout.hexagonal(terrain, SITES_BY_RINGS.indexOf(sites));
  }

  private AntennaArray port(Section section) {
    for (Radio radio : List.of(environment.bs(), environment.ue())) {
      if (radio.array().table().isPresent()
          || radio.array().field().isPresent()
          || !radio.isCalibrated()) {
        throw ledger
            .root()
            .child(Keys.CELL)
            .error(
                "a cell's ports have ideal elements that see all round. Remove any measured"
                    + " response, field_deg, gain_error_db and phase_error_deg.");
      }
    }
    AntennaArray array = environment.bs().array();
    List<Integer> shape = section.find(Keys.PORT).orElse(List.of(1, 1));
    int rows = shape.size() == 2 ? shape.get(0) : 1;
    int columns = shape.get(shape.size() - 1);
    if (rows * columns == 1) {
      return AntennaArray.line(1);
    }
    if (!array.isLattice() || array.rows() % rows != 0 || array.columns() % columns != 0) {
      throw section.error(
          Keys.PORT,
          "ports of "
              + rows
              + "×"
              + columns
              + " elements do not tile the bs's array. Give bs.antennas as [rows, columns], and a"
              + " port that divides both.");
    }
    return new AntennaArray(rows, columns, array.verticalSpacing(), array.horizontalSpacing());
  }
}
