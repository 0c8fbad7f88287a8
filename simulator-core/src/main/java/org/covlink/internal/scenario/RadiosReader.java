package org.covlink.internal.scenario;

import org.covlink.array.AntennaArray;
import org.covlink.array.FrontEnd;
import org.covlink.internal.link.Band;

/** Reads what the radios know of their link, which needs no channel. */
final class RadiosReader {
  private RadiosReader() {}

  /** What holds where the scenario does not say. Stored matrices bring their own. */
  record Sizes(int bsAntennas, int ueAntennas, int subcarriers) {
    static final Sizes DEFAULT = new Sizes(16, 8, 1);
  }

  static FrontEnd bs(Section section, ArrayReader arrays, Sizes sizes) {
    return frontEnd(section, "bs", arrays.read(section, "bs", sizes.bsAntennas()), 4);
  }

  static FrontEnd ue(Section section, ArrayReader arrays, Sizes sizes) {
    return frontEnd(section, "ue", arrays.read(section, "ue", sizes.ueAntennas()), 3);
  }

  private static FrontEnd frontEnd(
      Section section, String name, AntennaArray array, int defaultChains) {
    int perBeam = array.polarizations();
    int antennas = perBeam * array.size();
    int chains =
        section.get(Keys.RF_CHAINS, Math.min(defaultChains + defaultChains % perBeam, antennas));
    if (chains > antennas) {
      throw section.error(
          Keys.RF_CHAINS,
          name
              + ".rf_chains is "
              + chains
              + ", more than the "
              + antennas
              + " antennas. Use at most "
              + antennas
              + ", or add antennas.");
    }
    if (chains % perBeam != 0) {
      throw section.error(
          Keys.RF_CHAINS,
          name
              + ".rf_chains is "
              + chains
              + ", but with two polarisations each beam takes a pair of chains. Use "
              + (chains + 1)
              + ".");
    }
    FrontEnd.Architecture architecture = section.get(Keys.ARCHITECTURE);
    if (architecture == FrontEnd.Architecture.SUBARRAY && antennas % chains != 0) {
      throw section.error(
          Keys.ARCHITECTURE,
          name
              + " has "
              + antennas
              + " antennas, which "
              + chains
              + " RF chains cannot share in equal subarrays. Set "
              + name
              + ".rf_chains to a divisor of "
              + antennas
              + ".");
    }
    return new FrontEnd(
        array, chains / perBeam, architecture, section.find(Keys.PHASE_BITS).orElse(0));
  }

  static int users(Section top, FrontEnd bs) {
    int users = top.get(Keys.USERS);
    if (users > bs.chains()) {
      throw top.error(
          Keys.USERS,
          "there are "
              + users
              + " users, but the bs has only "
              + bs.chains()
              + (bs.array().polarizations() > 1 ? " pairs of" : "")
              + " RF chains. Use at most "
              + bs.chains()
              + ", or add RF chains.");
    }
    return users;
  }

  static int streams(Section section, FrontEnd bs, FrontEnd ue, int users) {
    int most =
        Math.min(
            bs.chains() * bs.array().polarizations() / users,
            ue.chains() * ue.array().polarizations());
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
    return streams;
  }

  static Band band(Ledger ledger, Sizes sizes) {
    Section section = ledger.section("band");
    int subcarriers = section.get(Keys.SUBCARRIERS, sizes.subcarriers());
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
}
