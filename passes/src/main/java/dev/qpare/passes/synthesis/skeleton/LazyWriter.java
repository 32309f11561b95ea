package dev.qpare.passes.synthesis.skeleton;

import dev.qpare.ir.Angle;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.passes.algebra.OneQubitCliffords;
import dev.qpare.passes.algebra.Pauli;

/**
 * Writes entangling gates and Pauli rotations one by one, with no look ahead. A wire stays in the
 * basis that it was last needed in, so what is written is the operations and then those bases.
 */
public final class LazyWriter {
  private static final int CLASSES = 24;
  // By X or Z, and by signed Pauli: the shortest Clifford before which the one acts as the other.
  private static final int[][] TURNS = new int[3][8];

  static {
    for (int length = 4; length >= 0; length--) {
      for (int f = 0; f < 8 * CLASSES; f += 8) {
        if (OneQubitCliffords.word(f).size() == length) {
          TURNS[Pauli.X][OneQubitCliffords.pull(f, Pauli.X)] = f;
          TURNS[Pauli.Z][OneQubitCliffords.pull(f, Pauli.Z)] = f;
        }
      }
    }
  }

  private final BlockBuilder out;
  private final int[] bases;

  /** Appends to a builder. */
  public LazyWriter(BlockBuilder out) {
    this.out = out;
    bases = new int[out.wireCount()];
  }

  /** Returns a short change of a basis, after which a signed Pauli plays X or Z. */
  public static int turn(int basis, int pauli, int role) {
    return TURNS[role][OneQubitCliffords.pull(OneQubitCliffords.inverse(basis), pauli)];
  }

  /** Makes a signed Pauli play X or Z on a wire. */
  public void face(int wire, int pauli, int role) {
    int turn = turn(bases[wire], pauli, role);
    if (turn != 0) {
      OneQubitCliffords.write(turn, out, wire);
      bases[wire] = OneQubitCliffords.times(turn, bases[wire]);
    }
  }

  /** Writes C(p, q). */
  public void gate(int a, int p, int b, int q) {
    face(a, p, Pauli.Z);
    face(b, q, Pauli.X);
    out.append(Gate.CX, a, b);
  }

  /** Writes C(p, q) and then a swap, in two CNOTs. */
  public void gateAndSwap(int a, int p, int b, int q) {
    face(a, p, Pauli.Z);
    face(b, q, Pauli.X);
    out.append(Gate.CX, b, a).append(Gate.CX, a, b);
    exchangeBases(a, b);
  }

  /** Writes C(p, q) across a wire that lies between the two, in four CNOTs. */
  public void gateAcross(int a, int p, int middle, int b, int q) {
    face(a, p, Pauli.Z);
    face(b, q, Pauli.X);
    for (int round = 0; round < 2; round++) {
      out.append(Gate.CX, a, middle).append(Gate.CX, middle, b);
    }
  }

  /** Writes a swap. */
  public void swap(int a, int b) {
    out.append(Gate.CX, a, b).append(Gate.CX, b, a).append(Gate.CX, a, b);
    exchangeBases(a, b);
  }

  private void exchangeBases(int a, int b) {
    int kept = bases[a];
    bases[a] = bases[b];
    bases[b] = kept;
  }

  /** Multiplies the states where a signed Pauli is -1 by e^(i angle). */
  public void rotation(int wire, int pauli, Angle angle) {
    face(wire, pauli, Pauli.Z);
    out.phase(angle, wire);
  }

  /** Applies a Clifford to a wire, and leaves it in no basis. */
  public void finish(int wire, int clifford) {
    int undone = OneQubitCliffords.inverse(bases[wire]);
    OneQubitCliffords.write(OneQubitCliffords.times(clifford, undone), out, wire);
    bases[wire] = 0;
  }

  /** Takes a wire's basis out of the writer's care, and returns it. */
  public int release(int wire) {
    int basis = bases[wire];
    bases[wire] = 0;
    return basis;
  }

  /** Tells the writer that a wire is in a basis. */
  public void adopt(int wire, int basis) {
    bases[wire] = basis;
  }
}
