package org.covlink.internal.scenario;

import java.util.Optional;
import org.covlink.channel.ChannelSource;
import org.covlink.internal.channel.Environment;
import org.covlink.internal.channel.trace.MatrixTrace;
import org.covlink.internal.link.Mobility;
import org.covlink.internal.link.Mount;
import org.covlink.internal.link.Radio;

/** What a scenario must respect when its channel is stored matrices, and not rays. */
record MatrixRules(MatrixTrace trace) {
  static Optional<MatrixRules> of(ChannelSource channel) {
    return channel instanceof MatrixTrace stored
        ? Optional.of(new MatrixRules(stored))
        : Optional.empty();
  }

  RadiosReader.Sizes sizes() {
    return new RadiosReader.Sizes(trace.bsAntennas(), trace.ueAntennas(), trace.subcarriers());
  }

  void check(Ledger ledger, Scenario scenario) {
    Node root = ledger.root();
    Environment environment = scenario.environment();
    checkEnd(root.child("bs"), environment.bs(), trace.bsAntennas());
    checkEnd(root.child("ue"), environment.ue(), trace.ueAntennas());
    requireSize(
        root.child("band").child(Keys.SUBCARRIERS.name()),
        environment.band().subcarriers(),
        trace.subcarriers());
    Mobility mobility = environment.mobility();
    if (mobility.speedMps().isPresent()
        || mobility.headingDeg().isPresent()
        || mobility.driftDegPerSecond() != 0) {
      throw root.child("mobility")
          .error(
              "stored matrices hold their own motion. Remove speed_mps, heading_deg and"
                  + " drift_deg_per_s.");
    }
    if (scenario.link().csiDelaySeconds() > 0) {
      throw root.child("link")
          .child(Keys.CSI_DELAY.name())
          .error("stored matrices have no clock by which to age. Remove link.csi_delay_ms.");
    }
    int snapshots =
        scenario.contenders().stream()
            .mapToInt(
                each ->
                    each instanceof Contender.Trained trained
                        ? trained.training().setup().snapshots()
                        : 0)
            .reduce(scenario.layout().snapshots(), Math::max);
    if (snapshots > trace.unscored()) {
      throw root.child(Keys.CHANNEL)
          .error(
              "a training takes %s snapshots, but the stored matrices leave it %s, and keep %s for the score. Lower training.snapshots or channel.scored."
                  .formatted(snapshots, trace.unscored(), trace.scored()));
    }
  }

  private void checkEnd(Node end, Radio radio, int antennas) {
    requireSize(end.child(Keys.ANTENNAS.name()), radio.array().size(), antennas);
    if (!radio.mount().equals(new Mount(0, 0, 0, Mount.Element.ISOTROPIC))) {
      throw end.error(
          "stored matrices hold the antennas' own patterns and mounting. Remove bearing_deg,"
              + " downtilt_deg, slant_deg and element.");
    }
  }

  private void requireSize(Node key, int given, int stored) {
    if (given != stored) {
      throw key.error(
          "the scenario has %s here, but the channel is read as %s. Give %s, or check channel.axes."
              .formatted(given, trace.describe(), stored));
    }
  }
}
