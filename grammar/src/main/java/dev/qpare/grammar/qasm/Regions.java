package dev.qpare.grammar.qasm;

import dev.qpare.grammar.antlr.QasmParser.BareContext;
import dev.qpare.grammar.antlr.QasmParser.BlockContext;
import dev.qpare.grammar.antlr.QasmParser.BoxContext;
import dev.qpare.grammar.antlr.QasmParser.BranchContext;
import dev.qpare.grammar.antlr.QasmParser.CallContext;
import dev.qpare.grammar.antlr.QasmParser.ExpressionContext;
import dev.qpare.grammar.antlr.QasmParser.ForLoopContext;
import dev.qpare.grammar.antlr.QasmParser.ParameterContext;
import dev.qpare.grammar.antlr.QasmParser.ScopeContext;
import dev.qpare.grammar.antlr.QasmParser.SelectionContext;
import dev.qpare.grammar.antlr.QasmParser.StatementContext;
import dev.qpare.grammar.antlr.QasmParser.SubroutineContext;
import dev.qpare.grammar.antlr.QasmParser.SwitchCaseContext;
import dev.qpare.grammar.antlr.QasmParser.WhileLoopContext;
import dev.qpare.grammar.reading.Refusal;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Register;
import dev.qpare.ir.Verbatim;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Reads the statements that hold blocks, and opens constant loops and plain calls. */
final class Regions {
  private static final int DEEPEST_CALL = 50;

  private final Program program;
  private final Statements statements;
  private final Map<String, SubroutineContext> subroutines = new HashMap<>();
  private final Map<String, Source> sources = new HashMap<>();
  private int callDepth;
  private long unrolledSteps;

  Regions(Program program, Statements statements) {
    this.program = program;
    this.statements = statements;
  }

  /** Returns false if the statement holds no block. */
  boolean read(BareContext node, Scope scope) {
    if (scope.constantOnly && node instanceof BranchContext branch) {
      takeBranch(branch, scope);
      return true;
    }
    // An arm may guard an index that is out of range in this round, so it must not be read.
    if (scope.constantOnly
        && (node instanceof WhileLoopContext || node instanceof SelectionContext)) {
      throw new Scope.NotConstant();
    }
    if (node instanceof BranchContext branch) {
      add(
          branch,
          ControlFlow.Kind.IF,
          branch.expression(),
          branch.statement().stream().map(arm -> body(arm, new Scope(program, scope))).toList(),
          List.of(),
          scope);
    } else if (node instanceof WhileLoopContext loop) {
      add(
          loop,
          ControlFlow.Kind.WHILE,
          loop.expression(),
          List.of(body(loop.statement(), repeating(scope))),
          List.of(),
          scope);
    } else if (node instanceof SelectionContext selection) {
      List<SwitchCaseContext> cases = selection.switchCase();
      add(
          selection,
          ControlFlow.Kind.SWITCH,
          selection.expression(),
          cases.stream().map(arm -> block(arm.block(), new Scope(program, scope))).toList(),
          cases.stream()
              .map(arm -> arm.expressions() == null ? "" : statements.text(arm.expressions()))
              .toList(),
          scope);
    } else if (node instanceof BoxContext box) {
      add(
          box,
          ControlFlow.Kind.BOX,
          box.size() == null ? null : box.size().expression(),
          List.of(block(box.block(), new Scope(program, scope))),
          List.of(),
          scope);
    } else if (node instanceof ScopeContext inner) {
      add(
          inner,
          ControlFlow.Kind.SCOPE,
          null,
          List.of(block(inner.block(), new Scope(program, scope))),
          List.of(),
          scope);
    } else if (node instanceof ForLoopContext loop) {
      forLoop(loop, scope);
    } else {
      return false;
    }
    return true;
  }

  private Scope repeating(Scope outer) {
    Scope inner = new Scope(program, outer);
    inner.repeats = true;
    return inner;
  }

  private void takeBranch(BranchContext branch, Scope scope) {
    Quantity condition = new Expressions(scope).value(branch.expression());
    if (condition == null || condition.isSymbolic()) {
      throw new Scope.NotConstant();
    }
    int arm = condition.doubleValue() != 0 ? 0 : 1;
    if (arm < branch.statement().size()) {
      scope.absorb(body(branch.statement(arm), new Scope(program, scope)));
    }
  }

  /** A delay of zero that is alone on its qubit only says that the box holds that qubit. */
  private static void dropPlaceholders(List<Scope.Step> steps) {
    Map<Integer, Integer> uses = new HashMap<>();
    steps.forEach(step -> step.wires().forEach(wire -> uses.merge(wire, 1, Integer::sum)));
    steps.removeIf(
        step ->
            step.instruction() instanceof Verbatim kept
                && kept.text().startsWith("delay[0ns] ")
                && step.wires().size() == 1
                && uses.getOrDefault(step.wires().get(0), 0) == 1);
  }

  private Scope body(StatementContext node, Scope scope) {
    if (node.bare() instanceof ScopeContext braces && node.Annotation().isEmpty()) {
      return block(braces.block(), scope);
    }
    statements.read(node, scope);
    return scope;
  }

  private Scope block(BlockContext node, Scope scope) {
    node.statement().forEach(statement -> statements.read(statement, scope));
    return scope;
  }

  private void add(
      BareContext node,
      ControlFlow.Kind kind,
      @Nullable ExpressionContext header,
      List<Scope> arms,
      List<String> labels,
      Scope scope) {
    List<Integer> wires = wires(header, arms, scope);
    if (kind == ControlFlow.Kind.BOX) {
      dropPlaceholders(arms.get(0).steps);
    }
    String text =
        header == null ? "" : program.version3 ? statements.text(header) : header.getText();
    scope.add(
        Expressions.at(node),
        new ControlFlow(
            kind, text, arms.stream().map(arm -> arm.build(wires)).toList(), labels, null),
        List.of(),
        wires);
  }

  private List<Integer> wires(@Nullable ParserRuleContext header, List<Scope> arms, Scope scope) {
    Set<Integer> wires = header == null ? new TreeSet<>() : statements.touched(header, scope);
    arms.forEach(arm -> arm.steps.forEach(step -> wires.addAll(step.wires())));
    return List.copyOf(wires);
  }

  private void forLoop(ForLoopContext loop, Scope scope) {
    if (scope.constantOnly) {
      scope.absorb(unroll(loop, scope));
      return;
    }
    Scope rolled = round(loop, null, scope);
    Scope unrolled;
    try {
      unrolled = unroll(loop, scope);
    } catch (Scope.NotConstant e) {
      unrolled = null;
    }
    ParserRuleContext values =
        loop.set() != null ? loop.set() : loop.range() != null ? loop.range() : loop.expression();
    List<Integer> wires =
        wires(values, unrolled == null ? List.of(rolled) : List.of(rolled, unrolled), scope);
    int end = ((TerminalNode) loop.getChild(0)).getSymbol().getStopIndex() + 1;
    ParseTree last = loop.getChild(loop.getChildCount() - 2);
    Token stop = last instanceof TerminalNode bracket ? bracket.getSymbol() : values.getStop();
    String header = program.source.text().substring(end, stop.getStopIndex() + 1).strip();
    scope.add(
        Expressions.at(loop),
        new ControlFlow(
            ControlFlow.Kind.FOR,
            header,
            List.of(rolled.build(wires)),
            List.of(),
            unrolled == null ? null : unrolled.build(wires)),
        List.of(),
        wires);
  }

  private Scope round(ForLoopContext loop, @Nullable Quantity value, Scope scope) {
    Scope inner = repeating(scope);
    program.varies(loop.Identifier().getText());
    inner.declare(Expressions.at(loop), loop.Identifier().getText(), new Scope.Classical(value));
    return body(loop.statement(), inner);
  }

  private Scope unroll(ForLoopContext loop, Scope scope) {
    Expressions expressions = new Expressions(scope);
    Scope all = new Scope(program, scope);
    all.constantOnly = true;
    unrolledSteps = scope.constantOnly ? unrolledSteps : 0;
    for (Quantity value : values(loop, expressions)) {
      Scope inner =
          round(loop, loop.type() == null ? value : expressions.converted(value, loop.type()), all);
      all.absorb(inner);
      countSteps(inner);
    }
    return all;
  }

  private static List<Quantity> values(ForLoopContext loop, Expressions expressions) {
    List<Quantity> values = new ArrayList<>();
    if (loop.set() != null) {
      for (ExpressionContext member : loop.set().expressions().expression()) {
        values.add(known(expressions.value(member)));
      }
    } else {
      for (int member :
          known(loop.range() == null ? null : expressions.members(loop.range(), -1))) {
        values.add(Quantity.of(BigInteger.valueOf(member)));
      }
    }
    return values;
  }

  private static <T> T known(@Nullable T value) {
    if (value == null) {
      throw new Scope.NotConstant();
    }
    return value;
  }

  private void countSteps(Scope inner) {
    unrolledSteps += 1 + inner.steps.size();
    // A gate's body has passed this check when it was defined.
    if (unrolledSteps > program.options.limits().unrolling() && (inner.dry || !inner.gateBody)) {
      throw new Scope.NotConstant();
    }
  }

  void define(SubroutineContext subroutine) {
    String name = subroutine.Identifier().getText();
    if (subroutine.type() == null && subroutines.putIfAbsent(name, subroutine) == null) {
      sources.put(name, program.source);
    }
  }

  /**
   * Adds a call of a subroutine with its gates as the unrolled form, and returns false if those are
   * known only at run time.
   */
  boolean openCall(CallContext call, Scope scope) {
    SubroutineContext subroutine = subroutines.get(call.Identifier().getText());
    if (subroutine == null
        || scope.gateBody
        || call.operands() != null
        || call.size() != null
        || !call.modifier().isEmpty()) {
      return false;
    }
    Scope opened;
    try {
      opened = run(subroutine, call, scope);
    } catch (Scope.NotConstant | Refusal e) {
      if (scope.constantOnly) {
        throw new Scope.NotConstant();
      }
      // The call may stand in a branch that never runs, so even an error is left to run time.
      return false;
    }
    int at = Expressions.at(call);
    opened.steps.replaceAll(
        step -> new Scope.Step(at, step.instruction(), step.angles(), step.wires()));
    if (scope.constantOnly) {
      scope.absorb(opened);
      return true;
    }
    Scope closed = new Scope(program, scope);
    statements.keep(call, statements.text(call), closed);
    List<Integer> wires = wires(null, List.of(closed, opened), scope);
    scope.add(
        at,
        new ControlFlow(
            ControlFlow.Kind.SCOPE,
            "",
            List.of(closed.build(wires)),
            List.of(),
            opened.build(wires)),
        List.of(),
        wires);
    return true;
  }

  private Scope run(SubroutineContext subroutine, CallContext call, Scope scope) {
    Scope inner = repeating(statements.global);
    inner.constantOnly = true;
    inner.parameters = scope.parameters;
    bind(subroutine.parameter(), call, new Expressions(scope), inner);
    unrolledSteps = scope.constantOnly ? unrolledSteps : 0;
    if (callDepth >= DEEPEST_CALL) {
      throw new Scope.NotConstant();
    }
    callDepth++;
    Source caller = program.source;
    program.source = known(sources.get(call.Identifier().getText()));
    try {
      block(subroutine.block(), inner);
    } finally {
      program.source = caller;
      callDepth--;
    }
    countSteps(inner);
    if (inner.steps.stream()
        .anyMatch(step -> step.instruction() instanceof Measure m && !m.target().isEmpty())) {
      throw new Scope.NotConstant();
    }
    return inner;
  }

  private static void bind(
      List<ParameterContext> parameters, CallContext call, Expressions caller, Scope inner) {
    List<ExpressionContext> arguments =
        call.expressions() == null ? List.of() : call.expressions().expression();
    if (arguments.size() != parameters.size()) {
      throw new Scope.NotConstant();
    }
    Expressions callee = new Expressions(inner);
    Set<Integer> taken = new HashSet<>();
    for (int i = 0; i < parameters.size(); i++) {
      ParameterContext parameter = parameters.get(i);
      String name = parameter.Identifier().getText();
      Scope.Meaning meaning;
      if (parameter.type() != null) {
        meaning =
            new Scope.Classical(callee.converted(caller.value(arguments.get(i)), parameter.type()));
      } else {
        Register register = callee.register(name, parameter.size());
        Scope.Qubits given = known(caller.qubits(arguments.get(i)));
        if (!given.exact()
            || given.wires().size() != register.size()
            || !given.wires().stream().allMatch(taken::add)) {
          throw new Scope.NotConstant();
        }
        meaning = new Scope.Qubits(given.wires(), register.scalar(), true);
      }
      inner.declare(Expressions.at(call), name, meaning);
    }
  }
}
