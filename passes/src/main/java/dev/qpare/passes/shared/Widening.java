package dev.qpare.passes.shared;

import dev.qpare.ir.Ancillas;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Format;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Register;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Variable;
import dev.qpare.ir.evaluation.LocalNames;
import dev.qpare.pass.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Adds ancillas to a circuit. */
public final class Widening {
  private static final String NAME = "anc";

  private Widening() {}

  /** Returns how many ancillas may be added. A jump or unread text holds every wire there is. */
  public static int room(Circuit circuit, Settings settings) {
    int room = settings.roomForAncillas(circuit);
    return room == 0 || circuit.body().effects().mayLeave() || circuit.body().effects().isUnknown()
        ? 0
        : room;
  }

  /** Returns the circuit with another body, whose further wires become ancillas. */
  public static Circuit withBody(Circuit circuit, Block body) {
    int more = body.wireCount() - circuit.qubitCount();
    if (more == 0) {
      return circuit.withBody(body);
    }
    List<Register> registers = new ArrayList<>(circuit.qubitRegisters());
    Set<String> taken = namesIn(circuit);
    Register last =
        registers.isEmpty() ? Register.of(NAME, 0) : registers.get(registers.size() - 1);
    if (circuit.format() == Format.QC) {
      for (int i = 0; i < more; i++) {
        String name = NAME + (circuit.ancillas().count() + i);
        registers.add(new Register(LocalNames.free(name, taken::contains), 1, true));
      }
    } else if (!registers.isEmpty()
        && last.size() == circuit.ancillas().count()
        && !last.scalar()) {
      registers.set(registers.size() - 1, Register.of(last.name(), last.size() + more));
    } else {
      registers.add(Register.of(LocalNames.free(NAME, taken::contains), more));
    }
    int count = circuit.ancillas().count() + more;
    return circuit
        .withRegisters(registers, circuit.bitRegisters(), body)
        .withAncillas(new Ancillas(body.wireCount() - count, count));
  }

  /** Returns the names that a new register must avoid: locals too, which would hide it. */
  public static Set<String> namesIn(Circuit circuit) {
    Set<String> names = LocalNames.globalsOf(circuit);
    addLocals(circuit.body(), names);
    return names;
  }

  private static void addLocals(Block block, Set<String> names) {
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      Variable local =
          instruction instanceof Statement.Declare declare
              ? declare.variable()
              : instruction instanceof ControlFlow flow ? flow.head().index() : null;
      if (local != null) {
        names.add(local.name());
      }
      instruction.regions().forEach(region -> addLocals(region, names));
    }
  }
}
