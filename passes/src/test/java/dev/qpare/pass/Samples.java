package dev.qpare.pass;

import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Expansion;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.Generators;
import dev.qpare.testkit.RandomCircuits;
import java.util.BitSet;
import java.util.Locale;
import java.util.Random;

/** Small circuits, each of a kind on which some stage is the only one to gain. */
public final class Samples {
  private Samples() {}

  public static Circuit named(String name) {
    return switch (name) {
      case "wide-fourier" -> Circuit.of(Generators.fourier(32));
      case "ising" -> Circuit.of(layers(14, 300, "rzz(0.%3$d) %1$d %2$d;"));
      case "wide-multiplier" -> Circuit.of(Generators.galoisMultiplier(6));
      case "expanded-multiplier" ->
          Circuit.of(Expansion.toPrimitives(Generators.galoisMultiplier(5)));
      case "conjugated" ->
          Circuit.of(Blocks.parse(2, "rxx(0.1) 0 1; ryy(0.3) 0 1; rzz(0.2) 0 1; rxx(0.4) 0 1"));
      case "fan" -> Circuit.of(Blocks.parse(6, "cx 0 1; cx 0 2; cx 0 3; t 3; cx 3 4; h 4; cx 4 5"));
      case "qaoa" -> Circuit.of(Generators.qaoa(12, 1, 1));
      case "adder" -> Circuit.of(Generators.adder(3));
      case "multiplier" -> Circuit.of(Generators.galoisMultiplier(3));
      case "clifford" -> Circuit.of(layers(10, 400, "h %2$d; s %1$d; cx %1$d %2$d;"));
      case "parities" -> Circuit.of(layers(12, 300, "cx %1$d %2$d;"));
      case "clifford-t" -> Circuit.of(RandomCircuits.cliffordT(1, 6, 200));
      case "pair" ->
          Circuit.of(
              layers(2, 12, "rx(0.%3$d) %1$d; rz(1.%3$d) %2$d; ry(2.%3$d) %2$d; cx %1$d %2$d;"));
      case "triple" ->
          Circuit.of(
              layers(3, 60, "rx(0.%3$d) %1$d; rz(1.%3$d) %2$d; ry(2.%3$d) %2$d; cx %1$d %2$d;"));
      case "zeros" ->
          Circuit.of(layers(6, 40, "h %2$d; cx %1$d %2$d;"))
              .withZeroQubits(BitSet.valueOf(new long[] {63}));
      case "loop" -> program("for int i in [0:1] { cx q[i], q[2]; } cx q[1], q[2]; cx q[0], q[2];");
      case "branch" ->
          program(
              "t q[1]; c = measure q[2]; if (c) { cx q[0], q[1]; t q[1]; cx q[0], q[1]; } tdg q[1];");
      case "one-qubit" ->
          Circuit.of(Blocks.parse(1, "rx(0.1) 0; ry(0.2) 0; rz(0.3) 0; rx(0.4) 0; ry(0.5) 0"));
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** The step is a format for two different wires and a number, all random. */
  private static Block layers(int wires, int count, String step) {
    Random random = new Random(wires);
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < count; k++) {
      int first = random.nextInt(wires);
      int second = (first + 1 + random.nextInt(wires - 1)) % wires;
      text.append(String.format(Locale.ROOT, step, first, second, 1 + random.nextInt(999)));
    }
    return Blocks.parse(wires, text.toString());
  }

  private static Circuit program(String statements) {
    return new CircuitReader()
        .read("OPENQASM 3; include \"stdgates.inc\"; qubit[3] q; bit c; " + statements);
  }
}
