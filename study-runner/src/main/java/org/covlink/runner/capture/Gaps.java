package org.covlink.runner.capture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covlink.config.BadInputException;
import org.covlink.math.ComplexMatrix;

/**
 * What is left of a capture without its gaps: the subcarriers that have no finite value, as a guard
 * band, and then the snapshots that hold NaN or infinity, as where a recorder lost a packet.
 *
 * @param subcarriers the stored place of each one that is left
 */
record Gaps(Beams beams, Measurements y, List<Integer> subcarriers) {
  static Gaps removed(Roles roles, Beams beams, Measurements y) {
    // With two polarisations, a page's place says which pair it holds.
    boolean keepsPages = roles.has("bs_polarizations") || roles.has("ue_polarizations");
    List<Integer> subcarriers =
        IntStream.range(0, y.pages().size())
            .filter(k -> keepsPages || hasValue(y.pages().get(k)))
            .boxed()
            .toList();
    List<ComplexMatrix> pages = subcarriers.stream().map(y.pages()::get).toList();
    List<List<ComplexMatrix>> hopping =
        Stream.of(beams.precoders(), beams.combiners()).filter(sets -> sets.size() > 1).toList();
    if (hopping.stream().anyMatch(sets -> sets.size() != y.snapshots())) {
      // Such beams are refused later.
      return new Gaps(beams, y, IntStream.range(0, y.pages().size()).boxed().toList());
    }
    IntPredicate isWhole =
        t ->
            !pages.isEmpty()
                && pages.stream().allMatch(page -> gapIn(page, t).isEmpty())
                && hopping.stream().allMatch(sets -> Double.isFinite(sets.get(t).normSquared()));
    int[] kept = IntStream.range(0, y.snapshots()).filter(isWhole).toArray();
    if (kept.length == 0) {
      throw new BadInputException(
          "every snapshot of %s holds NaN or infinity, the first %s. If a whole antenna or beam has no values, remove it."
              .formatted(roles.measured(), placeInFirst(pages.isEmpty() ? y.pages() : pages)));
    }
    List<String> warnings = new ArrayList<>(y.warnings());
    if (pages.size() < y.pages().size()) {
      warnings.add(
          "%s of %s subcarriers have no finite value, and are left out."
              .formatted(y.pages().size() - pages.size(), y.pages().size()));
    }
    OptionalInt first = IntStream.range(0, y.snapshots()).filter(isWhole.negate()).findFirst();
    first.ifPresent(
        t ->
            warnings.add(
                "%s of %s snapshots hold NaN or infinity, and are left out; the first is snapshot %s (counting from 0)."
                    .formatted(y.snapshots() - kept.length, y.snapshots(), t)));
    return new Gaps(
        beams.of(kept),
        new Measurements(
            first.isEmpty() ? pages : pages.stream().map(page -> columns(page, kept)).toList(),
            warnings),
        subcarriers);
  }

  private static ComplexMatrix columns(ComplexMatrix page, int[] kept) {
    return ComplexMatrix.sideBySide(Arrays.stream(kept).mapToObj(page::column).toList());
  }

  private static boolean isFinite(ComplexMatrix page, int row, int snapshot) {
    return Double.isFinite(page.re(row, snapshot)) && Double.isFinite(page.im(row, snapshot));
  }

  private static boolean hasValue(ComplexMatrix page) {
    return IntStream.range(0, page.rows() * page.columns())
        .anyMatch(i -> isFinite(page, i % page.rows(), i / page.rows()));
  }

  private static OptionalInt gapIn(ComplexMatrix page, int snapshot) {
    return IntStream.range(0, page.rows())
        .filter(row -> !isFinite(page, row, snapshot))
        .findFirst();
  }

  private static String placeInFirst(List<ComplexMatrix> pages) {
    return pages.stream()
        .flatMap(
            page -> gapIn(page, 0).stream().mapToObj(row -> "in row " + row + " (counting from 0)"))
        .findFirst()
        .orElse("in its beams");
  }
}
