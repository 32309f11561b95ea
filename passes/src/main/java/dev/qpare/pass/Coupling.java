package dev.qpare.pass;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The pairs of qubits that a device can entangle. It is immutable. */
public final class Coupling {
  private final BitSet[] targets;
  private final BitSet[] neighbours;

  private Coupling(int qubitCount, List<int[]> pairs, boolean directed) {
    targets = new BitSet[qubitCount];
    neighbours = new BitSet[qubitCount];
    Arrays.setAll(neighbours, qubit -> new BitSet());
    Arrays.setAll(targets, qubit -> directed ? new BitSet() : neighbours[qubit]);
    for (int[] pair : pairs) {
      targets[pair[0]].set(pair[1]);
      neighbours[pair[0]].set(pair[1]);
      neighbours[pair[1]].set(pair[0]);
    }
  }

  /** Returns the map of these pairs; if it is directed, each is a control and then a target. */
  public static Coupling of(List<int[]> pairs, boolean directed) {
    int count = 0;
    for (int[] pair : pairs) {
      if (pair.length != 2 || pair[0] < 0 || pair[1] < 0 || pair[0] == pair[1]) {
        throw new IllegalArgumentException(Arrays.toString(pair) + " is not a pair of qubits");
      }
      count = Math.max(count, 1 + Math.max(pair[0], pair[1]));
    }
    return new Coupling(count, pairs, directed);
  }

  /** Returns the map of the pairs that share a gate. Only an {@code ecr} fixes a direction. */
  public static Coupling usedBy(Circuit circuit) {
    List<int[]> pairs = new ArrayList<>();
    int[] wires = new int[circuit.qubitCount()];
    Arrays.setAll(wires, wire -> wire);
    collect(circuit.body(), wires, pairs);
    return new Coupling(circuit.qubitCount(), pairs, true);
  }

  private static void collect(Block block, int[] qubits, List<int[]> pairs) {
    for (int op = 0; op < block.size(); op++) {
      int[] operands = block.wires(op);
      Arrays.setAll(operands, i -> qubits[operands[i]]);
      if (block.instruction(op) instanceof Gate || block.instruction(op) instanceof GateCall) {
        for (int i = 0; i < operands.length; i++) {
          for (int j = 0; j < i; j++) {
            pairs.add(new int[] {operands[j], operands[i]});
            if (block.gate(op) != Gate.ECR) {
              pairs.add(new int[] {operands[i], operands[j]});
            }
          }
        }
      } else if (block.instruction(op) instanceof ControlFlow flow) {
        flow.regions().forEach(region -> collect(region, operands, pairs));
      }
    }
  }

  /** Returns whether two qubits are coupled, in either direction. */
  public boolean connects(int a, int b) {
    return a < neighbours.length && neighbours[a].get(b);
  }

  /** Returns whether a gate may act in this direction. */
  public boolean allows(int control, int target) {
    return control < targets.length && targets[control].get(target);
  }
}
