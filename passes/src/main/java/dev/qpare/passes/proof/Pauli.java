package dev.qpare.passes.proof;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable Pauli i^k X^x Z^z. Equality ignores k, so that it can stand for an axis. */
final class Pauli {
  // Words of x and of z, alternating.
  private final long[] bits;
  final int quarterTurns;

  private Pauli(long[] bits, int quarterTurns) {
    this.bits = bits;
    this.quarterTurns = quarterTurns & 3;
  }

  static Pauli single(int qubitCount, int qubit, boolean z) {
    long[] bits = new long[2 * (qubitCount / 64 + 1)];
    bits[2 * (qubit / 64) + (z ? 1 : 0)] = 1L << qubit;
    return new Pauli(bits, 0);
  }

  Pauli negated() {
    return new Pauli(bits, quarterTurns + 2);
  }

  /** Returns i^turns times this times the other. */
  Pauli times(Pauli other, int turns) {
    long[] product = new long[bits.length];
    long swaps = 0;
    for (int i = 0; i < bits.length; i += 2) {
      product[i] = bits[i] ^ other.bits[i];
      product[i + 1] = bits[i + 1] ^ other.bits[i + 1];
      swaps ^= bits[i + 1] & other.bits[i];
    }
    return new Pauli(product, quarterTurns + other.quarterTurns + turns + 2 * Long.bitCount(swaps));
  }

  boolean anticommutes(Pauli other) {
    long swaps = 0;
    for (int i = 0; i < bits.length; i += 2) {
      swaps ^= (bits[i] & other.bits[i + 1]) ^ (bits[i + 1] & other.bits[i]);
    }
    return (Long.bitCount(swaps) & 1) != 0;
  }

  /** Returns whether this fixes every state in which the qubits of the mask are zero. */
  boolean fixesZeros(long[] mask) {
    for (int i = 0; i < bits.length; i += 2) {
      if (bits[i] != 0 || (bits[i + 1] & ~(i / 2 < mask.length ? mask[i / 2] : 0)) != 0) {
        return false;
      }
    }
    return quarterTurns == 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Pauli that && Arrays.equals(bits, that.bits);
  }

  @Override
  public int hashCode() {
    long hash = 0;
    for (long word : bits) {
      hash = (hash ^ (hash >>> 29) ^ word) * 0x9E3779B97F4A7C15L;
    }
    return (int) (hash >>> 32);
  }
}
