package dev.qpare.cli.listeners;

import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Format;
import dev.qpare.pass.PassListener;
import java.io.PrintStream;
import java.util.List;

/** Prints the IR after chosen passes. */
public record IrDump(List<String> passes, PrintStream err) implements PassListener {
  @Override
  public void afterPass(String name, Circuit circuit) {
    if (passes.contains(name) || passes.contains("all")) {
      err.print("// after " + name + "\n" + CircuitPrinter.print(circuit, Format.IR));
    }
  }
}
