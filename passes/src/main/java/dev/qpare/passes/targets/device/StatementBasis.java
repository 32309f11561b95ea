package dev.qpare.passes.targets.device;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.evaluation.RuntimeGates;
import dev.qpare.ir.internal.Habit;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.graph.Permutations;
import dev.qpare.passes.transforms.basis.Basis;
import dev.qpare.passes.transforms.basis.Translation;
import java.util.Collections;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Holds to a basis what passes leave alone: the gates that are statements, and those whose meaning
 * is not known. A verbatim box, a calibrated gate, and one that is declared opaque stay as they
 * are.
 */
final class StatementBasis {
  private final Circuit circuit;
  private final PassContext context;
  private final Settings settings;
  private final Basis basis;
  private boolean holdsText;
  private boolean reported;

  private StatementBasis(Circuit circuit, PassContext context) {
    this.circuit = circuit;
    this.context = context;
    settings = context.settings();
    basis = new Basis(settings.basis().orElseThrow());
  }

  /** The settings must have a basis, and the circuit's plain gates must be in it. */
  static Circuit apply(Circuit circuit, PassContext context) {
    StatementBasis statements = new StatementBasis(circuit, context);
    Circuit result =
        circuit.withBody(RuntimeGates.rewritten(circuit.body(), statements::translate));
    if (result != circuit) {
      context.derived(circuit, result);
    }
    statements.check(result.body());
    // Otherwise the printer may write a phase gate as rz, or avoid a name that has a defcal.
    boolean fixed = statements.holdsText || !statements.basis.gates().contains(Gate.RZ);
    // The basis, and no longer the source, says which gates the device has.
    return Habit.DEVICE_GATES.removedFrom(fixed ? Habit.FIXED_GATES.addedTo(result) : result);
  }

  private Block translate(Statement.Apply statement, Block gates, int @Nullable [] qubits) {
    Coupling map = settings.coupling().orElse(null);
    boolean turned =
        map != null && qubits != null && qubits.length == 2 && !map.allows(qubits[0], qubits[1]);
    if (isKept(statement.name())
        || (basis.holds(gates) && basis.holdsAngles(gates, settings.maxAngle()) && !turned)) {
      return gates;
    } else if (map == null || qubits == null) {
      return Translation.of(gates, basis, settings.withoutCoupling());
    }
    Block placed = new BlockBuilder(circuit.qubitCount()).inline(gates, qubits).build();
    int[] back = Permutations.inverse(Permutations.completed(qubits, circuit.qubitCount()));
    return new BlockBuilder(qubits.length)
        .inline(Translation.of(placed, basis, settings), back)
        .build();
  }

  private boolean isKept(String name) {
    Gate gate = Gate.named(name);
    return gate == null
        ? settings.keep().contains(name)
        : !Collections.disjoint(gate.names(), settings.keep());
  }

  private void check(Block block) {
    for (int op = 0; op < block.size(); op++) {
      if (block.gate(op) != null) {
        continue;
      }
      Instruction instruction = block.instruction(op);
      holdsText |= instruction instanceof Verbatim;
      String outside = null;
      if (instruction instanceof Statement.Apply gate && gate.definition() == null) {
        report();
      } else if (instruction instanceof Statement.Apply gate) {
        Block definition = Objects.requireNonNull(gate.definition());
        boolean opaque =
            definition.size() == 1
                && definition.instruction(0) instanceof GateCall call
                && call.body() == null;
        boolean inside =
            opaque
                ? !isDefined(gate.name())
                : gate.modifiers().isEmpty() && basis.holds(definition);
        outside = inside ? null : gate.name();
      } else if (instruction instanceof GateCall call
          && call.body() == null
          && isDefined(call.name())) {
        outside = call.name();
      }
      if (outside != null && !isKept(outside)) {
        throw new CircuitException(
            "'" + outside + "' has no exact form in this basis here; --keep lets it stay",
            block.position(op));
      }
      instruction.regions().forEach(this::check);
    }
  }

  /** Returns whether a gate has a meaning, though the reader could not work it out for one call. */
  private boolean isDefined(String name) {
    for (Declaration declaration : circuit.declarations()) {
      if (declaration.name().equals(name)) {
        return declaration.keyword().equals("gate");
      }
    }
    return Gate.named(name) != null;
  }

  private void report() {
    if (!reported) {
      reported = true;
      context.skipped("the basis for calibrated gates, verbatim boxes and vendors' statements");
    }
  }
}
