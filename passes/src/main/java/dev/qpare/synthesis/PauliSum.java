package dev.qpare.synthesis;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A Hamiltonian: Paulis with real coefficients, in the order in which they were added. */
public final class PauliSum {
  @SuppressWarnings("ArrayRecordComponent")
  record Term(String letters, int[] qubits, double coefficient) {}

  private final int qubitCount;
  private final List<Term> terms = new ArrayList<>();

  /** Starts a sum with no terms. */
  public PauliSum(int qubitCount) {
    if (qubitCount < 1) {
      throw new IllegalArgumentException("a sum needs at least one qubit");
    }
    this.qubitCount = qubitCount;
  }

  /**
   * Adds a term, such as {@code add(0.5, "XZ", 0, 3)}, and returns this sum. There is a letter I,
   * X, Y or Z for each qubit named.
   */
  public PauliSum add(double coefficient, String letters, int... qubits) {
    if (!Double.isFinite(coefficient)) {
      throw new IllegalArgumentException("a coefficient must be finite");
    } else if (letters.length() != qubits.length) {
      throw new IllegalArgumentException("a term needs a letter for each of its qubits");
    }
    TreeMap<Integer, Character> factors = new TreeMap<>();
    for (int i = 0; i < qubits.length; i++) {
      if ("IXYZ".indexOf(letters.charAt(i)) < 0) {
        throw new IllegalArgumentException("a Pauli has only the letters I, X, Y and Z");
      } else if (qubits[i] < 0 || qubits[i] >= qubitCount) {
        throw new IllegalArgumentException(
            "there is no qubit " + qubits[i] + " among " + qubitCount);
      } else if (factors.put(qubits[i], letters.charAt(i)) != null) {
        throw new IllegalArgumentException("the term names qubit " + qubits[i] + " twice");
      }
    }
    factors.values().removeIf(letter -> letter == 'I');
    terms.add(
        new Term(
            factors.values().stream().map(String::valueOf).collect(Collectors.joining()),
            factors.keySet().stream().mapToInt(Integer::intValue).toArray(),
            coefficient));
    return this;
  }

  /** Returns the number of qubits. */
  public int qubitCount() {
    return qubitCount;
  }

  /** Returns the number of terms. */
  public int size() {
    return terms.size();
  }

  List<Term> terms() {
    return terms;
  }
}
