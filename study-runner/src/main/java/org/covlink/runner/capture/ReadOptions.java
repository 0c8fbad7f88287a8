package org.covlink.runner.capture;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the user says about how captures are stored, in the words of the command line.
 *
 * @param names the file's own name for an array, as Y → rx
 * @param axes an array's axes as they are stored, as Y → "snapshot,measurement,iq"
 */
public record ReadOptions(Map<String, String> names, Map<String, String> axes) {
  /** For files that follow the documented names and shapes. */
  public static final ReadOptions DEFAULT = new ReadOptions(Map.of(), Map.of());

  /** Takes sorted copies. */
  public ReadOptions {
    names = Collections.unmodifiableMap(new TreeMap<>(names));
    axes = Collections.unmodifiableMap(new TreeMap<>(axes));
  }
}
