package org.covlink.runner.capture;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.config.BadInputException;
import org.covlink.internal.arrays.ArrayHeader;
import org.covlink.internal.arrays.ArrayHeader.Kind;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.scenario.Keys;

/**
 * Looks for a missing F or W among the unused arrays. Without its beams a hybrid capture still
 * reads as a digital one, and every path comes out wrong.
 */
final class UnusedBeams {
  private static final String SUFFIX = "(_?(rf|bb|tx|rx|bs|ue))*_?\\d*";
  private static final Pattern PRECODER = Pattern.compile("(?i)f" + SUFFIX + "|.*precod.*");
  private static final Pattern COMBINER = Pattern.compile("(?i)w" + SUFFIX + "|.*combin(er|ing).*");
  private static final Pattern EITHER = Pattern.compile("(?i).*(beam|codebook|weight).*");
  private static final int MAX_NAME_LENGTH = 63;
  private static final int MAX_LISTED = 3;

  private final Roles roles;
  private final Beams beams;
  private final Measurements y;
  private final String role;

  private UnusedBeams(Roles roles, Beams beams, Measurements y, String role) {
    this.roles = roles;
    this.beams = beams;
    this.y = y;
    this.role = role;
  }

  /** Refuses a capture whose missing beams may be there under another name. */
  static void refuse(Roles roles, Beams beams, Measurements y) {
    String questions =
        Stream.of("F", "W")
            .filter(role -> !roles.has(role) && !roles.isGiven(role) && !roles.hasChannels())
            .flatMap(role -> new UnusedBeams(roles, beams, y, role).question())
            .collect(joining(" "));
    if (!questions.isEmpty()) {
      throw new BadInputException(questions);
    }
  }

  private Stream<String> question() {
    List<String> suspects =
        roles.unused().stream().filter(this::couldBe).limit(MAX_LISTED).map(Roles::word).toList();
    if (suspects.isEmpty()) {
      return Stream.empty();
    }
    return Stream.of(
        "%s is not used, but could be the %s: give --array %s=%s if so, or --array %s=%s if there is none."
            .formatted(
                String.join(" or ", suspects),
                isPrecoder() ? "precoder" : "combiner",
                role,
                suspects.size() == 1 ? suspects.get(0) : "NAME",
                role,
                Roles.NONE));
  }

  private boolean couldBe(String name) {
    ArrayHeader header = roles.header(name);
    if (header.kind() == Kind.TEXT || header.isEmpty() || ReservedNames.contains(name)) {
      return false;
    }
    if (isNamed(name, isPrecoder() ? COMBINER : PRECODER) && !otherEndHasBeams()) {
      return false;
    }
    boolean ownName = isNamed(name, isPrecoder() ? PRECODER : COMBINER);
    boolean named = ownName || isNamed(name, EITHER);
    if (!header.isReadable()) {
      // A cell, a struct or a sparse matrix has only its name to go by.
      return named;
    }
    if (header.longAxes() <= 1) {
      return named && header.longAxes() == 1 && couldBeOneBeam(name, header);
    }
    return ownName || couldBeSeveralBeams(name, header, named);
  }

  /** Most real vectors are windows, or axes of time or frequency. */
  private boolean couldBeOneBeam(String name, ArrayHeader header) {
    boolean yMayBeOneChain =
        y.rows() == beams.bsChains() || (y.snapshots() == 1 && !header.shape().contains(y.rows()));
    return header.kind() == Kind.COMPLEX
        || ((isPrecoder() || yMayBeOneChain) && BeamTraits.isNormalised(roles.values(name)));
  }

  private boolean couldBeSeveralBeams(String name, ArrayHeader header, boolean named) {
    List<Integer> shape = header.shape();
    int[] chainAxes =
        IntStream.range(0, shape.size()).filter(axis -> fits(shape, axis, named)).toArray();
    if (named || chainAxes.length == 0) {
      return chainAxes.length > 0;
    }
    NumericArray values = roles.values(name);
    // Noise, or a clean copy of Y, is complex too.
    boolean complexAndUnlikeY =
        values.hasImaginaryPart()
            && !shape.equals(roles.header(roles.name(roles.measured())).shape());
    return !BeamTraits.isCovariance(values)
        && (complexAndUnlikeY
            || IntStream.of(chainAxes).anyMatch(axis -> BeamTraits.hasEqualPowers(values, axis)));
  }

  /** Returns whether one axis can be the chains, another the antennas, and the rest T or I/Q. */
  private boolean fits(List<Integer> shape, int chainAxis, boolean named) {
    int chains = shape.get(chainAxis);
    return fitsY(chains)
        && IntStream.range(0, shape.size())
            .filter(axis -> axis != chainAxis)
            .filter(axis -> shape.get(axis) > 1 && shape.get(axis) <= Keys.MAX_ANTENNAS)
            .filter(axis -> shape.get(axis) >= chains || chains == y.rows())
            // Pilots and symbols have a column for each snapshot.
            .filter(axis -> named || axis != 1 || shape.get(axis) != y.snapshots())
            .anyMatch(
                antennaAxis ->
                    IntStream.range(0, shape.size())
                        .filter(axis -> axis != chainAxis && axis != antennaAxis)
                        .map(shape::get)
                        .allMatch(length -> length <= 2 || length == y.snapshots()));
  }

  /** Y has a row for each pair of chains; the other end's beams may be missing as well. */
  private boolean fitsY(int chains) {
    int otherChains = isPrecoder() ? beams.ueChains() : beams.bsChains();
    return otherEndHasBeams() ? chains * otherChains == y.rows() : y.rows() % chains == 0;
  }

  private boolean otherEndHasBeams() {
    return roles.has(isPrecoder() ? "W" : "F");
  }

  private boolean isPrecoder() {
    return role.equals("F");
  }

  private static boolean isNamed(String name, Pattern pattern) {
    return name.length() <= MAX_NAME_LENGTH && pattern.matcher(Roles.lastPart(name)).matches();
  }
}
