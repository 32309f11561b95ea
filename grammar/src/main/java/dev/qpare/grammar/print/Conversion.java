package dev.qpare.grammar.print;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Format;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Register;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.internal.Habit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Rids a circuit of text that belongs to another format. Calls and constant loops are written out,
 * since a definition's text can mean something else there; any other kept text is refused.
 */
final class Conversion {
  private static final String COMPARISON = "\\s*[a-z]\\w*\\s*==\\s*\\d+\\s*";
  private static final Set<String> RESERVED =
      Set.of(
          ("angle array barrier bit bool box break cal case complex const continue cos creg ctrl def"
                  + " default defcal delay duration else end euler exp extern false float for gate gphase if"
                  + " im in include input int inv let ln log measure mutable negctrl opaque output pi pow"
                  + " pragma qreg qubit readonly reset return sin sqrt stretch switch tan tau true uint void while")
              .split(" "));

  private final Circuit circuit;
  private final Format format;

  private Conversion(Circuit circuit, Format format) {
    this.circuit = circuit;
    this.format = format;
  }

  static Circuit to(Format format, Circuit circuit) {
    if (format == circuit.format()) {
      return circuit;
    }
    Conversion conversion = new Conversion(circuit, format);
    List<Register> qubits = new ArrayList<>();
    if (circuit.format() == Format.QC) {
      // Its qubits have names such as "0", which OpenQASM lacks.
      qubits.add(Register.of("q", circuit.qubitCount()));
    } else {
      circuit.qubitRegisters().forEach(register -> qubits.add(conversion.named(register)));
    }
    List<Register> bits = circuit.bitRegisters().stream().map(conversion::named).toList();
    return Circuit.of(format, qubits, bits, conversion.convert(circuit.body()))
        .withDeclarations(circuit.declarations().stream().filter(Habit::isHabit).toList());
  }

  private Register named(Register register) {
    String name = register.name();
    if (!name.matches(format == Format.QASM2 ? "[a-z]\\w*" : "[A-Za-z_]\\w*")
        || RESERVED.contains(name)) {
      throw new CircuitException(format + " cannot have a register named '" + name + "'");
    }
    return format == Format.QASM2 ? Register.of(name, register.size()) : register;
  }

  private Block convert(Block block) {

    BlockBuilder out = new BlockBuilder(block.wireCount(), block.size());
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      if (block.angles(op).stream().anyMatch(Angle::isSymbolic) && format == Format.QASM2) {
        throw refusal("a symbolic angle", block, op);
      } else if (instruction instanceof GateCall call) {
        Block body = Expansion.of(call);
        if (body == null) {
          throw refusal("the opaque gate '" + call.name() + "'", block, op);
        }
        out.at(block, op).inline(convert(body), block.wires(op));
      } else if (instruction instanceof Verbatim verbatim) {
        throw refusal("the statement '" + verbatim.text() + "'", block, op);
      } else if (instruction instanceof ControlFlow flow && flow.unrolled() != null) {
        out.at(block, op).inline(convert(flow.unrolled()), block.wires(op));
      } else if (instruction instanceof ControlFlow flow) {
        if (!isPlainIf(flow)) {
          throw refusal("the control flow on '" + flow.header() + "'", block, op);
        }
        Block region = convert(flow.regions().get(0));
        out.at(block, op).append(flow.withRegions(List.of(region)), List.of(), block.wires(op));
      } else if (instruction instanceof Measure measure && format == Format.QASM2) {
        if (!measure.target().matches("\\w+(\\[\\d+])?")) {
          throw refusal("a measurement into '" + measure.target() + "'", block, op);
        }
        String bit = measure.target().endsWith("]") ? measure.target() : measure.target() + "[0]";
        out.at(block, op).append(new Measure(bit), List.of(), block.wires(op));
      } else if (!(instruction instanceof Subroutine)) {
        // Each call of a subroutine is either opened or refused, so its definition can go.
        out.copy(block, op);
      }
    }
    return out.addGlobalPhase(block.globalPhase()).build();
  }

  private boolean isPlainIf(ControlFlow flow) {
    String tested = flow.header().split("==", 2)[0].trim();
    return flow.kind() == ControlFlow.Kind.IF
        && flow.regions().size() == 1
        && flow.header().matches(COMPARISON)
        && circuit.bitRegisters().stream().anyMatch(bits -> bits.name().equals(tested));
  }

  private CircuitException refusal(String what, Block block, int op) {
    return new CircuitException("cannot convert " + what + " to " + format, block.position(op));
  }
}
