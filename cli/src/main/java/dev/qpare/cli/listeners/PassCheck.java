package dev.qpare.cli.listeners;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.IrVerifier;
import dev.qpare.pass.PassListener;
import dev.qpare.pass.Settings;
import dev.qpare.verify.CertificateRecorder;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.io.PrintStream;
import java.util.ArrayDeque;
import java.util.Deque;

/** Checks each pass's output against its input. It must listen before its reproducer does. */
public final class PassCheck implements PassListener {
  private final String file;
  private final Settings settings;
  private final Reproducer reproducer;
  private final PrintStream err;
  // For each running pass, innermost first, the steps inside it.
  private final Deque<CertificateRecorder> recorders = new ArrayDeque<>();

  public PassCheck(String file, Settings settings, Reproducer reproducer, PrintStream err) {
    this.file = file;
    this.settings = settings;
    this.reproducer = reproducer;
    this.err = err;
  }

  @Override
  public synchronized void beforePass(String name, String text, Circuit circuit) {
    recorders.push(new CertificateRecorder());
    recorders.forEach(recorder -> recorder.beforePass(name, text, circuit));
  }

  @Override
  public synchronized void derived(Circuit from, Circuit to) {
    recorders.forEach(recorder -> recorder.derived(from, to));
  }

  @Override
  public synchronized void afterPass(String name, Circuit circuit) {
    try {
      IrVerifier.verify(circuit);
    } catch (RuntimeException e) {
      throw reproducer.fault("the result of " + name + " is malformed: " + e.getMessage());
    }
    recorders.forEach(recorder -> recorder.afterPass(name, circuit));
    Circuit input = reproducer.input();
    // A pass is held to the error that it owns up to, not to the whole budget.
    double spent = Math.max(0, circuit.errorBound() - input.errorBound());
    Verdict verdict =
        EquivalenceChecker.of(settings.withApproximation(spent))
            .withGlobalPhase(spent == 0 && !settings.feedForward())
            .check(input, circuit, recorders.pop().certificate(input, circuit));
    if (verdict instanceof Verdict.Different) {
      throw reproducer.fault("the result of " + name + " is " + verdict.describe());
    }
    if (verdict instanceof Verdict.Undecided) {
      err.println(file + ": warning: the check of " + name + " is " + verdict.describe());
    }
  }
}
