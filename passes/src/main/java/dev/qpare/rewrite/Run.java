package dev.qpare.rewrite;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import java.util.Arrays;
import java.util.List;

/**
 * Consecutive gates on one or two qubits, with nothing else on those qubits between them. It is a
 * view, valid only while a rule is being asked about it.
 */
public final class Run {
  private final Block block;
  int first = Block.NONE;
  int second = Block.NONE;
  private int[] ops = new int[4];
  private int size;
  private int twoQubitGates;
  private int anchor;

  Run(Block block) {
    this.block = block;
  }

  /** Returns the number of gates. */
  public int size() {
    return size;
  }

  /** Returns the number of gates on two qubits. */
  public int twoQubitGates() {
    return twoQubitGates;
  }

  /** Returns a gate. */
  public Gate gate(int index) {
    return (Gate) block.instruction(op(index));
  }

  /** Returns a gate's angles. */
  public List<Angle> angles(int index) {
    return block.angles(op(index));
  }

  /** Returns the gates as a block on wire 0, or on wires 0 and 1. */
  public Block toBlock() {
    BlockBuilder out = new BlockBuilder(second == Block.NONE ? 1 : 2, size);
    for (int index = 0; index < size; index++) {
      int[] wires = block.wires(ops[index]);
      for (int i = 0; i < wires.length; i++) {
        wires[i] = wires[i] == first ? 0 : 1;
      }
      out.append(gate(index), angles(index), wires);
    }
    return out.build();
  }

  int op(int index) {
    return ops[index];
  }

  int[] wires() {
    return second == Block.NONE ? new int[] {first} : new int[] {first, second};
  }

  /** Returns the gate to which all others can move: the first that acts on all the run's wires. */
  int anchor() {
    return twoQubitGates == 0 ? ops[0] : anchor;
  }

  void add(int op, int arity) {
    if (size == ops.length) {
      ops = Arrays.copyOf(ops, 2 * size);
    }
    ops[size++] = op;
    if (arity == 2 && twoQubitGates++ == 0) {
      anchor = op;
    }
  }

  void clear() {
    size = 0;
    twoQubitGates = 0;
    second = Block.NONE;
  }
}
