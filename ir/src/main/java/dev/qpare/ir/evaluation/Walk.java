package dev.qpare.ir.evaluation;

import dev.qpare.ir.Block;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Effects;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Position;
import dev.qpare.ir.Routine;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.evaluation.Goal.Purpose;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One partial evaluation. It goes through the source's blocks in order and writes what is left of
 * each operation to a draft. Expressions are first bound: put in terms of the result's variables
 * and wires.
 */
final class Walk {
  /** Ends a walk that cannot reach its goal. */
  static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final transient Position position;

    Abandoned(Position position) {
      super(null, null, false, false);
      this.position = position;
    }

    Position position() {
      return position;
    }
  }

  final Goal goal;
  final Map<String, Subroutine> subroutines;
  final LocalNames names;
  final KnownValues known = new KnownValues();

  /** Knows the variables too. */
  final Evaluator deciding;

  /** Is for the expressions that are written out. */
  final Evaluator folding;

  final Statements statements = new Statements(this);
  final Flows flows = new Flows(this);
  final Calls calls = new Calls(this);

  Activation activation = new Activation(null, null, 0);

  /** How many branches and loops of the result stand around the present operation. */
  int kept;

  /** Whether loops and calls stay closed, whatever the goal. */
  boolean closed;

  /** How many opened loops and calls stand around the present operation. */
  int opened;

  private final Map<String, Routine> refreshed = new HashMap<>();
  private final IdentityHashMap<Block, Set<Variable>> assigned = new IdentityHashMap<>();
  private @Nullable Block top;
  private long steps;

  Walk(
      Goal goal,
      Map<String, Subroutine> subroutines,
      LocalNames names,
      Evaluator.@Nullable Witness witness) {
    this.goal = goal;
    this.subroutines = subroutines;
    this.names = names;
    deciding = new Evaluator(known::get, witness);
    folding = goal.is(Purpose.FOLDING) ? Evaluator.OF_CONSTANTS : deciding;
  }

  /** Returns what is left of a whole program: itself, if that is all of it. */
  Block program(Block body) {
    top = body;
    return nested(body);
  }

  /** Returns what is left of a block on wires of its own: itself, if that is all of it. */
  Block nested(Block body) {
    Draft out = new Draft(body::wireCount);
    int[] wires = out.everyWire();
    block(body, wires, out);
    return out.isSameAs(body, wires) ? body : out.build();
  }

  long steps() {
    return steps;
  }

  void spend(long more, Draft out) {
    steps += more;
    if (steps > goal.steps()) {
      throw new Abandoned(out.position());
    }
  }

  /** Is called before anything but a gate, a measurement, a reset or a barrier is written. */
  void keeping(Draft out) {
    if (goal.is(Purpose.GATES)) {
      throw new Abandoned(out.position());
    }
  }

  /** Goes through a block, with its wire w on {@code wires[w]}, into a draft of its own. */
  void block(Block block, int[] wires, Draft out) {
    out.addPhase(block.globalPhase());
    for (int op = 0; op < block.size(); op++) {
      if (block != top && out.last() instanceof Statement.Jump) {
        return;
      }
      if (activation.opened == null && block.position(op).line() > 0) {
        out.at(block.position(op));
      }
      spend(opened > 0 ? 1 : 0, out);
      operation(block, op, Draft.wiresOf(block, op, wires), out);
    }
  }

  private void operation(Block block, int op, int[] wires, Draft out) {
    Instruction instruction = block.instruction(op);
    if (instruction instanceof Statement.Declare declare) {
      Variable variable = declare.variable();
      statements.declare(
          declare, bind(declare.value(), wires), block == top, isAssigned(variable, block), out);
    } else if (instruction instanceof Statement statement) {
      statements.run(statement, statement.map(part -> bind(part, wires)), out);
    } else if (instruction instanceof ControlFlow flow) {
      flows.run(flow, wires, out);
    } else if (instruction instanceof Subroutine subroutine) {
      out.add(define(subroutine), List.of());
    } else if (instruction instanceof Measure measure) {
      statements.measure(measure, bind(measure.bit(), wires), wires[0], out);
    } else if (instruction instanceof Verbatim) {
      keeping(out);
      known.forgetAll();
      out.addWide(instruction, wires);
    } else {
      out.add(instruction, block.angles(op), wires);
    }
  }

  /** Returns an expression of the source in terms of the result. */
  Expression bind(Expression source, int[] wires) {
    Expression renamed =
        source.rewrite(
            node -> {
              if (node instanceof Expression.Call call) {
                Routine routine = refreshed.get(call.routine().name());
                return routine == null ? node : new Expression.Call(routine, call.arguments());
              }
              return node instanceof Variable variable
                  ? activation.bindings.getOrDefault(variable, node)
                  : node;
            });
    // A binding holds no qubits, so none is moved twice.
    return Operands.moved(renamed, operand -> wires[operand]);
  }

  /** Forgets what the source's code may write. */
  void forgetSource(Effects effects) {
    if (effects.usesAnyVariable()) {
      known.forgetAll();
    }
    for (Effects.Cell cell : effects.writes()) {
      if (activation.bindings.getOrDefault(cell.variable(), cell.variable())
          instanceof Variable variable) {
        known.set(variable, null);
      }
      // A call writes a global under its own name.
      known.set(cell.variable(), null);
    }
  }

  /** Returns whether a block writes to a variable, other than by declaring it. */
  boolean isAssigned(Variable variable, Block block) {
    Set<Variable> written = assigned.get(block);
    if (written == null) {
      written = new HashSet<>();
      for (int op = 0; op < block.size(); op++) {
        if (block.gate(op) == null) {
          Effects effects =
              block.instruction(op) instanceof Statement.Declare declare
                  ? declare.value().effects()
                  : block.instruction(op).effects();
          for (Effects.Cell cell : effects.writes()) {
            written.add(cell.variable());
          }
        }
      }
      assigned.put(block, written);
    }
    return written.contains(variable);
  }

  /** Returns a local of the result for one of the source, and binds that to it. */
  Variable local(Variable source) {
    Variable variable = names.claim(source);
    if (variable.equals(source)) {
      activation.bindings.remove(source);
    } else {
      activation.bindings.put(source, variable);
    }
    known.set(variable, null);
    return variable;
  }

  /** Declares a variable that the source lacks. */
  Variable temporary(String name, Type type, Expression value, Draft out) {
    keeping(out);
    Variable variable = names.claim(Variable.of(name, type));
    known.set(variable, null);
    out.add(new Statement.Declare(variable, value));
    return variable;
  }

  /** Returns a draft that is filled in a scope of its own. */
  Draft scoped(Draft outer, Consumer<Draft> filling) {
    int entered = names.enter();
    Draft inner = outer.inner();
    filling.accept(inner);
    names.leave(entered);
    return inner;
  }

  /** Like {@link #scoped} for code that may not run. It adds what that changes to a list. */
  Draft uncertain(Draft outer, List<Variable> changed, Consumer<Draft> filling) {
    int mark = known.mark();
    kept++;
    Draft inner = scoped(outer, filling);
    kept--;
    changed.addAll(known.undoTo(mark));
    return inner;
  }

  /** Appends a draft, in braces if it has variables of its own. */
  void absorb(Draft inner, Draft out) {
    if (inner.steps().stream().anyMatch(step -> step.instruction() instanceof Statement.Declare)) {
      out.addFlow(ControlFlow.Kind.SCOPE, ControlFlow.Head.of(Atom.ABSENT), List.of(inner), null);
    } else {
      out.absorb(inner);
    }
  }

  private Subroutine define(Subroutine source) {
    Routine old = Objects.requireNonNull(source.routine());
    int mark = known.mark();
    int entered = names.enter();
    Activation outer = activation;
    activation = new Activation(null, null, 0);
    known.forgetAll();
    // Where calls of it are opened, they open what is inside too.
    closed = goal.calls().test(old);
    List<Variable> parameters = new ArrayList<>();
    for (Variable parameter : old.parameters()) {
      boolean named = parameter.type().is(Type.Kind.QUBIT) && !goal.is(Purpose.COMPARISON);
      parameters.add(named ? parameter : local(parameter));
    }
    Block body = nested(source.body());
    closed = false;
    activation = outer;
    names.leave(entered);
    known.undoTo(mark);
    Routine routine = Routine.of(old.name(), parameters, old.result(), body);
    if (!routine.effects().equals(old.effects())) {
      refreshed.put(routine.name(), routine);
    }
    return body == source.body() && routine.equals(old) ? source : Subroutine.of(routine, body);
  }
}
