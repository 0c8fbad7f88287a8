package org.covlink.internal.aliases;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covlink.array.AntennaArray;
import org.covlink.array.Direction;
import org.covlink.estimate.CaptureLayout;
import org.covlink.estimate.CovarianceEstimate;
import org.covlink.estimate.EstimateWarning;
import org.covlink.estimate.PathEstimate;

/** Warns where an estimate's path could as well lie in another direction of the field of view. */
public final class Aliases {
  private static final int PATHS_CHECKED = 16;
  private static final int PATHS_NAMED = 3;

  /** The most aliases that are listed for one path. */
  static final int LISTED = 8;

  /** The grating lobes to each side that are tried. */
  private static final int MAX_ORDER = 64;

  private Aliases() {}

  /** Returns the estimate with a warning for each end at which its strongest paths have aliases. */
  public static CovarianceEstimate warn(CovarianceEstimate estimate, CaptureLayout layout) {
    List<PathEstimate> paths = estimate.paths().stream().limit(PATHS_CHECKED).toList();
    CovarianceEstimate warned =
        atEnd("bs", layout.bs(), paths.stream().map(PathEstimate::bs).toList())
            .map(estimate::withWarning)
            .orElse(estimate);
    return atEnd("ue", layout.ue(), paths.stream().map(PathEstimate::ue).toList())
        .map(warned::withWarning)
        .orElse(warned);
  }

  private static Optional<EstimateWarning> atEnd(
      String end, AntennaArray array, List<Direction> paths) {
    List<List<Direction>> aliases =
        array.isLattice()
            ? paths.stream().map(path -> gratingLobes(array, path)).toList()
            : new AliasSearch(array).find(paths);
    String listed =
        IntStream.range(0, paths.size())
            .filter(l -> !aliases.get(l).isEmpty())
            .limit(PATHS_NAMED)
            .mapToObj(
                l ->
                    "the path at "
                        + describe(array, paths.get(l))
                        + " could as well lie at "
                        + describe(array, aliases.get(l)))
            .collect(Collectors.joining("; "));
    return listed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new EstimateWarning(
                "aliases",
                "Directions are aliased at the "
                    + end
                    + ": "
                    + listed
                    + ". Rule out the other azimuths with a "
                    + (array.field().isPresent() ? "narrower " : "")
                    + "field of view: "
                    + end
                    + "_field_deg in a capture, or "
                    + end
                    + ".field_deg in a scenario."));
  }

  /** Cosines that differ by 1/spacing give one response. Endfire itself does not count. */
  private static List<Direction> gratingLobes(AntennaArray array, Direction path) {
    List<Direction> lobes = new ArrayList<>();
    double level = array.isPlanar() ? path.v() : 0;
    double side = array.columns() > 1 ? path.u() : 0;
    for (int across : orders(array.columns(), array.horizontalSpacing())) {
      for (int up : orders(array.rows(), array.verticalSpacing())) {
        Direction lobe =
            new Direction(
                side + across / array.horizontalSpacing(), level + up / array.verticalSpacing());
        if ((across != 0 || up != 0)
            && Math.hypot(lobe.u(), lobe.v()) < 1 - 1e-9
            && array.gain(lobe) > 0) {
          lobes.add(lobe);
        }
      }
    }
    return lobes;
  }

  private static int[] orders(int elements, double spacing) {
    int most = elements == 1 || spacing <= 0.5 ? 0 : (int) Math.min(MAX_ORDER, 2 * spacing);
    return IntStream.rangeClosed(-most, most).toArray();
  }

  private static String describe(AntennaArray array, List<Direction> aliases) {
    return aliases.stream()
            .limit(LISTED)
            .map(alias -> describe(array, alias))
            .collect(Collectors.joining(" or "))
        + (aliases.size() > LISTED ? " or elsewhere" : "");
  }

  private static String describe(AntennaArray array, Direction direction) {
    Direction seen = array.seen(direction);
    List<String> parts = new ArrayList<>();
    if (array.tellsAzimuth()) {
      parts.add(String.format(Locale.ROOT, "azimuth %.1f°", seen.azimuthDegrees()));
    }
    if (array.tellsZenith()) {
      parts.add(String.format(Locale.ROOT, "zenith %.1f°", seen.zenithDegrees()));
    }
    String angles = String.join(", ", parts);
    return array.isLattice() && array.tellsAzimuth()
        ? String.format(Locale.ROOT, "u = %.2f (%s)", seen.u(), angles)
        : angles;
  }
}
