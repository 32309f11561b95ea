package dev.qpare.testkit;

import dev.qpare.ir.Gate;
import dev.qpare.testkit.Names.Qubits;
import dev.qpare.testkit.Names.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Applies gates to the part of a state in which the bits in the mask have the given value. */
record GateApplication(State state, int mask, int value) {
  /** Applies a statement's gate, once for each element of its registers. */
  void apply(Syntax.ApplyGate gate, Evaluator here) {
    List<Qubits> operands = gate.operands().stream().map(here::qubits).toList();
    int[] sizes =
        operands.stream()
            .filter(operand -> !operand.single())
            .mapToInt(operand -> operand.wires().size())
            .distinct()
            .toArray();
    if (sizes.length > 1) {
      throw new IllegalArgumentException(gate.name() + " has registers of several sizes");
    }
    for (int i = 0; i < (sizes.length == 0 ? 1 : sizes[0]); i++) {
      List<Integer> wires = new ArrayList<>();
      for (Qubits operand : operands) {
        wires.add(operand.wires().get(operand.single() ? 0 : i));
      }
      if (Set.copyOf(wires).size() < wires.size()) {
        throw new IllegalArgumentException(gate.name() + " has one qubit twice");
      }
      modified(gate, 0, wires, here);
    }
  }

  private void modified(Syntax.ApplyGate gate, int skipped, List<Integer> wires, Evaluator here) {
    if (skipped == gate.modifiers().size()) {
      plain(gate, wires, here);
      return;
    }
    Syntax.Modifier modifier = gate.modifiers().get(skipped);
    Value argument = here.value(modifier.argument());
    if (modifier.keyword().endsWith("ctrl")) {
      int count = Math.toIntExact(argument.integer());
      int controls = wires.subList(0, count).stream().mapToInt(wire -> 1 << wire).sum();
      new GateApplication(
              state, mask | controls, modifier.keyword().equals("ctrl") ? value | controls : value)
          .modified(gate, skipped + 1, wires.subList(count, wires.size()), here);
      return;
    }
    List<Integer> own = Program.firstWires(wires.size());
    Unitary matrix =
        Unitary.of(
            wires.size(),
            column -> new GateApplication(column, 0, 0).modified(gate, skipped + 1, own, here));
    apply(
        modifier.keyword().equals("inv") ? matrix.inverse() : matrix.power(argument.number()),
        wires);
  }

  private void plain(Syntax.ApplyGate gate, List<Integer> wires, Evaluator here) {
    double[] angles =
        gate.angles().stream().mapToDouble(angle -> here.value(angle).number()).toArray();
    Names.Meaning meaning = here.names().find(gate.name());
    Gate standard = meaning == null ? Gate.named(gate.name()) : null;
    if (gate.name().equals("gphase") && meaning == null) {
      state.turn(angles[0], mask, value);
    } else if (standard != null && standard.qubitCount() == wires.size()) {
      apply(Unitary.of(standard.matrix(angles)), wires);
    } else if (meaning instanceof Names.Definition definition
        && definition.statement() instanceof Syntax.DefineGate defined
        && defined.qubits().size() == wires.size()
        && defined.angles().size() == angles.length) {
      Evaluator inside = here.machine().insideDefinition(wires);
      for (int i = 0; i < angles.length; i++) {
        inside.names().declare(defined.angles().get(i), Variable.holding(Value.of(angles[i])));
      }
      for (int i = 0; i < wires.size(); i++) {
        inside.names().declare(defined.qubits().get(i), new Qubits(List.of(wires.get(i)), true));
      }
      here.machine().runGateBody(defined.body(), inside, this);
    } else {
      throw new IllegalArgumentException(
          "'" + gate.name() + "' is not a gate on " + wires.size() + " qubits here");
    }
  }

  private void apply(Unitary matrix, List<Integer> wires) {
    state.apply(matrix, wires.stream().mapToInt(wire -> wire).toArray(), mask, value);
  }
}
