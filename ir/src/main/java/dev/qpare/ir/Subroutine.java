package dev.qpare.ir;

import java.util.List;

/**
 * The definition of a subroutine. It has no operands, and its calls are {@link Verbatim}. A call
 * whose gates are known is wrapped in a {@link ControlFlow} scope that has them as its unrolled
 * form.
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

  /** Returns the name. */
  public String name() {
    return header.split("\\(", 2)[0].trim();
  }

  /** Returns whether the unrolled form of a statement of the block holds this one's gates. */
  public boolean isUnrolledIn(Block block) {
    for (int op = 0; op < block.size(); op++) {
      if (block.instruction(op) instanceof ControlFlow flow
          && flow.unrolled() != null
          && isCalledBy(flow)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the kept text of an instruction, or of its regions, may call this. */
  public boolean isCalledBy(Instruction instruction) {
    String text =
        instruction instanceof Verbatim verbatim
            ? verbatim.text()
            : instruction instanceof ControlFlow flow ? flow.header() + flow.labels() : "";
    String name = name();
    if (text.contains(name) && List.of(text.split("(?U)\\W+", -1)).contains(name)) {
      return true;
    }
    for (Block region : instruction.regions()) {
      for (int op = 0; op < region.size(); op++) {
        if (region.gate(op) == null && isCalledBy(region.instruction(op))) {
          return true;
        }
      }
    }
    return false;
  }
}
