package org.covlink.runner.capture;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.covlink.config.BadInputException;
import org.covlink.internal.arrays.ArrayHeader;
import org.covlink.internal.arrays.ArrayLookup;
import org.covlink.internal.arrays.NamedArrays;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.internal.text.Spelling;

/** Decides which of a file's arrays plays which role in a capture: Y, F, W and the rest. */
final class Roles implements ArrayLookup {
  /** Given for an array's name, it says that the capture has no such array. */
  static final String NONE = "none";

  /**
   * What may hold the measurements. The first that a file has does, and the others play no role.
   */
  private static final List<String> MEASURED = List.of("Y", "P", "P_db", "H");

  /** The optional roles whose near misses are refused. */
  private static final List<String> BASIC =
      List.of(
          "F",
          "W",
          "noise_variance",
          "frequency_ratio",
          "bs_shape",
          "ue_shape",
          "bs_spacing",
          "ue_spacing");

  /** Those whose near misses, such as a user's ue_position, may well be something else. */
  private static final List<String> FURTHER =
      List.of(
          "slot_phase_lost",
          "bs_positions",
          "ue_positions",
          "bs_response",
          "ue_response",
          "bs_response_deg",
          "ue_response_deg",
          "bs_field_deg",
          "ue_field_deg",
          "bs_polarizations",
          "ue_polarizations");

  private static final List<String> ALL =
      Stream.of(MEASURED, BASIC, FURTHER).flatMap(List::stream).toList();

  private static final int MAX_LISTED = 12;

  private final NamedArrays arrays;

  /** The fields beside measurements that lie in a struct, and then the file's own arrays. */
  private final List<String> candidates;

  /** The same, each without the path to its struct. */
  private final List<String> ownNames;

  /** The file's name for each role that it fills. */
  private final Map<String, String> names = new HashMap<>();

  /** The roles that the user has filled, or declared empty. */
  private final Set<String> given = new HashSet<>();

  private final Map<String, Axes> axes = new HashMap<>();

  private final String measured;
  private final boolean namesChannelAxes;

  Roles(NamedArrays arrays, ReadOptions options) {
    this.arrays = arrays;
    namesChannelAxes = ofLoneArray(options).equals("H");
    options.names().forEach((role, name) -> give(known("--array", role, ALL), name));
    candidates =
        Stream.concat(
                MEASURED.stream()
                    .filter(names::containsKey)
                    .flatMap(role -> arrays.fieldsBeside(name(role)).stream()),
                arrays.names().stream())
            .toList();
    List<String> all = arrays.names();
    ownNames = candidates.stream().map(name -> all.contains(name) ? name : lastPart(name)).toList();
    measured = chooseMeasured();
    if (hasChannels() && (has("F") || has("W"))) {
      throw new BadInputException(
          "H holds whole channels, which have no beams. Leave F and W out, or give the measurements"
              + " as Y.");
    }
    for (String role : ALL) {
      boolean isWanted =
          role.equals(measured)
              || !(MEASURED.contains(role) || (hasChannels() && role.length() == 1));
      if (!isGiven(role) && isWanted) {
        byDefault(role).ifPresent(name -> names.put(role, name));
      }
    }
    options.axes().forEach(this::nameAxes);
  }

  private String chooseMeasured() {
    List<String> named = MEASURED.stream().filter(names::containsKey).toList();
    if (named.size() > 1) {
      throw new BadInputException(
          "--array names both %s and %s. Give one of them.".formatted(named.get(0), named.get(1)));
    }
    return Stream.concat(
            named.stream(),
            MEASURED.stream()
                .filter(
                    role ->
                        !isGiven(role)
                            && byDefault(role)
                                .filter(name -> mayBeMeasured(role, header(name)))
                                .isPresent()))
        .findFirst()
        .orElse("Y");
  }

  /** A scalar P beside H is a transmit power. */
  private static boolean mayBeMeasured(String role, ArrayHeader header) {
    return !header.isEmpty() && (role.equals("Y") || !header.isNumeric() || header.longAxes() > 0);
  }

  /** Returns the role of the measurements: Y, P or P_db for powers, or H for whole channels. */
  String measured() {
    return measured;
  }

  boolean hasPowers() {
    return measured.startsWith("P");
  }

  boolean hasChannels() {
    return measured.equals("H");
  }

  /** Returns the role of a lone array with no name: the one whose axes are given, or else Y. */
  static String ofLoneArray(ReadOptions options) {
    return options.axes().keySet().stream()
        .flatMap(typed -> Spelling.match(typed, MEASURED).stream())
        .findFirst()
        .orElse("Y");
  }

  /** Returns a field's own name, without the path to its struct. */
  static String lastPart(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  /** The array may be called by its role, or by its name in the file. */
  private void nameAxes(String typed, String text) {
    List<String> shaped =
        ALL.stream()
            .filter(role -> Axis.STANDARD.containsKey(role) && (role.equals(measured) || has(role)))
            .toList();
    Map<String, String> roleOf = new LinkedHashMap<>();
    shaped.forEach(role -> roleOf.put(role, role));
    shaped.forEach(role -> roleOf.putIfAbsent(name(role), role));
    String role = requireNonNull(roleOf.get(known("--axes", typed, List.copyOf(roleOf.keySet()))));
    if (axes.put(role, Axes.parse(role, text)) != null) {
      throw new BadInputException("--axes names the axes of " + role + " twice. Give them once.");
    }
  }

  private void give(String role, String typed) {
    given.add(role);
    if (role.equals("Y") || !typed.equalsIgnoreCase(NONE) || arrays.names().contains(typed)) {
      String name = arrays.match(typed).orElseGet(() -> known("--array", typed, arrays.names()));
      names.put(role, Spelling.match(name, arrays.fieldsBeside(name)).orElse(name));
    }
  }

  private static String known(String flag, String typed, List<String> choices) {
    return Spelling.match(typed, choices)
        .orElseThrow(
            () ->
                new BadInputException(
                    "in " + flag + ", " + Spelling.unknown("array", typed, choices)));
  }

  private Optional<String> byDefault(String role) {
    // A file of one array can only hold the measurements.
    List<String> all = role.equals("Y") ? arrays.names() : List.of();
    if (all.size() == 1 && !hasOtherRole(all.get(0))) {
      return Optional.of(all.get(0));
    }
    boolean isBeams = role.equals("F") || role.equals("W");
    return Spelling.match(role, ownNames)
        .map(part -> candidates.get(ownNames.indexOf(part)))
        .filter(
            name -> !isBeams || lastPart(name).equals(role) || !isFrequencyOrWindow(header(name)));
  }

  /** Powers are real, and channels have three axes unless the user names theirs. */
  private boolean hasOtherRole(String name) {
    return Spelling.match(name, ALL)
        .filter(
            role ->
                role.equals("H")
                    ? namesChannelAxes || header(name).shape().size() > 2
                    : !MEASURED.contains(role) || header(name).kind() == ArrayHeader.Kind.REAL)
        .isPresent();
  }

  /** In lower case, f and w have other common meanings. */
  private static boolean isFrequencyOrWindow(ArrayHeader header) {
    return header.longAxes() <= (header.kind() == ArrayHeader.Kind.COMPLEX ? 0 : 1);
  }

  /** Returns whether an array with some values plays a role. */
  boolean has(String role) {
    return names.containsKey(role) && !header(name(role)).isEmpty();
  }

  /** Returns whether neither the file nor the user says anything of a role. */
  boolean isOpen(String role) {
    return !names.containsKey(role) && !given.contains(role);
  }

  /** Returns the file's name for a role's array. */
  String name(String role) {
    return names.getOrDefault(role, role);
  }

  /** Returns the axes of a role's array, if the user has named them. */
  Optional<Axes> axes(String role) {
    return Optional.ofNullable(axes.get(role));
  }

  ArrayHeader header(String name) {
    return arrays.header(name);
  }

  /** Converts an optional role's array. An empty one, such as [] or None, is as good as none. */
  @Override
  public <T> Optional<T> find(String role, Function<NumericArray, T> convert) {
    return has(role) ? arrays.find(name(role), convert) : Optional.empty();
  }

  /** Reads one of {@link #unused}. */
  NumericArray values(String name) {
    return arrays.get(name, array -> array, "");
  }

  /** Converts the measurements. */
  <T> T measurements(Function<NumericArray, T> convert) {
    return arrays.get(
        name(measured),
        convert,
        "Save the measurements under that name, powers as P or channels as H, or give --array"
            + " Y=NAME. A name may be a path, as rx.csi.");
  }

  /** Returns the names of the arrays that play no role. */
  List<String> unused() {
    return candidates.stream()
        .filter(name -> names.values().stream().noneMatch(used -> isWithin(used, name)))
        .toList();
  }

  private static boolean isWithin(String path, String name) {
    return path.equals(name)
        || (path.startsWith(name) && ".({".indexOf(path.charAt(name.length())) >= 0);
  }

  /**
   * A near miss of an optional name would otherwise be ignored, and change the result in silence.
   */
  void refuseMisnamed() {
    nearMisses(BASIC)
        .findFirst()
        .ifPresent(
            doubt -> {
              throw new BadInputException(doubt);
            });
  }

  /** Returns a warning for each near miss that is not refused. */
  Stream<String> doubtfulNames() {
    return nearMisses(FURTHER);
  }

  private Stream<String> nearMisses(List<String> roles) {
    return unused().stream()
        .flatMap(
            name ->
                roles.stream()
                    .filter(
                        role ->
                            role.length() > 1
                                && isOpen(role)
                                && Spelling.isSlipFor(lastPart(name), role))
                    .limit(1)
                    .map(
                        role ->
                            "the array %s looks like %s. Give --array %s=%s if it is, or --array %s=%s."
                                .formatted(
                                    Spelling.quote(name), role, role, word(name), role, NONE)));
  }

  /** Returns whether the user has said what plays a role. */
  boolean isGiven(String role) {
    return given.contains(role);
  }

  /** Returns "used Y=rx (8×40), noise_variance; ignored notes". */
  String describe() {
    List<String> unused = unused();
    return "used "
        + ALL.stream().filter(names::containsKey).map(this::describe).collect(joining(", "))
        + "; ignored "
        + (unused.isEmpty()
            ? "nothing"
            : unused.stream().limit(MAX_LISTED).map(Roles::word).collect(joining(", ")))
        + (unused.size() > MAX_LISTED ? " and " + (unused.size() - MAX_LISTED) + " more" : "");
  }

  private String describe(String role) {
    String label = name(role).equals(role) ? role : role + "=" + word(name(role));
    ArrayHeader header = header(name(role));
    if (header.isEmpty()) {
      return label + " (empty)";
    }
    return header.longAxes() == 0
        ? label
        : label + " (" + NumericArray.describe(header.shape()) + ")";
  }

  /** Returns a name as it would be typed: in quotes, unless it is a plain word. */
  static String word(String name) {
    return name.matches("[\\w.]{1,63}") ? name : Spelling.quote(name);
  }
}
