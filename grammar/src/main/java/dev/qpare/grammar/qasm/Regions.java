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
import dev.qpare.ir.ControlFlow;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Reads the statements that hold blocks, and unrolls constant loops. */
final class Regions {
  private final Program program;
  private final Statements statements;
  private long unrolledSteps;

  Regions(Program program, Statements statements) {
    this.program = program;
    this.statements = statements;
  }

  /** Returns false if the statement holds no block. */
  boolean read(BareContext node, Scope scope) {
    // A branch may guard an index that is out of range in this round, so it must not be read.
    if (scope.constantOnly
        && (node instanceof BranchContext
            || node instanceof WhileLoopContext
            || node instanceof SelectionContext)) {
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
          List.of(body(loop.statement(), new Scope(program, scope))),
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
    Scope inner = new Scope(program, scope);
    program.varies(loop.Identifier().getText());
    inner.declare(Expressions.at(loop), loop.Identifier().getText(), new Scope.Classical(value));
    return body(loop.statement(), inner);
  }

  private Scope unroll(ForLoopContext loop, Scope scope) {
    Expressions expressions = new Expressions(scope);
    List<Integer> values =
        loop.set() != null
            ? expressions.members(loop.set())
            : loop.range() != null ? expressions.members(loop.range(), -1) : null;
    if (values == null) {
      throw new Scope.NotConstant();
    }
    Scope all = new Scope(program, scope);
    all.constantOnly = true;
    unrolledSteps = scope.constantOnly ? unrolledSteps : 0;
    for (int member : values) {
      Quantity value = Quantity.of(BigInteger.valueOf(member));
      Scope inner =
          round(
              loop,
              loop.type() == null ? value : Declarations.converted(value, loop.type(), expressions),
              all);
      all.absorb(inner);
      unrolledSteps += 1 + inner.steps.size();
      // A gate's body has passed this check when it was defined.
      if (unrolledSteps > program.options.limits().unrolling()
          && (scope.dry || scope.parameters < 0 || !scope.constantOnly)) {
        throw new Scope.NotConstant();
      }
    }
    return all;
  }
}
