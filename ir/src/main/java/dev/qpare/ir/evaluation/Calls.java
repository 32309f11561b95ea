package dev.qpare.ir.evaluation;

import dev.qpare.ir.Block;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Effects;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Expression.Call;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Routine;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Statement.Assign;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Opens calls in a {@link Walk}, those inside expressions too. All expressions here are bound. */
final class Calls {
  private static final int DEEPEST = 50;
  private static final Type BOOL = Type.of(Type.Kind.BOOL);
  private static final Set<Type.Kind> UNSTORABLE =
      Set.of(Type.Kind.QUBIT, Type.Kind.ARRAY, Type.Kind.VOID, Type.Kind.UNKNOWN);

  private final Walk walk;

  Calls(Walk walk) {
    this.walk = walk;
  }

  boolean opensAny(List<Expression> expressions) {
    for (Expression expression : expressions) {
      if (expression.holds(this::opens)) {
        return true;
      }
    }
    return false;
  }

  private boolean opens(Expression node) {
    return node instanceof Call call
        && !walk.closed
        && walk.subroutines.containsKey(call.routine().name())
        && walk.goal.calls().test(call.routine())
        && comesToAnEnd(call.routine());
  }

  /** A subroutine may call itself only as far as known values decide. */
  private boolean comesToAnEnd(Routine routine) {
    int depth = 0;
    for (Activation outer = walk.activation; outer != null; outer = outer.caller) {
      boolean same = outer.opened != null && outer.opened.name().equals(routine.name());
      if (depth++ == DEEPEST || (same && outer.keptAround != walk.kept)) {
        return false;
      }
    }
    return true;
  }

  /** Writes a statement that holds a call to open. */
  void open(Statement statement, Draft out) {
    walk.absorb(walk.scoped(out, inner -> write(statement, inner)), out);
  }

  private void write(Statement statement, Draft out) {
    if (statement instanceof Statement.Evaluate evaluate
        && evaluate.value() instanceof Call call
        && opens(call)) {
      inline(withArguments(call, out), Atom.ABSENT, out);
    } else if (statement instanceof Assign assign
        && assign.value() instanceof Call call
        && opens(call)
        && takesResult(assign, call)) {
      inline(withArguments(call, out), assign.target(), out);
    } else if (statement instanceof Assign assign) {
      Expression value = hoist(assign.value(), out);
      Expression target = hoistFromPlace(assign.target(), out);
      walk.statements.write(new Assign(target, assign.operator(), value), true, out);
    } else {
      Statement rest = statement.withExpressions(hoistAll(statement.expressions(), out));
      walk.statements.write(rest, true, out);
    }
  }

  /** Returns whether the callee may store its value straight into the target. */
  private static boolean takesResult(Assign assign, Call call) {
    return assign.operator() == null
        && assign.target().type().equals(call.type())
        && assign.target().effects().onlyReads()
        && (assign.target() instanceof Variable || !writes(call.effects()));
  }

  private static boolean writes(Effects effects) {
    return effects.usesAnyVariable() || !effects.writes().isEmpty();
  }

  /** Writes the calls that an expression makes, and returns what is left of it. */
  Expression hoist(Expression node, Draft out) {
    if (!node.holds(this::opens)) {
      return node;
    } else if (node instanceof Expression.Binary binary
        && (binary.operator() == Operator.AND || binary.operator() == Operator.OR)
        && binary.right().holds(this::opens)) {
      return shortCircuit(binary, out);
    } else if (node instanceof Expression.Index) {
      return hoistFromPlace(node, out);
    }
    Expression rest = node.withChildren(hoistAll(node.children(), out));
    if (!opens(rest)) {
      return rest;
    }
    Variable result = walk.temporary("result", rest.type(), Atom.ABSENT, out);
    inline((Call) rest, result, out);
    return result;
  }

  private Expression hoistFromPlace(Expression place, Draft out) {
    if (!(place instanceof Expression.Index index)) {
      return hoist(place, out);
    }
    Expression base = hoistFromPlace(index.base(), out);
    return new Expression.Index(base, hoistAll(index.selectors(), out));
  }

  private Call withArguments(Call call, Draft out) {
    return new Call(call.routine(), hoistAll(call.arguments(), out));
  }

  /** Keeps the order of evaluation: a value that a later call could disturb is stored first. */
  private List<Expression> hoistAll(List<Expression> nodes, Draft out) {
    List<Expression> rest = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      Expression node = hoist(nodes.get(i), out);
      List<Expression> later = nodes.subList(i + 1, nodes.size());
      if (opensAny(later)
          && !UNSTORABLE.contains(node.type().kind())
          && (!node.effects().onlyReads() || writes(new Expression.Members(later).effects()))) {
        walk.known.forget(node.effects());
        node = walk.temporary("earlier", node.type(), walk.folding.fold(node), out);
      }
      rest.add(node);
    }
    return rest;
  }

  private Expression shortCircuit(Expression.Binary node, Draft out) {
    Expression left = truth(hoist(node.left(), out));
    walk.known.forget(left.effects());
    Variable holds = walk.temporary("holds", BOOL, walk.folding.fold(left), out);
    List<Variable> changed = new ArrayList<>();
    Draft undecided =
        walk.uncertain(
            out,
            changed,
            inner ->
                walk.statements.write(
                    new Assign(holds, truth(hoist(node.right(), inner))), true, inner));
    walk.known.forget(changed);
    Expression needed =
        node.operator() == Operator.AND ? holds : new Expression.Unary(Operator.NOT, holds);
    out.addFlow(ControlFlow.Kind.IF, ControlFlow.Head.of(needed), List.of(undecided), null);
    return holds;
  }

  private static Expression truth(Expression value) {
    return value.type().is(Type.Kind.BOOL) ? value : new Expression.Cast(BOOL, value);
  }

  /** Writes the callee's body, or the call itself if its qubits are not known. */
  private void inline(Call call, Expression result, Draft out) {
    Subroutine callee = Objects.requireNonNull(walk.subroutines.get(call.routine().name()));
    Routine routine = Objects.requireNonNull(callee.routine());
    call.arguments().forEach(argument -> walk.known.forget(argument.effects()));
    int[] wires = qubits(call, callee.body());
    if (wires == null) {
      walk.statements.write(
          result == Atom.ABSENT ? new Statement.Evaluate(call) : new Assign(result, call),
          true,
          out);
      return;
    }
    Activation caller = walk.activation;
    Activation activation = new Activation(routine, caller, walk.kept);
    activation.result = result;
    walk.spend(1, out);
    walk.opened++;
    walk.activation = activation;
    walk.flows.once(
        out,
        inner -> {
          for (int i = 0; i < routine.parameters().size(); i++) {
            pass(routine.parameters().get(i), call.arguments().get(i), call, callee.body(), inner);
          }
          activation.returned =
              returnsFromLoop(callee.body()) ? walk.flows.flag("returned", inner) : null;
          walk.block(callee.body(), wires, inner);
        });
    walk.activation = caller;
    walk.opened--;
  }

  private int @Nullable [] qubits(Call call, Block body) {
    List<Expression> given = new ArrayList<>();
    for (int i = 0; i < call.arguments().size(); i++) {
      Type type = call.routine().parameters().get(i).type();
      if (type.is(Type.Kind.QUBIT)) {
        if (!(walk.deciding.fold(call.arguments().get(i)) instanceof Expression.Qubits qubits)
            || qubits.operands().size() != Math.abs(type.width())) {
          return null;
        }
        given.add(qubits);
      }
    }
    int[] wires = Operands.named(given);
    return wires.length == body.wireCount() ? wires : null;
  }

  private void pass(Variable parameter, Expression argument, Call call, Block body, Draft out) {
    boolean assigned = walk.isAssigned(parameter, body);
    boolean unchanging =
        !assigned
            && argument instanceof Variable variable
            && variable.type().equals(parameter.type())
            && !writes(call.effects());
    if (parameter.type().is(Type.Kind.ARRAY) || unchanging) {
      walk.activation.bindings.put(parameter, argument);
    } else if (!parameter.type().is(Type.Kind.QUBIT)) {
      walk.statements.define(parameter, argument, body, out);
    }
  }

  private static boolean returnsFromLoop(Block block) {
    for (int op = 0; op < block.size(); op++) {
      if (block.instruction(op) instanceof ControlFlow flow
          && flow.effects().mayLeaveBy(Statement.Jump.Kind.RETURN)
          && (flow.isLoop() || flow.regions().stream().anyMatch(Calls::returnsFromLoop))) {
        return true;
      }
    }
    return false;
  }
}
