package dev.qpare.grammar.print;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Expression.Binary;
import dev.qpare.ir.Format;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Register;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.evaluation.Draft;
import dev.qpare.ir.evaluation.PartialEvaluation;
import dev.qpare.ir.internal.Habit;
import dev.qpare.ir.internal.TextResolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Brings a circuit into another version or dialect of OpenQASM. Calls and loops are written out,
 * since a definition's text can mean something else there. What the target cannot say is refused.
 */
public final class Conversion {
  private static final Set<String> RESERVED =
      Set.of(
          ("angle array barrier bit bool box break cal case complex const continue cos creg ctrl def"
                  + " default defcal delay duration else end euler exp extern false float for gate gphase if"
                  + " im in include input int inv let ln log measure mutable negctrl opaque output pi pow"
                  + " pragma qreg qubit readonly reset return sin sqrt stretch switch tan tau true uint void while")
              .split(" "));

  private final Format format;
  private final boolean quantinuum;
  private final boolean ownGates;
  private final Conditions conditions;
  private final Assignments assignments;

  private Conversion(Circuit circuit, Format format, boolean quantinuum) {
    this.format = format;
    this.quantinuum = quantinuum;
    // The one name that means different gates in the two includes of OpenQASM 2.
    ownGates =
        format == circuit.format()
            && circuit.declarations().stream()
                .noneMatch(each -> each.uses() != null && each.uses().contains("c3sqrtx"));
    conditions = new Conditions(circuit, quantinuum);
    assignments = new Assignments(circuit);
  }

  /** Returns a circuit without Quantinuum's include, and so with the conditions of OpenQASM 2. */
  public static Circuit withoutQuantinuum(Circuit circuit) {
    Circuit plain = Habit.HQSLIB1_DEV.removedFrom(Habit.HQSLIB1.removedFrom(circuit));
    if (plain == circuit || circuit.format() != Format.QASM2) {
      return plain;
    }
    Block body = TextResolver.apply(circuit).body();
    return plain.withBody(new Conversion(circuit, Format.QASM2, false).convert(body));
  }

  /** Returns a circuit with Quantinuum's include. */
  public static Circuit withQuantinuum(Circuit circuit) {
    if (Habit.HQSLIB1.isIn(circuit) || Habit.HQSLIB1_DEV.isIn(circuit)) {
      return circuit;
    }
    Conversion conversion = new Conversion(circuit, Format.QASM2, true);
    return Habit.HQSLIB1.addedTo(
        circuit.format() != Format.QASM2 || conversion.ownGates
            ? circuit
            : circuit.withBody(conversion.convert(circuit.body())));
  }

  static Circuit to(Format format, Circuit source) {
    if (format == source.format()) {
      return source;
    }
    Circuit circuit = PartialEvaluation.opened(TextResolver.apply(source));
    boolean quantinuum = Habit.HQSLIB1.isIn(circuit) || Habit.HQSLIB1_DEV.isIn(circuit);
    Conversion conversion = new Conversion(circuit, format, quantinuum);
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
      out.at(block, op);
      if (block.angles(op).stream().anyMatch(Angle::isSymbolic) && format == Format.QASM2) {
        throw refusal("a symbolic angle", block, op);
      } else if (instruction instanceof GateCall call && !ownGates) {
        Block body = Expansion.of(call);
        if (body == null) {
          throw refusal("the opaque gate '" + call.name() + "'", block, op);
        }
        out.inline(convert(body), block.wires(op));
      } else if (instruction instanceof ControlFlow flow && format == Format.QASM2) {
        appendBranches(flow, Atom.ABSENT, block, op, block.wires(op), out);
      } else if (instruction instanceof ControlFlow flow) {
        List<Block> regions = flow.regions().stream().map(this::convert).toList();
        ControlFlow.Head head = flow.head().map(Conversion::inVersion3);
        out.append(new ControlFlow(flow.kind(), head, regions, null), List.of(), block.wires(op));
      } else if (instruction instanceof Measure measure && format == Format.QASM2) {
        Expression bit = assignments.bitInVersion2(measure.bit());
        if (bit == null) {
          throw refusal(
              measure.bit() == Atom.ABSENT
                  ? "a measurement without a target"
                  : "a measurement into '" + measure.target() + "'",
              block,
              op);
        }
        out.append(new Measure(bit), List.of(), block.wires(op));
      } else if (instruction instanceof Statement || instruction instanceof Verbatim) {
        Statement converted = statement(instruction);
        if (converted == null) {
          String text = instruction instanceof Verbatim kept ? kept.text() : instruction.toString();
          throw refusal("the statement '" + text + "'", block, op);
        }
        out.append(converted, List.of(), block.wires(op));
      } else if (!(instruction instanceof Subroutine)) {
        // Each call of a subroutine is either opened or refused, so its definition can go.
        out.copy(block, op);
      }
    }
    return out.addGlobalPhase(block.globalPhase()).build();
  }

  private @Nullable Statement statement(Instruction instruction) {
    if (!(instruction instanceof Statement.Assign assign)) {
      return null;
    }
    return format == Format.QASM3
        ? assignments.inVersion3(assign)
        : quantinuum ? assignments.forQuantinuum(assign) : null;
  }

  /** Qiskit reads a test of one bit only as that bit, or its negation. */
  private static Expression inVersion3(Expression condition) {
    Conditions.Comparison plain = Conditions.comparison(condition, false);
    if (plain == null || !(plain.place() instanceof Expression.Index)) {
      return condition;
    }
    return plain.number().signum() != 0
        ? plain.place()
        : new Expression.Unary(Operator.NOT, plain.place());
  }

  /**
   * Appends a branch or a switch, and those inside it, as plain {@code if} statements in a row.
   *
   * @param guard the condition under which it runs at all, if there is one
   * @param wires the wires of its operands
   */
  private void appendBranches(
      ControlFlow flow, Expression guard, Block block, int op, int[] wires, BlockBuilder out) {
    if (flow.kind() != ControlFlow.Kind.IF && flow.kind() != ControlFlow.Kind.SWITCH) {
      throw refusal("the control flow on '" + flow.header() + "'", block, op);
    }
    for (int i = 0; i < flow.regions().size(); i++) {
      Block region = flow.regions().get(i);
      Expression own = conditionOf(flow, i);
      Expression condition = guard == Atom.ABSENT ? own : new Binary(Operator.AND, guard, own);
      boolean last = guard == Atom.ABSENT && i == flow.regions().size() - 1;
      for (int from = 0, to; from < region.size(); from = to) {
        to = from + 1;
        if (region.instruction(from) instanceof ControlFlow inner) {
          appendBranches(inner, condition, block, op, Draft.wiresOf(region, from, wires), out);
          continue;
        }
        BlockBuilder run = new BlockBuilder(region.wireCount()).copy(region, from);
        while (to < region.size() && !(region.instruction(to) instanceof ControlFlow)) {
          run.copy(region, to++);
        }
        Block body = convert(run.build());
        List<Expression> tests = conditions.say(condition);
        // Each statement tests anew, so only the very last may change what is tested.
        if (tests == null
            || (Conditions.changes(body.effects(), condition)
                && !(last && to == region.size() && tests.size() == 1))) {
          throw refusal("the control flow on '" + flow.header() + "'", block, op);
        }
        List<Block> parts = inTurn(body, tests);
        if (parts == null) {
          throw refusal("the control flow on '" + flow.header() + "'", block, op);
        }
        for (Block part : parts) {
          for (Expression test : tests) {
            out.append(ControlFlow.of(ControlFlow.Kind.IF, test, part), List.of(), wires);
          }
        }
      }
      if (!last && Conditions.changes(region.effects(), condition)) {
        throw refusal("the control flow on '" + flow.header() + "'", block, op);
      }
    }
  }

  /**
   * Listed values test the whole register. If a body writes another bit of it, it could pass a
   * second test, so its statements go one by one. Only a measurement does no harm when it runs
   * twice.
   */
  private static @Nullable List<Block> inTurn(Block body, List<Expression> tests) {
    if (tests.size() < 2 || !Conditions.changes(body.effects(), tests.get(0))) {
      return List.of(body);
    }
    List<Block> statements = new ArrayList<>();
    for (int op = 0; op < body.size(); op++) {
      if (!(body.instruction(op) instanceof Measure)
          && Conditions.changes(body.effects(op), tests.get(0))) {
        return null;
      }
      statements.add(new BlockBuilder(body.wireCount()).copy(body, op).build());
    }
    return statements;
  }

  private static Expression conditionOf(ControlFlow flow, int region) {
    Expression value = flow.head().value();
    if (flow.kind() == ControlFlow.Kind.IF) {
      return region == 0 ? value : new Expression.Unary(Operator.NOT, value);
    }
    List<Expression> own = flow.head().cases().get(region);
    List<Expression> all = flow.head().expressions();
    Expression any =
        (own.isEmpty() ? all.subList(1, all.size()) : own)
            .stream()
                .<Expression>map(label -> new Binary(Operator.EQUAL, value, label))
                .reduce((one, other) -> new Binary(Operator.OR, one, other))
                .orElse(new Binary(Operator.UNEQUAL, value, value));
    return own.isEmpty() ? new Expression.Unary(Operator.NOT, any) : any;
  }

  private CircuitException refusal(String what, Block block, int op) {
    return new CircuitException("cannot convert " + what + " to " + format, block.position(op));
  }
}
