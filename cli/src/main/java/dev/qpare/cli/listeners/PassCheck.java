package dev.qpare.cli.listeners;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.IrVerifier;
import dev.qpare.pass.PassListener;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.io.PrintStream;

/** Checks each pass's output against its input. It must listen before its reproducer does. */
public final class PassCheck implements PassListener {
  private final String file;
  private final Reproducer reproducer;
  private final PrintStream err;

  public PassCheck(String file, Reproducer reproducer, PrintStream err) {
    this.file = file;
    this.reproducer = reproducer;
    this.err = err;
  }

  @Override
  public void afterPass(String name, Circuit circuit) {
    try {
      IrVerifier.verify(circuit);
    } catch (RuntimeException e) {
      throw reproducer.fault("the result of " + name + " is malformed: " + e.getMessage());
    }
    Verdict verdict =
        new EquivalenceChecker().withGlobalPhase(true).check(reproducer.input(), circuit);
    if (verdict instanceof Verdict.Different) {
      throw reproducer.fault("the result of " + name + " is " + verdict.describe());
    }
    if (verdict instanceof Verdict.Undecided) {
      err.println(file + ": warning: the check of " + name + " is " + verdict.describe());
    }
  }
}
