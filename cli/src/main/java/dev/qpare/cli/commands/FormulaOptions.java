package dev.qpare.cli.commands;

import dev.qpare.cli.errors.Failure;
import dev.qpare.grammar.CircuitReader;
import dev.qpare.grammar.SourceException;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.synthesis.PauliSum;
import dev.qpare.synthesis.ProductFormula;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that make a product formula of a Hamiltonian. */
final class FormulaOptions {
  @Option(
      names = {"-t", "--evolution-time"},
      paramLabel = "T",
      description = "Approximate exp(-i T H): a number, or a name for an input (default: 1).")
  @Nullable String time;

  @Option(names = "--steps", paramLabel = "N", description = "The formula's steps (default: 1).")
  int steps = 1;

  @Option(
      names = "--order",
      paramLabel = "N",
      description = "The formula's order: 1 (default), 2, 4, ...")
  int order = 1;

  Circuit circuit(PauliSum sum, long mostGates) {
    try {
      ProductFormula formula =
          new ProductFormula(time == null ? Angle.ofRadians(1) : angle(time), steps, order);
      if ((double) formula.sweeps() * sum.size() > mostGates) {
        throw Failure.usage(
            "the formula has more than " + mostGates + " rotations; --max-gates raises the limit");
      }
      return formula.circuit(sum);
    } catch (IllegalArgumentException bad) {
      throw Failure.usage(String.valueOf(bad.getMessage()));
    }
  }

  /** The reader says what is a number, and whether a name is free beside the standard gates. */
  private static Angle angle(String text) {
    boolean name = text.matches("[A-Za-z_]\\w*") && !text.equals("pi");
    String program =
        name
            ? "OPENQASM 3; include \"stdgates.inc\"; input float[64] "
                + text
                + "; qubit[1] q0; rz("
                + text
                + ") q0[0];"
            : "OPENQASM 2.0; qreg q[1]; rz(" + text + ") q[0];";
    try {
      if (name && Gate.named(text) != null) {
        throw Failure.usage("--evolution-time: '" + text + "' is the name of a gate; try 'time'");
      } else if (!text.matches("[\\w.+*/() -]+") || text.contains("//")) {
        throw Failure.usage("--evolution-time takes a number or a name");
      }
      return new CircuitReader().withAngleTolerance(0).read(program).body().angles(0).get(0);
    } catch (SourceException bad) {
      throw Failure.usage("--evolution-time: " + bad.diagnostic().message());
    }
  }
}
