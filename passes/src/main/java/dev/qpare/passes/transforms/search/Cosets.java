package dev.qpare.passes.transforms.search;

import java.util.Arrays;

/**
 * The graph of three-qubit Cliffords up to one-qubit gates. An unsigned Pauli on three wires is six
 * bits. A <i>plane</i> is three Paulis that anticommute, as X, Z and Y of one wire do, and a
 * <i>coset</i> says which plane each wire exposes. There are 6,720 cosets; coset 0, "home", is the
 * identity. A <i>step</i> is a gate C(p, q): one of three pairs of wires, and one of three Paulis
 * from each one's plane.
 */
final class Cosets {
  static final int COUNT = 6720;
  static final int STEPS = 27;

  private static final int PLANE_COUNT = 336;
  private static final int PAULI_BITS = 6;
  private static final int PAULI_COUNT = 1 << PAULI_BITS;
  private static final int[] HOME = {1, 2, 3, 4, 8, 12, 16, 32, 48};

  // The number of a plane by any two of its Paulis, and of a coset by its first two planes.
  private static final short[] PLANE_NUMBERS = new short[PAULI_COUNT * PAULI_COUNT];
  private static final short[] COSET_NUMBERS = new short[PLANE_COUNT * PLANE_COUNT];
  private static final long[] PLANES = new long[COUNT];
  private static final long[] EXPOSED = new long[COUNT];
  private static final short[] NEIGHBOURS = new short[COUNT * STEPS];

  // By the Paulis among a coset's nine that one anticommutes with, the steps that expose it.
  private static final int[] EXPOSING = new int[1 << HOME.length];
  private static final long EACH_PAULI =
      0b000001_000001_000001_000001_000001_000001_000001_000001_000001L;

  static {
    numberPlanes();
    Arrays.fill(COSET_NUMBERS, (short) -1);
    long home = 0;
    for (int at = 0; at < HOME.length; at++) {
      home |= (long) HOME[at] << (PAULI_BITS * at);
    }
    // Breadth first, so that the cosets near home, which are used most, lie together.
    int count = number(home, 0);
    for (int coset = 0; coset < count; coset++) {
      count = numberNeighbours(coset, count);
    }
    for (int pauli = 0; pauli < PAULI_COUNT; pauli++) {
      for (int step = 0; step < STEPS; step++) {
        EXPOSING[opposed(home, pauli)] |=
            (int) ((EXPOSED[neighbour(0, step)] >>> pauli) & 1) << step;
      }
    }
  }

  private Cosets() {}

  private static void numberPlanes() {
    short count = 0;
    for (int u = 1; u < PAULI_COUNT; u++) {
      for (int v = u + 1; v < PAULI_COUNT; v++) {
        int w = u ^ v;
        if (v < w && anticommute(u, v)) {
          for (int x : new int[] {u, v, w}) {
            PLANE_NUMBERS[x * PAULI_COUNT + u] = count;
            PLANE_NUMBERS[x * PAULI_COUNT + v] = count;
            PLANE_NUMBERS[x * PAULI_COUNT + w] = count;
          }
          count++;
        }
      }
    }
  }

  private static boolean anticommute(int u, int v) {
    return Integer.bitCount(u & withXAndZSwapped(v)) % 2 == 1;
  }

  private static int withXAndZSwapped(int pauli) {
    return ((pauli & 0b010101) << 1) | ((pauli >> 1) & 0b010101);
  }

  /** Returns which of nine Paulis anticommute with another, in a fixed order. */
  private static int opposed(long planes, int pauli) {
    long products = planes & (withXAndZSwapped(pauli) * EACH_PAULI);
    products ^= products >>> 3;
    long parities = (products ^ (products >>> 1) ^ (products >>> 2)) & EACH_PAULI;
    long byWire = parities | (parities >>> 17) | (parities >>> 34);
    return (int) ((byWire & 7) | ((byWire >>> 3) & 0b111_000) | ((byWire >>> 6) & 0b111_000_000));
  }

  /** Returns the steps after which a Pauli lies on a single wire. */
  static int stepsExposing(int coset, int pauli) {
    return EXPOSING[opposed(PLANES[coset], pauli)];
  }

  private static int numberNeighbours(int coset, int countBefore) {
    int count = countBefore;
    for (int step = 0; step < STEPS; step++) {
      long planes =
          PLANES[coset]
              ^ onOthers(firstWire(step), step % 3, secondPauli(coset, step))
              ^ onOthers(secondWire(step), step / 3 % 3, firstPauli(coset, step));
      count = number(planes, count);
      NEIGHBOURS[coset * STEPS + step] = COSET_NUMBERS[key(planes)];
    }
    return count;
  }

  /** A gate multiplies the two other Paulis of a plane by the Pauli at its far end. */
  private static long onOthers(int wire, int kept, long factor) {
    long plane = factor | (factor << PAULI_BITS) | (factor << (2 * PAULI_BITS));
    return (plane ^ (factor << (PAULI_BITS * kept))) << (3 * PAULI_BITS * wire);
  }

  /** Gives a coset the next number if it has none, and returns how many are numbered. */
  private static int number(long planes, int count) {
    if (COSET_NUMBERS[key(planes)] >= 0) {
      return count;
    }
    COSET_NUMBERS[key(planes)] = (short) count;
    PLANES[count] = planes;
    EXPOSED[count] = 1;
    for (int at = 0; at < HOME.length; at++) {
      EXPOSED[count] |= 1L << pauli(planes, at);
    }
    return count + 1;
  }

  private static int key(long planes) {
    return key(pauli(planes, 0), pauli(planes, 1), pauli(planes, 3), pauli(planes, 4));
  }

  private static int key(int x0, int z0, int x1, int z1) {
    return PLANE_NUMBERS[x0 * PAULI_COUNT + z0] * PLANE_COUNT
        + PLANE_NUMBERS[x1 * PAULI_COUNT + z1];
  }

  /** Returns the coset whose first two wires expose these Paulis, which fixes the third. */
  static int of(int x0, int z0, int x1, int z1) {
    return COSET_NUMBERS[key(x0, z0, x1, z1)];
  }

  static int neighbour(int coset, int step) {
    return NEIGHBOURS[coset * STEPS + step];
  }

  /** Returns the set of Paulis that lie on a single wire, with the identity. */
  static long exposed(int coset) {
    return EXPOSED[coset];
  }

  /** Returns a coset's nine Paulis, wire by wire, for {@link #pauli} to pick from. */
  static long planes(int coset) {
    return PLANES[coset];
  }

  static int pauli(long planes, int index) {
    return (int) (planes >>> (PAULI_BITS * index)) & (PAULI_COUNT - 1);
  }

  /** Steps 0 to 8 join wires 0 and 1, the next nine 0 and 2, and the last 1 and 2. */
  static int firstWire(int step) {
    return step / 18;
  }

  static int secondWire(int step) {
    return step < 9 ? 1 : 2;
  }

  static int firstPauli(int coset, int step) {
    return pauli(PLANES[coset], 3 * firstWire(step) + step % 3);
  }

  static int secondPauli(int coset, int step) {
    return pauli(PLANES[coset], 3 * secondWire(step) + step / 3 % 3);
  }
}
