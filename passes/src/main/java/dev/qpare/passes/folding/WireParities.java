package dev.qpare.passes.folding;

import java.util.SplittableRandom;

/**
 * The affine parity of path variables that each wire holds. A variable is 128 random bits, and a
 * parity is the XOR of its variables, so every step takes constant time. See docs/folding.md.
 */
public final class WireParities {
  private final SplittableRandom random;
  private final long[] high;
  private final long[] low;
  private final boolean[] negated;

  // A wire that is only flipped between two Hadamards gets its old parity back. The old one waits
  // in the second half of each array.
  private final boolean[] restorable;

  /** Gives each wire a variable of its own. */
  public WireParities(int wireCount, long seed) {
    random = new SplittableRandom(seed);
    high = new long[2 * wireCount];
    low = new long[2 * wireCount];
    negated = new boolean[2 * wireCount];
    restorable = new boolean[wireCount];
    for (int wire = 0; wire < wireCount; wire++) {
      forget(wire);
    }
  }

  /** Returns one half of the hash of a wire's parity, its constant aside. */
  public long high(int wire) {
    return high[wire];
  }

  long low(int wire) {
    return low[wire];
  }

  /** Returns whether the parity's constant is 1. */
  public boolean isNegated(int wire) {
    return negated[wire];
  }

  boolean isConstant(int wire) {
    return (high[wire] | low[wire]) == 0;
  }

  /** Gives a wire a new variable, as any operation that is not understood does. */
  public void forget(int wire) {
    set(wire, random.nextLong(), random.nextLong(), false);
  }

  void reset(int wire) {
    set(wire, 0, 0, false);
  }

  /** Notes a gate or measurement that depends on the wire's value and leaves it as it is. */
  public void read(int wire) {
    restorable[wire] = false;
  }

  /** Applies X. */
  public void flip(int wire) {
    negated[wire] ^= true;
  }

  /** Applies a CNOT. */
  public void add(int control, int target) {
    read(control);
    high[target] ^= high[control];
    low[target] ^= low[control];
    negated[target] ^= negated[control];
  }

  /** Applies a Hadamard. */
  public void hadamard(int wire) {
    int saved = restorable.length + wire;
    if (restorable[wire]) {
      set(wire, high[saved], low[saved], negated[saved]);
    } else {
      high[saved] = high[wire];
      low[saved] = low[wire];
      negated[saved] = negated[wire];
      forget(wire);
      restorable[wire] = true;
    }
  }

  private void set(int wire, long newHigh, long newLow, boolean newNegated) {
    high[wire] = newHigh;
    low[wire] = newLow;
    negated[wire] = newNegated;
    restorable[wire] = false;
  }
}
