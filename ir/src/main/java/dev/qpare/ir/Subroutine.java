package dev.qpare.ir;

import java.util.List;

/**
 * The definition of a subroutine. It has no operands, and its calls are {@link Verbatim}.
 *
 * @param header all between {@code def} and the body, as written
 * @param qubits the qubit parameters, which name the body's wires in order
 * @param body the statements
 */
public record Subroutine(String header, List<Register> qubits, Block body) implements Instruction {
  /** Copies the list. */
  public Subroutine {
    qubits = List.copyOf(qubits);
  }

  @Override
  public List<Block> regions() {
    return List.of(body);
  }

  @Override
  public Subroutine withRegions(List<Block> regions) {
    return new Subroutine(header, qubits, regions.get(0));
  }
}
