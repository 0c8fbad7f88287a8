package org.covlink.internal.scenario;

import java.util.Set;
import org.covlink.estimate.Feature;

/** Refuses a strategy or a selector that has not declared what a link demands of it. */
final class Support {
  private Support() {}

  static void require(Node place, String plugin, Set<Feature> declared, Set<Feature> demanded) {
    for (Feature feature : demanded) {
      if (!declared.contains(feature)) {
        throw place.error(
            plugin + " does not support " + feature.description() + ". Choose one that does.");
      }
    }
  }
}
