package dev.qpare.grammar.qasm;

import dev.qpare.grammar.antlr.QasmParser.BareContext;
import dev.qpare.grammar.antlr.QasmParser.BlockContext;
import dev.qpare.grammar.antlr.QasmParser.BoxContext;
import dev.qpare.grammar.antlr.QasmParser.BranchContext;
import dev.qpare.grammar.antlr.QasmParser.ExpressionContext;
import dev.qpare.grammar.antlr.QasmParser.ForLoopContext;
import dev.qpare.grammar.antlr.QasmParser.ScopeContext;
import dev.qpare.grammar.antlr.QasmParser.SelectionContext;
import dev.qpare.grammar.antlr.QasmParser.StatementContext;
import dev.qpare.grammar.antlr.QasmParser.SwitchCaseContext;
import dev.qpare.grammar.antlr.QasmParser.WhileLoopContext;
import dev.qpare.grammar.names.Placeholder;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.ControlFlow.Head;
import dev.qpare.ir.ControlFlow.Kind;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import dev.qpare.ir.evaluation.Draft;
import dev.qpare.ir.evaluation.PartialEvaluation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Reads the statements that hold blocks, and gives constant loops and calls their unrolled form.
 */
final class Regions {
  // All unrolled forms of a program together may take so many times the steps of one.
  private static final int FORMS_OF_FULL_LENGTH = 100;

  private final Program program;
  private final Statements statements;
  private long spent;

  Regions(Program program, Statements statements) {
    this.program = program;
    this.statements = statements;
  }

  void read(BareContext node, Scope scope) {
    int at = Expressions.at(node);
    List<Scope> arms = new ArrayList<>();
    Head head = head(node, scope, arms);
    Kind kind = kindOf(node);
    List<List<StatementContext>> bodies = bodies(node);
    for (int i = 0; i < bodies.size(); i++) {
      Scope arm = arms.get(i);
      bodies.get(i).forEach(statement -> statements.read(statement, arm));
    }
    int[] held = kind == Kind.BOX ? dropPlaceholders(arms.get(0).out.steps()) : new int[0];
    scope.at(at).addFlow(kind, head, arms.stream().map(arm -> arm.out).toList(), null, held);
    if (kind == Kind.FOR) {
      attachUnrolledForm(at, scope, true);
    }
  }

  private static Kind kindOf(BareContext node) {
    return node instanceof BranchContext
        ? Kind.IF
        : node instanceof ForLoopContext
            ? Kind.FOR
            : node instanceof WhileLoopContext
                ? Kind.WHILE
                : node instanceof SelectionContext
                    ? Kind.SWITCH
                    : node instanceof BoxContext ? Kind.BOX : Kind.SCOPE;
  }

  private static List<List<StatementContext>> bodies(BareContext node) {
    List<List<StatementContext>> bodies = new ArrayList<>();
    for (StatementContext arm : node.getRuleContexts(StatementContext.class)) {
      bodies.add(
          arm.bare() instanceof ScopeContext braces && arm.Annotation().isEmpty()
              ? braces.block().statement()
              : List.of(arm));
    }
    node.getRuleContexts(SwitchCaseContext.class)
        .forEach(arm -> bodies.add(arm.block().statement()));
    node.getRuleContexts(BlockContext.class).forEach(block -> bodies.add(block.statement()));
    return bodies;
  }

  /** Reads a statement's classical part, and adds a scope for each of its regions to a list. */
  Head head(BareContext node, Scope scope, List<Scope> arms) {
    Expressions expressions = new Expressions(scope);
    boolean loops = node instanceof ForLoopContext || node instanceof WhileLoopContext;
    for (int i = bodies(node).size(); i > 0; i--) {
      arms.add(loops ? scope.loop() : scope.inner());
    }
    Head head = Head.of(Atom.ABSENT);
    if (node instanceof ForLoopContext loop) {
      head = loopHead(loop, scope, arms.get(0));
    } else if (node instanceof SelectionContext selection) {
      head = switchHead(selection, scope);
    } else if (node instanceof BoxContext box) {
      head = Head.of(Statements.duration(box.size(), scope));
      arms.get(0).verbatim |= program.verbatimBox;
      arms.get(0).kept |= program.verbatimBox;
      program.verbatimBox = false;
    } else if (!(node instanceof ScopeContext)) {
      ExpressionContext condition = node.getRuleContext(ExpressionContext.class, 0);
      head = Head.of(new Types(scope).real(condition, expressions.read(condition), "a condition"));
    }
    scope.noteWrites(head.value().effects());
    return head;
  }

  private Head loopHead(ForLoopContext loop, Scope scope, Scope body) {
    Expressions expressions = new Expressions(scope);
    Expression values;
    if (loop.set() != null) {
      List<ExpressionContext> members = loop.set().expressions().expression();
      values = new Expression.Members(members.stream().map(expressions::classical).toList());
    } else {
      values =
          loop.range() != null
              ? expressions.range(loop.range())
              : new Types(scope).iterable(loop.expression(), expressions.read(loop.expression()));
    }
    boolean real = values.children().stream().anyMatch(each -> each.type().is(Type.Kind.FLOAT));
    Type type =
        loop.type() != null
            ? new Types(scope).read(loop.type())
            : Type.of(real ? Type.Kind.FLOAT : Type.Kind.INT);
    Variable index =
        body.declare(Expressions.at(loop), Variable.of(loop.Identifier().getText(), type));
    return new Head(values, index, List.of(), List.of());
  }

  private Head switchHead(SelectionContext node, Scope scope) {
    Expressions expressions = new Expressions(scope);
    Types types = new Types(scope);
    Expression value =
        types.integral(node.expression(), expressions.read(node.expression()), "a switch's value");
    List<List<Expression>> cases = new ArrayList<>();
    for (SwitchCaseContext arm : node.switchCase()) {
      List<Expression> labels = new ArrayList<>();
      for (ExpressionContext label :
          arm.expressions() == null
              ? List.<ExpressionContext>of()
              : arm.expressions().expression()) {
        labels.add(types.integral(label, expressions.read(label), "a case"));
        if (expressions.valueOf(label, labels.get(labels.size() - 1)) == null) {
          throw program.error(Expressions.at(label), "a case must be a constant");
        }
      }
      if (labels.isEmpty() && cases.contains(labels)) {
        throw program.error(Expressions.at(arm), "this switch has a default already");
      }
      cases.add(labels);
    }
    return new Head(value, null, cases, List.of());
  }

  /** An annotation speaks of its statement as it is written, so a box holds the two together. */
  void annotated(StatementContext statement, Scope scope) {
    Scope inner = scope.inner();
    inner.kept = true;
    statements.read(statement.bare(), inner);
    Head head = new Head(Atom.ABSENT, null, List.of(), Statements.annotations(statement));
    scope.at(Expressions.at(statement)).addFlow(Kind.BOX, head, List.of(inner.out), null);
  }

  /** A delay of zero that is alone on its qubit only says that the box holds that qubit. */
  private static int[] dropPlaceholders(List<Draft.Step> steps) {
    Map<Integer, Integer> uses = new HashMap<>();
    for (Draft.Step step : steps) {
      Arrays.stream(step.wires()).forEach(wire -> uses.merge(wire, 1, Integer::sum));
    }
    steps.removeIf(
        step ->
            step.instruction().equals(Placeholder.DELAY)
                && uses.getOrDefault(step.wires()[0], 0) == 1);
    return uses.keySet().stream().mapToInt(Integer::intValue).toArray();
  }

  /**
   * Adds a call as a statement, in a scope with its gates as the unrolled form if they are known.
   */
  void call(int at, Expression.Call call, Scope scope) {
    scope.add(at, new Statement.Evaluate(call));
    if (program.subroutines.containsKey(call.routine().name())) {
      // The call may stand in a branch that never runs, so even a fault is left to run time.
      attachUnrolledForm(at, scope, false);
    }
  }

  /** Gives the last operation, a loop or a call, its gates if they are known. */
  private void attachUnrolledForm(int at, Scope scope, boolean refuseFaults) {
    long limit = program.options.limits().unrolling();
    if (scope.gate != null || scope.kept || spent > FORMS_OF_FULL_LENGTH * limit) {
      return;
    }
    List<Draft.Step> steps = scope.out.steps();
    Draft.Step step = steps.get(steps.size() - 1);
    int width = step.wires().length;
    Block closed =
        new BlockBuilder(width, 1)
            .at(step.position().line(), step.position().column())
            .append(step.instruction(), List.of(), IntStream.range(0, width).toArray())
            .build();
    PartialEvaluation.Unrolled unrolled;
    try {
      unrolled = PartialEvaluation.unrolled(closed, program.subroutines, Map.of(), limit);
    } catch (CircuitException fault) {
      if (refuseFaults) {
        throw program.error(
            program.source.offset(fault.position(), at), String.valueOf(fault.getMessage()));
      }
      return;
    }
    spent += unrolled.steps();
    Block gates = unrolled.gates();
    if (gates != null) {
      program.count(at, gates.size());
      ControlFlow flow =
          step.instruction() instanceof ControlFlow loop
              ? new ControlFlow(loop.kind(), loop.head(), loop.regions(), gates)
              : new ControlFlow(Kind.SCOPE, Head.of(Atom.ABSENT), List.of(closed), gates);
      steps.set(steps.size() - 1, new Draft.Step(flow, List.of(), step.wires(), step.position()));
    }
  }
}
