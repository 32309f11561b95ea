package dev.qpare.grammar.print;

import dev.qpare.grammar.names.Calibrations;
import dev.qpare.grammar.names.Library;
import dev.qpare.grammar.names.UnusedQubits;
import dev.qpare.grammar.names.VendorGates;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Format;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Modifier;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.evaluation.Draft;
import dev.qpare.ir.internal.Habit;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes out the gates that a file must not hold as they are. */
final class Vocabulary {
  // Under Quantinuum's include, c3sqrtx is the inverse, and pytket takes the others for other
  // gates.
  private static final Set<Gate> MISREAD_BY_PYTKET =
      Set.of(Gate.C3SQRTX, Gate.CU, Gate.RCCX, Gate.RC3X);
  private static final Set<Gate> ON_EVERY_BRAKET_DEVICE =
      Set.of(
          Gate.ID, Gate.X, Gate.Y, Gate.Z, Gate.H, Gate.S, Gate.SDG, Gate.T, Gate.TDG, Gate.RX,
          Gate.RY, Gate.RZ, Gate.CX, Gate.SWAP);

  private final Library library;
  private @Nullable Set<Gate> deviceGates;
  private final Set<String> ownGates = new HashSet<>();
  private final Calibrations calibrations;
  private final boolean physical;
  private final boolean placed;
  private final boolean fixedGates;

  private Vocabulary(Circuit circuit) {
    calibrations = Calibrations.of(circuit);
    physical = circuit.qubitRegisters().stream().anyMatch(register -> register.name().equals("$"));
    placed = circuit.isPlaced();
    fixedGates = Habit.FIXED_GATES.isIn(circuit);
    library = Library.of(circuit);
    List<String> known = Habit.DEVICE_GATES.wordsIn(circuit);
    if (known != null && library == Library.BRAKET) {
      deviceGates = EnumSet.copyOf(ON_EVERY_BRAKET_DEVICE);
      known.stream().map(Gate::named).filter(Objects::nonNull).forEach(deviceGates::add);
    }
    circuit.declarations().forEach(declaration -> ownGates.add(declaration.name()));
  }

  static Circuit fit(Circuit circuit) {
    Vocabulary vocabulary = new Vocabulary(circuit);
    Block body = circuit.body();
    int[] qubits = vocabulary.physical ? IntStream.range(0, body.wireCount()).toArray() : null;
    body = vocabulary.fit(body, qubits);
    if (circuit.format() == Format.QASM3
        && !vocabulary.fixedGates
        && !vocabulary.calibrations.names(Gate.RZ.qasmName())) {
      body = RzChoice.apply(body, Habit.RZ.isIn(circuit));
    }
    return circuit.withBody(
        vocabulary.library == Library.BRAKET ? usingItsQubits(circuit, body) : body);
  }

  /** Braket leaves a qubit out of its results unless something acts on it. */
  private static Block usingItsQubits(Circuit circuit, Block body) {
    List<String> unusedBefore = Habit.UNUSED_QUBITS.wordsIn(circuit);
    // A routed program names the qubits of its results.
    if (unusedBefore == null || circuit.isPlaced()) {
      return body;
    }
    BitSet lost = UnusedQubits.of(body);
    unusedBefore.stream()
        .filter(word -> word.matches("\\d{1,9}"))
        .forEach(word -> lost.clear(Integer.parseInt(word)));
    if (lost.isEmpty()) {
      return body;
    }
    BlockBuilder out = BlockBuilder.forRewriting(body, body.size() + lost.cardinality());
    lost.stream().forEach(wire -> out.append(Gate.ID, wire));
    return out.inline(body, IntStream.range(0, body.wireCount()).toArray()).build();
  }

  /** The qubits are the physical ones of the block's wires, if those are known. */
  private Block fit(Block block, int @Nullable [] qubits) {
    BlockBuilder out = null;
    for (int op = 0; op < block.size(); op++) {
      int[] places =
          qubits == null || calibrations.isEmpty() ? null : Draft.wiresOf(block, op, qubits);
      Block simpler = replacement(block, op);
      simpler =
          simpler != null || calibrations.isEmpty() ? simpler : withoutPulse(block, op, places);
      Instruction instruction = block.instruction(op);
      if (block.gate(op) == null && !instruction.regions().isEmpty()) {
        int[] inner = instruction instanceof Subroutine ? null : places;
        List<Block> regions = instruction.regions().stream().map(each -> fit(each, inner)).toList();
        instruction =
            regions.equals(instruction.regions()) ? instruction : instruction.withRegions(regions);
      }
      if (out == null && (simpler != null || instruction != block.instruction(op))) {
        out = BlockBuilder.forRewriting(block, block.size());
        for (int earlier = 0; earlier < op; earlier++) {
          out.copy(block, earlier);
        }
      }
      if (out != null && simpler != null) {
        out.at(block, op).inline(fit(simpler, places), block.wires(op));
      } else if (out != null) {
        out.at(block, op).append(instruction, block.angles(op), block.wires(op));
      }
    }
    return out == null ? block : out.addGlobalPhase(block.globalPhase()).build();
  }

  /**
   * Returns another form of a gate that a pass has made, if its name would call for a pulse. Under
   * a basis, the gates that were asked for are written whatever pulses they have.
   */
  private @Nullable Block withoutPulse(Block block, int op, int @Nullable [] places) {
    Gate gate = block.gate(op);
    if (block.instruction(op) instanceof Statement.Apply call
        && call.definition() == null
        && places != null
        && calibrations.names(call.name())
        && !calibrations.covers(call.name(), places)
        && placed) {
      throw new CircuitException(
          "'"
              + call.name()
              + "' means its pulse, but has moved to qubits that have no defcal for it",
          block.position(op));
    }
    if (gate == null || fixedGates || !hasPulse(gate, places)) {
      return null;
    } else if (gate == Gate.CX) {
      Modifier control = new Modifier.Control(1, false);
      GateCall flip = new GateCall("x", List.of(control), Gate.X.alone(List.of()));
      return new BlockBuilder(2).append(flip, List.of(), 0, 1).build();
    } else if (!gate.isPrimitive()) {
      return gate == Gate.U3 ? null : gate.decomposition(block.angles(op));
    }
    Angle turn = gate == Gate.H ? Angle.ofEighths(2) : gate == Gate.X ? Angle.PI : Angle.ZERO;
    return Gate.U3.alone(List.of(turn, Angle.ZERO, gate.isPhase() ? block.phaseOf(op) : Angle.PI));
  }

  private boolean hasPulse(Gate gate, int @Nullable [] places) {
    return calibrations.covers(
        Objects.requireNonNullElse(library.nameOf(gate), gate.qasmName()), places);
  }

  private @Nullable Block replacement(Block block, int op) {
    Gate gate = block.gate(op);
    if (gate != null) {
      boolean misread =
          (library == Library.HQSLIB1 || library == Library.HQSLIB1_DEV)
              && MISREAD_BY_PYTKET.contains(gate);
      // Braket's devices take no definitions.
      return misread || (library == Library.BRAKET && library.nameOf(gate) == null)
          ? gate.decomposition(block.angles(op))
          : deviceGates == null || deviceGates.contains(gate)
              ? null
              : inCommonGates(block, op, gate);
    }
    if (!(block.instruction(op) instanceof GateCall call) || ownGates.contains(call.name())) {
      return null;
    }
    gate = Gate.named(call.name());
    boolean foreign =
        gate == null
            ? VendorGates.definition(call.name()) != null && !library.names().contains(call.name())
            : isDisputed(gate, call) || (library == Library.BRAKET && library.nameOf(gate) == null);
    return foreign ? Expansion.of(call) : null;
  }

  private static Block inCommonGates(Block block, int op, Gate gate) {
    List<Angle> angles = block.angles(op);
    return switch (gate) {
      case P -> Gate.RZ.alone(angles).withGlobalPhase(angles.get(0).half());
      case SX -> Gate.RX.alone(List.of(Angle.ofEighths(2))).withGlobalPhase(Angle.ofEighths(1));
      case SXDG -> Gate.RX.alone(List.of(Angle.ofEighths(-2))).withGlobalPhase(Angle.ofEighths(-1));
      default -> gate.decomposition(angles);
    };
  }

  /** Readers disagree on the phase of these gates, and a modifier can make that an effect. */
  private static boolean isDisputed(Gate gate, GateCall call) {
    return (gate == Gate.U3 || gate == Gate.U2)
        && !call.modifiers().stream().allMatch(Modifier.Inverse.class::isInstance);
  }
}
