package dev.qpare.cli.listeners;

import dev.qpare.cli.errors.ExitCode;
import dev.qpare.cli.errors.Failure;
import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Format;
import dev.qpare.pass.PassListener;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Knows which passes are running, so that the input of one that fails can be saved. */
public final class Reproducer implements PassListener {
  private record Start(String name, String text, Circuit circuit) {}

  private final String file;
  private final List<String> flags;
  private final boolean routes;
  private final Deque<Start> running = new ArrayDeque<>();

  /** The flags are those that the command which repeats a fault must have. */
  public Reproducer(String file, List<String> flags, boolean routes) {
    this.file = file;
    this.flags = flags;
    this.routes = routes;
  }

  @Override
  public void beforePass(String name, String text, Circuit circuit) {
    running.push(new Start(name, text, circuit));
  }

  @Override
  public void afterPass(String name, Circuit circuit) {
    running.pop();
  }

  /** Returns whether a pass has begun and not ended. */
  public boolean isInPass() {
    return !running.isEmpty();
  }

  /** Returns the input of the innermost running pass. */
  Circuit input() {
    return running.getFirst().circuit();
  }

  /** Returns the failure for what the running pass threw. */
  public Failure threw(Throwable thrown) {
    StringWriter trace = new StringWriter();
    thrown.printStackTrace(new PrintWriter(trace));
    return fault(running.getFirst().name() + " threw " + trace.toString().stripTrailing());
  }

  /** Saves the running pass's input, and returns a failure with the command that repeats it. */
  Failure fault(String cause) {
    return new Failure(
        ExitCode.INTERNAL, file + ": internal error: " + cause + "\n" + save(running.getFirst()));
  }

  private String save(Start start) {
    try {
      // Unlike OpenQASM, the IR's text holds the zero qubits.
      Path saved = Files.createTempFile("qpare-reproducer-", ".ir");
      try (OutputStream out = Files.newOutputStream(saved)) {
        CircuitPrinter.write(start.circuit(), Format.IR, out);
      }
      List<String> words = new ArrayList<>(List.of("qpare", "optimize", saved.toString()));
      words.addAll(flags);
      // Ahead of a pass that routes, the circuit is not on the map yet.
      if (routes && !start.circuit().isPlaced() && !flags.contains("--route")) {
        words.add("--route");
      }
      words.addAll(List.of("--passes", start.text()));
      words.replaceAll(Reproducer::quoted);
      return "This repeats it:\n  " + String.join(" ", words);
    } catch (IOException | CircuitException e) {
      return "Its input could not be saved: " + e.getMessage();
    }
  }

  private static String quoted(String word) {
    return word.matches("[\\w./:=-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
