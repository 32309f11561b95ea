package dev.qpare.pass;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** A clock that moves only when it is told to, or by a fixed step whenever it is read. */
public final class TestClock {
  private final AtomicLong nanoseconds = new AtomicLong();
  private final long step;

  public TestClock(Duration step) {
    this.step = step.toNanos();
  }

  public PassContext start(Settings settings) {
    return PassContext.of(settings, () -> nanoseconds.getAndAdd(step));
  }

  public void advance(Duration time) {
    nanoseconds.addAndGet(time.toNanos());
  }
}
