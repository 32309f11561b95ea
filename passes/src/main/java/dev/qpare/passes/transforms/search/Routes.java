package dev.qpare.passes.transforms.search;

import dev.qpare.passes.algebra.Bits;

/** What the walks home of each length can do, when only some pairs of three wires are coupled. */
final class Routes {
  static final int MAX_LENGTH = 12;

  // By length and coset: the Paulis that some walk home exposes, with the identity if there is such
  // a walk; and the steps after which there is one.
  private final long[][] exposable = new long[MAX_LENGTH][];
  private final int[][] homeward = new int[MAX_LENGTH][];

  // A holder for each table, so that a run pays only for those that it uses.
  private static final class Triangle {
    static final Routes ROUTES = new Routes(27);
  }

  private static final class Line {
    static final Routes ROUTES = new Routes(18);
  }

  private static final class Pair {
    static final Routes ROUTES = new Routes(9);
  }

  /** Returns the routes over the first {@code count} of the pairs (0, 1), (0, 2) and (1, 2). */
  static Routes overPairs(int count) {
    return count == 3 ? Triangle.ROUTES : count == 2 ? Line.ROUTES : Pair.ROUTES;
  }

  private Routes(int steps) {
    exposable[0] = new long[Cosets.COUNT];
    exposable[0][0] = Cosets.exposed(0);
    boolean growing = true;
    for (int length = 0; length < MAX_LENGTH; length++) {
      long[] longer = exposable[length];
      if (growing) {
        longer = new long[Cosets.COUNT];
        homeward[length] = new int[Cosets.COUNT];
        growing = false;
        for (int coset = 0; coset < Cosets.COUNT; coset++) {
          longer[coset] = extend(coset, length, steps);
          growing |= longer[coset] != exposable[length][coset];
        }
      } else {
        homeward[length] = homeward[length - 1];
      }
      if (length + 1 < MAX_LENGTH) {
        exposable[length + 1] = longer;
      }
    }
  }

  private long extend(int coset, int length, int steps) {
    long paulis = exposable[length][coset];
    for (int step = 0; step < steps; step++) {
      long onwards = exposable[length][Cosets.neighbour(coset, step)];
      paulis |= onwards;
      homeward[length][coset] |= (int) (onwards & 1) << step;
    }
    return paulis == 0 ? 0 : paulis | Cosets.exposed(coset);
  }

  /** Returns the steps after which there is a walk home of this length. */
  int homeward(int coset, int length) {
    return homeward[length][coset];
  }

  /** Returns whether each needed Pauli lies on some walk home of this length. */
  boolean canExpose(int coset, int length, long needed) {
    return (needed & ~exposable[length][coset]) == 0;
  }

  /** Returns the steps after which {@link #canExpose} holds. */
  int stepsExposing(int coset, int length, long needed) {
    long[] onwards = exposable[length];
    int steps = 0;
    for (int rest = homeward[length][coset]; rest != 0; rest &= rest - 1) {
      long missed = needed & ~onwards[Cosets.neighbour(coset, Bits.lowest(rest))];
      // All ones if none is missed; a branch here would be mispredicted half the time.
      steps |= rest & -rest & (int) (((missed - 1) & ~missed) >> 63);
    }
    return steps;
  }
}
