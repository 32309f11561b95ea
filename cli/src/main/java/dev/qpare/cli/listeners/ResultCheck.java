package dev.qpare.cli.listeners;

import dev.qpare.ir.Circuit;
import dev.qpare.verify.Certificate;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** Checks a result by its certificate, and keeps one line of a terminal up to date meanwhile. */
public final class ResultCheck {
  private static final String CLEAR = "\r\033[K";

  private ResultCheck() {}

  /** Shows no progress if the terminal is null. */
  public static Verdict check(
      EquivalenceChecker checker,
      Circuit before,
      Circuit after,
      Certificate certificate,
      @Nullable PrintStream terminal) {
    if (terminal == null) {
      return checker.check(before, after, certificate);
    }
    try {
      return checker
          .withProgress(share -> show(terminal, "checking: " + (int) (100 * share) + "%"))
          .check(before, after, certificate);
    } finally {
      show(terminal, "");
    }
  }

  private static void show(PrintStream terminal, String text) {
    terminal.print(CLEAR + text);
    terminal.flush();
  }
}
