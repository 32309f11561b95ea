package dev.qpare.passes.pauli;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;

/** Signed Paulis on up to 64 wires. On one wire, a Pauli is X = 1, Z = 2, Y = 3, or 0. */
final class PauliRows {
  static final int X = 1;
  static final int Z = 2;
  static final int Y = 3;

  final long[] x;
  final long[] z;
  final boolean[] negative;

  PauliRows(int count) {
    x = new long[count];
    z = new long[count];
    negative = new boolean[count];
  }

  static boolean anticommuteOnWire(int p, int q) {
    return p != 0 && q != 0 && p != q;
  }

  int on(int row, int wire) {
    return (int) (((x[row] >>> wire) & 1) | (((z[row] >>> wire) & 1) << 1));
  }

  long support(int row) {
    return x[row] | z[row];
  }

  int weight(int row) {
    return Long.bitCount(support(row));
  }

  boolean anticommute(int a, int b) {
    return (Long.bitCount((x[a] & z[b]) ^ (z[a] & x[b])) & 1) != 0;
  }

  /** Multiplies a row by another that commutes with it. */
  void multiply(int row, int by) {
    int turns = ys(row) + ys(by) + 2 * Long.bitCount(z[row] & x[by]);
    x[row] ^= x[by];
    z[row] ^= z[by];
    negative[row] ^= negative[by] ^ (((turns - ys(row)) & 2) != 0);
  }

  int ys(int row) {
    return Long.bitCount(x[row] & z[row]);
  }

  void hadamard(int wire, int firstRow) {
    long bit = 1L << wire;
    for (int row = firstRow; row < x.length; row++) {
      negative[row] ^= (x[row] & z[row] & bit) != 0;
      long swap = (x[row] ^ z[row]) & bit;
      x[row] ^= swap;
      z[row] ^= swap;
    }
  }

  /** Conjugates by S to a power from 0 to 3. */
  void quarterTurns(int wire, int turns, int firstRow) {
    long bit = 1L << wire;
    for (int turn = 0; turn < turns; turn++) {
      for (int row = firstRow; row < x.length; row++) {
        negative[row] ^= (x[row] & z[row] & bit) != 0;
        z[row] ^= x[row] & bit;
      }
    }
  }

  void not(int wire, int firstRow) {
    for (int row = firstRow; row < x.length; row++) {
      negative[row] ^= ((z[row] >>> wire) & 1) != 0;
    }
  }

  void cnot(int control, int target, int firstRow) {
    for (int row = firstRow; row < x.length; row++) {
      long xOfControl = (x[row] >>> control) & 1;
      long zOfTarget = (z[row] >>> target) & 1;
      negative[row] ^=
          (xOfControl & zOfTarget & ~((x[row] >>> target) ^ (z[row] >>> control))) != 0;
      x[row] ^= xOfControl << target;
      z[row] ^= zOfTarget << control;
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
