package dev.qpare.cli;

import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Format;
import dev.qpare.ir.IrVerifier;
import dev.qpare.pass.PassListener;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;

/** Checks each pass's output against its input, and saves the input of one that fails. */
final class PassCheck implements PassListener {
  private final String file;
  private final PrintStream err;
  private final Deque<Circuit> inputs = new ArrayDeque<>();

  PassCheck(String file, PrintStream err) {
    this.file = file;
    this.err = err;
  }

  @Override
  public void beforePass(String name, Circuit circuit) {
    inputs.push(circuit);
  }

  @Override
  public void afterPass(String name, Circuit circuit) {
    Circuit before = inputs.pop();
    try {
      IrVerifier.verify(circuit);
    } catch (RuntimeException e) {
      throw fault(name, before, "malformed: " + e.getMessage());
    }
    Verdict verdict = new EquivalenceChecker().withGlobalPhase(true).check(before, circuit);
    if (verdict instanceof Verdict.Different) {
      throw fault(name, before, verdict.describe());
    }
    if (verdict instanceof Verdict.Undecided) {
      err.println(file + ": warning: the check of " + name + " is " + verdict.describe());
    }
  }

  private Failure fault(String pass, Circuit before, String cause) {
    String message = file + ": internal error: the result of " + pass + " is " + cause;
    try {
      Path reproducer =
          Files.createTempFile("qpare-reproducer-", before.format() == Format.QC ? ".qc" : ".qasm");
      Files.writeString(reproducer, CircuitPrinter.print(before));
      message +=
          "\nWith the same settings and options, this repeats it:\n  qpare optimize "
              + reproducer
              + " --verify-each --passes "
              + pass;
    } catch (IOException | CircuitException e) {
      message += "\nIts input could not be saved: " + e.getMessage();
    }
    return new Failure(ExitCode.INTERNAL, message);
  }
}
