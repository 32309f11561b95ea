package dev.qpare.grammar.lines;

import dev.qpare.grammar.names.AncillaComment;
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
import dev.qpare.ir.Register;
import dev.qpare.ir.internal.Habit;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Writes the {@code .qc} format, which holds Clifford+T and controlled gates, but no phase. */
public final class QcWriter {
  private final String[] names;
  private final boolean feynman;
  private final Writer out;

  private QcWriter(String[] names, boolean feynman, Writer out) {
    this.names = names;
    this.feynman = feynman;
    this.out = out;
  }

  /** Writes a whole file. */
  public static void write(Circuit circuit, Writer out) throws IOException {
    boolean own =
        circuit.format() == Format.QC
            && circuit.qubitRegisters().stream().allMatch(Register::scalar);
    String[] names = new String[circuit.qubitCount()];
    Arrays.setAll(names, qubit -> own ? circuit.qubitRegisters().get(qubit).name() : "q" + qubit);
    Layout layout = circuit.layout().orElse(null);
    if (layout != null) {
      out.write("# layout " + layout + "\n");
    }
    out.write(AncillaComment.of(circuit, "#"));
    out.write(".v " + String.join(" ", names) + "\n.i");
    BitSet zero = circuit.zeroQubits();
    for (int qubit = zero.nextClearBit(0);
        qubit < names.length;
        qubit = zero.nextClearBit(qubit + 1)) {
      out.write(" " + names[qubit]);
    }
    out.write("\n");
    for (Declaration declaration : circuit.declarations()) {
      out.write(own && !Habit.isHabit(declaration) ? declaration.text() + "\n" : "");
    }
    out.write("\nBEGIN\n");
    QcWriter writer = new QcWriter(names, Habit.FEYNMAN.isIn(circuit), out);
    for (int op = 0; op < circuit.body().size(); op++) {
      writer.operation(circuit.body(), op);
    }
    out.write("END\n");
  }

  private void operation(Block body, int op) throws IOException {
    if (line(body, op)) {
      return;
    }
    Block step = body.instruction(op) instanceof GateCall call ? Expansion.of(call) : null;
    if (step != null) {
      // One level at a time, so that a long power is refused at its first gate that has no form.
      Block placed =
          new BlockBuilder(names.length, step.size())
              .at(body, op)
              .inline(step, body.wires(op))
              .build();
      for (int part = 0; part < placed.size(); part++) {
        operation(placed, part);
      }
      return;
    }
    Block parts =
        feynman && body.gate(op) == Gate.U3
            ? new BlockBuilder(names.length, 3)
                .inline(Gate.U3.decomposition(body.angles(op)), body.wires(op))
                .build()
            : Expansion.toPrimitives(new BlockBuilder(names.length, 1).copy(body, op).build());
    for (int part = 0; part < parts.size(); part++) {
      if (!line(parts, part)) {
        throw new CircuitException(
            "the .qc format holds only Clifford+T gates, and in Feynman's dialect rotations, not "
                + new BlockBuilder(names.length, 1).copy(parts, part).build(),
            body.position(op));
      }
    }
  }

  /** Writes an operation if the format has a name for it. */
  private boolean line(Block block, int op) throws IOException {
    String name = name(block, op);
    if (name == null) {
      return false;
    }
    // No other tool reads a Z with more than two controls.
    boolean asToffoli = name.equals("Z") && block.arity(op) > 3;
    String hadamard = asToffoli ? "H " + names[block.wire(op, block.arity(op) - 1)] + "\n" : "";
    StringBuilder text = new StringBuilder(hadamard).append(asToffoli ? "tof" : name);
    for (int wire : block.wires(op)) {
      text.append(' ').append(names[wire]);
    }
    out.append(text.append('\n').append(hadamard));
    return true;
  }

  private @Nullable String name(Block block, int op) {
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
      case H, S, T -> gate.name();
      // PyZX has no Y.
      case Y -> block.arity(op) == 1 ? null : "Y";
      case SWAP -> "swap";
      case P, RZ, RX, RY ->
          feynman && block.gate(op) != null && !block.angles(op).get(0).isSymbolic()
              ? "R"
                  + (gate == Gate.RX ? "x" : gate == Gate.RY ? "y" : "z")
                  + "("
                  + QcGate.text(block.angles(op).get(0))
                  + ")"
              : null;
      case SDG -> "S*";
      case TDG -> "T*";
      case X, CX, CCX, C3X, C4X -> block.arity(op) == 1 ? "X" : "tof";
      case Z, CZ, CCZ -> feynman && block.arity(op) == 2 ? "cz" : "Z";
      default -> null;
    };
  }
}
