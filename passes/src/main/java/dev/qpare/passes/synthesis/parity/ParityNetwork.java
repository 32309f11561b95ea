package dev.qpare.passes.synthesis.parity;

import dev.qpare.passes.algebra.BitMatrices;
import java.util.Arrays;
import java.util.BitSet;

/** A list of CNOTs. */
public final class ParityNetwork {
  private int[] ends = new int[16];
  private int size;
  // By wire, the layer of its last CNOT.
  private int[] times = new int[8];
  private int width;
  private int depth;

  public void add(int control, int target) {
    if (2 * size == ends.length) {
      ends = Arrays.copyOf(ends, 4 * size);
    }
    ends[2 * size] = control;
    ends[2 * size++ + 1] = target;
    width = Math.max(width, Math.max(control, target) + 1);
    times = width <= times.length ? times : Arrays.copyOf(times, 2 * width);
    times[control] = startOf(control, target) + 1;
    times[target] = times[control];
    depth = Math.max(depth, times[control]);
  }

  int depth() {
    return depth;
  }

  /** Returns the number of wires up to the last that is used. */
  public int width() {
    return width;
  }

  /** Returns the layer of a wire's last CNOT. */
  int timeOf(int wire) {
    return wire < width ? times[wire] : 0;
  }

  /** Returns the layers that a new CNOT would come after. */
  int startOf(int control, int target) {
    return Math.max(timeOf(control), timeOf(target));
  }

  void addAll(ParityNetwork later) {
    for (int i = 0; i < later.size; i++) {
      add(later.control(i), later.target(i));
    }
  }

  /** Adds a CNOT, and does it to the rows of a matrix. */
  void addApplying(int control, int target, BitSet[] rows) {
    add(control, target);
    rows[target].xor(rows[control]);
  }

  ParityNetwork reversed() {
    ParityNetwork reversed = new ParityNetwork();
    for (int i = size - 1; i >= 0; i--) {
      reversed.add(control(i), target(i));
    }
    return reversed;
  }

  public int size() {
    return size;
  }

  public int control(int index) {
    return ends[2 * index];
  }

  public int target(int index) {
    return ends[2 * index + 1];
  }

  /** Returns, for each wire, the parity of the inputs that it holds at the end. */
  public BitSet[] linearMap(int wireCount) {
    BitSet[] rows = BitMatrices.identity(wireCount);
    for (int i = 0; i < size; i++) {
      rows[target(i)].xor(rows[control(i)]);
    }
    return rows;
  }

  /** Returns parities of the inputs, rewritten as parities of the wires at the end. */
  public BitSet[] overOutputs(BitSet[] parities, int wireCount) {
    BitSet[] columns = BitMatrices.transpose(parities, wireCount);
    for (int i = 0; i < size; i++) {
      columns[control(i)].xor(columns[target(i)]);
    }
    return BitMatrices.transpose(columns, parities.length);
  }
}
