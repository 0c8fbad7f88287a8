package org.covlink.internal.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.covlink.plugin.Steps;
import org.junit.jupiter.api.Test;

class HeadwayTest {
  private final Headway headway = new Headway();
  private final List<Double> seen = new ArrayList<>();

  private boolean walk(int planned, int taken) {
    try (Steps steps = Steps.of(planned)) {
      for (int i = 0; i < taken; i++) {
        steps.next();
        seen.add(headway.done());
      }
    }
    return true;
  }

  @Test
  void nestedStepsDivideTheirPartAndAnEarlyEndCountsInFull() {
    headway.follow(() -> Crew.each(2, part -> walk(4, part == 0 ? 2 : 5)));

    assertThat(seen).containsExactly(0.0, 0.125, 0.5, 0.625, 0.75, 0.875, 1.0);
    assertThat(headway.done()).isEqualTo(1);
  }

  @Test
  void abandonedWorkEndsAtItsNextStepAndSparesLaterWork() {
    assertThatThrownBy(
            () ->
                headway.follow(
                    () -> {
                      headway.abandon();
                      return walk(3, 3);
                    }))
        .isInstanceOf(CancellationException.class);
    assertThat(seen).isEmpty();

    walk(2, 2);
    assertThat(seen).hasSize(2);
  }
}
