package dev.qpare.passes.algebra;

import dev.qpare.ir.Angle;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The 192 one-qubit Cliffords, phase included. An element is 8 times its class plus its phase in
 * eighths of a turn; 0 is the identity.
 *
 * <p>Matrices are kept modulo 17, where 2 is a primitive eighth root of unity. All Clifford entries
 * lie in Z[e^(i pi/4), 1/2], so this arithmetic is exact and tells the eight phases apart.
 */
public final class OneQubitCliffords {
  public static final int MODULUS = 17;
  public static final int HALF = 9;

  /** The gates that words are made of. */
  public static final List<Gate> LETTERS =
      List.of(Gate.H, Gate.X, Gate.Z, Gate.S, Gate.SDG, Gate.Y);

  private static final int ROOT_HALF = 14;
  private static final int[][] MATRICES = new int[192][];
  private static final short[] PRODUCTS = new short[24 * 24];
  private static final byte[] PULLED = new byte[24 * 8];
  private static final short[] BY_IMAGES = new short[64];
  private static final int[] INVERSES = new int[24];
  private static final int[] PAULIS = new int[8];
  private static final int[] QUARTER_TURNS = new int[8];

  // By class, a shortest word and the element that it makes.
  private static final List<List<Gate>> WORDS = new ArrayList<>();
  private static final int[] SPELLED = new int[24];

  public static final int H;
  public static final int S;

  static {
    int[] hadamard = {ROOT_HALF, ROOT_HALF, ROOT_HALF, MODULUS - ROOT_HALF};
    int[] phase = {1, 0, 0, 4};
    byte[] known = new byte[MODULUS * MODULUS * MODULUS * MODULUS];
    Arrays.fill(known, (byte) -1);
    int count = addClass(new int[] {1, 0, 0, 1}, 0, known);
    for (int done = 0; done < count; done += 8) {
      count = addClass(product(hadamard, MATRICES[done]), count, known);
      count = addClass(product(phase, MATRICES[done]), count, known);
    }
    for (int i = 0; i < PRODUCTS.length; i++) {
      PRODUCTS[i] = (short) find(product(MATRICES[i / 24 * 8], MATRICES[i % 24 * 8]), known);
      if (PRODUCTS[i] < 8) {
        INVERSES[i / 24] = withPhase(i % 24 * 8, -PRODUCTS[i]);
      }
    }
    H = find(hadamard, known);
    S = find(phase, known);
    PAULIS[Pauli.Z] = times(S, S);
    PAULIS[Pauli.X] = times(H, times(PAULIS[Pauli.Z], H));
    PAULIS[Pauli.Y] = withPhase(times(PAULIS[Pauli.X], PAULIS[Pauli.Z]), 2);
    for (int p = 0; p < 4; p++) {
      PAULIS[p | Pauli.MINUS] = withPhase(PAULIS[p], 4);
    }
    for (int f = 0; f < 192; f += 8) {
      for (int i = 0; i < 64; i++) {
        if (times(PAULIS[i / 8], f) == times(f, PAULIS[i % 8])) {
          PULLED[f + i / 8] = (byte) (i % 8);
        }
      }
      BY_IMAGES[pull(f, Pauli.X) * 8 + pull(f, Pauli.Z)] = (short) f;
      QUARTER_TURNS[pull(f, Pauli.Z)] = times(inverse(f), times(S, f));
    }
    findShortestWords();
  }

  private OneQubitCliffords() {}

  private static void findShortestWords() {
    for (int i = 0; i < SPELLED.length; i++) {
      WORDS.add(List.of());
    }
    int[] queue = new int[SPELLED.length];
    for (int head = 0, tail = 1; head < tail; head++) {
      for (Gate letter : LETTERS) {
        int longer = times(of(letter), queue[head]);
        if (longer >= 8 && word(longer).isEmpty()) {
          List<Gate> word = new ArrayList<>(word(queue[head]));
          word.add(letter);
          WORDS.set(longer >> 3, List.copyOf(word));
          SPELLED[longer >> 3] = longer;
          queue[tail++] = longer;
        }
      }
    }
  }

  /** Returns the element of one of the {@link #LETTERS}, or -1 for any other gate. */
  public static int of(Gate gate) {
    return switch (gate) {
      case H -> H;
      case S -> S;
      case SDG -> inverse(S);
      case X -> PAULIS[Pauli.X];
      case Y -> PAULIS[Pauli.Y];
      case Z -> PAULIS[Pauli.Z];
      default -> -1;
    };
  }

  /** Returns a shortest word, in program order, that makes an element up to phase. */
  public static List<Gate> word(int f) {
    return WORDS.get(f >> 3);
  }

  /** Appends an element as a shortest word, phase included. */
  public static void write(int f, BlockBuilder out, int wire) {
    for (Gate letter : word(f)) {
      out.append(letter, wire);
    }
    int eighths = (f - SPELLED[f >> 3]) & 7;
    if (eighths != 0) {
      out.addGlobalPhase(Angle.ofEighths(eighths));
    }
  }

  /** As {@link #write}, with Y as Z and X, so that a lowered block stays lowered. */
  public static void writePrimitives(int f, BlockBuilder out, int wire) {
    int eighths = f - SPELLED[f >> 3];
    for (Gate letter : word(f)) {
      if (letter == Gate.Y) {
        out.append(Gate.Z, wire).append(Gate.X, wire);
        eighths += 2;
      } else {
        out.append(letter, wire);
      }
    }
    if ((eighths & 7) != 0) {
      out.addGlobalPhase(Angle.ofEighths(eighths & 7));
    }
  }

  private static int addClass(int[] matrix, int count, byte[] known) {
    if (known[key(matrix)] != -1) {
      return count;
    }
    for (int k = 0; k < 8; k++) {
      MATRICES[count + k] = product(new int[] {1 << k, 0, 0, 1 << k}, matrix);
      known[key(MATRICES[count + k])] = (byte) (count + k);
    }
    return count + 8;
  }

  private static int key(int[] m) {
    return ((m[0] * MODULUS + m[1]) * MODULUS + m[2]) * MODULUS + m[3];
  }

  private static int find(int[] matrix, byte[] known) {
    return known[key(matrix)] & 0xff;
  }

  private static int[] product(int[] f, int[] g) {
    int[] result = new int[4];
    for (int i = 0; i < 4; i++) {
      result[i] = (f[i & 2] * g[i & 1] + f[(i & 2) + 1] * g[2 + (i & 1)]) % MODULUS;
    }
    return result;
  }

  /** Returns the entries row by row; the caller must not change them. */
  public static int[] matrix(int f) {
    return MATRICES[f];
  }

  /** Returns the matrix product: {@code first} acts first. */
  public static int times(int second, int first) {
    return withPhase(PRODUCTS[(second >> 3) * 24 + (first >> 3)], second + first);
  }

  public static int withPhase(int f, int eighths) {
    return (f & ~7) | ((f + eighths) & 7);
  }

  public static int inverse(int f) {
    return withPhase(INVERSES[f >> 3], -f);
  }

  /** Returns the signed Pauli that acts before f as p does after it. */
  public static int pull(int f, int p) {
    return PULLED[(f & ~7) | p];
  }

  /** Returns a Clifford that pulls X and Z to these signed Paulis. */
  public static int pulling(int x, int z) {
    return BY_IMAGES[x * 8 + z];
  }

  public static int pauli(int p) {
    return PAULIS[p];
  }

  /** Returns the gate that multiplies the states where p is -1 by i, {@code count} times. */
  public static int quarterTurns(int p, int count) {
    int result = (count & 2) == 0 ? 0 : PAULIS[p];
    return (count & 1) == 0 ? result : times(QUARTER_TURNS[p], result);
  }
}
