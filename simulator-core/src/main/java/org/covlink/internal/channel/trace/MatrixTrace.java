package org.covlink.internal.channel.trace;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.covlink.channel.ChannelRequest;
import org.covlink.channel.ChannelSource;
import org.covlink.channel.Ray;
import org.covlink.config.BadInputException;
import org.covlink.config.Settings;
import org.covlink.internal.arrays.NumericArray;
import org.covlink.math.ComplexMatrix;

/**
 * Plays stored matrices as trials. Each link's snapshots are cut into windows, which trials visit
 * as they do a ray trace's steps. It has no rays.
 */
public final class MatrixTrace implements ChannelSource {
  // User antennas × base station antennas × snapshots × subcarriers × links.
  private final NumericArray values;
  private final int entries;
  private final int[] subcarriers;
  private final Map<Integer, int[]> snapshotsOfLink = new LinkedHashMap<>();
  private final int window;
  private final int scored;
  private final Itinerary itinerary;

  /** Some snapshots of one link, of which the last {@link #scored} are for the score. */
  public final class Window {
    private final int link;
    private final int[] snapshots;

    private Window(int link, int[] snapshots) {
      this.link = link;
      this.snapshots = snapshots;
    }

    /** Returns vec(H). */
    public ComplexMatrix at(int snapshot, int subcarrier) {
      int first = start(snapshots[snapshot], subcarriers[subcarrier], link);
      ComplexMatrix.Builder column = ComplexMatrix.builder(entries, 1);
      IntStream.range(0, entries)
          .forEach(i -> column.set(i, 0, values.re(first + i), values.im(first + i)));
      return column.build();
    }

    /** Returns the mean power of an entry of H. */
    public double power() {
      double sum = 0;
      for (int subcarrier : subcarriers) {
        for (int snapshot : snapshots) {
          sum += energy(snapshot, subcarrier, link);
        }
      }
      return sum / entries / snapshots.length / subcarriers.length;
    }
  }

  MatrixTrace(NumericArray values, Settings settings) {
    this.values = values;
    entries = values.length(0) * values.length(1);
    subcarriers =
        IntStream.range(0, values.length(3))
            .filter(
                k ->
                    links()
                        .anyMatch(
                            link -> snapshots().anyMatch(t -> Double.isFinite(energy(t, k, link)))))
            .toArray();
    links()
        .forEach(
            link ->
                snapshotsOfLink.put(
                    link,
                    snapshots()
                        .filter(
                            t ->
                                Arrays.stream(subcarriers)
                                    .allMatch(k -> Double.isFinite(energy(t, k, link))))
                        .toArray()));
    snapshotsOfLink.values().removeIf(kept -> kept.length == 0 || subcarriers.length == 0);
    int shortest = snapshotsOfLink.values().stream().mapToInt(kept -> kept.length).min().orElse(0);
    window = settings.find(MatrixModel.WINDOW).orElse(shortest);
    scored = settings.find(MatrixModel.SCORED).orElse(window / 2);
    if (window > shortest || shortest < 2) {
      throw new BadInputException(
          "it is read as %s, and a link has only %s finite ones, where a trial takes %s. Check channel.axes and channel.window."
              .formatted(describe(), shortest, Math.max(2, window)));
    }
    if (scored >= window) {
      throw new BadInputException(
          "channel.scored leaves none of a window's "
              + window
              + " snapshots for training. Lower it.");
    }
    itinerary =
        new Itinerary(
            snapshotsOfLink.entrySet().stream()
                .map(
                    link ->
                        new TraceLink(
                            new TraceLink.Id(0, link.getKey(), 0, 0),
                            Collections.nCopies(link.getValue().length / window, List.of())))
                .toList());
  }

  private IntStream links() {
    return IntStream.range(0, values.length(4));
  }

  private IntStream snapshots() {
    return IntStream.range(0, values.length(2));
  }

  private int start(int snapshot, int subcarrier, int link) {
    return entries * (snapshot + values.length(2) * (subcarrier + values.length(3) * link));
  }

  private double energy(int snapshot, int subcarrier, int link) {
    double sum = 0;
    for (int first = start(snapshot, subcarrier, link), i = first; i < first + entries; i++) {
      sum += values.re(i) * values.re(i) + values.im(i) * values.im(i);
    }
    return sum;
  }

  /** Returns how the array was read, in words. */
  public String describe() {
    return "%s user antennas, %s base station antennas, %s subcarriers and %s snapshots"
        .formatted(ueAntennas(), bsAntennas(), subcarriers(), values.length(2));
  }

  /** Returns N. */
  public int ueAntennas() {
    return values.length(0);
  }

  /** Returns M. */
  public int bsAntennas() {
    return values.length(1);
  }

  /** Returns the number of subcarriers that have values. */
  public int subcarriers() {
    return subcarriers.length;
  }

  /** Returns the snapshots at a window's start, from which a training takes its own. */
  public int unscored() {
    return window - scored;
  }

  /** Returns the snapshots at a window's end. */
  public int scored() {
    return scored;
  }

  /** Returns one user's window in one time step of a trial. */
  public Window window(int trial, int user, int users, int step) {
    TraceLink.Place place = itinerary.at(trial, user, users, step);
    int link = place.link().id().rx();
    return new Window(
        link,
        Arrays.copyOfRange(
            requireNonNull(snapshotsOfLink.get(link)),
            place.step() * window,
            (place.step() + 1) * window));
  }

  @Override
  public List<Ray> rays(ChannelRequest request) {
    throw new UnsupportedOperationException("stored matrices have no rays");
  }

  @Override
  public int maxUsers() {
    return itinerary.maxUsers();
  }

  @Override
  public boolean hasPathLoss() {
    return true;
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (subcarriers() < values.length(3)) {
      warnings.add(
          "%s of the channel's %s subcarriers have no finite value, and are left out."
              .formatted(values.length(3) - subcarriers(), values.length(3)));
    }
    int all = values.length(2) * values.length(4);
    int lost = all - snapshotsOfLink.values().stream().mapToInt(kept -> kept.length).sum();
    if (lost > 0) {
      warnings.add(
          "%s of the channel's %s snapshots hold NaN or infinity, and are left out."
              .formatted(lost, all));
    }
    return warnings;
  }
}
