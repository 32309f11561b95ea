package dev.qpare.pass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class BudgetTest {
  private final TestClock clock = new TestClock(Duration.ZERO);
  private final PassContext timed =
      clock.start(Settings.defaults().withThreads(2).withTimeLimit(Duration.ofSeconds(10)));
  private final PassContext untimed = clock.start(Settings.defaults());

  @Test
  void workSpentInAPartIsSpentInTheWhole() {
    Budget whole = untimed.budget(100);
    Budget part = whole.part(30);
    part.spend(29);
    assertEquals(List.of(1L, 71L, false), List.of(part.left(), whole.left(), part.isSpent()));
    part.spend(6);
    assertEquals(List.of(0L, 65L, true), List.of(part.left(), whole.left(), part.isSpent()));
    assertEquals(0.35, whole.used());
    assertEquals(65, whole.part(1000).left());
    assertEquals(200, whole.share(2).left());
    assertEquals(1, untimed.budget(0).used());
  }

  @Test
  void timeEndsABudgetThatHasWorkLeft() {
    clock.advance(Duration.ofSeconds(2));
    Budget whole = timed.budget(1000);
    Budget quarter = whole.share(0.25);
    clock.advance(Duration.ofSeconds(1));
    assertEquals(0.5, quarter.used());
    assertEquals(0.125, whole.used());
    Budget twice = whole.share(2);
    clock.advance(Duration.ofSeconds(1));
    assertTrue(quarter.isSpent());
    assertEquals(1000, whole.left());
    clock.advance(Duration.ofSeconds(6));
    assertTrue(whole.isSpent() && twice.isSpent() && whole.part(5).isSpent());
  }

  @Test
  void thePlanIsWhatTheThreadsCanDoInTime() {
    assertEquals(600, (double) timed.budget(Budget.UNLIMITED).expected(30), 1);
    assertEquals(500, timed.budget(500).expected(30));
    assertEquals(5000, untimed.budget(5000).expected(30));
  }

  @Test
  void theTimeLimitCountsFromTheStartOfTheRun() {
    clock.advance(Duration.ofSeconds(3));
    assertEquals(
        Optional.of(Duration.ofSeconds(10)), clock.start(timed.settings()).remainingTime());
  }

  @Test
  void cancellingEndsEveryBudget() {
    Budget budget = untimed.withEffort(3).budget(Budget.UNLIMITED);
    assertFalse(budget.isSpent());
    untimed.cancel();
    assertTrue(budget.isSpent());
    assertEquals(1, budget.used());
  }

  @Test
  void sharesOfTimeAndEffortsAreHandedDown() {
    clock.advance(Duration.ofSeconds(2));
    PassContext inner = timed.withEffort(4).withTimeShare(0.5).withGateCeiling(7).withEffort(0.5);
    assertEquals(Optional.of(Duration.ofSeconds(4)), inner.remainingTime());
    assertEquals(Optional.of(Duration.ofSeconds(1)), inner.withTimeShare(0.25).remainingTime());
    assertEquals(Optional.of(Duration.ofSeconds(4)), inner.withTimeShare(3).remainingTime());
    assertEquals(2, inner.effort());
    assertEquals(7, inner.gateCeiling());
    assertEquals(Optional.empty(), untimed.withTimeShare(0.5).remainingTime());
    clock.advance(Duration.ofSeconds(5));
    assertTrue(inner.shouldStop());
    assertFalse(timed.shouldStop());
  }
}
