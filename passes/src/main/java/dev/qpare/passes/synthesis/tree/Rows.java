package dev.qpare.passes.synthesis.tree;

import dev.qpare.passes.algebra.Pauli;
import dev.qpare.passes.synthesis.beam.Beam;
import java.util.Arrays;

/**
 * Unsigned Paulis on the wires of a tree, one to a bit. Word 0 holds those that are being gathered,
 * and the others the frame: the X and then the Z of each qubit.
 *
 * <p>A move is a gate C(p, q), with p on a wire and q on its parent; or, if negative, it is {@link
 * #WAIT} or names the qubit that is to be brought to a leaf next.
 */
final class Rows extends Beam.State<Rows> {
  static final int WAIT = -1;

  final Tree tree;
  final int words;
  // By word and wire.
  final long[] xs;
  final long[] zs;
  final int[] depths;
  // By wire, the qubit that has ended there, or -1.
  final int[] owners;
  long live;
  long focus;
  int placed;
  int gates;
  long depthSum;
  int leaf = -1;
  int qubit;

  Rows(Tree tree) {
    this.tree = tree;
    words = 1 + Math.floorDiv(2 * tree.size() + Long.SIZE - 1, Long.SIZE);
    xs = new long[words * tree.size()];
    zs = new long[xs.length];
    depths = new int[tree.size()];
    owners = new int[tree.size()];
    Arrays.fill(owners, -1);
  }

  static int gate(int wire, int p, int q) {
    return wire << 4 | p << 2 | q;
  }

  static int wireOf(int gate) {
    return gate >> 4;
  }

  static int p(int gate) {
    return gate >> 2 & 3;
  }

  static int q(int gate) {
    return gate & 3;
  }

  /** Returns the move that starts to bring a row of the frame, and then its twin, to a leaf. */
  int aim(int row, int atLeaf) {
    return -2 - (row * tree.size() + atLeaf);
  }

  /** Returns the rows that anticommute with a Pauli, given their bits on its wire. */
  static long opposing(long x, long z, int pauli) {
    return (x & -(long) (pauli >> 1)) ^ (z & -(long) (pauli & 1));
  }

  /** Returns what a row has on a wire; the rows of the frame come after the first 64. */
  int on(int row, int wire) {
    int at = (row >> 6) * tree.size() + wire;
    return (int) (xs[at] >>> row & 1) * Pauli.X | (int) (zs[at] >>> row & 1) * Pauli.Z;
  }

  void set(int row, int wire, int pauli) {
    int at = (row >> 6) * tree.size() + wire;
    xs[at] = (xs[at] & ~(1L << row)) | (long) (pauli & 1) << row;
    zs[at] = (zs[at] & ~(1L << row)) | (long) (pauli >> 1) << row;
  }

  @Override
  public void become(Rows other) {
    System.arraycopy(other.xs, 0, xs, 0, xs.length);
    System.arraycopy(other.zs, 0, zs, 0, zs.length);
    System.arraycopy(other.depths, 0, depths, 0, depths.length);
    System.arraycopy(other.owners, 0, owners, 0, owners.length);
    live = other.live;
    placed = other.placed;
    gates = other.gates;
    depthSum = other.depthSum;
    leaf = other.leaf;
    qubit = other.qubit;
  }

  @Override
  public void apply(int move) {
    if (move >= 0) {
      entangle(move);
      int a = wireOf(move);
      int b = tree.parents[a];
      int depth = Math.max(depths[a], depths[b]) + 1;
      depthSum += 2L * depth - depths[a] - depths[b];
      depths[a] = depth;
      depths[b] = depth;
      gates++;
    } else if (move != WAIT) {
      int row = (-2 - move) / tree.size();
      leaf = (-2 - move) % tree.size();
      qubit = row / 2;
      for (int wire = 0; wire < tree.size(); wire++) {
        set(0, wire, on(Long.SIZE + row, wire));
        set(1, wire, on(Long.SIZE + (row ^ 1), wire));
      }
    }
  }

  private void entangle(int gate) {
    int p = p(gate);
    int q = q(gate);
    int b = tree.parents[wireOf(gate)];
    for (int a = wireOf(gate); a < xs.length; a += tree.size(), b += tree.size()) {
      long gainQ = opposing(xs[a], zs[a], p);
      long gainP = opposing(xs[b], zs[b], q);
      xs[a] ^= gainP & -(long) (p & 1);
      zs[a] ^= gainP & -(long) (p >> 1);
      xs[b] ^= gainQ & -(long) (q & 1);
      zs[b] ^= gainQ & -(long) (q >> 1);
    }
  }

  /**
   * States have the same hash if the rows in focus lie on the same wires, or with none in focus,
   * all rows of the frame. A finer hash would fill the beam with states that are much alike.
   */
  long hashAfter(int move) {
    if (move >= 0) {
      entangle(move);
    }
    long hash = 31L * (move < WAIT ? move : leaf) + placed;
    boolean focused = (live & focus) != 0;
    long counted = focused ? live & focus : -1;
    for (int at = focused ? 0 : tree.size(); at < (focused ? tree.size() : xs.length); at++) {
      hash = (Long.rotateLeft(hash, 23) ^ ((xs[at] | zs[at]) & counted)) * 0x9E3779B97F4A7C15L;
    }
    if (move >= 0) {
      entangle(move);
    }
    return hash;
  }
}
