package org.covlink.internal.channel.trace;

import java.util.List;
import org.covlink.channel.Ray;

/** The rays of one link of a trace, for each time step. A step may be empty. */
record TraceLink(Id id, List<List<Ray>> steps) {
  /** A link at one of its steps. */
  record Place(TraceLink link, int step) {}

  /** The nodes at the two ends, and the antenna panel of each. */
  record Id(int tx, int rx, int txPanel, int rxPanel) {
    @Override
    public String toString() {
      return tx
          + "→"
          + rx
          + (txPanel == 0 && rxPanel == 0 ? "" : " (panels " + txPanel + "→" + rxPanel + ")");
    }
  }
}
