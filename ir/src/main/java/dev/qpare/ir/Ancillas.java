package dev.qpare.ir;

/**
 * The qubits that were added to a circuit. They follow its source's own, start in |0>, and end in
 * |0> again. In a routed circuit they are numbered as in its {@link Layout}, before the spare ones.
 *
 * @param first the number of the first, which is the source's number of qubits
 * @param count how many there are
 */
public record Ancillas(int first, int count) {
  /** What most circuits have. */
  public static final Ancillas NONE = new Ancillas(0, 0);

  /** Refuses a range that no circuit has. */
  public Ancillas {
    if (first < 0 || count < 0 || first + count < 0) {
      throw new IllegalArgumentException(count + " ancillas cannot start at qubit " + first);
    }
  }

  /** Returns the number after the last. */
  public int end() {
    return first + count;
  }
}
