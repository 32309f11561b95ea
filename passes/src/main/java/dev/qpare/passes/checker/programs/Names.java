package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Expression;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Register;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Variable;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.evaluation.Subroutines;
import dev.qpare.ir.internal.Habit;
import dev.qpare.passes.checker.Primitives;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What a program's global names stand for. Two statements agree only if their names do. */
final class Names {
  final Map<String, Subroutine> subroutines;

  private final Map<String, String> meanings = new HashMap<>();
  private final Map<String, Set<String>> uses = new HashMap<>();
  private final Set<String> gates = new HashSet<>();
  private final Set<String> qubits = new HashSet<>();
  private final Set<String> used = new TreeSet<>();
  private boolean usesAnyVariable;
  private boolean usesAnyName;

  Names(Circuit circuit) {
    int first = 0;
    for (Register register : circuit.qubitRegisters()) {
      // A local or a parameter may have the name of a qubit register.
      String name = "qubit " + register.name();
      meanings.put(name, register + " from " + first);
      qubits.add(name);
      first += register.size();
    }
    circuit.bitRegisters().forEach(register -> meanings.put(register.name(), register.toString()));
    circuit.declarations().forEach(this::define);
    subroutines = Subroutines.of(circuit.body());
    subroutines.forEach(
        (name, each) -> meanings.merge(name, each.header() + each.qubits(), String::concat));
    Primitives.holds(circuit.body(), this::note);
  }

  /** An opaque gate is known by its name alone, and a dialect only by the reader. */
  private void define(Declaration declaration) {
    if (declaration.keyword().equals("opaque") || Habit.isHabit(declaration)) {
      return;
    }
    Statement statement = declaration.statement();
    meanings.merge(
        declaration.name(),
        statement == null ? declaration.text() : Checkpoint.keyOf(statement, operand -> operand),
        String::concat);
    Set<String> named = declaration.uses();
    uses.put(declaration.name(), named == null ? meanings.keySet() : named);
    if (declaration.keyword().equals("gate")) {
      gates.add(declaration.name());
    }
  }

  private boolean note(Instruction instruction) {
    if (instruction instanceof Verbatim text) {
      usesAnyVariable = true;
      usesAnyName |= text.directive() == null || text.directive().portable().isEmpty();
    } else if (instruction instanceof GateCall call) {
      used.add(call.name());
    } else if (instruction instanceof Statement.Apply gate
        && Trace.gatesOf(gate, Angle::ofSymbol) == null) {
      used.add(gate.name());
    } else if (instruction instanceof Measure measure) {
      measure.bit().holds(this::note);
    }
    for (Expression part : instruction.expressions()) {
      usesAnyName |= part.effects().isUnknown();
      part.holds(this::note);
    }
    return false;
  }

  private boolean note(Expression node) {
    // A symbol has any value, however it is declared.
    if (node instanceof Variable variable && variable.role() != Variable.Role.SYMBOL) {
      used.add(variable.name());
    } else if (node instanceof Expression.Call call) {
      used.add(call.routine().name());
    } else if (node instanceof Expression.DurationOf timed) {
      timed.statements().stream()
          .filter(Statement.Apply.class::isInstance)
          .forEach(gate -> used.add(((Statement.Apply) gate).name()));
    }
    return false;
  }

  /** Returns a name in use that the other program gives another meaning, if any. */
  @Nullable String difference(Names other) {
    Set<String> seen = new TreeSet<>();
    for (Names program : List.of(this, other)) {
      seen.addAll(program.used);
      for (String name : program.meanings.keySet()) {
        boolean variable =
            !program.gates.contains(name)
                && !program.qubits.contains(name)
                && !program.subroutines.containsKey(name);
        // A printer drops the definitions that text does not name.
        boolean shared = meanings.containsKey(name) && other.meanings.containsKey(name);
        boolean any =
            (usesAnyName || other.usesAnyName) && (shared || !program.gates.contains(name));
        if (any || (variable && (usesAnyVariable || other.usesAnyVariable))) {
          seen.add(name);
        }
      }
    }
    for (Deque<String> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
      String name = open.remove();
      if (!meanings.getOrDefault(name, "").equals(other.meanings.getOrDefault(name, ""))) {
        return name;
      }
      for (Names program : List.of(this, other)) {
        program.uses.getOrDefault(name, Set.of()).stream().filter(seen::add).forEach(open::add);
      }
    }
    return null;
  }
}
