package org.covlink.estimators.internal.training.adaptive;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.array.Manifold;

/**
 * Where the paths that earlier trainings found are expected in this one. Each has a {@link Course}
 * along each ruler, the base station's first, and the paths share one drift for each ruler.
 */
final class Tracks {
  /** The deviations, in cells, of a new path's speed, and of the first and the least drift. */
  private static final double FIRST_SPEED = 0.6;

  private static final double FIRST_DRIFT = 0.1;
  private static final double LEAST_DRIFT = 0.03;

  /** The share of one path's surprise by which the drift changes, and the most that counts. */
  private static final double LEARNING = 0.2;

  private static final double MOST_SURPRISE = 9;

  /** Beyond this surprise, the slot holds another path. */
  private static final double STRANGER = 50;

  /** A path that is not found again keeps this share of its chance, as long as that is as much. */
  private static final double COASTING = 0.5;

  private final Model model;
  private final List<Cells.Ruler> rulers;
  private final double[] drifts;
  private final Map<Integer, Track> bySlot;

  private record Track(List<Course> courses, List<Double> levels) {}

  private Tracks(Model model, double[] drifts, Map<Integer, Track> bySlot) {
    this.model = model;
    this.drifts = drifts;
    this.bySlot = bySlot;
    rulers = rulers(model);
  }

  static Tracks none(Model model) {
    return new Tracks(
        model,
        rulers(model).stream().mapToDouble(ruler -> variance(model, ruler, FIRST_DRIFT)).toArray(),
        Map.of());
  }

  private static List<Cells.Ruler> rulers(Model model) {
    return Stream.concat(model.bs().rulers().stream(), model.ue().rulers().stream()).toList();
  }

  /** Both ends turn about alike, so a coarse ruler's unit is less than its own cell. */
  private static double variance(Model model, Cells.Ruler ruler, double cells) {
    double finest = rulers(model).stream().mapToDouble(Cells.Ruler::width).min().orElseThrow();
    return cells * cells * ruler.width() * finest;
  }

  /** Returns where a slot's path is expected, if it had one. */
  Optional<Fix> expected(int slot) {
    int split = model.bs().rulers().size();
    return Optional.ofNullable(bySlot.get(slot))
        .map(
            track ->
                new Fix(
                    bump(model.bs(), track.courses().subList(0, split)),
                    bump(model.ue(), track.courses().subList(split, rulers.size())),
                    track.levels()));
  }

  private static Bump bump(Cells end, List<Course> courses) {
    Manifold.Point mean = new Manifold.Point(0, 0);
    for (int i = 0; i < courses.size(); i++) {
      mean = end.rulers().get(i).with(mean, courses.get(i).place());
    }
    return new Bump(end, mean, courses.stream().map(Course::placeVariance).toList());
  }

  /** Returns the tracks for the next training, given what each slot has found in this one. */
  Tracks next(List<Optional<Fix>> fixes) {
    double[] learned = drifts.clone();
    Map<Integer, Track> now = new TreeMap<>();
    for (int slot = 0; slot < fixes.size(); slot++) {
      Optional<Track> old = Optional.ofNullable(bySlot.get(slot));
      int key = slot;
      fixes
          .get(slot)
          .map(fix -> new Track(follow(old, starting(fix), learned), fix.levels()))
          .or(() -> old.flatMap(Tracks::coasting))
          .ifPresent(track -> now.put(key, track));
    }
    now.replaceAll(
        (slot, track) ->
            new Track(along(i -> track.courses().get(i).advanced(learned[i])), track.levels()));
    return new Tracks(model, learned, now);
  }

  private List<Course> along(IntFunction<Course> course) {
    return IntStream.range(0, rulers.size()).mapToObj(course).toList();
  }

  private List<Course> starting(Fix fix) {
    int split = model.bs().rulers().size();
    return along(
        i -> {
          Bump bump = i < split ? fix.bs() : fix.ue();
          return Course.starting(
              rulers.get(i).of(bump.mean()),
              bump.variances().get(i < split ? i : i - split),
              variance(model, rulers.get(i), FIRST_SPEED) + drifts[i]);
        });
  }

  /** Joins what was found to the old courses, and learns the drifts from the difference. */
  private List<Course> follow(Optional<Track> old, List<Course> found, double[] learned) {
    if (old.isEmpty()) {
      return found;
    }
    List<Course> followed = new ArrayList<>();
    boolean same = true;
    for (int i = 0; i < rulers.size(); i++) {
      Course course = old.get().courses().get(i);
      double move = rulers.get(i).shortest(found.get(i).place() - course.place());
      double surprise = course.surprise(move, found.get(i).placeVariance());
      same &= surprise < STRANGER;
      learned[i] *= 1 + LEARNING * (Math.min(surprise, MOST_SURPRISE) - 1);
      learned[i] = Math.min(1, Math.max(variance(model, rulers.get(i), LEAST_DRIFT), learned[i]));
      followed.add(course.corrected(move, found.get(i).placeVariance()));
    }
    return same ? followed : found;
  }

  private static Optional<Track> coasting(Track track) {
    return Optional.of(track)
        .filter(last -> last.levels().stream().mapToDouble(level -> level).sum() >= COASTING)
        .map(
            last ->
                new Track(
                    last.courses(),
                    last.levels().stream().map(level -> COASTING * level).toList()));
  }
}
