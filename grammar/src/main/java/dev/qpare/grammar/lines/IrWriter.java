package dev.qpare.grammar.lines;

import static dev.qpare.grammar.lines.Words.quote;

import dev.qpare.grammar.names.Spelled;
import dev.qpare.ir.Ancillas;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Layout;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Modifier;
import dev.qpare.ir.Register;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.internal.PauliTerm;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Writes version 2 of the IR's text, which docs/reference/formats.md describes. */
public final class IrWriter {
  private IrWriter() {}

  /** Writes a whole file. */
  public static void write(Circuit circuit, Writer out) throws IOException {
    out.write(
        "qpare-ir 2\nformat "
            + circuit.format()
            + "\nqubits"
            + registers(circuit.qubitRegisters()));
    out.write("\nbits" + registers(circuit.bitRegisters()));
    out.write("\nzero" + numbers(circuit.zeroQubits().stream().toArray()) + "\n");
    Layout layout = circuit.layout().orElse(null);
    if (layout != null) {
      out.write(
          "layout" + numbers(layout.initialWires()) + " :" + numbers(layout.finalWires()) + "\n");
    }
    Ancillas added = circuit.ancillas();
    if (added.count() > 0) {
      out.write("ancillas " + added.first() + " " + added.count() + "\n");
    }
    for (Declaration declared : circuit.declarations()) {
      out.write(
          "declare "
              + quote(declared.keyword())
              + " "
              + quote(declared.name())
              + " "
              + quote(
                  declared.statement() == null
                      ? declared.text()
                      : Spelled.inIr(declared.statement()))
              + "\n");
    }
    block(circuit.body(), "", out);
  }

  private static String numbers(int[] numbers) {
    StringBuilder text = new StringBuilder();
    for (int number : numbers) {
      text.append(' ').append(number);
    }
    return text.toString();
  }

  private static String registers(List<Register> registers) {
    StringBuilder text = new StringBuilder();
    for (Register register : registers) {
      text.append(' ').append(quote(register.name())).append(' ');
      text.append(register.scalar() ? "scalar" : Integer.toString(register.size()));
    }
    return text.toString();
  }

  private static String angle(Angle angle) {
    StringBuilder text = new StringBuilder(" ( " + angle.piMultiple() + " " + angle.remainder());
    angle
        .symbols()
        .forEach((name, factor) -> text.append(' ').append(quote(name)).append(' ').append(factor));
    return text + " )";
  }

  private static void block(Block block, String indent, Writer out) throws IOException {
    out.write(indent + "block " + block.wireCount() + angle(block.globalPhase()) + "\n");
    for (int op = 0; op < block.size(); op++) {
      List<Block> nested = new ArrayList<>(block.instruction(op).regions());
      StringBuilder line = new StringBuilder(indent + "  ");
      for (int i = 0; i < block.arity(op); i++) {
        line.append('%').append(block.result(op, i)).append(' ');
      }
      PauliTerm term = PauliTerm.of(block, op);
      line.append("= ")
          .append(
              term == null
                  ? instruction(block.instruction(op), nested)
                  : "pauli " + quote(term.letters()))
          .append(" :");
      block.angles(op).forEach(angle -> line.append(angle(angle)));
      for (int i = 0; i < block.arity(op); i++) {
        line.append(" %").append(block.operand(op, i));
      }
      out.append(line.append('\n'));
      for (Block inner : nested) {
        block(inner, indent + "    ", out);
      }
    }
    out.write(indent + "end\n");
  }

  /** Also adds the blocks that an instruction holds besides its regions. */
  private static String instruction(Instruction instruction, List<Block> nested) {
    if (instruction instanceof Gate gate) {
      return gate.qasmName();
    } else if (instruction instanceof GateCall call) {
      StringBuilder text =
          new StringBuilder(call.body() == null ? "opaque " : "call ").append(quote(call.name()));
      for (Modifier modifier : call.modifiers()) {
        text.append(
            modifier instanceof Modifier.Control control
                ? (control.negated() ? " negctrl " : " ctrl ") + control.count()
                : modifier instanceof Modifier.Power power ? " pow " + power.exponent() : " inv");
      }
      if (call.body() != null) {
        nested.add(call.body());
      }
      return text.toString();
    } else if (instruction instanceof ControlFlow flow) {
      return flow(flow, nested);
    } else if (instruction instanceof Subroutine subroutine) {
      return "def "
          + (subroutine.routine() == null ? "text " : "")
          + quote(subroutine.header())
          + registers(subroutine.qubits());
    } else if (instruction instanceof Statement statement) {
      return "statement " + quote(Spelled.inIr(statement));
    } else if (instruction instanceof Verbatim verbatim) {
      return verbatim(verbatim);
    } else if (instruction instanceof Measure measure) {
      return "measure " + quote(measure.target());
    }
    return instruction instanceof Barrier ? "barrier" : "reset";
  }

  private static String flow(ControlFlow flow, List<Block> nested) {
    ControlFlow spelled = Spelled.inIr(flow);
    StringBuilder text = new StringBuilder("flow " + flow.kind() + " ");
    text.append(flow.head().value() instanceof Expression.Text ? "text " : "");
    text.append(quote(spelled.header())).append(' ').append(nested.size());
    if (flow.unrolled() != null) {
      text.append(" unrolled");
      nested.add(flow.unrolled());
    }
    // A switch has labels, and a box may have annotations.
    spelled.labels().forEach(label -> text.append(' ').append(quote(label)));
    flow.head().annotations().forEach(line -> text.append(' ').append(quote(line)));
    return text.toString();
  }

  private static String verbatim(Verbatim verbatim) {
    Verbatim.Directive known = verbatim.directive();
    if (known == null) {
      return "verbatim " + quote(verbatim.text());
    }
    boolean fixed = known.portable().isEmpty();
    return ("directive " + quote(fixed ? verbatim.text() : known.portable()) + " " + known.named())
        + (fixed ? " fixed" : "")
        + (known.joins() ? " joins" : "")
        + (known.measures() ? " measures" : "")
        + (known.everyQubit() ? " everywhere" : "");
  }
}
