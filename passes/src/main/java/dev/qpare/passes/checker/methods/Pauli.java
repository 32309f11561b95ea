package dev.qpare.passes.checker.methods;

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

  /** Returns this without the Z parts that it has on some qubits. */
  Pauli withoutZ(long[] qubits) {
    long[] rest = bits.clone();
    for (int i = 0; i < qubits.length; i++) {
      rest[2 * i + 1] &= ~qubits[i];
    }
    return new Pauli(rest, quarterTurns);
  }

  /** Returns whether this has the first X or Z part of another, which must not be a scalar. */
  boolean hasFirstPartOf(Pauli other) {
    int word = 0;
    while (other.bits[word] == 0) {
      word++;
    }
    return (bits[word] & Long.lowestOneBit(other.bits[word])) != 0;
  }

  boolean isScalar() {
    for (long word : bits) {
      if (word != 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns this or i times this, whichever is Hermitian. */
  Pauli hermitian() {
    long both = 0;
    for (int i = 0; i < bits.length; i += 2) {
      both ^= bits[i] & bits[i + 1];
    }
    return new Pauli(bits, Long.bitCount(both));
  }

  /** Returns the Pauli that has each X and Z part of either. */
  Pauli union(Pauli other) {
    long[] union = bits.clone();
    for (int i = 0; i < union.length; i++) {
      union[i] |= other.bits[i];
    }
    return new Pauli(union, 0);
  }

  /** Returns false if this commutes with every Pauli whose parts are among those of the union. */
  boolean mayAnticommute(Pauli union) {
    long meets = 0;
    for (int i = 0; i < bits.length; i += 2) {
      meets |= (bits[i] & union.bits[i + 1]) | (bits[i + 1] & union.bits[i]);
    }
    return meets != 0;
  }

  /** Returns the X or the Z parts of the first qubits, as a mask. */
  int low(boolean z) {
    return (int) bits[z ? 1 : 0];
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
