package dev.qpare.ir.evaluation;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.ControlFlow.Head;
import dev.qpare.ir.ControlFlow.Kind;
import dev.qpare.ir.Effects;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Statement.Jump;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import dev.qpare.ir.evaluation.Goal.Purpose;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is left of branches, loops and jumps in a {@link Walk}. Where an opened loop or call can be
 * left early, its code stands in a loop of one round, which {@code break} leaves.
 */
final class Flows {
  private static final int UNDECIDED = -1;
  private static final Type BOOL = Type.of(Type.Kind.BOOL);

  private final Walk walk;

  Flows(Walk walk) {
    this.walk = walk;
  }

  void run(ControlFlow flow, int[] wires, Draft out) {
    Head head = flow.head().map(part -> walk.bind(part, wires));
    if (flow.kind() != Kind.WHILE && walk.calls.opensAny(List.of(head.value()))) {
      Consumer<Draft> both =
          inner -> {
            Expression value = walk.calls.hoist(head.value(), inner);
            run(flow, withValue(head, value), wires, inner);
          };
      walk.absorb(walk.scoped(out, both), out);
    } else {
      run(flow, head, wires, out);
    }
  }

  private static Head withValue(Head head, Expression value) {
    return new Head(value, head.index(), head.cases(), head.annotations());
  }

  private void run(ControlFlow flow, Head head, int[] wires, Draft out) {
    walk.known.forget(head.value().effects());
    List<Expression> values = flow.kind() == Kind.FOR ? values(head, out) : null;
    int region = (values != null && values.isEmpty()) ? 1 : sureRegion(flow, head);
    if (region != UNDECIDED) {
      if (region < flow.regions().size()) {
        Block taken = flow.regions().get(region);
        walk.absorb(walk.scoped(out, inner -> walk.block(taken, wires, inner)), out);
      }
      return;
    }
    if (values != null && !walk.closed && walk.goal.loops().test(flow)) {
      unroll(flow, values, wires, out);
    } else if (values != null && !walk.closed && walk.goal.is(Purpose.FIXED_QUBITS)) {
      keepUnlessItChoosesQubits(flow, head, values, wires, out);
    } else {
      keep(flow, head, wires, out);
    }
    if (flow.isLoop() && flow.effects().mayLeaveBy(Jump.Kind.RETURN)) {
      leaveIf(walk.activation.returned, out);
    }
  }

  /** Returns the region that surely runs once, their number if none does, or else undecided. */
  private int sureRegion(ControlFlow flow, Head head) {
    if (flow.kind() == Kind.SWITCH) {
      return sureCase(head);
    } else if (!head.annotations().isEmpty() && walk.goal.is(Purpose.COMPARISON)) {
      // An annotation is advice, and changes no meaning.
      return 0;
    } else if (flow.kind() == Kind.SCOPE) {
      return walk.goal.is(Purpose.FOLDING) ? UNDECIDED : 0;
    }
    boolean tests = flow.kind() == Kind.IF || flow.kind() == Kind.WHILE;
    Boolean holds = tests ? walk.deciding.truth(head.value()) : null;
    if (holds == null || (holds && flow.isLoop())) {
      return UNDECIDED;
    }
    return holds ? 0 : 1;
  }

  private int sureCase(Head head) {
    for (int region = 0; region < head.cases().size(); region++) {
      for (Expression label : head.cases().get(region)) {
        Boolean equal =
            walk.deciding.truth(new Expression.Binary(Operator.EQUAL, head.value(), label));
        if (equal == null || equal) {
          return equal == null ? UNDECIDED : region;
        }
      }
    }
    int fallback = head.cases().indexOf(List.of());
    return !head.onlyReads() ? UNDECIDED : fallback < 0 ? head.cases().size() : fallback;
  }

  /** Returns a loop's values as literals, if they are known. */
  private @Nullable List<Expression> values(Head head, Draft out) {
    List<Expression> values;
    try {
      values = Selection.values(head.value(), walk.deciding);
    } catch (ArithmeticException fault) {
      if (walk.goal.is(Purpose.GATES)) {
        throw new CircuitException(String.valueOf(fault.getMessage()), out.position());
      }
      return null;
    }
    if (!(head.value() instanceof Expression.Members set)) {
      return values;
    }
    Type type = Objects.requireNonNull(head.index()).type();
    List<Expression> literals = new ArrayList<>();
    for (Expression member : set.values()) {
      Quantity value = walk.deciding.valueIfSound(new Expression.Cast(type, member));
      if (value == null) {
        return null;
      }
      literals.add(Literals.of(value, type));
    }
    return literals;
  }

  private void keepUnlessItChoosesQubits(
      ControlFlow flow, Head head, List<Expression> values, int[] wires, Draft out) {
    int mark = walk.known.mark();
    Draft closed = out.inner();
    // The trial counts as work, since nested loops repeat it.
    walk.opened++;
    keep(flow, head, wires, closed);
    walk.opened--;
    if (Operands.anyNode(Objects.requireNonNull(closed.last()), Operands::isChosenAtRunTime)) {
      walk.known.undoTo(mark);
      unroll(flow, values, wires, out);
    } else {
      out.absorb(closed);
    }
  }

  private void keep(ControlFlow flow, Head bound, int[] wires, Draft out) {
    walk.keeping(out);
    Block unrolled = walk.goal.is(Purpose.COMPARISON) ? null : unrolledForm(flow, wires.length);
    // A condition is evaluated again after each round, and a range only before the first.
    Head early = flow.kind() == Kind.WHILE ? bound : folded(flow, bound);
    if (flow.isLoop()) {
      walk.forgetSource(flow.effects());
    }
    boolean calls = flow.kind() == Kind.WHILE && walk.calls.opensAny(List.of(bound.value()));
    Head head =
        calls
            ? Head.of(Expression.of(true))
            : flow.kind() == Kind.WHILE ? folded(flow, bound) : early;
    int entered = walk.names.enter();
    Variable index = head.index() == null ? null : walk.local(head.index());
    Variable broken = walk.activation.broken;
    walk.activation.broken = flow.isLoop() ? null : broken;
    List<Variable> changed = new ArrayList<>();
    List<Draft> regions = new ArrayList<>();
    for (Block region : flow.regions()) {
      Consumer<Draft> filling =
          inner -> {
            if (calls) {
              Expression holds = walk.calls.hoist(bound.value(), inner);
              leaveIf(new Expression.Unary(Operator.NOT, holds), inner);
            }
            walk.block(region, wires, inner);
          };
      regions.add(walk.uncertain(out, changed, filling));
    }
    walk.known.forget(changed);
    walk.activation.broken = broken;
    walk.names.leave(entered);
    Head written = new Head(head.value(), index, head.cases(), head.annotations());
    if (unrolled == flow.unrolled()
        && written.equals(flow.head().map(part -> Operands.moved(part, i -> wires[i])))
        && IntStream.range(0, regions.size())
            .allMatch(i -> regions.get(i).isSameAs(flow.regions().get(i), wires))
        && walk.activation.opened == null) {
      out.add(flow, List.of(), wires);
      return;
    }
    out.addFlow(
        flow.kind(),
        written,
        regions,
        unrolled == null ? null : out.inner().inline(unrolled, wires),
        flow.kind() == Kind.BOX ? idleWires(flow.regions().get(0), wires) : new int[0]);
  }

  private Head folded(ControlFlow flow, Head head) {
    // A loop over a register takes its bits, not its number.
    boolean numbers =
        flow.kind() == Kind.SWITCH
            || head.value() instanceof Expression.Range
            || head.value() instanceof Expression.Members;
    return head.map(numbers ? walk.folding::foldNumber : walk.folding::fold);
  }

  /** A loop or a call may turn out to be constant once the values of variables are followed. */
  private @Nullable Block unrolledForm(ControlFlow flow, int width) {
    if (flow.unrolled() != null || flow.kind() != Kind.FOR || !walk.goal.is(Purpose.FOLDING)) {
      return flow.unrolled();
    }
    Walk trial = PartialEvaluation.gatesOnly(walk.subroutines);
    for (Effects.Cell cell : flow.effects().reads()) {
      if (cell.variable().role() != Variable.Role.CONST) {
        trial.known.set(cell.variable(), walk.known.get(cell.variable()));
      }
    }
    if (trial.known.mark() == 0 || walk.steps() > walk.goal.steps() / 2) {
      return null;
    }
    int[] wires = IntStream.range(0, width).toArray();
    try {
      PartialEvaluation.Unrolled unrolled =
          PartialEvaluation.unrolled(
              trial, new BlockBuilder(width).append(flow, List.of(), wires).build());
      walk.spend(unrolled.steps(), new Draft(() -> width));
      return unrolled.gates();
    } catch (CircuitException fault) {
      return null;
    }
  }

  /** Returns the wires that a box holds though nothing in it names them. */
  private static int[] idleWires(Block body, int[] wires) {
    BitSet idle = new BitSet();
    idle.set(0, wires.length);
    for (int op = 0; op < body.size(); op++) {
      IntStream.of(body.wires(op)).forEach(idle::clear);
    }
    return idle.stream().map(wire -> wires[wire]).toArray();
  }

  private void unroll(ControlFlow loop, List<Expression> values, int[] wires, Draft out) {
    Block body = loop.regions().get(0);
    Variable index = Objects.requireNonNull(loop.head().index());
    boolean continues = body.effects().mayLeaveBy(Jump.Kind.CONTINUE);
    boolean breaks = body.effects().mayLeaveBy(Jump.Kind.BREAK);
    boolean returns = body.effects().mayLeaveBy(Jump.Kind.RETURN);
    Activation activation = walk.activation;
    Variable outer = activation.broken;
    walk.spend(values.size(), out);
    walk.opened++;
    once(
        out,
        all -> {
          activation.broken = continues && breaks ? flag("stopped", all) : null;
          for (int i = 0; i < values.size() && !(all.last() instanceof Jump); i++) {
            Expression value = values.get(i);
            Consumer<Draft> round =
                inner -> {
                  walk.statements.define(index, value, body, inner);
                  walk.block(body, wires, inner);
                };
            if (continues) {
              once(all, round);
              leaveIf(activation.broken, all);
              leaveIf(returns ? activation.returned : null, all);
            } else {
              walk.absorb(walk.scoped(all, round), all);
            }
          }
        });
    walk.opened--;
    activation.broken = outer;
  }

  /** Appends code in a scope that {@code break} and {@code continue} leave. */
  void once(Draft out, Consumer<Draft> filling) {
    int mark = walk.known.mark();
    int entered = walk.names.enter();
    Variable index = walk.names.claim(Variable.of("once", Type.of(Type.Kind.INT)));
    Draft inner = walk.scoped(out, filling);
    walk.names.leave(entered);
    if (inner.last() instanceof Jump jump && leavesLoop(jump.effects())) {
      inner.steps().remove(inner.steps().size() - 1);
    }
    if (inner.steps().stream().noneMatch(step -> leavesLoop(step.instruction().effects()))) {
      walk.absorb(inner, out);
      return;
    }
    walk.known.forget(walk.known.undoTo(mark));
    Expression zero = Expression.of(0);
    Head head =
        new Head(new Expression.Range(zero, Atom.ABSENT, zero), index, List.of(), List.of());
    out.addFlow(Kind.FOR, head, List.of(inner), null);
  }

  private static boolean leavesLoop(Effects effects) {
    return effects.mayLeaveBy(Jump.Kind.BREAK) || effects.mayLeaveBy(Jump.Kind.CONTINUE);
  }

  Variable flag(String name, Draft out) {
    return walk.temporary(name, BOOL, Expression.of(false), out);
  }

  private static void leaveIf(@Nullable Expression condition, Draft out) {
    if (condition != null && !(out.last() instanceof Jump)) {
      Draft leaving = out.inner();
      leaving.add(new Jump(Jump.Kind.BREAK));
      out.addFlow(Kind.IF, Head.of(condition), List.of(leaving), null);
    }
  }

  /** Returns whether a jump leaves something that has been opened, and needs more than itself. */
  boolean translates(Jump jump) {
    return jump.kind() == Jump.Kind.RETURN
        ? walk.activation.opened != null
        : jump.kind() == Jump.Kind.BREAK && walk.activation.broken != null;
  }

  void translate(Jump jump, Draft out) {
    Activation activation = walk.activation;
    Expression value = jump.value();
    if (value != Atom.ABSENT && activation.result != Atom.ABSENT) {
      walk.statements.run(null, new Statement.Assign(activation.result, value), out);
    } else if (!value.effects().onlyReads()) {
      walk.statements.run(null, new Statement.Evaluate(value), out);
    }
    Variable flag = jump.kind() == Jump.Kind.RETURN ? activation.returned : activation.broken;
    if (flag != null) {
      out.add(new Statement.Assign(flag, Expression.of(true)));
    }
    out.add(new Jump(Jump.Kind.BREAK));
  }
}
