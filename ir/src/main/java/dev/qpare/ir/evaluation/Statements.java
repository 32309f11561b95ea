package dev.qpare.ir.evaluation;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Expression.Qubits;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Statement.Action;
import dev.qpare.ir.Statement.Apply;
import dev.qpare.ir.Statement.Assign;
import dev.qpare.ir.Statement.Jump;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import dev.qpare.ir.evaluation.Goal.Purpose;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is left of each statement in a {@link Walk}. All expressions here are bound. */
final class Statements {
  private final Walk walk;

  Statements(Walk walk) {
    this.walk = walk;
  }

  void declare(
      Statement.Declare source, Expression value, boolean global, boolean assigned, Draft out) {
    Variable variable = source.variable();
    boolean dispensable = !global && !assigned && source.annotations().isEmpty();
    if (dispensable && !walk.goal.is(Purpose.FOLDING) && bindIfKnown(variable, value)) {
      return;
    }
    walk.keeping(out);
    boolean calls = walk.calls.opensAny(List.of(value));
    walk.known.forget(value.effects());
    Expression first = calls ? Atom.ABSENT : walk.folding.fold(value);
    Quantity known = valueAs(first, variable.type());
    Variable declared = global ? variable : walk.local(variable);
    walk.known.set(declared, known);
    // The checker knows a measurement only as an operation of its own.
    boolean apart = first instanceof Expression.Measurement && !walk.goal.is(Purpose.FOLDING);
    out.add(new Statement.Declare(declared, apart ? Atom.ABSENT : first, source.annotations()));
    if (calls || apart) {
      run(null, new Assign(declared, value), out);
    }
  }

  /** Gives a parameter or a loop's variable its value. */
  void define(Variable variable, Expression value, Block body, Draft out) {
    boolean assigned = walk.isAssigned(variable, body);
    if (assigned
        || !(bindIfKnown(variable, value)
            || (value.effects().onlyReads() && !body.effects().mayRead(variable)))) {
      walk.keeping(out);
      walk.known.forget(value.effects());
      Quantity known = valueAs(value, variable.type());
      Statement.Declare declare =
          new Statement.Declare(walk.local(variable), walk.folding.fold(value));
      walk.known.set(declare.variable(), known);
      out.add(declare);
    }
  }

  private boolean bindIfKnown(Variable variable, Expression value) {
    Quantity known = valueAs(value, variable.type());
    if (known != null) {
      walk.activation.bindings.put(variable, Literals.of(known, variable.type()));
    }
    return known != null;
  }

  private @Nullable Quantity valueAs(Expression value, Type type) {
    return walk.deciding.valueIfSound(new Expression.Cast(type, value));
  }

  void measure(Measure source, Expression bit, int wire, Draft out) {
    walk.known.forget(source.bit() == bit ? source.effects() : new Measure(bit).effects());
    out.add(source.bit() == bit ? source : new Measure(bit), List.of(), wire);
  }

  /** The source is null for a statement that the walk has made. */
  void run(@Nullable Statement source, Statement bound, Draft out) {
    if (bound instanceof Jump jump && walk.flows.translates(jump)) {
      walk.flows.translate(jump, out);
      return;
    } else if (walk.calls.opensAny(bound.expressions())) {
      walk.calls.open(bound, out);
      return;
    }
    // What was known from the start is a statement because the reader meant it to stay.
    boolean opens = source == null || walk.goal.is(Purpose.COMPARISON) || !isKnown(source);
    write(bound, opens, out);
  }

  /** Writes a statement whose calls stay. */
  void write(Statement bound, boolean opens, Draft out) {
    bound.expressions().forEach(part -> walk.known.forget(part.effects()));
    Statement folded = fold(bound);
    if (folded instanceof Assign assign) {
      note(assign);
    }
    if (folded instanceof Apply gate
        && (!walk.goal.is(Purpose.FOLDING) || (opens && isKnown(gate)))) {
      List<Apply> rounds = RuntimeGates.rounds(gate);
      for (Apply round : rounds) {
        if (!opens || !apply(round, out)) {
          keep(round, out);
        }
      }
    } else if (!opens || !quantum(folded, out)) {
      keep(folded, out);
    }
  }

  private Statement fold(Statement bound) {
    if (bound instanceof Assign assign) {
      Expression target = walk.folding.foldPlace(assign.target());
      Expression value = walk.folding.fold(assign.value());
      return target == assign.target() && value == assign.value()
          ? bound
          : new Assign(target, assign.operator(), value);
    }
    return bound.map(bound instanceof Apply ? walk.folding::foldNumber : walk.folding::fold);
  }

  private void note(Assign assign) {
    Quantity value = null;
    if (assign.target() instanceof Variable variable) {
      value =
          valueAs(
              assign.operator() == null
                  ? assign.value()
                  : new Expression.Binary(assign.operator(), variable, assign.value()),
              variable.type());
    }
    walk.known.forget(assign.effects());
    if (assign.target() instanceof Variable variable) {
      walk.known.set(variable, value);
    }
  }

  private static boolean isKnown(Statement statement) {
    if (statement instanceof Assign assign) {
      return assign.value() instanceof Expression.Measurement measurement
          && measurement.qubits() instanceof Qubits
          && bits(assign.target()) != null;
    }
    for (Expression part : statement.expressions()) {
      Expression inner = part instanceof Expression.Measurement outcome ? outcome.qubits() : part;
      if (inner != Atom.ABSENT
          && !(inner instanceof Qubits)
          && Evaluator.OF_CONSTANTS.valueIfSound(inner) == null) {
        return false;
      }
    }
    return !(statement instanceof Jump);
  }

  private static @Nullable List<Expression> bits(Expression place) {
    try {
      return Selection.bits(place, Evaluator.OF_CONSTANTS);
    } catch (ArithmeticException fault) {
      return null;
    }
  }

  private void keep(Statement statement, Draft out) {
    if (walk.goal.is(Purpose.GATES) && !(statement instanceof Jump)) {
      refuseFaults(statement, out);
      walk.keeping(out);
    }
    out.add(statement);
  }

  /** Folding has left a fault to run time, but here every run would meet it. */
  private void refuseFaults(Statement statement, Draft out) {
    try {
      for (Expression part : statement.expressions()) {
        part.rewrite(node -> Selection.resolved(node, walk.deciding));
        walk.deciding.value(part);
      }
    } catch (ArithmeticException fault) {
      throw new CircuitException(String.valueOf(fault.getMessage()), out.position());
    }
    if (statement instanceof Apply gate
        && gate.qubits().stream().allMatch(q -> q instanceof Qubits known && known.scalar())
        && RuntimeGates.fixedQubits(gate) == null) {
      throw new CircuitException("a qubit is repeated", out.position());
    }
  }

  private boolean apply(Apply gate, Draft out) {
    int[] wires = RuntimeGates.fixedQubits(gate);
    Block gates;
    try {
      gates = wires == null ? null : RuntimeGates.gates(gate, walk.folding::valueIfSound);
    } catch (ArithmeticException fault) {
      return false;
    }
    if (wires != null && gates != null) {
      out.inline(gates, wires);
    }
    return gates != null;
  }

  /** Writes a reset, a barrier or a measurement as operations, if its qubits are known. */
  private boolean quantum(Statement statement, Draft out) {
    if (statement instanceof Action action) {
      return action(action, out);
    }
    Expression value =
        statement instanceof Assign assign && assign.operator() == null
            ? assign.value()
            : statement instanceof Statement.Evaluate evaluate ? evaluate.value() : Atom.ABSENT;
    if (!(value instanceof Expression.Measurement outcome)
        || !(outcome.qubits() instanceof Qubits qubits)) {
      return false;
    }
    int size = qubits.operands().size();
    List<Expression> bits =
        statement instanceof Assign assign
            ? bits(assign.target())
            : Selection.listOf(size, i -> Atom.ABSENT);
    if (bits == null || bits.size() != size) {
      return false;
    }
    for (int i = 0; i < size; i++) {
      out.add(new Measure(bits.get(i)), List.of(), qubits.operands().get(i));
    }
    return true;
  }

  private boolean action(Action action, Draft out) {
    if (action.operands().isEmpty()
        || !action.operands().stream().allMatch(Qubits.class::isInstance)) {
      return false;
    }
    int[] wires = Operands.named(action.operands());
    if (action.kind() == Action.Kind.BARRIER) {
      out.add(new Barrier(), List.of(), wires);
    } else if (action.kind() == Action.Kind.RESET) {
      for (int wire : wires) {
        out.add(new Reset(), List.of(), wire);
      }
    } else {
      return false;
    }
    return true;
  }
}
