package dev.qpare.passes.transforms.folding;

import dev.qpare.passes.algebra.ParityTracker;

/**
 * The affine parity that each wire holds, where a wire that is only flipped between two Hadamards
 * gets its old parity back. See docs/methods/folding.md.
 */
public final class WireParities {
  // The second half of its wires holds the parities that may come back.
  private final ParityTracker parities;
  private final boolean[] restorable;

  /** Gives each wire a variable of its own. */
  public WireParities(int wireCount, long seed) {
    parities = new ParityTracker(2 * wireCount, ParityTracker.FINGERPRINT_WORDS, seed);
    restorable = new boolean[wireCount];
    for (int wire = 0; wire < wireCount; wire++) {
      forget(wire);
    }
  }

  /** Returns one half of the hash of a wire's parity, its constant aside. */
  public long high(int wire) {
    return parities.high(wire);
  }

  long low(int wire) {
    return parities.low(wire);
  }

  /** Returns whether the parity's constant is 1. */
  public boolean isNegated(int wire) {
    return parities.isNegated(wire);
  }

  boolean isConstant(int wire) {
    return parities.isConstant(wire);
  }

  /** Gives a wire a new variable, as any operation that is not understood does. */
  public void forget(int wire) {
    parities.renew(wire);
    restorable[wire] = false;
  }

  void reset(int wire) {
    parities.reset(wire);
    restorable[wire] = false;
  }

  /** Notes a gate or measurement that depends on the wire's value and leaves it as it is. */
  public void read(int wire) {
    restorable[wire] = false;
  }

  /** Applies X. */
  public void flip(int wire) {
    parities.flip(wire);
  }

  /** Applies a CNOT. */
  public void add(int control, int target) {
    read(control);
    parities.add(control, target);
  }

  /** Applies a Hadamard. */
  public void hadamard(int wire) {
    int saved = restorable.length + wire;
    if (restorable[wire]) {
      parities.copy(saved, wire);
    } else {
      parities.copy(wire, saved);
      parities.renew(wire);
    }
    restorable[wire] ^= true;
  }
}
