package dev.qpare.grammar.print;

import dev.qpare.grammar.names.AncillaComment;
import dev.qpare.grammar.names.Placeholder;
import dev.qpare.grammar.names.UnusedQubits;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Format;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Layout;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Modifier;
import dev.qpare.ir.Position;
import dev.qpare.ir.Register;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.internal.Habit;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes the statements of an OpenQASM 2 or 3 file. */
public final class QasmWriter {

  private final Circuit circuit;
  private final boolean version3;
  private final boolean statesPhase;
  private final Preamble preamble;
  private final ClassicalText code;
  private final Utf8Output text;
  // By gate, its name and a space.
  private final byte[][] openings = new byte[Gate.values().length][];

  private QasmWriter(Circuit circuit, Format format, OutputStream out) {
    this.circuit = circuit;
    version3 = format == Format.QASM3;
    preamble = new Preamble(circuit);
    code = new ClassicalText(circuit, preamble);
    statesPhase = version3 && !Habit.NO_GPHASE.isIn(circuit);
    text = new Utf8Output(out);
    for (Gate gate : Gate.values()) {
      openings[gate.ordinal()] = Utf8Output.encode(preamble.nameOf(gate) + " ");
    }
  }

  /** Writes a whole file. */
  public static void write(Circuit source, Format format, OutputStream out) throws IOException {
    Circuit circuit = Vocabulary.fit(Conversion.to(format, source));
    QasmWriter writer = new QasmWriter(circuit, format, out);
    Layout layout = source.layout().orElse(null);
    if (layout != null) {
      writer.layoutComment("// i", layout.initialWires());
      writer.layoutComment("// o", layout.finalWires());
    }
    writer.text.append(AncillaComment.of(source, "//"));
    writer.text.append(writer.preamble.text(writer.code));
    writer.declare(circuit.qubitRegisters(), writer.version3 ? "qubit" : "qreg");
    writer.declare(circuit.bitRegisters(), writer.version3 ? "bit" : "creg");
    writer.block(circuit.body(), QubitNames.of(circuit.qubitRegisters()), "");
    writer.text.flush();
  }

  private void layoutComment(String opening, int[] wires) throws IOException {
    text.append(opening);
    for (int wire : wires) {
      text.append(" " + wire);
    }
    text.append("\n");
  }

  private void declare(List<Register> registers, String keyword) throws IOException {
    for (Register register : registers) {
      if (!register.name().equals("$")) {
        String size = register.scalar() ? "" : "[" + register.size() + "]";
        text.append(keyword)
            .append(version3 ? size + " " + register.name() : " " + register.name() + size);
        text.append(";\n");
      }
    }
  }

  /** Every line starts with the prefix: an indent, or in OpenQASM 2 a condition. */
  private void block(Block block, QubitNames qubits, String prefix) throws IOException {
    if (statesPhase(block)) {
      text.append(prefix).append("gphase(").append(code.angle(block.globalPhase())).append(");\n");
    }
    // Each qubit as an operand that others follow, and as the last.
    byte[][] operands = new byte[prefix.isEmpty() ? 2 * block.wireCount() : 0][];
    for (int wire = 0; wire < operands.length / 2; wire++) {
      operands[2 * wire] = Utf8Output.encode(qubits.name(wire) + ",");
      operands[2 * wire + 1] = Utf8Output.encode(qubits.name(wire) + ";\n");
    }
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      if (gate != null && gate.angleCount() == 0 && prefix.isEmpty()) {
        plainGate(block, op, gate, operands);
      } else if (statesPhase || !isOnlyPhase(block.instruction(op))) {
        operation(block, op, qubits, prefix);
      }
    }
  }

  private static boolean isOnlyPhase(Instruction instruction) {
    return instruction instanceof Statement.Apply gate
        && gate.name().equals("gphase")
        && gate.qubits().isEmpty()
        && gate.arguments().stream().allMatch(angle -> angle.effects().onlyReads());
  }

  private boolean statesPhase(Block block) {
    return statesPhase && !block.globalPhase().isWholeTurns();
  }

  private void operation(Block block, int op, QubitNames qubits, String prefix) throws IOException {
    Instruction instruction = block.instruction(op);
    if (instruction instanceof ControlFlow flow) {
      if (version3) {
        controlFlow(flow, qubits.on(block.wires(op)), prefix);
      } else {
        conditional(flow, qubits.on(block.wires(op)), block.position(op));
      }
    } else if (instruction instanceof Subroutine subroutine) {
      braced(
          prefix + "def " + subroutine.header(),
          subroutine.body(),
          QubitNames.of(subroutine.qubits()),
          prefix);
    } else if (instruction instanceof Verbatim verbatim) {
      text.append(prefix).append(code.text(verbatim, qubits.on(block.wires(op)))).append("\n");
    } else if (instruction instanceof Statement statement) {
      String line = code.statement(statement, qubits.on(block.wires(op)));
      aliases(prefix);
      text.append(prefix).append(line.replace("\n", "\n" + prefix)).append("\n");
    } else {
      // OpenQASM 2 has no conditional barrier, and one that always stands changes no result.
      text.append(instruction instanceof Barrier && !version3 ? "" : prefix);
      statement(block, op, qubits);
    }
  }

  /** Writes the aliases that the next statement needs. */
  private void aliases(String indent) throws IOException {
    for (String alias : code.takeAliases()) {
      text.append(indent).append(alias).append("\n");
    }
  }

  private void plainGate(Block block, int op, Gate gate, byte[][] operands) throws IOException {
    text.append(openings[gate.ordinal()]);
    for (int i = 0, last = block.arity(op) - 1; i <= last; i++) {
      text.append(operands[2 * block.wire(op, i) + (i == last ? 1 : 0)]);
    }
  }

  private void conditional(ControlFlow flow, QubitNames qubits, Position position)
      throws IOException {
    boolean plain = flow.kind() == ControlFlow.Kind.IF && flow.regions().size() == 1;
    String condition = "if(" + code.head(flow, qubits).header() + ") ";
    if (plain && Conditions.isRepeatable(flow)) {
      block(flow.regions().get(0), qubits, condition);
      return;
    }
    String broadcast = plain ? asBroadcastMeasure(flow.regions().get(0), qubits) : null;
    if (broadcast == null) {
      throw new CircuitException(
          "OpenQASM 2 cannot hold this if statement; use OpenQASM 3", position);
    }
    text.append(condition).append(broadcast);
  }

  /** Returns the one statement for a region that measures a whole register into another. */
  private @Nullable String asBroadcastMeasure(Block region, QubitNames qubits) {
    List<Integer> sources = new ArrayList<>();
    Expression bits = null;
    for (int op = 0; op < region.size(); op++) {
      if (!(region.instruction(op) instanceof Measure measure
          && measure.bit() instanceof Expression.Index bit
          && bit.element() == op
          && (bits == null || bits.equals(bit.base())))) {
        return null;
      }
      sources.add(region.wire(op, 0));
      bits = bit.base();
    }
    String register = qubits.wholeRegister(sources);
    return register != null
            && circuit.bitRegisters().contains(Register.of("" + bits, region.size()))
        ? "measure " + register + " -> " + bits + ";\n"
        : null;
  }

  private void controlFlow(ControlFlow flow, QubitNames qubits, String indent) throws IOException {
    if (flow.kind() == ControlFlow.Kind.SCOPE && flow.unrolled() != null) {
      block(flow.regions().get(0), qubits, indent);
      return;
    } else if (!flow.head().annotations().isEmpty()) {
      annotated(flow.head().annotations(), flow.regions().get(0), qubits, indent);
      return;
    }
    ControlFlow spelled = code.head(flow, qubits);
    String header = spelled.header();
    aliases(indent);
    String opening =
        switch (flow.kind()) {
          case IF -> "if (" + header + ")";
          case WHILE -> "while (" + header + ")";
          case SWITCH -> "switch (" + header + ")";
          case FOR -> "for " + header;
          case BOX ->
              header.isEmpty() || header.startsWith("[") ? "box" + header : "box[" + header + "]";
          case SCOPE -> "";
        };
    if (flow.kind() != ControlFlow.Kind.SWITCH) {
      for (int i = 0; i < flow.regions().size(); i++) {
        braced(
            indent + (i == 0 ? opening : "else"),
            flow.kind() == ControlFlow.Kind.BOX
                ? holdingItsQubits(flow.regions().get(i))
                : flow.regions().get(i),
            qubits,
            indent);
      }
      return;
    }
    text.append(indent).append(opening).append(" {\n");
    List<String> labels = spelled.labels();
    for (int i = 0; i < flow.regions().size(); i++) {
      String label = labels.get(i).isEmpty() ? "default" : "case " + labels.get(i);
      braced(indent + "  " + label, flow.regions().get(i), qubits, indent + "  ");
    }
    text.append(indent).append("}\n");
  }

  /** An annotation holds for one statement, so anything more goes in braces. */
  private void annotated(List<String> lines, Block body, QubitNames qubits, String indent)
      throws IOException {
    for (String line : lines) {
      text.append(indent).append(line).append("\n");
    }
    if (body.size() == 1 && !statesPhase(body) && !code.needsAliases(body, qubits)) {
      operation(body, 0, qubits, indent);
    } else {
      braced(indent, body, qubits, indent);
    }
  }

  /** A box times the qubits that it names, so those whose gates are gone get a delay of zero. */
  private static Block holdingItsQubits(Block body) {
    BlockBuilder out = new BlockBuilder(body.wireCount());
    out.inline(body, IntStream.range(0, body.wireCount()).toArray());
    // What takes every wire times each already.
    if (!body.effects().touchesEveryQubit() && !body.effects().mayLeave()) {
      UnusedQubits.of(body).stream()
          .forEach(wire -> out.append(Placeholder.DELAY, List.of(), wire));
    }
    return out.build();
  }

  private void braced(String opening, Block body, QubitNames qubits, String indent)
      throws IOException {
    text.append(opening).append(opening.isBlank() ? "{\n" : " {\n");
    block(body, qubits, indent + "  ");
    text.append(indent).append("}\n");
  }

  private void statement(Block block, int op, QubitNames qubits) throws IOException {
    Instruction instruction = block.instruction(op);
    String target = "";
    if (instruction instanceof Gate gate) {
      text.append(preamble.nameOf(gate));
    } else if (instruction instanceof GateCall call) {
      for (Modifier modifier : call.modifiers()) {
        text.append(modifier(modifier)).append(" @ ");
      }
      text.append(preamble.nameOf(call));
    } else if (instruction instanceof Measure measure) {
      text.append(
          version3 && !measure.target().isEmpty() ? measure.target() + " = measure" : "measure");
      target = version3 ? "" : " -> " + measure.target();
    } else {
      text.append(instruction instanceof Barrier ? "barrier" : "reset");
    }
    List<Angle> angles = block.angles(op);
    for (int i = 0; i < angles.size(); i++) {
      text.append(i == 0 ? "(" : ",")
          .append(
              code.angle(
                  instruction instanceof Gate
                      ? Decimals.withinPeriod(angles.get(i))
                      : angles.get(i)))
          .append(i == angles.size() - 1 ? ")" : "");
    }
    for (int i = 0; i < block.arity(op); i++) {
      text.append(i == 0 ? " " : ",").append(qubits.name(block.wire(op, i)));
    }
    text.append(target).append(";\n");
  }

  private static String modifier(Modifier modifier) {
    if (modifier instanceof Modifier.Control control) {
      return (control.negated() ? "negctrl" : "ctrl")
          + (control.count() == 1 ? "" : "(" + control.count() + ")");
    }
    return modifier instanceof Modifier.Power power
        ? "pow(" + Decimals.real(power.exponent()) + ")"
        : "inv";
  }
}
