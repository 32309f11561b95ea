package dev.qpare.ir;

/**
 * A named run of qubits or bits.
 *
 * @param name the declared name; {@code $} stands for the physical qubits {@code $0}, {@code $1}...
 * @param size the number of elements
 * @param scalar whether it is a single element that takes no index, as in {@code qubit a;}
 */
public record Register(String name, int size, boolean scalar) {
  /** Returns a register whose elements take an index. */
  public static Register of(String name, int size) {
    return new Register(name, size, false);
  }

  /** Returns how an element is written. */
  public String element(int index) {
    return scalar ? name : name.equals("$") ? name + index : name + "[" + index + "]";
  }
}
