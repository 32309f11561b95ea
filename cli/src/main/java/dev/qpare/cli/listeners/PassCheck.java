package dev.qpare.cli.listeners;

import dev.qpare.cli.errors.ExitCode;
import dev.qpare.cli.errors.Failure;
import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Format;
import dev.qpare.ir.IrVerifier;
import dev.qpare.pass.PassListener;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Checks each pass's output against its input, and saves the input of one that fails. */
public final class PassCheck implements PassListener {
  private record Start(String pass, Circuit circuit) {}

  private final String file;
  private final List<String> flags;
  private final PrintStream err;
  private final Deque<Start> starts = new ArrayDeque<>();

  /** The flags are those that a reproducer must repeat. */
  public PassCheck(String file, List<String> flags, PrintStream err) {
    this.file = file;
    this.flags = flags;
    this.err = err;
  }

  @Override
  public void beforePass(String name, String text, Circuit circuit) {
    starts.push(new Start(text, circuit));
  }

  @Override
  public void afterPass(String name, Circuit circuit) {
    Start before = starts.pop();
    try {
      IrVerifier.verify(circuit);
    } catch (RuntimeException e) {
      throw fault(name, before, "malformed: " + e.getMessage());
    }
    Verdict verdict =
        new EquivalenceChecker().withGlobalPhase(true).check(before.circuit(), circuit);
    if (verdict instanceof Verdict.Different) {
      throw fault(name, before, verdict.describe());
    }
    if (verdict instanceof Verdict.Undecided) {
      err.println(file + ": warning: the check of " + name + " is " + verdict.describe());
    }
  }

  private Failure fault(String pass, Start before, String cause) {
    String message = file + ": internal error: the result of " + pass + " is " + cause;
    try {
      // Unlike OpenQASM, the IR's text holds the zero qubits.
      Path reproducer = Files.createTempFile("qpare-reproducer-", ".ir");
      try (OutputStream out = Files.newOutputStream(reproducer)) {
        CircuitPrinter.write(before.circuit(), Format.IR, out);
      }
      List<String> words =
          new ArrayList<>(
              List.of(
                  "qpare",
                  "optimize",
                  reproducer.toString(),
                  "--verify-each",
                  "--passes",
                  before.pass()));
      words.addAll(flags);
      words.replaceAll(PassCheck::quoted);
      message += "\nThis repeats it:\n  " + String.join(" ", words);
    } catch (IOException | CircuitException e) {
      message += "\nIts input could not be saved: " + e.getMessage();
    }
    return new Failure(ExitCode.INTERNAL, message);
  }

  private static String quoted(String word) {
    return word.matches("[\\w./=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
