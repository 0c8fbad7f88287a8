package org.covlink.estimators.internal.sensing;

import java.util.ArrayList;
import java.util.List;
import org.covlink.estimate.Capture;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.Phases;
import org.covlink.math.ComplexMatrix;

/**
 * Measurements that share their beams and, within a snapshot, their phase reference. A capture that
 * loses its phases has a look for each slot, and one of powers a look for each pair of beams: a
 * path's unknown gain then takes up the unknown phase.
 *
 * @param measurements Y of each subcarrier
 */
public record Look(
    ComplexMatrix precoder, ComplexMatrix combiner, List<ComplexMatrix> measurements) {
  /** Returns a capture's looks, in the order of its snapshots, slots and chains. */
  public static List<Look> of(Capture capture) {
    CaptureLayout whole = capture.layout();
    CaptureLayout part = layout(whole);
    int each = whole.hopping() ? 1 : whole.snapshots();
    List<Look> looks = new ArrayList<>();
    for (int t = 0; t < whole.snapshots(); t += each) {
      for (int slot = 0; slot < whole.bsChains(); slot += part.bsChains()) {
        for (int chain = 0; chain < whole.ueChains(); chain += part.ueChains()) {
          List<ComplexMatrix> measurements = new ArrayList<>();
          for (int k = 0; k < whole.subcarriers(); k++) {
            measurements.add(
                rows(
                    capture.measurements(k).columnRange(t, t + each),
                    slot * whole.ueChains() + chain,
                    part.measurements()));
          }
          looks.add(
              new Look(
                  capture.precoder(t).columnRange(slot, slot + part.bsChains()),
                  capture.combiner(t).columnRange(chain, chain + part.ueChains()),
                  measurements));
        }
      }
    }
    return looks;
  }

  /** Returns a layout with the chains of one look. The beams hop if there are several looks. */
  public static CaptureLayout layout(CaptureLayout whole) {
    int bsChains = whole.phases() == Phases.KEPT ? whole.bsChains() : 1;
    int ueChains = whole.phases() == Phases.NONE ? 1 : whole.ueChains();
    int parts = whole.measurements() / (bsChains * ueChains);
    return new CaptureLayout(
        whole.bs(),
        whole.ue(),
        bsChains,
        ueChains,
        whole.snapshots() * parts,
        whole.subcarriers(),
        whole.hopping() || parts > 1,
        whole.noiseKnown(),
        whole.phases());
  }

  private static ComplexMatrix rows(ComplexMatrix y, int first, int count) {
    return count == y.rows() ? y : y.transpose().columnRange(first, first + count).transpose();
  }
}
