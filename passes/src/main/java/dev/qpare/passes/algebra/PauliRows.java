package dev.qpare.passes.algebra;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;

/** Signed Pauli strings, one to a row. What a row has on one wire is a {@link Pauli}. */
public final class PauliRows {
  private final boolean[] negative;
  // For each 64 wires, a word of each row.
  private final long[][] x;
  private final long[][] z;

  public PauliRows(int count, int wireCount) {
    int words = (wireCount + Long.SIZE - 1) / Long.SIZE;
    x = new long[words][count];
    z = new long[words][count];
    negative = new boolean[count];
  }

  public int rowCount() {
    return negative.length;
  }

  public boolean isNegative(int row) {
    return negative[row];
  }

  public void negate(int row) {
    negative[row] ^= true;
  }

  /** Returns the bits of a row's X part for the wires from {@code 64 * word} on. */
  public long xWord(int row, int word) {
    return x[word][row];
  }

  /** Returns the bits of a row's Z part for the wires from {@code 64 * word} on. */
  public long zWord(int row, int word) {
    return z[word][row];
  }

  /** Compares a row with one of other rows on as many wires. */
  public boolean equalsUpToSign(int row, PauliRows other, int otherRow) {
    for (int word = 0; word < x.length; word++) {
      if (x[word][row] != other.x[word][otherRow] || z[word][row] != other.z[word][otherRow]) {
        return false;
      }
    }
    return true;
  }

  /** Overwrites a row with one of other rows on as many wires. */
  public void copy(int row, PauliRows source, int sourceRow) {
    for (int word = 0; word < x.length; word++) {
      x[word][row] = source.x[word][sourceRow];
      z[word][row] = source.z[word][sourceRow];
    }
    negative[row] = source.negative[sourceRow];
  }

  /** Puts a Pauli on a wire that has none. */
  public void put(int row, int wire, int pauli) {
    x[wire >> 6][row] |= (pauli & 1L) << wire;
    z[wire >> 6][row] |= (pauli >> 1 & 1L) << wire;
  }

  public int on(int row, int wire) {
    return (int) (((x[wire >> 6][row] >>> wire) & 1) | (((z[wire >> 6][row] >>> wire) & 1) << 1));
  }

  /** Returns the wires that have a Pauli, in order. */
  public int[] support(int row) {
    int[] wires = new int[weight(row)];
    for (int word = 0, k = 0; word < x.length; word++) {
      for (long left = x[word][row] | z[word][row]; left != 0; left &= left - 1) {
        wires[k++] = word * Long.SIZE + Long.numberOfTrailingZeros(left);
      }
    }
    return wires;
  }

  public int weight(int row) {
    int weight = 0;
    for (int word = 0; word < x.length; word++) {
      weight += Long.bitCount(x[word][row] | z[word][row]);
    }
    return weight;
  }

  public boolean anticommute(int a, int b) {
    return ((overlap(x, a, z, b) + overlap(z, a, x, b)) & 1) != 0;
  }

  /** Sets a row to i^quarterTurns times itself times another, which must be Hermitian. */
  public void multiply(int row, int by, int quarterTurns) {
    int turns = quarterTurns + ys(row) + ys(by) + 2 * overlap(z, row, x, by);
    for (int word = 0; word < x.length; word++) {
      x[word][row] ^= x[word][by];
      z[word][row] ^= z[word][by];
    }
    negative[row] ^= negative[by] ^ (((turns - ys(row)) & 2) != 0);
  }

  public int ys(int row) {
    return overlap(x, row, z, row);
  }

  private static int overlap(long[][] first, int a, long[][] second, int b) {
    int count = 0;
    for (int word = 0; word < first.length; word++) {
      count += Long.bitCount(first[word][a] & second[word][b]);
    }
    return count;
  }

  public void hadamard(int wire, int firstRow) {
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
  public void quarterTurns(int wire, int turns, int firstRow) {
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

  public void cnot(int control, int target, int firstRow) {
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

  public void not(int wire, int firstRow) {
    for (int row = firstRow; row < negative.length; row++) {
      negative[row] ^= (on(row, wire) & Pauli.Z) != 0;
    }
  }

  /** Conjugates the rows from one on by a primitive Clifford gate, or by its inverse. */
  public void apply(Block block, int op, boolean inverse, int firstRow) {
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

  /** Returns whether an operation is a phase gate that is not Clifford. */
  public static boolean isRotation(Block block, int op) {
    return block.instruction(op) instanceof Gate gate
        && gate.isPhase()
        && !block.phaseOf(op).isClifford();
  }
}
