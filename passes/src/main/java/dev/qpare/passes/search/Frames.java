package dev.qpare.passes.search;

import java.util.Arrays;

/**
 * The graph of three-qubit Cliffords up to one-qubit gates. A frame says which plane {X, Z, Y} of
 * unsigned Paulis, six bits each, every wire exposes. There are 6,720 frames; frame 0, "home", is
 * the identity, and each has 27 neighbours, nine for each pair of wires.
 */
final class Frames {
  static final int COUNT = 6720;
  static final int STEPS = 27;

  private static final int PLANE_COUNT = 336;
  private static final short[] PLANE_IDS = new short[64 * 64];
  private static final short[] BY_PLANES = new short[PLANE_COUNT * PLANE_COUNT];
  private static final byte[] PAULIS = new byte[COUNT * 9];
  private static final short[] NEIGHBOURS = new short[COUNT * STEPS];
  private static final long[] EXPOSED = new long[COUNT];

  static {
    numberPlanes();
    Arrays.fill(BY_PLANES, (short) -1);
    int[] planes = {1, 2, 3, 4, 8, 12, 16, 32, 48};
    int count = add(planes, 0);
    for (int frame = 0; frame < count; frame++) {
      for (int step = 0; step < STEPS; step++) {
        int p = firstPauli(frame, step);
        int q = secondPauli(frame, step);
        for (int i = 0; i < 9; i++) {
          planes[i] = PAULIS[frame * 9 + i];
        }
        for (int k = 0; k < 3; k++) {
          planes[3 * firstWire(step) + k] ^= k == step % 3 ? 0 : q;
          planes[3 * secondWire(step) + k] ^= k == step / 3 % 3 ? 0 : p;
        }
        count = add(planes, count);
        NEIGHBOURS[frame * STEPS + step] = (short) of(planes[0], planes[1], planes[3], planes[4]);
      }
    }
  }

  private Frames() {}

  private static void numberPlanes() {
    short count = 0;
    for (int u = 1; u < 64; u++) {
      for (int v = u + 1; v < 64; v++) {
        int w = u ^ v;
        int swapped = ((v & 0b010101) << 1) | ((v >> 1) & 0b010101);
        if (v < w && Integer.bitCount(u & swapped) % 2 == 1) {
          for (int x : new int[] {u, v, w}) {
            PLANE_IDS[x * 64 + u] = PLANE_IDS[x * 64 + v] = PLANE_IDS[x * 64 + w] = count;
          }
          count++;
        }
      }
    }
  }

  private static int add(int[] planes, int count) {
    int key = key(planes[0], planes[1], planes[3], planes[4]);
    if (BY_PLANES[key] >= 0) {
      return count;
    }
    BY_PLANES[key] = (short) count;
    EXPOSED[count] = 1;
    for (int i = 0; i < 9; i++) {
      PAULIS[count * 9 + i] = (byte) planes[i];
      EXPOSED[count] |= 1L << planes[i];
    }
    return count + 1;
  }

  private static int key(int x0, int z0, int x1, int z1) {
    return PLANE_IDS[x0 * 64 + z0] * PLANE_COUNT + PLANE_IDS[x1 * 64 + z1];
  }

  /** Returns the frame whose first two wires expose these Paulis, which fixes the third. */
  static int of(int x0, int z0, int x1, int z1) {
    return BY_PLANES[key(x0, z0, x1, z1)];
  }

  static int neighbour(int frame, int step) {
    return NEIGHBOURS[frame * STEPS + step];
  }

  /** Returns the set of Paulis that lie on a single wire, with the identity. */
  static long exposed(int frame) {
    return EXPOSED[frame];
  }

  /** Returns the wire on which an exposed Pauli lies. */
  static int wireOf(int frame, int pauli) {
    int at = 0;
    while (PAULIS[frame * 9 + at] != pauli) {
      at++;
    }
    return at / 3;
  }

  static int firstWire(int step) {
    return step / 18;
  }

  static int secondWire(int step) {
    return step < 9 ? 1 : 2;
  }

  static int firstPauli(int frame, int step) {
    return PAULIS[frame * 9 + 3 * firstWire(step) + step % 3];
  }

  static int secondPauli(int frame, int step) {
    return PAULIS[frame * 9 + 3 * secondWire(step) + step / 3 % 3];
  }
}
