package dev.qpare.cli.listeners;

import dev.qpare.pass.PassContext;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Turns Ctrl-C during a run into a request to stop, and waits for the result to be written. */
public final class Interruption implements Runnable {
  private static final int GRACE_SECONDS = 30;

  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile @Nullable PassContext running;
  private volatile boolean requested;

  public static Interruption ofProcess() {
    Interruption interruption = new Interruption();
    Runtime.getRuntime().addShutdownHook(new Thread(interruption));
    return interruption;
  }

  public void watch(PassContext context) {
    running = context;
    if (requested) {
      context.cancel();
    }
  }

  public boolean requested() {
    return requested;
  }

  public void exit(int code) {
    finished.countDown();
    // After a signal the JVM is already leaving, with that signal's code.
    if (!requested) {
      System.exit(code);
    }
  }

  @Override
  public void run() {
    requested = true;
    PassContext context = running;
    if (context != null) {
      context.cancel();
      try {
        if (!finished.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
          System.err.println("qpare: error: interrupted before a result was written");
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
