package dev.qpare.synthesis;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Rational;
import dev.qpare.passes.parity.Networks;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Gathers the terms of a phase polynomial, and builds circuits of CNOTs and phase gates for it. A
 * parity is the set of its qubits. A method that does not apply throws a {@code CircuitException}.
 */
public final class ParitySynthesis {
  private final int qubitCount;
  private final Map<BitSet, Angle> terms = new LinkedHashMap<>();

  /** Starts with no terms. */
  public ParitySynthesis(int qubitCount) {
    this.qubitCount = qubitCount;
  }

  /**
   * Returns the polynomial of a diagonal unitary, less the phase of the all-zero state, by the fast
   * Walsh-Hadamard transform. Bit i of an index into the 2^n phases is qubit i.
   */
  public static ParitySynthesis ofDiagonal(List<Angle> phases) {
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
    ParitySynthesis polynomial =
        new ParitySynthesis(Integer.numberOfTrailingZeros(spectrum.length));
    Rational scale = Rational.of(-2, spectrum.length);
    for (int parity = 1; parity < spectrum.length; parity++) {
      polynomial.add(
          BitSet.valueOf(new long[] {parity}),
          spectrum[parity].times(scale).snapped(Angle.DEFAULT_TOLERANCE));
    }
    return polynomial;
  }

  /** Adds a phase of {@code angle} on the states where the parity is odd. */
  public ParitySynthesis add(BitSet parity, Angle angle) {
    BitSet key = checked(parity);
    if (terms.merge(key, angle, Angle::plus).isWholeTurns() || key.isEmpty()) {
      terms.remove(key);
    }
    return this;
  }

  /** Returns a circuit that restores the wires: a diagonal unitary. */
  public Block restoring(SynthesisMethod method) {
    BitSet[] identity = new BitSet[qubitCount];
    for (int qubit = 0; qubit < qubitCount; qubit++) {
      identity[qubit] = new BitSet();
      identity[qubit].set(qubit);
    }
    return endingWith(Arrays.asList(identity), method);
  }

  /** Returns a circuit after which wire i holds the parity {@code outputs.get(i)} of the inputs. */
  public Block endingWith(List<BitSet> outputs, SynthesisMethod method) {
    if (outputs.size() != qubitCount) {
      throw new IllegalArgumentException("the output map needs a parity for each qubit");
    }
    return Networks.synthesize(
        qubitCount, terms, outputs.stream().map(this::checked).toArray(BitSet[]::new), method);
  }

  /** Returns a circuit that leaves on the wires whichever parities are cheapest. */
  public Block withFreeOutputs(SynthesisMethod method) {
    return Networks.synthesize(qubitCount, terms, null, method);
  }

  private BitSet checked(BitSet parity) {
    if (parity.length() > qubitCount) {
      throw new IllegalArgumentException(parity + " is no parity of " + qubitCount + " qubits");
    }
    return (BitSet) parity.clone();
  }
}
