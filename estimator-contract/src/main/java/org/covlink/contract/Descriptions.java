package org.covlink.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.covlink.config.Configurable;
import org.covlink.config.Parameter;

/** What every kind of plugin must say of itself. */
final class Descriptions {
  private Descriptions() {}

  /** The reserved keys stand beside the parameters, such as the one that chooses the plugin. */
  static void assertComplete(Configurable plugin, List<String> reserved) {
    assertTrue(plugin.name().matches("[a-z][a-z0-9_-]*"), "the name must be in lower case");
    assertFalse(plugin.description().isBlank(), "the description is blank");
    assertTrue(plugin.revision() >= 1, "revisions count from 1");
    List<String> names = plugin.parameters().stream().map(Parameter::name).toList();
    assertEquals(names.size(), Set.copyOf(names).size(), "a parameter is declared twice");
    assertTrue(Collections.disjoint(names, reserved), "these names are reserved: " + reserved);
  }
}
