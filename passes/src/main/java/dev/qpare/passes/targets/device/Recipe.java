package dev.qpare.passes.targets.device;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Rational;
import dev.qpare.pass.NativeGate;
import dev.qpare.passes.algebra.Unitary;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The checked recipe of a native gate, which writes the gate that it stands for. */
final class Recipe {
  private static final double TOLERANCE = 1e-9;
  private static final int SAMPLES = 4;

  final NativeGate gate;
  final List<Declaration> definitions;

  private final Block gates;

  /** Refuses a recipe that is not its gate, at angles 0 and at a few others. */
  Recipe(NativeGate gate) {
    this.gate = gate;
    definitions =
        gate.recipe().declarations().stream()
            .filter(each -> each.keyword().equals("gate"))
            .toList();
    Block body = withCalls(gate.recipe().body());
    if (definitions.size() != 1 || !definitions.get(0).name().equals(gate.name())) {
      throw refusal("must define that gate and no other");
    }
    for (int op = 0; op < body.size(); op++) {
      boolean fits =
          body.gate(op) == null
              ? body.instruction(op) instanceof GateCall call
                  && call.name().equals(gate.name())
                  && call.modifiers().isEmpty()
                  && (body.arity(op) == 1 || body.wire(op, 0) == 0)
              : body.arity(op) == 1;
      if (!fits) {
        throw refusal("may hold only that gate, with its qubits in order, and one-qubit gates");
      }
    }
    double phase = phaseBetween(bound(body, sample(0)), gate.standsFor().alone(sample(0)));
    if (Double.isNaN(phase)) {
      throw refusal("is not " + gate.standsFor().qasmName());
    }
    gates =
        body.withGlobalPhase(body.globalPhase().plus(Angle.ofRadians(phase).snapped(TOLERANCE)));
    for (int k = 0; k < SAMPLES; k++) {
      if (!(Math.abs(phaseBetween(at(sample(k)), gate.standsFor().alone(sample(k)))) < TOLERANCE)) {
        throw refusal("is not " + gate.standsFor().qasmName() + ", up to a constant phase");
      }
    }
  }

  /** Returns the gates for these angles of the gate that it stands for. */
  Block at(List<Angle> angles) {
    return angles.isEmpty() ? gates : bound(gates, angles);
  }

  /** Returns the other gates that it uses. */
  Set<Gate> standardGates() {
    Set<Gate> used = EnumSet.noneOf(Gate.class);
    for (int op = 0; op < gates.size(); op++) {
      if (gates.instruction(op) instanceof Gate standard) {
        used.add(standard);
      }
    }
    return used;
  }

  /**
   * The reader takes a definition that it knows as the table's gate. This makes those calls again.
   */
  Block withCalls(Block source) {
    Gate known = Gate.named(gate.name());
    if (known == null) {
      return source;
    }
    Block block = source.mapRegions(this::withCalls);
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    for (int op = 0; op < block.size(); op++) {
      if (block.gate(op) == known) {
        GateCall call = new GateCall(gate.name(), List.of(), known.alone(block.angles(op)));
        out.at(block, op).append(call, block.angles(op), block.wires(op));
      } else {
        out.copy(block, op);
      }
    }
    return out.addGlobalPhase(block.globalPhase()).build();
  }

  /** Returns whether the gate that a program knows by this name, if any, is the native one. */
  boolean agreesWith(Circuit program) {
    if (program.declarations().containsAll(definitions)) {
      return true;
    }
    Block theirs = firstPlainCall(program.body());
    if (theirs == null) {
      return !holdsCall(program.body(), call -> call.name().equals(gate.name()));
    }
    Block ours = firstPlainCall(gates);
    return ours != null
        && theirs.wireCount() == ours.wireCount()
        && Math.abs(phaseBetween(theirs, ours)) < TOLERANCE;
  }

  /** Looks into regions, and into the bodies of calls. */
  static boolean holdsCall(Block block, Predicate<GateCall> test) {
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      if (instruction instanceof GateCall call
          ? test.test(call) || (call.body() != null && holdsCall(call.body(), test))
          : instruction.regions().stream().anyMatch(region -> holdsCall(region, test))) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Block firstPlainCall(Block block) {
    for (int op = 0; op < block.size(); op++) {
      if (block.instruction(op) instanceof GateCall call && call.name().equals(gate.name())) {
        return block.angles(op).isEmpty() ? call.body() : null;
      }
    }
    return null;
  }

  private List<Angle> sample(int index) {
    return IntStream.range(0, gate.parameters().size())
        .mapToObj(k -> Angle.ofRadians(index * StrictMath.sqrt(2 + k)))
        .toList();
  }

  /** Returns the phase that makes the first block the second, or NaN if none does. */
  private static double phaseBetween(Block first, Block second) {
    Unitary from = unitary(first);
    Unitary to = unitary(second);
    if (from == null || to == null) {
      return Double.NaN;
    }
    Unitary difference = from.adjointTimes(to);
    double phase = difference.removePhase();
    return difference.distanceFromIdentity() < TOLERANCE ? phase : Double.NaN;
  }

  private static @Nullable Unitary unitary(Block block) {
    Block primitives = Expansion.toPrimitives(block);
    if (IntStream.range(0, primitives.size()).anyMatch(op -> primitives.gate(op) == null)) {
      return null;
    }
    Unitary matrix = Unitary.of(primitives);
    matrix.globalPhase(primitives.globalPhase().radians());
    return matrix;
  }

  private Block bound(Block block, List<Angle> values) {
    BlockBuilder out = new BlockBuilder(block.wireCount(), block.size());
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      if (instruction instanceof GateCall call && call.body() != null) {
        instruction = new GateCall(call.name(), call.modifiers(), bound(call.body(), values));
      }
      out.append(
          instruction,
          block.angles(op).stream().map(angle -> bound(angle, values)).toList(),
          block.wires(op));
    }
    return out.addGlobalPhase(bound(block.globalPhase(), values)).build();
  }

  private Angle bound(Angle angle, List<Angle> values) {
    Angle sum = Angle.ofPi(angle.piMultiple()).plus(Angle.ofRadians(angle.remainder()));
    for (Map.Entry<String, Rational> term : angle.symbols().entrySet()) {
      int index = gate.parameters().indexOf(term.getKey());
      if (index < 0) {
        throw refusal("has an angle that is not linear in its parameters: " + term.getKey());
      }
      sum = sum.plus(values.get(index).times(term.getValue()));
    }
    return sum;
  }

  CircuitException refusal(String fault) {
    return new CircuitException("the recipe of the native gate '" + gate.name() + "' " + fault);
  }
}
