package dev.qpare.passes.pauli;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;

/** Signed Paulis. On one wire, a Pauli is X = 1, Z = 2, Y = 3, or 0. */
final class PauliRows {
  static final int X = 1;
  static final int Z = 2;
  static final int Y = 3;

  final boolean[] negative;
  // For each 64 wires, a word of each row.
  private final long[][] x;
  private final long[][] z;

  PauliRows(int count, int wireCount) {
    int words = (wireCount + Long.SIZE - 1) / Long.SIZE;
    x = new long[words][count];
    z = new long[words][count];
    negative = new boolean[count];
  }

  static boolean anticommuteOnWire(int p, int q) {
    return p != 0 && q != 0 && p != q;
  }

  /** Puts a Pauli on a wire that has none. */
  void put(int row, int wire, int pauli) {
    x[wire >> 6][row] |= (pauli & 1L) << wire;
    z[wire >> 6][row] |= (pauli >> 1 & 1L) << wire;
  }

  int on(int row, int wire) {
    return (int) (((x[wire >> 6][row] >>> wire) & 1) | (((z[wire >> 6][row] >>> wire) & 1) << 1));
  }

  /** Returns the wires that have a Pauli, in order. */
  int[] support(int row) {
    int[] wires = new int[weight(row)];
    for (int word = 0, k = 0; word < x.length; word++) {
      for (long left = x[word][row] | z[word][row]; left != 0; left &= left - 1) {
        wires[k++] = word * Long.SIZE + Long.numberOfTrailingZeros(left);
      }
    }
    return wires;
  }

  /** Returns the first wire but one that a row flips, or -1. */
  int firstFlipped(int row, int except) {
    for (int word = 0; word < x.length; word++) {
      long flipped = x[word][row] & ~(word == except >> 6 ? 1L << except : 0);
      if (flipped != 0) {
        return word * Long.SIZE + Long.numberOfTrailingZeros(flipped);
      }
    }
    return -1;
  }

  int weight(int row) {
    int weight = 0;
    for (int word = 0; word < x.length; word++) {
      weight += Long.bitCount(x[word][row] | z[word][row]);
    }
    return weight;
  }

  boolean anticommute(int a, int b) {
    return ((overlap(x, a, z, b) + overlap(z, a, x, b)) & 1) != 0;
  }

  /** Multiplies a row that flips a wire into each later one that does. All must commute. */
  void eliminateFlips(int row, int wire) {
    long[] xs = x[wire >> 6];
    for (int later = row + 1; later < xs.length; later++) {
      if ((xs[later] & 1L << wire) != 0) {
        multiply(later, row);
      }
    }
  }

  private void multiply(int row, int by) {
    int turns = ys(row) + ys(by) + 2 * overlap(z, row, x, by);
    for (int word = 0; word < x.length; word++) {
      x[word][row] ^= x[word][by];
      z[word][row] ^= z[word][by];
    }
    negative[row] ^= negative[by] ^ (((turns - ys(row)) & 2) != 0);
  }

  int ys(int row) {
    return overlap(x, row, z, row);
  }

  private static int overlap(long[][] first, int a, long[][] second, int b) {
    int count = 0;
    for (int word = 0; word < first.length; word++) {
      count += Long.bitCount(first[word][a] & second[word][b]);
    }
    return count;
  }

  void hadamard(int wire, int firstRow) {
    long bit = 1L << wire;
    long[] xs = x[wire >> 6];
    long[] zs = z[wire >> 6];
    for (int row = firstRow; row < xs.length; row++) {
      negative[row] ^= (xs[row] & zs[row] & bit) != 0;
      long swap = (xs[row] ^ zs[row]) & bit;
      xs[row] ^= swap;
      zs[row] ^= swap;
    }
  }

  /** Conjugates by S to a power from 0 to 3. */
  void quarterTurns(int wire, int turns, int firstRow) {
    long bit = 1L << wire;
    long[] xs = x[wire >> 6];
    long[] zs = z[wire >> 6];
    for (int turn = 0; turn < turns; turn++) {
      for (int row = firstRow; row < xs.length; row++) {
        negative[row] ^= (xs[row] & zs[row] & bit) != 0;
        zs[row] ^= xs[row] & bit;
      }
    }
  }

  void cnot(int control, int target, int firstRow) {
    long[] controlXs = x[control >> 6];
    long[] controlZs = z[control >> 6];
    long[] targetXs = x[target >> 6];
    long[] targetZs = z[target >> 6];
    for (int row = firstRow; row < negative.length; row++) {
      long xOfControl = (controlXs[row] >>> control) & 1;
      long zOfTarget = (targetZs[row] >>> target) & 1;
      long differ = (targetXs[row] >>> target) ^ (controlZs[row] >>> control);
      negative[row] ^= (xOfControl & zOfTarget & ~differ) != 0;
      targetXs[row] ^= xOfControl << target;
      controlZs[row] ^= zOfTarget << control;
    }
  }

  private void not(int wire, int firstRow) {
    for (int row = firstRow; row < negative.length; row++) {
      negative[row] ^= (on(row, wire) & Z) != 0;
    }
  }

  /** Conjugates the rows from one on by a primitive Clifford gate, or by its inverse. */
  void apply(Block block, int op, boolean inverse, int firstRow) {
    Gate gate = block.gate(op);
    int wire = block.wire(op, 0);
    if (gate == Gate.CX) {
      cnot(wire, block.wire(op, 1), firstRow);
    } else if (gate == Gate.H) {
      hadamard(wire, firstRow);
    } else if (gate == Gate.X) {
      not(wire, firstRow);
    } else {
      int turns = block.phaseOf(op).eighths() / 2;
      quarterTurns(wire, (inverse ? -turns : turns) & 3, firstRow);
    }
  }

  static boolean isRotation(Block block, int op) {
    return block.instruction(op) instanceof Gate gate
        && gate.isPhase()
        && !block.phaseOf(op).isClifford();
  }
}
