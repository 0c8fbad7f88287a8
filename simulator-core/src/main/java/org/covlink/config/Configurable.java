package org.covlink.config;

import java.nio.file.Path;
import java.util.List;

/** Something that a scenario chooses by name and tunes by parameters. */
public interface Configurable {
  /** Returns the name used in scenarios: lower-case letters, digits, - and _. */
  String name();

  /** Returns one line for {@code covlink list}. */
  String description();

  /** Returns the parameters that a scenario may set. */
  default List<Parameter<?>> parameters() {
    return List.of();
  }

  /**
   * Returns the files that these settings make it read, beyond those that its file parameters name.
   * A study notices when they change, and ships them to a cluster.
   */
  default List<Path> inputs(Settings settings) {
    return List.of();
  }

  /**
   * Returns the revision of the numbers that it gives. Raise it whenever they change: a result
   * folder records it, and is never extended with another revision's trials.
   */
  default int revision() {
    return 1;
  }

  /**
   * Returns further files that its numbers depend on, but that are to be found at the same path on
   * every machine. A study notices when they change, and ships only those that are {@link #inputs}
   * too. They are no part of its identity, so adding one leaves stored folders valid.
   */
  default List<Path> watched(Settings settings) {
    return List.of();
  }
}
