package org.covlink.internal.scenario;

import java.util.List;
import org.covlink.internal.cell.Service;
import org.covlink.internal.link.Band;
import org.covlink.internal.nr.Carrier;
import org.covlink.internal.nr.LinkAdaptation;
import org.covlink.internal.nr.Scheme;
import org.covlink.plugin.Plugins;
import org.covlink.schedule.Scheduler;

/** Reads how a cell sends data: {@code nr} and the scheduler. */
record ServiceReader(Ledger ledger, Plugins plugins) {
  static Carrier carrier(Section nr, Band band) {
    Carrier carrier = Carrier.of(band, nr.get(Keys.NUMEROLOGY, Carrier.usualNumerology(band)));
    if (carrier.resourceBlocks() < 1 || carrier.resourceBlocks() > Carrier.MAX_RESOURCE_BLOCKS) {
      throw nr.error(
          Keys.NUMEROLOGY,
          "at numerology "
              + carrier.numerology()
              + " the band holds "
              + carrier.resourceBlocks()
              + " resource blocks, but NR has 1 to "
              + Carrier.MAX_RESOURCE_BLOCKS
              + ". Change nr.numerology or band.bandwidth_mhz.");
    }
    return carrier;
  }

  Service read(Section cell, Band band) {
    Section nr = ledger.section(Keys.NR);
    Carrier carrier = carrier(nr, band);
    Node node = Overrides.asMap(cell.child(Keys.SCHEDULER), Keys.SCHEDULER_TYPE);
    Node name = node.child(Keys.SCHEDULER_TYPE.name());
    String usual = Keys.SCHEDULER_TYPE.defaultValue().orElseThrow();
    Scheduler scheduler =
        name.locate(() -> plugins.scheduler(name.isBlank() ? usual : name.plain().toString()));
    Section section =
        Section.ofPlugin(
            node,
            "the scheduler " + scheduler.name(),
            List.of(Keys.SCHEDULER_TYPE),
            scheduler,
            ledger.paths());
    cell.nest(Keys.SCHEDULER, section, false);
    ledger.revision("scheduler " + scheduler.name(), scheduler.revision());
    return new Service(
        carrier,
        new LinkAdaptation(Scheme.table(nr.get(Keys.MCS_TABLE))),
        scheduler,
        section.settingsOf(scheduler));
  }
}
