package dev.qpare.grammar.qasm;

import dev.qpare.grammar.antlr.QasmParser.AssignmentContext;
import dev.qpare.grammar.antlr.QasmParser.BareContext;
import dev.qpare.grammar.antlr.QasmParser.BarrierContext;
import dev.qpare.grammar.antlr.QasmParser.CalibrationContext;
import dev.qpare.grammar.antlr.QasmParser.CallContext;
import dev.qpare.grammar.antlr.QasmParser.EndContext;
import dev.qpare.grammar.antlr.QasmParser.EvaluationContext;
import dev.qpare.grammar.antlr.QasmParser.JumpContext;
import dev.qpare.grammar.antlr.QasmParser.MeasureContext;
import dev.qpare.grammar.antlr.QasmParser.OperandsContext;
import dev.qpare.grammar.antlr.QasmParser.PragmaContext;
import dev.qpare.grammar.antlr.QasmParser.ResetContext;
import dev.qpare.grammar.antlr.QasmParser.SizeContext;
import dev.qpare.grammar.antlr.QasmParser.StatementContext;
import dev.qpare.grammar.antlr.QasmParser.TimingContext;
import dev.qpare.grammar.antlr.QasmParser.ValueContext;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Expression.Qubits;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Routine;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Statement.Action;
import dev.qpare.ir.Statement.Jump;
import dev.qpare.ir.Type;
import dev.qpare.ir.evaluation.Operands;
import dev.qpare.ir.evaluation.PartialEvaluation;
import dev.qpare.ir.evaluation.Selection;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Gives parsed statements their meaning. */
final class Statements {
  final Scope global;
  final Declarations declarations;
  final Regions regions;
  private final Program program;
  private final GateCalls gates;

  Statements(Program program) {
    this.program = program;
    global = new Scope(program);
    GateDefinitions definitions = new GateDefinitions(program, this);
    gates = new GateCalls(program, definitions);
    declarations = new Declarations(program, this, definitions);
    regions = new Regions(program, this);
  }

  String text(ParserRuleContext node) {
    return program.source.text().substring(Expressions.at(node), node.getStop().getStopIndex() + 1);
  }

  static List<String> annotations(StatementContext statement) {
    return statement.Annotation().stream().map(line -> line.getText().strip()).toList();
  }

  void read(StatementContext statement, Scope scope) {
    if (declarations.read(statement, scope)) {
      return;
    } else if (statement.Annotation().isEmpty()) {
      read(statement.bare(), scope);
    } else {
      regions.annotated(statement, scope);
    }
  }

  void read(BareContext node, Scope scope) {
    Expressions expressions = new Expressions(scope);
    int at = Expressions.at(node);
    if (node instanceof CallContext call) {
      call(call, scope);
    } else if (node instanceof MeasureContext measure) {
      Expression target = measure.target == null ? Atom.ABSENT : expressions.place(measure.target);
      Expression qubits = expressions.qubits(measure.source);
      measure(measure.target == null ? node : measure.target, at, qubits, target, scope);
    } else if (node instanceof AssignmentContext assignment) {
      assign(assignment, scope);
    } else if (node instanceof ResetContext reset) {
      act(at, Action.Kind.RESET, Atom.ABSENT, List.of(expressions.qubits(reset.operand())), scope);
    } else if (node instanceof BarrierContext barrier) {
      act(at, Action.Kind.BARRIER, Atom.ABSENT, operands(barrier.operands(), scope, true), scope);
    } else if (node instanceof TimingContext timing) {
      Action.Kind kind = timing.size() == null ? Action.Kind.NOP : Action.Kind.DELAY;
      act(
          at,
          kind,
          duration(timing.size(), scope),
          operands(timing.operands(), scope, false),
          scope);
    } else if (node instanceof JumpContext || node instanceof EndContext) {
      jump(node, scope);
    } else if (node instanceof PragmaContext || node instanceof CalibrationContext) {
      Directives.read(at, text(node), node instanceof PragmaContext, scope);
    } else if (node instanceof EvaluationContext evaluation) {
      if (!program.version3) {
        throw program.error(at, "expected a statement");
      }
      evaluate(at, expressions.read(evaluation.expression()), scope);
    } else {
      regions.read(node, scope);
    }
  }

  static Expression duration(@Nullable SizeContext size, Scope scope) {
    return size == null
        ? Atom.ABSENT
        : new Types(scope).duration(size, new Expressions(scope).read(size.expression()));
  }

  private List<Expression> operands(@Nullable OperandsContext list, Scope scope, boolean barrier) {
    Expressions expressions = new Expressions(scope);
    boolean bitsToo = barrier && program.habits.isQuantinuum();
    return list == null
        ? List.of()
        : list.operand().stream().map(bitsToo ? expressions::place : expressions::qubits).toList();
  }

  private void call(CallContext node, Scope scope) {
    String name = node.Identifier().getText();
    int at = Expressions.at(node);
    Routine routine = program.routines.get(name);
    int given =
        (node.expressions() == null ? 0 : node.expressions().expression().size())
            + (node.operands() == null ? 0 : node.operands().operand().size());
    boolean plain = node.modifier().isEmpty() && node.size() == null;
    boolean gate = gates.knows(name);
    boolean function =
        routine != null
            ? !gate
                || node.operands() == null
                || (PartialEvaluation.takesQubits(routine) && routine.parameters().size() == given)
            : !gate
                && node.operands() == null
                && (Calls.isBuiltIn(name) || program.habits.isQuantinuum());
    if (function && plain) {
      Calls calls = new Calls(scope, new Expressions(scope));
      evaluate(at, calls.read(node, name, node.expressions(), node.operands()), scope);
    } else if (function && routine != null && !gate) {
      throw program.error(at, "'" + name + "' is no gate, and takes no modifier or duration");
    } else if (given > 0 || gate || scope.find(name) == null) {
      gates.read(node, scope);
    }
  }

  private void evaluate(int at, Expression value, Scope scope) {
    if (value instanceof Expression.Call call && !scope.kept && program.marks == null) {
      regions.call(at, call, scope);
    } else if (!value.type().is(Type.Kind.QUBIT)) {
      scope.add(at, new Statement.Evaluate(value));
    }
  }

  private void assign(AssignmentContext node, Scope scope) {
    Expressions expressions = new Expressions(scope);
    Types types = new Types(scope);
    int at = Expressions.at(node);
    Expression target = expressions.place(node.operand());
    Expression value = expressions.value(node.value());
    String sign = node.op.getText();
    Operator operator = Expressions.infix(sign.substring(0, sign.length() - 1));
    if (operator == null && !sign.equals("=")) {
      throw program.error(node.op.getStartIndex(), "'" + sign + "' is not supported");
    } else if (operator == null && value instanceof Expression.Measurement measurement) {
      measure(node.operand(), at, measurement.qubits(), target, scope);
      return;
    }
    refuseInGate(at, scope);
    types.writable(node.operand(), target);
    if (operator == null) {
      types.storable(node.value(), value, target.type());
    } else {
      types.checkOperands(node.op.getStartIndex(), operator, target.type(), value.type());
    }
    scope.add(at, new Statement.Assign(target, operator, value));
  }

  private void refuseInGate(int at, Scope scope) {
    if (scope.gate != null) {
      throw program.error(at, "a gate's body can hold only gates");
    }
  }

  /** The target is absent if the outcome is discarded. */
  void measure(ParserRuleContext node, int at, Expression qubits, Expression target, Scope scope) {
    refuseInGate(at, scope);
    Expression outcome = new Expression.Measurement(qubits);
    int size = qubits instanceof Qubits known ? known.operands().size() : -1;
    List<Expression> bits = Selection.listOf(size, i -> Atom.ABSENT);
    if (target.type().is(Type.Kind.QUBIT)) {
      throw program.error(Expressions.at(node), "a measurement needs bits to write to");
    } else if (target != Atom.ABSENT) {
      bits = Selection.bits(new Types(scope).writable(node, target), scope.evaluator());
      if (bits != null && size >= 0 && bits.size() != size) {
        throw program.error(
            at, "cannot measure " + size + " qubit(s) into " + bits.size() + " bit(s)");
      }
      new Types(scope).storable(node, outcome, target.type());
    }
    if (bits == null || !(qubits instanceof Qubits known) || isKept("measure", known, scope)) {
      scope.add(
          at,
          target == Atom.ABSENT
              ? new Statement.Evaluate(outcome)
              : new Statement.Assign(target, outcome));
      return;
    }
    program.count(at, size);
    for (int i = 0; i < size; i++) {
      scope.at(at).add(new Measure(bits.get(i)), List.of(), known.operands().get(i));
    }
  }

  private boolean isKept(String name, Qubits qubits, Scope scope) {
    return scope.kept || gates.isCalibrated(name, List.of(qubits), scope);
  }

  private void act(
      int at, Action.Kind kind, Expression duration, List<Expression> operands, Scope scope) {
    boolean known = operands.stream().allMatch(Qubits.class::isInstance);
    if (kind == Action.Kind.RESET && known && !isKept("reset", (Qubits) operands.get(0), scope)) {
      List<Integer> wires = ((Qubits) operands.get(0)).operands();
      program.count(at, wires.size());
      wires.forEach(wire -> scope.at(at).add(new Reset(), List.of(), wire));
    } else if (kind == Action.Kind.BARRIER
        && known
        && !scope.kept
        && !(operands.isEmpty() && scope.routine != null)) {
      int[] wires = operands.isEmpty() ? scope.out.everyWire() : Operands.named(operands);
      program.count(at, wires.length);
      scope.at(at).add(new Barrier(), List.of(), wires);
    } else {
      scope.add(at, new Action(kind, duration, operands));
    }
  }

  private void jump(BareContext node, Scope scope) {
    int at = Expressions.at(node);
    String word = node.getStart().getText();
    Jump.Kind kind = Jump.Kind.valueOf(word.toUpperCase(Locale.ROOT));
    Expression value = Atom.ABSENT;
    Routine routine = scope.routine;
    if (kind == Jump.Kind.END) {
      refuseInGate(at, scope);
    } else if (kind == Jump.Kind.RETURN ? routine == null : !scope.inLoop) {
      throw program.error(
          at,
          "'" + word + "' is outside any " + (kind == Jump.Kind.RETURN ? "subroutine" : "loop"));
    } else if (kind == Jump.Kind.RETURN && routine != null) {
      ValueContext given = ((JumpContext) node).value();
      if ((given == null) != routine.result().is(Type.Kind.VOID)) {
        String what = given == null ? "a value of type " + routine.result() : "no value";
        throw program.error(at, "'" + routine.name() + "' returns " + what);
      } else if (given != null) {
        value =
            new Types(scope).storable(given, new Expressions(scope).value(given), routine.result());
      }
    }
    scope.add(at, new Jump(kind, value));
  }
}
