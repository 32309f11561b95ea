package dev.qpare.grammar.lines;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Format;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Layout;
import dev.qpare.ir.Modifier;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Writes the {@code .qc} format, which holds Clifford+T and controlled gates, but no phase. */
public final class QcWriter {
  private QcWriter() {}

  /** Writes a whole file. */
  public static void write(Circuit circuit, Writer out) throws IOException {
    boolean own = circuit.format() == Format.QC;
    String[] names = new String[circuit.qubitCount()];
    Arrays.setAll(names, qubit -> own ? circuit.qubitRegisters().get(qubit).name() : "q" + qubit);
    Layout layout = circuit.layout().orElse(null);
    if (layout != null) {
      out.write("# layout " + layout + "\n");
    }
    out.write(".v " + String.join(" ", names) + "\n.i");
    BitSet zero = circuit.zeroQubits();
    for (int qubit = zero.nextClearBit(0);
        qubit < names.length;
        qubit = zero.nextClearBit(qubit + 1)) {
      out.write(" " + names[qubit]);
    }
    out.write("\n");
    for (Declaration declaration : circuit.declarations()) {
      out.write(own ? declaration.text() + "\n" : "");
    }
    out.write("\nBEGIN\n");
    Block body = circuit.body();
    for (int op = 0; op < body.size(); op++) {
      if (name(body, op) != null) {
        line(body, op, names, out);
      } else {
        Block parts =
            Expansion.toPrimitives(new BlockBuilder(names.length, 1).copy(body, op).build());
        for (int part = 0; part < parts.size(); part++) {
          if (name(parts, part) == null) {
            throw new CircuitException(
                "the .qc format holds only Clifford+T gates, not "
                    + new BlockBuilder(names.length, 1).copy(parts, part).build(),
                body.position(op));
          }
          line(parts, part, names, out);
        }
      }
    }
    out.write("END\n");
  }

  private static void line(Block block, int op, String[] names, Writer out) throws IOException {
    StringBuilder text = new StringBuilder().append(name(block, op));
    for (int wire : block.wires(op)) {
      text.append(' ').append(names[wire]);
    }
    out.append(text.append('\n'));
  }

  private static @Nullable String name(Block block, int op) {
    Gate gate = block.gate(op);
    if (block.instruction(op) instanceof GateCall call
        && call.modifiers().stream()
            .allMatch(
                modifier -> modifier instanceof Modifier.Control control && !control.negated())
        && call.body() != null
        && call.body().size() == 1
        && call.body().wireCount() == 1
        && call.body().globalPhase().isWholeTurns()) {
      gate = call.body().gate(0);
    }
    if (gate == null) {
      return null;
    }
    return switch (gate) {
      case H, Y, S, T -> gate.name();
      case SDG -> "S*";
      case TDG -> "T*";
      case X, CX, CCX, C3X, C4X -> block.arity(op) == 1 ? "X" : "tof";
      case Z, CZ, CCZ -> "Z";
      default -> null;
    };
  }
}
