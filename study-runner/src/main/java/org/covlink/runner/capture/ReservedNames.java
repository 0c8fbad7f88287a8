package org.covlink.runner.capture;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Names that promise something which covlink does not do with the array. */
final class ReservedNames {
  private static final Pattern GEOMETRY =
      Pattern.compile("(?i)(bs|ue)_(positions|response|response_deg|field_deg)");

  /** Whole channels and powers. Beside Y they change nothing. */
  private static final Pattern IN_PLACE_OF_Y = Pattern.compile("H|P|(?i:P_db)");

  private ReservedNames() {}

  static boolean contains(String name) {
    return GEOMETRY.matcher(name).matches() || IN_PLACE_OF_Y.matcher(name).matches();
  }

  /** Returns a warning for each such array that leaves the estimate in doubt. */
  static Stream<String> warnings(Roles roles) {
    Stream<String> takenAsY =
        Stream.of(roles.name("Y"))
            .filter(name -> !roles.isGiven("Y") && contains(name))
            .map(
                name ->
                    ("%s is taken as the measurements Y, since it is the only array. If that is"
                            + " right, give --array Y=%s; otherwise save Y.")
                        .formatted(name, name));
    Stream<String> ignored =
        roles.unused().stream()
            .filter(name -> GEOMETRY.matcher(name).matches() && !roles.header(name).isEmpty())
            .map(
                name ->
                    name
                        + " is ignored, so the paths may be wrong: covlink takes the antennas for a"
                        + " uniform line or plane that sees all directions. Describe such an array"
                        + " by its shape and spacing alone.");
    return Stream.concat(takenAsY, ignored);
  }
}
