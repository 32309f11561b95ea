package dev.qpare.grammar.print;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Format;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Layout;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Modifier;
import dev.qpare.ir.Rational;
import dev.qpare.ir.Register;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.internal.Habit;
import dev.qpare.ir.internal.Portable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes the statements of an OpenQASM 2 or 3 file. */
public final class QasmWriter {

  private final Circuit circuit;
  private final boolean version3;
  private final boolean statesPhase;
  private final Preamble preamble;
  private final Utf8Output text;
  // By gate, its name and a space.
  private final byte[][] openings = new byte[Gate.values().length][];

  private QasmWriter(Circuit circuit, Format format, OutputStream out) {
    this.circuit = circuit;
    version3 = format == Format.QASM3;
    preamble = new Preamble(circuit);
    statesPhase = version3 && !Habit.NO_GPHASE.isIn(circuit);
    text = new Utf8Output(out);
    for (Gate gate : Gate.values()) {
      openings[gate.ordinal()] = Utf8Output.encode(preamble.nameOf(gate) + " ");
    }
  }

  /** Writes a whole file. */
  public static void write(Circuit source, Format format, OutputStream out) throws IOException {
    Circuit circuit = Vocabulary.fit(Conversion.to(format, source));
    if (format == Format.QASM3) {
      circuit = circuit.withBody(RzChoice.apply(circuit.body(), Habit.RZ.isIn(circuit)));
    }
    QasmWriter writer = new QasmWriter(circuit, format, out);
    Layout layout = source.layout().orElse(null);
    if (layout != null) {
      writer.layoutComment("// i", layout.initialWires());
      writer.layoutComment("// o", layout.finalWires());
    }
    writer.text.append(writer.preamble.text());
    writer.declare(circuit.qubitRegisters(), writer.version3 ? "qubit" : "qreg");
    writer.declare(circuit.bitRegisters(), writer.version3 ? "bit" : "creg");
    writer.block(circuit.body(), elements(circuit.qubitRegisters()), "");
    writer.text.flush();
  }

  private void layoutComment(String opening, int[] wires) throws IOException {
    text.append(opening);
    for (int wire : wires) {
      text.append(" " + wire);
    }
    text.append("\n");
  }

  private static String[] operands(Block block, int op, String[] qubits) {
    String[] names = new String[block.arity(op)];
    for (int i = 0; i < names.length; i++) {
      names[i] = qubits[block.wire(op, i)];
    }
    return names;
  }

  private static String[] elements(List<Register> registers) {
    List<String> names = new ArrayList<>();
    for (Register register : registers) {
      for (int i = 0; i < register.size(); i++) {
        names.add(register.element(i));
      }
    }
    return names.toArray(new String[0]);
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
  private void block(Block block, String[] qubits, String prefix) throws IOException {
    if (statesPhase && !block.globalPhase().isWholeTurns()) {
      text.append(prefix).append("gphase(").append(angle(block.globalPhase())).append(");\n");
    }
    // Each qubit as an operand that others follow, and as the last.
    byte[][] operands = new byte[2 * qubits.length][];
    for (int wire = 0; wire < qubits.length; wire++) {
      operands[2 * wire] = Utf8Output.encode(qubits[wire] + ",");
      operands[2 * wire + 1] = Utf8Output.encode(qubits[wire] + ";\n");
    }
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      if (instruction instanceof Gate gate && gate.angleCount() == 0 && prefix.isEmpty()) {
        plainGate(block, op, gate, operands);
      } else if (instruction instanceof ControlFlow flow) {
        String[] inner = operands(block, op, qubits);
        if (version3) {
          controlFlow(flow, inner, prefix);
        } else {
          conditional(flow, inner, block, op);
        }
      } else if (instruction instanceof Subroutine subroutine) {
        braced(
            prefix + "def " + subroutine.header(),
            subroutine.body(),
            elements(subroutine.qubits()),
            prefix);
      } else if (instruction instanceof Verbatim verbatim) {
        text.append(prefix)
            .append(Portable.text(verbatim, operands(block, op, qubits)))
            .append("\n");
      } else {
        text.append(prefix);
        statement(block, op, qubits);
      }
    }
  }

  private void plainGate(Block block, int op, Gate gate, byte[][] operands) throws IOException {
    text.append(openings[gate.ordinal()]);
    for (int i = 0, last = block.arity(op) - 1; i <= last; i++) {
      text.append(operands[2 * block.wire(op, i) + (i == last ? 1 : 0)]);
    }
  }

  private void conditional(ControlFlow flow, String[] qubits, Block block, int op)
      throws IOException {
    String condition = "if(" + flow.header() + ") ";
    Block region = flow.regions().get(0);
    if (isRepeatable(flow)) {
      block(region, qubits, condition);
      return;
    }
    String broadcast = asBroadcastMeasure(region, qubits);
    if (broadcast == null) {
      throw new CircuitException(
          "OpenQASM 2 cannot hold this if statement; use OpenQASM 3", block.position(op));
    }
    text.append(condition).append(broadcast);
  }

  /** OpenQASM 2 tests the condition again for each statement, so none may change it early. */
  private static boolean isRepeatable(ControlFlow flow) {
    Block region = flow.regions().get(0);
    List<String> tested = List.of(flow.header().split("\\W+", -1));
    for (int op = 0; op < region.size(); op++) {
      Instruction instruction = region.instruction(op);
      boolean changes =
          instruction instanceof Measure measure && tested.contains(registerOf(measure.target()));
      if (instruction instanceof ControlFlow || (changes && op + 1 < region.size())) {
        return false;
      }
    }
    return true;
  }

  /** Returns the one statement for a region that measures a whole register into another. */
  private @Nullable String asBroadcastMeasure(Block region, String[] qubits) {
    List<String> sources = new ArrayList<>();
    List<String> targets = new ArrayList<>();
    for (int op = 0; op < region.size(); op++) {
      if (!(region.instruction(op) instanceof Measure measure)) {
        return null;
      }
      sources.add(qubits[region.wire(op, 0)]);
      targets.add(measure.target());
    }
    return isWhole(sources, circuit.qubitRegisters()) && isWhole(targets, circuit.bitRegisters())
        ? "measure " + registerOf(sources.get(0)) + " -> " + registerOf(targets.get(0)) + ";\n"
        : null;
  }

  private static boolean isWhole(List<String> names, List<Register> registers) {
    String name = registerOf(names.get(0));
    return names.equals(
        List.of(elements(registers.stream().filter(each -> each.name().equals(name)).toList())));
  }

  private static String registerOf(String element) {
    return element.split("\\[", 2)[0];
  }

  private void controlFlow(ControlFlow flow, String[] qubits, String indent) throws IOException {
    if (flow.kind() == ControlFlow.Kind.SCOPE && flow.unrolled() != null) {
      block(flow.regions().get(0), qubits, indent);
      return;
    }
    String header = flow.header();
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
    for (int i = 0; i < flow.regions().size(); i++) {
      String label = flow.labels().get(i).isEmpty() ? "default" : "case " + flow.labels().get(i);
      braced(indent + "  " + label, flow.regions().get(i), qubits, indent + "  ");
    }
    text.append(indent).append("}\n");
  }

  /** A box times the qubits that it names, so those whose gates are gone get a delay of zero. */
  private static Block holdingItsQubits(Block body) {
    BitSet named = namedWires(body);
    int[] wires = IntStream.range(0, body.wireCount()).toArray();
    BlockBuilder out = new BlockBuilder(wires.length).inline(body, wires);
    for (int wire = named.nextClearBit(0);
        wire < wires.length;
        wire = named.nextClearBit(wire + 1)) {
      out.append(new Verbatim("delay[0ns] <qubit 0>;"), List.of(), wire);
    }
    return out.build();
  }

  private static BitSet namedWires(Block block) {
    BitSet named = new BitSet();
    for (int op = 0; op < block.size(); op++) {
      int[] wires = block.wires(op);
      if (block.instruction(op) instanceof ControlFlow flow
          && flow.kind() != ControlFlow.Kind.BOX) {
        flow.regions()
            .forEach(region -> namedWires(region).stream().forEach(i -> named.set(wires[i])));
      } else {
        Arrays.stream(wires).forEach(named::set);
      }
    }
    return named;
  }

  private void braced(String opening, Block body, String[] qubits, String indent)
      throws IOException {
    text.append(opening).append(opening.isBlank() ? "{\n" : " {\n");
    block(body, qubits, indent + "  ");
    text.append(indent).append("}\n");
  }

  private void statement(Block block, int op, String[] qubits) throws IOException {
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
          .append(angle(angles.get(i)))
          .append(i == angles.size() - 1 ? ")" : "");
    }
    for (int i = 0; i < block.arity(op); i++) {
      text.append(i == 0 ? " " : ",").append(qubits[block.wire(op, i)]);
    }
    text.append(target).append(";\n");
  }

  private static String modifier(Modifier modifier) {
    if (modifier instanceof Modifier.Control control) {
      return (control.negated() ? "negctrl" : "ctrl")
          + (control.count() == 1 ? "" : "(" + control.count() + ")");
    }
    return modifier instanceof Modifier.Power power ? "pow(" + real(power.exponent()) + ")" : "inv";
  }

  /** A symbol may be an integer, which OpenQASM 3 would divide as one. */
  private static String angle(Angle angle) {
    if (!angle.isSymbolic()) {
      return Decimals.of(angle);
    }
    StringBuilder fractions = new StringBuilder();
    Angle rest = angle;
    for (Map.Entry<String, Rational> term : angle.symbols().entrySet()) {
      if (!term.getValue().isInteger()) {
        fractions.append(term.getValue().signum() < 0 ? "" : "+").append(real(term.getValue()));
        fractions.append('*').append(term.getKey());
        rest = rest.minus(Angle.ofSymbol(term.getKey()).times(term.getValue()));
      }
    }
    return fractions.length() > 0 && rest.equals(Angle.ZERO)
        ? fractions.substring(fractions.charAt(0) == '+' ? 1 : 0)
        : rest.toString() + fractions;
  }

  private static String real(Rational number) {
    return number.isInteger()
        ? number.toString()
        : number.numerator() + ".0/" + number.denominator();
  }
}
