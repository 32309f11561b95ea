package dev.qpare.ir;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where the qubits of a circuit start and end on the wires of its routed form. The source's qubits
 * come first and then the spare ones, which may hold any state, so both lists are permutations of
 * the wires. It is immutable.
 */
public final class Layout {
  private final int[] initialWires;
  private final int[] finalWires;

  private Layout(int[] initialWires, int[] finalWires) {
    this.initialWires = initialWires;
    this.finalWires = finalWires;
  }

  /** Returns the layout in which qubit i starts and ends on entry i of these permutations. */
  public static Layout of(int[] initialWires, int[] finalWires) {
    return new Layout(
        permutation(initialWires, initialWires.length),
        permutation(finalWires, initialWires.length));
  }

  private static int[] permutation(int[] wires, int size) {
    int[] sorted = wires.clone();
    Arrays.sort(sorted);
    if (!Arrays.equals(sorted, Block.firstWires(size))) {
      throw new IllegalArgumentException("a layout must name each of its " + size + " wires once");
    }
    return wires.clone();
  }

  /** Returns the number of wires. */
  public int size() {
    return initialWires.length;
  }

  /** Returns the wire on which each qubit starts, in a new array. */
  public int[] initialWires() {
    return initialWires.clone();
  }

  /** Returns the wire on which each qubit ends, in a new array. */
  public int[] finalWires() {
    return finalWires.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Layout layout
        && Arrays.equals(initialWires, layout.initialWires)
        && Arrays.equals(finalWires, layout.finalWires);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(initialWires) + Arrays.hashCode(finalWires);
  }

  @Override
  public String toString() {
    return Arrays.toString(initialWires) + " -> " + Arrays.toString(finalWires);
  }
}
