package org.covlink.internal.channel.tr38901;

/** The columns of Table 7.5-6: a line of sight, none, and outdoor to indoor. */
enum State {
  LOS,
  NLOS,
  O2I
}
