package org.covlink.internal.results;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Predicate;

/**
 * The trials that are still to run. It goes trial by trial across the points, so that an unfinished
 * study has some of every point, and it skips a point as soon as that is complete.
 */
public final class Backlog implements Iterator<TrialId> {
  private final StudyResults results;
  private final Predicate<TrialId> wanted;
  private final Deque<TrialId> heads = new ArrayDeque<>();

  /** Lists the trials that the results lack, and that {@code wanted} admits. */
  public Backlog(StudyResults results, Predicate<TrialId> wanted) {
    this.results = results;
    this.wanted = wanted;
    for (int point = 0; point < results.points().size(); point++) {
      heads.add(new TrialId(point, results.points().get(point).trials()));
    }
  }

  @Override
  public boolean hasNext() {
    while (!heads.isEmpty()) {
      TrialId head = heads.element();
      PointResults point = results.points().get(head.point());
      if (point.isComplete() || head.trial() >= point.outline().trials()) {
        heads.remove();
      } else if (wanted.test(head)) {
        return true;
      } else {
        advance();
      }
    }
    return false;
  }

  private TrialId advance() {
    TrialId head = heads.remove();
    heads.add(new TrialId(head.point(), head.trial() + 1));
    return head;
  }

  @Override
  public TrialId next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return advance();
  }
}
