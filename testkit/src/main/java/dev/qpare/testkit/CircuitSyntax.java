package dev.qpare.testkit;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Format;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Modifier;
import dev.qpare.ir.Register;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Subroutine;
import dev.qpare.testkit.Syntax.Expression;
import dev.qpare.testkit.Syntax.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Turns a circuit into the tree of what would be printed. So it takes the regions of loops, not
 * their unrolled forms, and knows classical code by its text alone.
 */
final class CircuitSyntax {
  private static final Set<String> MEANINGFUL = Set.of("const", "input", "output", "gate");

  private final boolean version2;
  private final Set<String> declared = new HashSet<>();

  private CircuitSyntax(Circuit circuit) {
    version2 = circuit.format() == Format.QASM2;
  }

  static Program program(Circuit circuit) {
    return Program.of(
        new CircuitSyntax(circuit).file(circuit),
        circuit.qubitCount(),
        circuit.layout().map(layout -> boxed(layout.initialWires())).orElse(List.of()),
        circuit.layout().map(layout -> boxed(layout.finalWires())).orElse(List.of()));
  }

  private List<Statement> file(Circuit circuit) {
    List<Statement> statements = new ArrayList<>();
    for (Declaration declaration : circuit.declarations()) {
      if (MEANINGFUL.contains(declaration.keyword())) {
        statements.addAll(new Parser(declaration.text(), version2).file());
        declared.add(declaration.name());
      }
    }
    circuit.qubitRegisters().forEach(register -> statements.add(declare("qubit", register)));
    circuit.bitRegisters().stream()
        .filter(register -> !declared.contains(register.name()))
        .forEach(register -> statements.add(declare("bit", register)));
    statements.addAll(statements(circuit.body()));
    // A circuit that was built without bits has those that Blocks measures into.
    if (statements.stream().noneMatch(CircuitSyntax::declaresC)) {
      statements.add(0, declare("bit", Register.of("c", circuit.qubitCount())));
    }
    return statements;
  }

  private static boolean declaresC(Statement statement) {
    Statement inner = statement instanceof Syntax.OnWires on ? on.statement() : statement;
    return (inner instanceof Syntax.Declare declaration && declaration.name().equals("c"))
        || (inner instanceof Syntax.Alias alias && alias.name().equals("c"));
  }

  private static Statement declare(String keyword, Register register) {
    Expression size = register.scalar() ? null : new Syntax.Literal(Value.of(register.size()));
    return new Syntax.Declare("", new Syntax.TypeName(keyword, size), register.name(), null);
  }

  private static List<Integer> boxed(int[] wires) {
    return Arrays.stream(wires).boxed().toList();
  }

  private List<Statement> statements(Block block) {
    List<Statement> statements = new ArrayList<>();
    statements.add(
        new Syntax.ApplyGate(List.of(), "gphase", angles(List.of(block.globalPhase())), List.of()));
    for (int op = 0; op < block.size(); op++) {
      for (Statement statement : operation(block, op)) {
        statements.add(new Syntax.OnWires(boxed(block.wires(op)), statement));
      }
    }
    return statements;
  }

  private static List<Expression> angles(List<Angle> angles) {
    return angles.stream().<Expression>map(Syntax.Radians::new).toList();
  }

  private List<Statement> operation(Block block, int op) {
    Instruction instruction = block.instruction(op);
    if (instruction instanceof GateCall call
        && call.body() == null
        && declared.contains(call.name())) {
      return List.of(
          new Syntax.ApplyGate(
              call.modifiers().stream().map(CircuitSyntax::modifier).toList(),
              call.name(),
              angles(block.angles(op)),
              IntStream.range(0, block.arity(op)).mapToObj(CircuitSyntax::operand).toList()));
    } else if (instruction instanceof Gate || instruction instanceof GateCall) {
      return List.of(new Syntax.BlockGate(block, op));
    } else if (instruction instanceof Measure measure) {
      String target = measure.target().isEmpty() ? "" : " -> " + measure.target();
      return new Parser("measure <qubit 0>" + target + ";", false).file();
    } else if (instruction instanceof Reset) {
      return List.of(new Syntax.Reset(operand(0)));
    } else if (instruction instanceof ControlFlow flow) {
      return List.of(flow(flow));
    } else if (instruction instanceof Subroutine subroutine) {
      Syntax.DefineSubroutine head = (Syntax.DefineSubroutine) empty("def " + subroutine.header());
      return List.of(
          new Syntax.DefineSubroutine(
              head.name(),
              head.parameters(),
              head.result(),
              new Syntax.Scoped(statements(subroutine.body()))));
    }
    return instruction instanceof Barrier
        ? List.of()
        : new Parser(Run.text(instruction), version2).file();
  }

  private static Expression operand(int position) {
    return new Syntax.Operands(List.of(position), true);
  }

  private static Syntax.Modifier modifier(Modifier modifier) {
    if (modifier instanceof Modifier.Control control) {
      return new Syntax.Modifier(
          control.negated() ? "negctrl" : "ctrl", new Syntax.Literal(Value.of(control.count())));
    }
    return modifier instanceof Modifier.Power power
        ? new Syntax.Modifier("pow", new Syntax.Literal(Value.of(power.exponent().doubleValue())))
        : new Syntax.Modifier("inv", Syntax.ONE);
  }

  private Statement flow(ControlFlow flow) {
    List<Statement> regions =
        flow.regions().stream()
            .<Statement>map(region -> new Syntax.Scoped(statements(region)))
            .toList();
    return switch (flow.kind()) {
      case BOX, SCOPE -> regions.get(0);
      case IF ->
          new Syntax.If(
              expression(flow.header()),
              regions.get(0),
              regions.size() > 1 ? regions.get(1) : Syntax.NOTHING);
      case WHILE -> new Syntax.While(expression(flow.header()), regions.get(0));
      case FOR -> {
        Syntax.For head = (Syntax.For) empty("for " + flow.header());
        yield new Syntax.For(head.variable(), head.values(), regions.get(0));
      }
      case SWITCH -> {
        List<Syntax.Case> cases = new ArrayList<>();
        for (int i = 0; i < regions.size(); i++) {
          ExpressionParser labels = new Parser(flow.labels().get(i), false).expressions;
          cases.add(new Syntax.Case(labels.list(labels::expression, ""), regions.get(i)));
        }
        yield new Syntax.Switch(expression(flow.header()), cases);
      }
    };
  }

  private static Expression expression(String text) {
    return new Parser(text, false).wholeExpression();
  }

  private static Statement empty(String head) {
    return new Parser(head + "\n{}", false).file().get(0);
  }
}
