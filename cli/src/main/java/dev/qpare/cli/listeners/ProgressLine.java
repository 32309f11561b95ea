package dev.qpare.cli.listeners;

import dev.qpare.cli.reports.Summary;
import dev.qpare.ir.Circuit;
import dev.qpare.pass.PassListener;
import java.io.PrintStream;

/** Keeps one line of a terminal up to date, and clears it at the end. */
public final class ProgressLine implements PassListener, AutoCloseable {
  private static final String CLEAR = "\r\033[K";
  private static final long INTERVAL_NANOS = 100_000_000;

  private final PrintStream err;
  private final long start = System.nanoTime();
  private long shown = start;
  private String pass = "";

  public ProgressLine(PrintStream err) {
    this.err = err;
  }

  @Override
  public synchronized void beforePass(String name, String text, Circuit circuit) {
    pass = name;
    show("");
  }

  @Override
  public synchronized void progress(long cnots) {
    if (System.nanoTime() - shown >= INTERVAL_NANOS) {
      show(": " + cnots + " cx");
    }
  }

  @Override
  public synchronized void close() {
    err.print(CLEAR);
    err.flush();
  }

  private void show(String detail) {
    shown = System.nanoTime();
    err.print(CLEAR + Summary.seconds(shown - start) + "  " + pass + detail);
    err.flush();
  }
}
