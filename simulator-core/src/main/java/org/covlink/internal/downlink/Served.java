package org.covlink.internal.downlink;

import java.util.List;
import java.util.stream.IntStream;
import org.covlink.array.FrontEnd;
import org.covlink.beams.AnalogBeams;
import org.covlink.internal.cell.Terminal;
import org.covlink.math.ComplexMatrix;

/**
 * A user with the analog beams that its training gave.
 *
 * @param beams the sector's, one column each
 * @param combiner an orthonormal basis of the user's
 */
public record Served(Terminal terminal, List<ComplexMatrix> beams, ComplexMatrix combiner) {
  /** A lone beam on subarrays is split among their chains, so that users can share them. */
  public static Served of(Terminal terminal, AnalogBeams chosen) {
    FrontEnd bs = terminal.environment().bs().frontEnd();
    ComplexMatrix precoder = chosen.precoder();
    return new Served(
        terminal,
        bs.architecture() == FrontEnd.Architecture.SUBARRAY && precoder.columns() == 1
            ? IntStream.range(0, bs.chains()).mapToObj(chain -> bs.form(precoder, chain)).toList()
            : IntStream.range(0, precoder.columns()).mapToObj(precoder::column).toList(),
        AnalogBeams.basis(chosen.combiners().get(0)));
  }

  /** Returns all beams of a sector's users, in their order. */
  public static List<ComplexMatrix> beamsOf(List<Served> users) {
    return users.stream().flatMap(user -> user.beams().stream()).toList();
  }
}
