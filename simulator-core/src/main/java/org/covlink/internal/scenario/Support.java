package org.covlink.internal.scenario;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.covlink.beams.BeamSelector;
import org.covlink.estimate.Feature;

/** Refuses a strategy or a selector that has not declared what a link demands of it. */
final class Support {
  private Support() {}

  static Set<Feature> of(BeamSelector selector) {
    Set<Feature> declared = EnumSet.noneOf(Feature.class);
    if (selector.takesAnyArray()) {
      declared.addAll(List.of(Feature.IRREGULAR_ARRAYS, Feature.FIELD_OF_VIEW));
    }
    if (selector.takesTwoPolarizations()) {
      declared.add(Feature.DUAL_POLARIZATION);
    }
    return declared;
  }

  static void require(Node place, String plugin, Set<Feature> declared, Set<Feature> demanded) {
    for (Feature feature : demanded) {
      if (!declared.contains(feature)) {
        throw place.error(
            plugin + " does not support " + feature.description() + ". Choose one that does.");
      }
    }
  }
}
