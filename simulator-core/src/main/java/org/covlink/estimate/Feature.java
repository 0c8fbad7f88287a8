package org.covlink.estimate;

import java.util.EnumSet;
import java.util.Set;
import org.covlink.array.AntennaArray;

/** Something that a link can demand of a plugin. Later releases may add constants. */
public enum Feature {
  /** An array with more than one row, or with a spacing other than half a wavelength. */
  GENERAL_ARRAYS("planar arrays or other element spacings"),
  /** Training beams that change with every snapshot. */
  HOPPING_BEAMS("hopping training beams"),
  /** More than one subcarrier. */
  WIDEBAND("several subcarriers"),
  /** No noise variance. */
  UNKNOWN_NOISE("an unknown noise variance"),
  /** {@link Phases#PER_SLOT}, with more than one slot in a snapshot. */
  LOST_PHASES("a phase that is lost from slot to slot"),
  /** {@link Phases#NONE}. */
  POWERS_ALONE("powers without phases"),
  /** An array that is no {@linkplain org.covlink.array.AntennaArray#isLattice lattice}. */
  IRREGULAR_ARRAYS("arrays given by positions or by a measured response"),
  /** An array with a field of view. */
  FIELD_OF_VIEW("a field of view"),
  /** An array with {@linkplain AntennaArray#polarizations two polarisations}. */
  DUAL_POLARIZATION("dual polarisation");

  private final String description;

  Feature(String description) {
    this.description = description;
  }

  /** Returns the feature in words. */
  public String description() {
    return description;
  }

  /**
   * Returns those of {@link #IRREGULAR_ARRAYS}, {@link #FIELD_OF_VIEW} and {@link
   * #DUAL_POLARIZATION} that two arrays demand.
   */
  public static Set<Feature> ofArrays(AntennaArray bs, AntennaArray ue) {
    Set<Feature> needed = EnumSet.noneOf(Feature.class);
    if (!bs.isLattice() || !ue.isLattice()) {
      needed.add(IRREGULAR_ARRAYS);
    }
    if (bs.field().isPresent() || ue.field().isPresent()) {
      needed.add(FIELD_OF_VIEW);
    }
    if (bs.polarizations() > 1 || ue.polarizations() > 1) {
      needed.add(DUAL_POLARIZATION);
    }
    return needed;
  }
}
