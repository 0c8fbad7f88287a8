package org.covlink.runner.capture;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What an axis of a stored array runs along. */
enum Axis {
  MEASUREMENT,
  SNAPSHOT,
  SUBCARRIER,
  ANTENNA,
  CHAIN,
  UE,
  BS,
  /** I, then Q. */
  IQ;

  /** The standard order of each role that has axes to name. */
  static final Map<String, List<Axis>> STANDARD =
      Map.of(
          "Y",
          List.of(MEASUREMENT, SNAPSHOT, SUBCARRIER),
          "P",
          List.of(MEASUREMENT, SNAPSHOT, SUBCARRIER),
          "P_db",
          List.of(MEASUREMENT, SNAPSHOT, SUBCARRIER),
          "H",
          List.of(UE, BS, SNAPSHOT, SUBCARRIER),
          "F",
          List.of(ANTENNA, CHAIN, SNAPSHOT),
          "W",
          List.of(ANTENNA, CHAIN, SNAPSHOT));

  /** Returns the name as it is typed. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
