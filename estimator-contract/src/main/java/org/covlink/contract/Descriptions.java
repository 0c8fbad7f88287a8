package org.covlink.contract;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import org.covlink.config.Configurable;
import org.covlink.config.Parameter;

/** What every kind of plugin must say of itself. */
final class Descriptions {
  private Descriptions() {}

  /** The reserved key is the one that chooses the plugin, which stands beside its parameters. */
  static void assertComplete(Configurable plugin, String reservedKey) {
    assertTrue(plugin.name().matches("[a-z][a-z0-9_-]*"), "the name must be in lower case");
    assertFalse(plugin.description().isBlank(), "the description is blank");
    assertTrue(plugin.revision() >= 1, "revisions count from 1");
    List<String> names = plugin.parameters().stream().map(Parameter::name).toList();
    assertEquals(names.size(), Set.copyOf(names).size(), "a parameter is declared twice");
    assertFalse(names.contains(reservedKey), reservedKey + " is reserved");
  }
}
