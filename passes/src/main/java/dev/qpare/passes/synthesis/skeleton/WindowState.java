package dev.qpare.passes.synthesis.skeleton;

import dev.qpare.passes.algebra.OneQubitCliffords;
import java.util.Arrays;

/**
 * The state that a window's Cliffords make of |000>, modulo 17 as in {@link OneQubitCliffords}. Two
 * Clifford circuits that agree on all Paulis differ by a phase, which their states reveal.
 */
public final class WindowState {
  private static final int[][] GATES = new int[64][16];

  static {
    // C(p, q) = (1 + p + q - pq) / 2
    int[] one = OneQubitCliffords.matrix(0);
    for (int labels = 0; labels < 64; labels++) {
      int[] p = OneQubitCliffords.matrix(OneQubitCliffords.pauli(labels & 7));
      int[] q = OneQubitCliffords.matrix(OneQubitCliffords.pauli(labels >> 3));
      for (int entry = 0; entry < 16; entry++) {
        int onA = ((entry >> 1) & 2) | (entry & 1);
        int onB = ((entry >> 2) & 2) | ((entry >> 1) & 1);
        int sum = (one[onA] + p[onA]) * one[onB] + (one[onA] - p[onA]) * q[onB];
        GATES[labels][entry] =
            Math.floorMod(sum * OneQubitCliffords.HALF, OneQubitCliffords.MODULUS);
      }
    }
  }

  private final int[] amplitudes = new int[8];

  public void reset() {
    Arrays.fill(amplitudes, 0);
    amplitudes[0] = 1;
  }

  public void applyGate(int labels, int a, int b) {
    int[] m = GATES[labels];
    applyToHalf(m, 0, 1 << a, 1 << b);
    applyToHalf(m, 1 << (3 - a - b), 1 << a, 1 << b);
  }

  private void applyToHalf(int[] m, int base, int a, int b) {
    int[] v = amplitudes;
    int v0 = v[base];
    int v1 = v[base | a];
    int v2 = v[base | b];
    int v3 = v[base | a | b];
    v[base] = (m[0] * v0 + m[1] * v1 + m[2] * v2 + m[3] * v3) % OneQubitCliffords.MODULUS;
    v[base | a] = (m[4] * v0 + m[5] * v1 + m[6] * v2 + m[7] * v3) % OneQubitCliffords.MODULUS;
    v[base | b] = (m[8] * v0 + m[9] * v1 + m[10] * v2 + m[11] * v3) % OneQubitCliffords.MODULUS;
    v[base | a | b] =
        (m[12] * v0 + m[13] * v1 + m[14] * v2 + m[15] * v3) % OneQubitCliffords.MODULUS;
  }

  /** Swaps two of the three wires. */
  public void exchange(int a, int b) {
    for (int base : new int[] {0, 1 << (3 - a - b)}) {
      int kept = amplitudes[base | 1 << a];
      amplitudes[base | 1 << a] = amplitudes[base | 1 << b];
      amplitudes[base | 1 << b] = kept;
    }
  }

  public void applyLocal(int f, int wire) {
    if (f == 0) {
      return;
    }
    int[] m = OneQubitCliffords.matrix(f);
    int bit = 1 << wire;
    for (int low = 0; low < 8; low = ((low | bit) + 1) & ~bit) {
      int v0 = amplitudes[low];
      int v1 = amplitudes[low | bit];
      amplitudes[low] = (m[0] * v0 + m[1] * v1) % OneQubitCliffords.MODULUS;
      amplitudes[low | bit] = (m[2] * v0 + m[3] * v1) % OneQubitCliffords.MODULUS;
    }
  }

  /** Returns the eighths of a turn by which this state is ahead of the other. */
  public int phaseOver(WindowState other) {
    int at = 0;
    while (amplitudes[at] == 0) {
      at++;
    }
    for (int eighths = 0; eighths < 8; eighths++) {
      if ((other.amplitudes[at] << eighths) % OneQubitCliffords.MODULUS == amplitudes[at]) {
        return eighths;
      }
    }
    throw new IllegalStateException("a rerouted window is not the Clifford that it replaces");
  }
}
