package dev.qpare.synthesis;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Rational;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A phase for each of some parities of bits: the states where a parity is odd get its phase. A
 * parity is the set of its bits. Only {@link #add} changes a polynomial.
 */
public final class PhasePolynomial {
  private final int bitCount;
  private final Map<BitSet, Angle> terms = new LinkedHashMap<>();

  /** Starts with no terms. */
  public PhasePolynomial(int bitCount) {
    this.bitCount = bitCount;
  }

  /**
   * Returns the polynomial of a diagonal unitary, less the phase of the all-zero state, by the fast
   * Walsh-Hadamard transform. Bit i of an index into the 2^n phases is qubit i.
   */
  public static PhasePolynomial ofDiagonal(List<Angle> phases) {
    if (Integer.bitCount(phases.size()) != 1) {
      throw new IllegalArgumentException(phases.size() + " phases are no power of two");
    }
    Angle[] spectrum = phases.toArray(new Angle[0]);
    for (int bit = 1; bit < spectrum.length; bit *= 2) {
      for (int low = 0; low < spectrum.length; low = ((low | bit) + 1) & ~bit) {
        Angle high = spectrum[low | bit];
        spectrum[low | bit] = spectrum[low].minus(high);
        spectrum[low] = spectrum[low].plus(high);
      }
    }
    PhasePolynomial polynomial =
        new PhasePolynomial(Integer.numberOfTrailingZeros(spectrum.length));
    Rational scale = Rational.of(-2, spectrum.length);
    for (int parity = 1; parity < spectrum.length; parity++) {
      polynomial.add(
          BitSet.valueOf(new long[] {parity}),
          spectrum[parity].times(scale).snapped(Angle.DEFAULT_TOLERANCE));
    }
    return polynomial;
  }

  /** Adds a term. One on the empty parity has no effect. */
  public PhasePolynomial add(BitSet parity, Angle angle) {
    BitSet key = checked(parity);
    if (terms.merge(key, angle, Angle::plus).isWholeTurns() || key.isEmpty()) {
      terms.remove(key);
    }
    return this;
  }

  /** Returns the number of bits. */
  public int bitCount() {
    return bitCount;
  }

  /** Returns a copy of the terms, in the order in which they came. */
  public Map<BitSet, Angle> terms() {
    Map<BitSet, Angle> copy = new LinkedHashMap<>();
    terms.forEach((parity, angle) -> copy.put((BitSet) parity.clone(), angle));
    return copy;
  }

  BitSet checked(BitSet parity) {
    if (parity.length() > bitCount) {
      throw new IllegalArgumentException(parity + " is no parity of " + bitCount + " bits");
    }
    return (BitSet) parity.clone();
  }
}
