package dev.qpare.passes.algebra;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import java.util.stream.IntStream;

/**
 * The exact global phase of a Clifford circuit, which a tableau loses. It follows the image of the
 * zero state in the CH form of Bravyi et al. (arXiv 1808.00128): a phase, times a circuit C of S,
 * CZ and CNOT gates, times Hadamards on some wires, times a basis state. C fixes the zero state.
 */
public final class CliffordPhase {
  private final int words;
  // By wire: C^-1 Z C = Z^zOfZ, and C^-1 X C = i^turns X^xOfX Z^zOfX.
  private final long[][] zOfZ;
  private final long[][] xOfX;
  private final long[][] zOfX;
  private final int[] turns;
  private final long[] hadamards;
  private final long[] basisState;
  private int eighths;

  private CliffordPhase(int wireCount) {
    words = (wireCount + Long.SIZE - 1) / Long.SIZE;
    zOfZ = new long[wireCount][words];
    xOfX = new long[wireCount][words];
    zOfX = new long[wireCount][words];
    turns = new int[wireCount];
    hadamards = new long[words];
    basisState = new long[words];
    for (int wire = 0; wire < wireCount; wire++) {
      flip(zOfZ[wire], wire);
      flip(xOfX[wire], wire);
    }
  }

  /**
   * Returns a's phase over b's, where their Clifford gates alone differ by nothing else. Both are
   * blocks of primitives; their other rotations and their own global phases are left out.
   */
  public static Angle between(Block a, Block b) {
    CliffordPhase state = new CliffordPhase(a.wireCount());
    for (int op = 0; op < a.size(); op++) {
      state.apply(a, op, false);
    }
    for (int op = b.size() - 1; op >= 0; op--) {
      state.apply(b, op, true);
    }
    return Angle.ofEighths(state.eighths & 7);
  }

  /** Gives a block that was rebuilt from a {@link RotationForm} the global phase of its source. */
  public static Block inPhaseWith(Block source, Block rebuilt) {
    return new BlockBuilder(source.wireCount(), rebuilt.size())
        .inline(rebuilt, IntStream.range(0, source.wireCount()).toArray())
        .addGlobalPhase(source.globalPhase().plus(between(source, rebuilt)))
        .build();
  }

  private void apply(Block block, int op, boolean inverse) {
    Gate gate = block.gate(op);
    int wire = block.wire(op, 0);
    if (gate == Gate.H) {
      hadamard(wire);
    } else if (gate == Gate.X) {
      long[] flipped = new long[words];
      eighths += 2 * afterX(wire, flipped);
      System.arraycopy(flipped, 0, basisState, 0, words);
    } else if (gate == Gate.CX) {
      int target = block.wire(op, 1);
      turns[wire] += turns[target] + 2 * overlap(zOfX[wire], xOfX[target]);
      add(zOfZ[wire], zOfZ[target]);
      add(xOfX[target], xOfX[wire]);
      add(zOfX[target], zOfX[wire]);
    } else if (!PauliRows.isRotation(block, op)) {
      int quarters = block.phaseOf(op).eighths() / 2;
      turns[wire] -= inverse ? -quarters : quarters;
      if (quarters % 2 == 1) {
        add(zOfZ[wire], zOfX[wire]);
      }
    }
  }

  /** Finds the basis state that X on a wire would leave, and returns its phase in quarter turns. */
  private int afterX(int wire, long[] state) {
    int signs = 0;
    for (int word = 0; word < words; word++) {
      long x = xOfX[wire][word];
      long z = zOfX[wire][word];
      long turned = hadamards[word];
      state[word] = basisState[word] ^ (x & ~turned) ^ (z & turned);
      signs += Long.bitCount((z & ~turned & basisState[word]) | (x & turned & state[word]));
    }
    return turns[wire] + 2 * signs;
  }

  /** H = (Z + X) / sqrt 2 leaves a sum of two basis states, which is then brought back to one. */
  private void hadamard(int wire) {
    long[] other = new long[words];
    int ratio = afterX(wire, other);
    for (int word = 0; word < words; word++) {
      int signs = Long.bitCount(zOfZ[wire][word] & ~hadamards[word] & basisState[word]);
      eighths += 4 * signs;
      ratio -= 2 * signs;
      basisState[word] ^= zOfZ[wire][word] & hadamards[word];
    }
    long[] plain = new long[words];
    long[] turned = new long[words];
    for (int word = 0; word < words; word++) {
      plain[word] = (basisState[word] ^ other[word]) & ~hadamards[word];
      turned[word] = (basisState[word] ^ other[word]) & hadamards[word];
    }
    int pivot = first(plain) >= 0 ? first(plain) : first(turned);
    if (pivot < 0) {
      eighths += (ratio & 3) == 1 ? 1 : -1;
      return;
    }
    if (get(basisState, pivot)) {
      System.arraycopy(other, 0, basisState, 0, words);
      eighths += 2 * ratio;
      ratio = -ratio;
    }
    flip(get(hadamards, pivot) ? turned : plain, pivot);
    if (first(plain) >= 0 || first(turned) >= 0) {
      for (int row = 0; row < turns.length; row++) {
        gatherDifferences(row, pivot, plain, turned);
      }
    }
    mergeOn(pivot, ratio & 3);
  }

  /** Starts C with gates between the pivot and the other wires on which the two states differ. */
  private void gatherDifferences(int row, int pivot, long[] plain, long[] turned) {
    long[] x = xOfX[row];
    long[] z = zOfX[row];
    if (get(hadamards, pivot)) {
      // CNOTs onto the pivot.
      addIf(overlap(x, turned), x, pivot);
      if (get(z, pivot)) {
        add(turned, z);
      }
      if (get(zOfZ[row], pivot)) {
        add(turned, zOfZ[row]);
      }
      return;
    }
    // CNOTs from the pivot onto the plain wires, and CZs to the turned ones.
    int flippedTurned = overlap(x, turned);
    addIf(overlap(zOfZ[row], plain), zOfZ[row], pivot);
    addIf(overlap(z, plain) + flippedTurned, z, pivot);
    if (get(x, pivot)) {
      add(plain, x);
      add(turned, z);
      turns[row] += 2 * flippedTurned;
    }
  }

  /** The pivot is now in the state 0 plus i^ratio times 1, before its Hadamard if it has one. */
  private void mergeOn(int pivot, int ratio) {
    int quarters = ratio;
    if (get(hadamards, pivot) && ratio % 2 == 0) {
      flip(hadamards, pivot);
      addIf(ratio / 2, basisState, pivot);
      return;
    } else if (get(hadamards, pivot)) {
      eighths += 2 - ratio;
      quarters = 4 - ratio;
    } else {
      flip(hadamards, pivot);
    }
    addIf(quarters / 2, basisState, pivot);
    for (int row = 0; quarters % 2 == 1 && row < turns.length; row++) {
      if (get(xOfX[row], pivot)) {
        flip(zOfX[row], pivot);
        turns[row]--;
      }
    }
  }

  private static boolean get(long[] bits, int index) {
    return (bits[index >> 6] >>> index & 1) != 0;
  }

  private static void flip(long[] bits, int index) {
    bits[index >> 6] ^= 1L << index;
  }

  private static void addIf(int odd, long[] bits, int index) {
    bits[index >> 6] ^= (odd & 1L) << index;
  }

  private static void add(long[] from, long[] to) {
    for (int word = 0; word < from.length; word++) {
      to[word] ^= from[word];
    }
  }

  private static int overlap(long[] a, long[] b) {
    long sum = 0;
    for (int word = 0; word < a.length; word++) {
      sum ^= a[word] & b[word];
    }
    return Long.bitCount(sum);
  }

  private static int first(long[] bits) {
    for (int word = 0; word < bits.length; word++) {
      if (bits[word] != 0) {
        return word * Long.SIZE + Long.numberOfTrailingZeros(bits[word]);
      }
    }
    return -1;
  }
}
