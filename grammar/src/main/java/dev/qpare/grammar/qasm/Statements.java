package dev.qpare.grammar.qasm;

import dev.qpare.grammar.antlr.QasmLexer;
import dev.qpare.grammar.antlr.QasmParser.AssignmentContext;
import dev.qpare.grammar.antlr.QasmParser.BareContext;
import dev.qpare.grammar.antlr.QasmParser.BarrierContext;
import dev.qpare.grammar.antlr.QasmParser.BoxContext;
import dev.qpare.grammar.antlr.QasmParser.CalibrationContext;
import dev.qpare.grammar.antlr.QasmParser.CallContext;
import dev.qpare.grammar.antlr.QasmParser.EndContext;
import dev.qpare.grammar.antlr.QasmParser.EvaluationContext;
import dev.qpare.grammar.antlr.QasmParser.JumpContext;
import dev.qpare.grammar.antlr.QasmParser.MeasureContext;
import dev.qpare.grammar.antlr.QasmParser.OperandContext;
import dev.qpare.grammar.antlr.QasmParser.PragmaContext;
import dev.qpare.grammar.antlr.QasmParser.ResetContext;
import dev.qpare.grammar.antlr.QasmParser.StatementContext;
import dev.qpare.grammar.antlr.QasmParser.TimingContext;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Verbatim;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Gives parsed statements their meaning. What the IR does not model is kept as text. */
final class Statements {
  final Scope global;
  private final Program program;
  private final Gates gates;
  private final Declarations declarations;
  final Regions regions;

  Statements(Program program) {
    this.program = program;
    global = new Scope(program, null);
    gates = new Gates(program, this);
    declarations = new Declarations(program, this, gates);
    regions = new Regions(program, this);
  }

  String text(ParserRuleContext node) {
    return program.source.text().substring(Expressions.at(node), node.getStop().getStopIndex() + 1);
  }

  void read(StatementContext statement, Scope scope) {
    BareContext node = statement.bare();
    if (declarations.read(statement, scope)) {
      return;
    }
    if (!statement.Annotation().isEmpty()
        || node instanceof PragmaContext
        || node instanceof EndContext
        || node instanceof JumpContext
        || node instanceof CalibrationContext
        || (node instanceof TimingContext timing && timing.operands() == null)
        || (node instanceof BoxContext && program.verbatimBox)) {
      keepOnEveryWire(statement, scope);
    } else if (!regions.read(node, scope) && !operation(node, scope)) {
      keep(statement, text(statement), scope);
    }
  }

  private void keepOnEveryWire(StatementContext statement, Scope scope) {
    BareContext node = statement.bare();
    String text = text(statement);
    boolean beyondParameters = scope.parameters >= 0 && !(node instanceof JumpContext);
    program.routinesReachAll |= beyondParameters;
    program.verbatimBox = node instanceof PragmaContext && text.contains("braket verbatim");
    if (node instanceof CalibrationContext
        && text.startsWith("defcal")
        && !text.startsWith("defcalgrammar")) {
      program.routines.add(text.split("[\\s({]+", -1)[1]);
    }
    if (scope.parameters < 0 && !(node instanceof CalibrationContext)) {
      declarePhysical(node);
    }
    scope.add(Expressions.at(node), new Verbatim(text), List.of(), scope.everyWire());
  }

  private void declarePhysical(ParseTree node) {
    if (node instanceof TerminalNode leaf && leaf.getSymbol().getType() == QasmLexer.Physical) {
      program.physical(leaf.getSymbol().getStartIndex(), leaf.getText());
    }
    for (int i = 0; i < node.getChildCount(); i++) {
      declarePhysical(node.getChild(i));
    }
  }

  void keep(ParserRuleContext node, String text, Scope scope) {
    scope.add(
        Expressions.at(node), new Verbatim(text), List.of(), List.copyOf(touched(node, scope)));
  }

  Set<Integer> touched(ParserRuleContext node, Scope scope) {
    Set<Integer> wires = new TreeSet<>();
    new Expressions(scope).touched(node, wires);
    if (program.routinesReachAll && mentions(node, program.routines)) {
      wires.addAll(scope.everyWire());
    }
    return wires;
  }

  static boolean mentions(ParseTree node, Set<String> words) {
    boolean found = node instanceof TerminalNode && words.contains(node.getText());
    for (int i = 0; i < node.getChildCount() && !found; i++) {
      found = mentions(node.getChild(i), words);
    }
    return found;
  }

  private boolean operation(BareContext node, Scope scope) {
    Expressions expressions = new Expressions(scope);
    int at = Expressions.at(node);
    if (node instanceof CallContext call) {
      return regions.openCall(call, scope) || gates.call(call, scope);
    }
    if (node instanceof MeasureContext measure) {
      return measure(
          measure.source,
          measure.target == null ? null : expressions.bits(measure.target),
          measure.target == null,
          scope);
    }
    if (node instanceof AssignmentContext assignment) {
      program.varies(assignment.operand().getStart().getText());
      OperandContext source = assignment.value().operand();
      return source != null
          && assignment.op.getText().equals("=")
          && measure(source, expressions.bits(assignment.operand()), false, scope);
    }
    if (node instanceof ResetContext reset) {
      Scope.Qubits qubits = expressions.qubits(reset.operand());
      if (qubits.exact()) {
        program.count(at, qubits.wires().size());
        qubits.wires().forEach(wire -> scope.add(at, new Reset(), List.of(), List.of(wire)));
      }
      return qubits.exact();
    }
    if (node instanceof BarrierContext barrier) {
      Set<Integer> wires = new LinkedHashSet<>();
      if (barrier.operands() == null) {
        if (scope.parameters >= 0 && !scope.gateBody) {
          keepOnEveryWire((StatementContext) node.getParent(), scope);
          return true;
        }
        wires.addAll(scope.everyWire());
      } else {
        for (OperandContext operand : barrier.operands().operand()) {
          Scope.Qubits qubits = expressions.qubits(operand);
          if (!qubits.exact()) {
            return false;
          }
          wires.addAll(qubits.wires());
        }
      }
      program.count(at, wires.size());
      scope.add(at, new Barrier(), List.of(), List.copyOf(wires));
      return true;
    }
    if (node instanceof EvaluationContext && !program.version3) {
      throw program.error(at, "expected a statement");
    }
    return false;
  }

  boolean measure(
      OperandContext source, @Nullable List<String> targets, boolean discarded, Scope scope) {
    Scope.Qubits qubits = new Expressions(scope).qubits(source);
    if (!qubits.exact() || (targets == null && !discarded)) {
      return false;
    }
    int at = Expressions.at(source.getParent());
    int size = qubits.wires().size();
    if (targets != null && targets.size() != size) {
      throw program.error(
          at, "cannot measure " + size + " qubit(s) into " + targets.size() + " bit(s)");
    }
    program.count(at, size);
    for (int i = 0; i < size; i++) {
      scope.add(
          at,
          new Measure(targets == null ? "" : targets.get(i)),
          List.of(),
          List.of(qubits.wires().get(i)));
    }
    return true;
  }
}
