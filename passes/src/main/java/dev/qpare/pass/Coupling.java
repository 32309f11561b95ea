package dev.qpare.pass;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Statement;
import dev.qpare.ir.evaluation.RuntimeGates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntBinaryOperator;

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

  /** Returns a row of qubits, each coupled to the next. */
  public static Coupling line(int qubits) {
    return grid(1, qubits);
  }

  /** Returns a line whose ends are coupled too. */
  public static Coupling ring(int qubits) {
    if (qubits < 3) {
      throw new IllegalArgumentException("a ring has at least 3 qubits");
    }
    List<int[]> pairs = new ArrayList<>();
    for (int qubit = 0; qubit < qubits; qubit++) {
      pairs.add(new int[] {qubit, (qubit + 1) % qubits});
    }
    return new Coupling(qubits, pairs, false);
  }

  /** Returns a square lattice, numbered row by row. */
  public static Coupling grid(int rows, int columns) {
    if (rows < 1 || columns < 1) {
      throw new IllegalArgumentException("a map has at least 1 qubit");
    }
    int count = Math.multiplyExact(rows, columns);
    List<int[]> pairs = new ArrayList<>();
    for (int qubit = 0; qubit < count; qubit++) {
      if ((qubit + 1) % columns != 0) {
        pairs.add(new int[] {qubit, qubit + 1});
      }
      if (qubit + columns < count) {
        pairs.add(new int[] {qubit, qubit + columns});
      }
    }
    return new Coupling(count, pairs, false);
  }

  /**
   * Returns the heavy-hexagon lattice of an odd code distance d, which has (5d^2 - 2d - 1) / 2
   * qubits. They are numbered as in Qiskit: the d rows of d data qubits, the links between rows,
   * and the flags within rows.
   */
  public static Coupling heavyHex(int distance) {
    if (distance < 1 || distance % 2 == 0) {
      throw new IllegalArgumentException("the distance of a heavy-hex map is odd");
    }
    int d = distance;
    int firstFlag = d * d + (d * d - 1) / 2;
    // Place 2j of a row is its j-th data qubit, and the flags stand between those.
    IntBinaryOperator at =
        (row, place) -> place / 2 + (place % 2 == 0 ? row * d : firstFlag + row * (d - 1));
    List<int[]> pairs = new ArrayList<>();
    int link = d * d;
    for (int row = 0; row < d; row++) {
      for (int place = 0; place < 2 * d - 2; place++) {
        pairs.add(new int[] {at.applyAsInt(row, place), at.applyAsInt(row, place + 1)});
      }
      for (int k = 0; row + 1 < d && k <= d / 2; k++, link++) {
        int place = row % 2 == 0 ? Math.max(0, 4 * k - 1) : Math.min(2 * d - 2, 4 * k + 1);
        pairs.add(new int[] {at.applyAsInt(row, place), link});
        pairs.add(new int[] {link, at.applyAsInt(row + 1, place)});
      }
    }
    return new Coupling(firstFlag + d * (d - 1), pairs, false);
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
      if (block.instruction(op) instanceof Gate
          || block.instruction(op) instanceof GateCall
          || (block.instruction(op) instanceof Statement.Apply gate
              && RuntimeGates.fixedQubits(gate) != null)) {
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
        if (flow.unrolled() != null) {
          collect(flow.unrolled(), operands, pairs);
        }
      }
    }
  }

  /**
   * Returns the number of qubits, with those that no pair names below the highest that one does.
   */
  public int qubitCount() {
    return neighbours.length;
  }

  /** Returns this map with at least so many qubits. Those that it adds are in no pair. */
  public Coupling withQubits(int count) {
    List<int[]> pairs = new ArrayList<>();
    for (int qubit = 0; qubit < targets.length; qubit++) {
      int control = qubit;
      targets[qubit].stream().forEach(target -> pairs.add(new int[] {control, target}));
    }
    return new Coupling(Math.max(count, qubitCount()), pairs, true);
  }

  /** Returns the qubits that one is coupled to in either direction, in order. */
  public int[] neighbours(int qubit) {
    return qubit < neighbours.length ? neighbours[qubit].stream().toArray() : new int[0];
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
