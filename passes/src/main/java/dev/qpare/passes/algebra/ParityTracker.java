package dev.qpare.passes.algebra;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * The affine parity of path variables that each wire holds. A variable stands as a random vector,
 * and a parity as the XOR of its variables, so that no step grows with the circuit. Two different
 * parities look equal with a chance of 2^-128 at most.
 */
public final class ParityTracker {
  /**
   * The words of a fingerprint that tells parities apart. Testing k for dependence takes k bits
   * more.
   */
  public static final int FINGERPRINT_WORDS = 2;

  private final SplittableRandom random;
  private final int words;
  private final long[] bits;
  private final boolean[] negated;

  /** Starts with every wire constant zero; {@code words} is at least {@link #FINGERPRINT_WORDS}. */
  public ParityTracker(int wireCount, int words, long seed) {
    random = new SplittableRandom(seed);
    this.words = words;
    bits = new long[words * wireCount];
    negated = new boolean[wireCount];
  }

  /** Gives a wire a new variable, as a Hadamard or any operation that is not understood does. */
  public void renew(int wire) {
    for (int word = 0; word < words; word++) {
      bits[words * wire + word] = random.nextLong();
    }
    negated[wire] = false;
  }

  /** Makes a wire constant zero. */
  public void reset(int wire) {
    Arrays.fill(bits, words * wire, words * (wire + 1), 0);
    negated[wire] = false;
  }

  /** Applies X. */
  public void flip(int wire) {
    negated[wire] ^= true;
  }

  /** Applies a CNOT. */
  public void add(int control, int target) {
    for (int word = 0; word < words; word++) {
      bits[words * target + word] ^= bits[words * control + word];
    }
    negated[target] ^= negated[control];
  }

  /** Gives one wire the value of another, as to remember it on a spare wire. */
  public void copy(int from, int to) {
    System.arraycopy(bits, words * from, bits, words * to, words);
    negated[to] = negated[from];
  }

  /** Returns one half of the fingerprint of a wire's parity, its constant aside. */
  public long high(int wire) {
    return bits[words * wire];
  }

  /** Returns the other half. */
  public long low(int wire) {
    return bits[words * wire + 1];
  }

  /** Returns whether the parity's constant is 1. */
  public boolean isNegated(int wire) {
    return negated[wire];
  }

  public boolean isConstant(int wire) {
    return (high(wire) | low(wire)) == 0;
  }

  /** Returns a copy of the whole vector of a wire's parity. */
  public BitSet vector(int wire) {
    return BitSet.valueOf(Arrays.copyOfRange(bits, words * wire, words * (wire + 1)));
  }
}
