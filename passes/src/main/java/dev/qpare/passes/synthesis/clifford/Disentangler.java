package dev.qpare.passes.synthesis.clifford;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Budget;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.algebra.Pauli;
import dev.qpare.passes.algebra.PauliRows;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Writes Clifford gates that bring Pauli strings down to one wire each, and conjugates the strings
 * by them. Each two-qubit gate is the one that lightens all strings most, and comes early.
 */
public final class Disentangler {
  /** The work for all Cliffords of one circuit, in operations on words: under a second. */
  public static final long MOST_WORK = 150_000_000;

  // What one layer of delay counts for, beside one Pauli in a string.
  private static final double PRICE_OF_DELAY = 0.25;
  private static final double PRICE_OF_DELAY_IF_DEPTH_IS_FIRST = 2;
  private static final int[] PAULIS = {Pauli.X, Pauli.Z, Pauli.Y};

  public final PauliRows rows;
  private final Budget budget;
  private final BlockBuilder out;
  private final int[] clocks;
  private final double priceOfDelay;
  private final long mostCnots;
  private long cnots;

  /** It gives up once it has more CNOTs than the block that it is to replace. */
  public Disentangler(PauliRows rows, Block rival, Budget budget, boolean depthFirst) {
    this.rows = rows;
    this.budget = budget;
    out = new BlockBuilder(rival.wireCount());
    clocks = new int[rival.wireCount()];
    priceOfDelay = depthFirst ? PRICE_OF_DELAY_IF_DEPTH_IS_FIRST : PRICE_OF_DELAY;
    mostCnots = Counts.of(rival).cx();
  }

  /**
   * Returns whether a new Clifford should replace the old. Less depth alone counts only where it
   * comes first, for a chain that is turned into a tree may no longer fit a device.
   */
  public static boolean isBetter(Block candidate, Block old, boolean depthFirst) {
    Counts now = Counts.of(candidate);
    Counts before = Counts.of(old);
    if (depthFirst && now.cxDepth() != before.cxDepth()) {
      return now.cxDepth() < before.cxDepth() && now.cx() <= before.cx();
    }
    return now.cx() < before.cx();
  }

  /** Spends work that is still to be done, and returns whether it may be. */
  public static boolean affords(Budget budget, long work) {
    budget.spend(work);
    return !budget.isSpent();
  }

  /** Tells the listeners if a budget ran out. */
  public static void report(Budget budget, PassContext context) {
    if (budget.isSpent()) {
      context.skipped(
          context.shouldStop() ? "a Clifford, as time ran out" : "a Clifford too large to rebuild");
    }
  }

  public boolean hasGivenUp() {
    return cnots > mostCnots || budget.isSpent();
  }

  /** Returns the depth so far of a wire. */
  public int clock(int wire) {
    return clocks[wire];
  }

  /** Returns the gates. Nothing can be written afterwards. */
  public Block gates() {
    return out.build();
  }

  /** Returns the lightest of some rows; of equals, the one whose wires are free first. */
  public int lightest(BitSet candidates) {
    int best = -1;
    long least = Long.MAX_VALUE;
    for (int row = candidates.nextSetBit(0); row >= 0; row = candidates.nextSetBit(row + 1)) {
      long weight = (long) rows.weight(row) << Integer.SIZE;
      if (weight > 0 && weight < least) {
        int start = 0;
        for (int wire : rows.support(row)) {
          start = Math.max(start, clocks[wire]);
        }
        best = weight + start < least ? row : best;
        least = Math.min(least, weight + start);
      }
    }
    budget.spend((long) candidates.cardinality() * (1 + clocks.length / Long.SIZE));
    return best;
  }

  /**
   * Brings a row down to one of the homes, unless it gives up. On a settled wire, the Pauli that
   * the row has there stays as it is.
   */
  public void isolate(int row, BitSet homes, BitSet settled) {
    int[] support = rows.support(row);
    if (Arrays.stream(support).noneMatch(homes::get)) {
      entangle(homes.nextSetBit(0), Pauli.Z, support[0], Pauli.next(rows.on(row, support[0])));
    }
    while (rows.weight(row) > 1 && !hasGivenUp()) {
      lighten(row, homes, settled);
    }
  }

  private void lighten(int row, BitSet homes, BitSet settled) {
    int[] support = rows.support(row);
    long[][][] columns = new long[support.length][][];
    int[] weights = new int[support.length];
    int homeCount = 0;
    for (int k = 0; k < support.length; k++) {
      columns[k] = anticommuting(support[k]);
      weights[k] = weightAfter(columns[k], Pauli.Z, columns[k][0]);
      homeCount += homes.get(support[k]) ? 1 : 0;
    }
    budget.spend(
        (long) support.length * (rows.rowCount() + 4L * support.length * columns[0][0].length));
    int[] best = {};
    double least = Double.POSITIVE_INFINITY;
    for (int leaving = 0; leaving < support.length; leaving++) {
      int b = support[leaving];
      int q = rows.on(row, b);
      for (int staying = 0;
          staying < support.length && (homeCount > 1 || !homes.get(b));
          staying++) {
        int a = support[staying];
        for (int p : PAULIS) {
          if (a != b && !settled.get(a) && p != rows.on(row, a)) {
            double price =
                weightAfter(columns[staying], p, columns[leaving][q])
                    + weightAfter(columns[leaving], q, columns[staying][p])
                    - weights[staying]
                    - weights[leaving]
                    + priceOfDelay * Math.max(clocks[a], clocks[b]);
            if (price < least) {
              least = price;
              best = new int[] {a, p, b, q};
            }
          }
        }
      }
    }
    entangle(best[0], best[1], best[2], best[3]);
  }

  /** Returns, for each Pauli on a wire, the set of rows that anticommute with it. */
  private long[][] anticommuting(int wire) {
    long[][] sets = new long[4][(rows.rowCount() + Long.SIZE - 1) / Long.SIZE];
    for (int row = 0; row < rows.rowCount(); row++) {
      int own = rows.on(row, wire);
      if (own != 0) {
        sets[Pauli.next(own)][row / Long.SIZE] |= 1L << row;
        sets[Pauli.next(Pauli.next(own))][row / Long.SIZE] |= 1L << row;
      }
    }
    return sets;
  }

  /** Returns how many rows have a Pauli on a wire, once some have been multiplied by p there. */
  private static int weightAfter(long[][] anticommuting, int p, long[] multiplied) {
    long[] others = anticommuting[Pauli.next(p)];
    int weight = 0;
    for (int word = 0; word < others.length; word++) {
      weight += Long.bitCount(anticommuting[p][word] | (others[word] ^ multiplied[word]));
    }
    return weight;
  }

  /** Applies q to wire b where p is -1 on wire a, up to one-qubit Cliffords after it. */
  public void entangle(int a, int p, int b, int q) {
    if (p == Pauli.X || (p == Pauli.Y && q == Pauli.Z)) {
      cnot(b, q, a, p);
    } else {
      cnot(a, p, b, q);
    }
  }

  private void cnot(int control, int p, int target, int q) {
    turn(control, p, Pauli.Z);
    turn(target, q, Pauli.X);
    out.append(Gate.CX, control, target);
    rows.cnot(control, target, 0);
    clocks[control] = clocks[target] = 1 + Math.max(clocks[control], clocks[target]);
    cnots++;
    budget.spend(rows.rowCount());
  }

  /** Makes one Pauli of a wire into X or Z, up to sign. From Y to X, Z stays as it is. */
  public void turn(int wire, int from, int to) {
    if (from == Pauli.Y) {
      out.append(Gate.S, wire);
      rows.quarterTurns(wire, 1, 0);
    }
    if ((from == Pauli.Y ? Pauli.X : from) != to) {
      out.append(Gate.H, wire);
      rows.hadamard(wire, 0);
    }
  }

  /** Makes a row that is on one wire into +Z there. */
  public void makeZ(int row, int wire) {
    turn(wire, rows.on(row, wire), Pauli.Z);
    if (rows.isNegative(row)) {
      out.append(Gate.X, wire);
      rows.not(wire, 0);
    }
  }
}
