package dev.qpare.passes.shared;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Position;
import dev.qpare.ir.Statement;
import dev.qpare.ir.evaluation.RuntimeGates;
import dev.qpare.pass.Coupling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Holds a circuit to a coupling map. Subroutines have no fixed qubits, and are passed over. */
public final class MapConformance {
  private final Circuit circuit;
  private final Coupling coupling;

  public MapConformance(Circuit circuit, Coupling coupling) {
    this.circuit = circuit;
    this.coupling = coupling;
  }

  public static int[] identity(Block block) {
    int[] qubits = new int[block.wireCount()];
    Arrays.setAll(qubits, wire -> wire);
    return qubits;
  }

  public static int[] qubitsOf(Block block, int op, int[] qubits) {
    int[] result = block.wires(op);
    Arrays.setAll(result, i -> qubits[result[i]]);
    return result;
  }

  /** Refuses the first gate that joins two qubits which the map does not couple either way. */
  public void check() {
    check(circuit.body(), identity(circuit.body()), null);
  }

  private void check(Block block, int[] qubits, @Nullable Position caller) {
    for (int op = 0; op < block.size(); op++) {
      if (block.arity(op) < 2) {
        continue;
      }
      Instruction instruction = block.instruction(op);
      int[] operands = qubitsOf(block, op, qubits);
      Position position = caller == null ? block.position(op) : caller;
      Block body = instruction instanceof GateCall call ? Expansion.of(call) : null;
      if (body != null) {
        check(body, operands, position);
      } else if (instruction instanceof Gate || instruction instanceof GateCall) {
        checkPairs(operands, position);
      } else if (instruction instanceof Statement.Apply gate) {
        for (Statement.Apply round : RuntimeGates.rounds(gate)) {
          int[] fixed = RuntimeGates.fixedQubits(round);
          checkPairs(
              fixed == null ? new int[0] : IntStream.of(fixed).map(i -> operands[i]).toArray(),
              position);
        }
      }
      for (Block region : instruction.regions()) {
        check(region, operands, caller);
      }
    }
  }

  private void checkPairs(int[] operands, Position position) {
    for (int i = 0; i < operands.length; i++) {
      for (int j = i + 1; j < operands.length; j++) {
        if (!coupling.connects(operands[i], operands[j])) {
          throw new CircuitException(
              "the coupling map does not join "
                  + circuit.qubitName(operands[i])
                  + " and "
                  + circuit.qubitName(operands[j])
                  + "; route the circuit first",
              position);
        }
      }
    }
  }

  /** Returns the body with each gate that runs against a directed edge lowered and turned round. */
  public Block directed() {
    return directed(circuit.body(), identity(circuit.body()));
  }

  private Block directed(Block block, int[] qubits) {
    BlockBuilder out = new BlockBuilder(block.wireCount(), block.size());
    boolean changed = false;
    for (int op = 0; op < block.size(); op++) {
      Block replacement =
          block.arity(op) < 2 ? null : turned(block, op, qubitsOf(block, op, qubits));
      if (replacement == null) {
        out.copy(block, op);
      } else {
        out.at(block, op).inline(replacement, block.wires(op));
        changed = true;
      }
    }
    return changed ? out.addGlobalPhase(block.globalPhase()).build() : block;
  }

  private @Nullable Block turned(Block block, int op, int[] operands) {
    Instruction instruction = block.instruction(op);
    if (instruction instanceof ControlFlow flow) {
      List<Block> regions = new ArrayList<>(flow.regions());
      regions.replaceAll(region -> directed(region, operands));
      return regions.equals(flow.regions())
          ? null
          : new BlockBuilder(operands.length)
              .append(flow.withRegions(regions), block.angles(op), identity(regions.get(0)))
              .build();
    }
    if (instruction instanceof Gate
        && operands.length == 2
        && coupling.allows(operands[0], operands[1])) {
      return null;
    }
    if (block.gate(op) == Gate.CX) {
      return new BlockBuilder(2)
          .append(Gate.H, 0)
          .append(Gate.H, 1)
          .append(Gate.CX, 1, 0)
          .append(Gate.H, 0)
          .append(Gate.H, 1)
          .build();
    }
    Block body =
        instruction instanceof Gate gate
            ? gate.decomposition(block.angles(op))
            : instruction instanceof GateCall call ? Expansion.of(call) : null;
    if (body == null) {
      return null;
    }
    Block result = directed(body, operands);
    return result == body ? null : result;
  }
}
