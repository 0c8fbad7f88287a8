package org.covlink.internal.channel.tr38901;

import java.util.Map;
import java.util.Objects;

/**
 * What steps 2 to 4 of §7.5 give a link.
 *
 * @param lossDb the path loss and the building's, less the shadowing
 * @param rayZsdDeg the zenith spread of departure within a cluster, (3/8)·10^μ_lgZSD
 * @param clusterDelay c_DS, in s
 */
record LargeScale(
    Reach reach,
    State state,
    Table table,
    Map<Lsp, Double> parameters,
    double lossDb,
    double zodOffsetDeg,
    double rayZsdDeg,
    double clusterDelay) {
  double get(Lsp parameter) {
    return Objects.requireNonNull(parameters.get(parameter));
  }

  /** Returns the power gain of all rays together, between isotropic antennas. */
  double gain() {
    return Math.pow(10, -lossDb / 10);
  }
}
