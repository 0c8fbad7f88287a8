package org.covlink.runner.capture;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Names that promise something else than Y or beams: whole channels, and powers. */
final class ReservedNames {
  private static final Pattern IN_PLACE_OF_Y = Pattern.compile("H|P|(?i:P_db)");

  private ReservedNames() {}

  static boolean contains(String name) {
    return IN_PLACE_OF_Y.matcher(name).matches();
  }

  /** Warns if such an array is taken as Y. */
  static Stream<String> warnings(Roles roles) {
    return Stream.of(roles.name("Y"))
        .filter(name -> !roles.isGiven("Y") && contains(name))
        .map(
            name ->
                "%s is taken as the measurements Y, since it is the only array. If that is right, give --array Y=%s; otherwise %s."
                    .formatted(
                        name,
                        name,
                        name.equals("H") ? "name its axes, as in --axes H=ue,bs" : "save Y"));
  }
}
