package dev.qpare.passes.transforms.relaxing;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Reset;
import dev.qpare.pass.PassContext;
import dev.qpare.rewrite.Axis;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Phase folding with encoded inputs, carried from parities to Paulis. A rotation about a stabiliser
 * is a global phase, two whose Paulis differ by one merge, and a CNOT or Toffoli loses each operand
 * whose value is known. No new pair of wires is joined.
 */
final class ZeroFolding {
  // The frame has two rows of this many bits for each wire.
  static final int MOST_WIRES = 4096;
  private static final long MOST_WORK = 200_000_000;
  private static final int POLLING_INTERVAL = 1 << 12;
  // Rotations that merged into a Clifford use up no stabiliser in the next round.
  private static final int MOST_ROUNDS = 4;

  private final Block block;
  private final PassContext context;
  private final OpenGates open;
  private final Stabilizers stabilizers;
  private final Map<Integer, Integer> rotationOfEvent = new HashMap<>();
  private final Map<Integer, Angle> mergedAngles = new HashMap<>();
  private final Map<Integer, Block> replacements = new HashMap<>();
  private final BitSet dropped = new BitSet();
  private Angle globalPhase;

  private ZeroFolding(Circuit circuit, PassContext context) {
    this.context = context;
    block = circuit.body();
    open = new OpenGates(context.settings());
    stabilizers = new Stabilizers(block.wireCount(), circuit.zeroQubits());
    globalPhase = block.globalPhase();
  }

  static Circuit run(Circuit circuit, PassContext context) {
    if (circuit.qubitCount() > MOST_WIRES) {
      context.skipped("a circuit of more than " + MOST_WIRES + " qubits");
      return circuit;
    }
    Circuit current = circuit;
    boolean merged = true;
    for (int round = 0; round < MOST_ROUNDS && merged; round++) {
      ZeroFolding folding = new ZeroFolding(current, context);
      Circuit next = current.withBody(folding.sweep());
      if (next != current) {
        context.derived(current, next);
      }
      merged = !folding.mergedAngles.isEmpty();
      current = next;
    }
    return current;
  }

  private Block sweep() {
    for (int op = 0; op < block.size() && !stabilizers.isExhausted(); op++) {
      if (stabilizers.work() > MOST_WORK) {
        context.skipped("the rest of the circuit, whose stabilisers are too dense to follow");
        break;
      }
      if ((op + 1) % POLLING_INTERVAL == 0 && context.shouldStop()) {
        context.skipped("the rest of the circuit, as time ran out");
        break;
      }
      visit(op);
    }
    return dropped.isEmpty() ? block : rebuild();
  }

  private void visit(int op) {
    Gate gate = open.at(block, op);
    if (gate == Gate.H) {
      stabilizers.followClifford(block, op);
    } else if (gate != null && gate.isPhase()) {
      visitPhase(op);
    } else if (gate != null) {
      visitControlledPauli(op, gate);
    } else if (block.instruction(op) instanceof Measure) {
      stabilizers.addEvent(stabilizers.pauli(block.wire(op, 0), Axis.Z));
    } else if (!(block.instruction(op) instanceof Reset) || !followsReset(block.wire(op, 0))) {
      addEvents(op);
    }
  }

  private boolean followsReset(int wire) {
    int value = stabilizers.valueOf(stabilizers.pauli(wire, Axis.Z));
    if (value < 0) {
      stabilizers.followClifford(builder().append(Gate.X, wire).build(), 0);
    }
    return value != 0;
  }

  private void addEvents(int op) {
    List<Axis> axes = Axis.of(block, op);
    for (int i = 0; i < axes.size(); i++) {
      if (axes.get(i) != Axis.X) {
        stabilizers.addEvent(stabilizers.pauli(block.wire(op, i), Axis.Z));
      }
      if (axes.get(i) != Axis.Z) {
        stabilizers.addEvent(stabilizers.pauli(block.wire(op, i), Axis.X));
      }
    }
  }

  private void visitPhase(int op) {
    Angle angle = block.phaseOf(op);
    int pauli = stabilizers.pauli(block.wire(op, 0), Axis.Z);
    int value = stabilizers.valueOf(pauli);
    if (value != 0) {
      drop(op, value < 0 ? angle : Angle.ZERO);
      return;
    }
    if (angle.isClifford()) {
      stabilizers.followClifford(block, op);
      return;
    }
    int twin = stabilizers.findTwin(pauli, rotationOfEvent::containsKey);
    if (twin == Stabilizers.NO_EVENT) {
      rotationOfEvent.put(stabilizers.addEvent(pauli), op);
    } else {
      boolean opposite = stabilizers.isOppositeToTwin(pauli, twin);
      mergedAngles.merge(rotationOfEvent.get(twin), opposite ? angle.negate() : angle, Angle::plus);
      drop(op, opposite ? angle : Angle.ZERO);
    }
  }

  /** Each of X, CNOT and the Toffolis negates the states on which all its Paulis are -1. */
  private void visitControlledPauli(int op, Gate gate) {
    List<Integer> operands = new ArrayList<>();
    for (int i = 0; i < gate.qubitCount(); i++) {
      operands.add(i);
    }
    if (!canAllBeNegative(op, operands)) {
      drop(op, Angle.ZERO);
    } else if (operands.isEmpty()) {
      drop(op, Angle.PI);
    } else if (operands.size() < gate.qubitCount()) {
      Block smaller = onOperands(op, operands);
      for (int i = 0; i < smaller.size(); i++) {
        stabilizers.followClifford(smaller, i);
      }
      replacements.put(op, smaller);
      drop(op, Angle.ZERO);
    } else if (gate.isPrimitive()) {
      stabilizers.followClifford(block, op);
    } else {
      addEvents(op);
    }
  }

  /** Also removes the operands whose Pauli is -1 whenever those of the others are. */
  private boolean canAllBeNegative(int op, List<Integer> operands) {
    for (int i = operands.size() - 1; i >= 0; i--) {
      int own = pauliOf(op, operands.get(i));
      int value = stabilizers.valueOf(own);
      for (int j = i + 1; value == 0 && j < operands.size(); j++) {
        value = -stabilizers.valueOf(own, pauliOf(op, operands.get(j)));
      }
      if (value > 0) {
        return false;
      }
      if (value < 0) {
        operands.remove(i);
      }
    }
    return operands.size() < 3
        || stabilizers.valueOf(pauliOf(op, 0), pauliOf(op, 1), pauliOf(op, 2)) <= 0;
  }

  private int pauliOf(int op, int operand) {
    return stabilizers.pauli(block.wire(op, operand), Axis.of(block.gate(op), operand));
  }

  private Block onOperands(int op, List<Integer> operands) {
    int last = operands.get(operands.size() - 1);
    int target = block.wire(op, last);
    boolean flips = Axis.of(block.gate(op), last) == Axis.X;
    if (operands.size() == 1) {
      return builder().append(flips ? Gate.X : Gate.Z, target).build();
    }
    int control = block.wire(op, operands.get(0));
    return flips
        ? builder().append(Gate.CX, control, target).build()
        : builder()
            .append(Gate.H, target)
            .append(Gate.CX, control, target)
            .append(Gate.H, target)
            .build();
  }

  private BlockBuilder builder() {
    return new BlockBuilder(block.wireCount(), 3);
  }

  private void drop(int op, Angle phase) {
    dropped.set(op);
    globalPhase = globalPhase.plus(phase).reduced();
  }

  private Block rebuild() {
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    int[] wires = IntStream.range(0, block.wireCount()).toArray();
    for (int op = 0; op < block.size(); op++) {
      Block replacement = replacements.get(op);
      Angle taken = mergedAngles.get(op);
      if (replacement != null) {
        out.at(block, op).inline(replacement, wires);
      } else if (taken != null) {
        Angle sum = block.phaseOf(op).plus(taken).snapped(context.settings().angleTolerance());
        out.at(block, op).phase(sum, block.wire(op, 0));
      } else if (!dropped.get(op)) {
        out.copy(block, op);
      }
    }
    return out.addGlobalPhase(globalPhase).build();
  }
}
