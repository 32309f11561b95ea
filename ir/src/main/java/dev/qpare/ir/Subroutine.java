package dev.qpare.ir;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The definition of a subroutine. It has no operands, and its calls are {@link Expression.Call}s. A
 * call whose gates are known is wrapped in a {@link ControlFlow} scope that has them as its
 * unrolled form.
 *
 * @param header all between {@code def} and the body
 * @param qubits the qubit parameters, which name the body's wires in order
 * @param body the statements
 * @param routine the signature that calls refer to; null if the header was given as text
 */
public record Subroutine(
    String header, List<Register> qubits, Block body, @Nullable Routine routine)
    implements Instruction {
  /** Copies the list. */
  public Subroutine {
    qubits = List.copyOf(qubits);
  }

  /** Takes the header as text, so that only text can call it. */
  public Subroutine(String header, List<Register> qubits, Block body) {
    this(header, qubits, body, null);
  }

  /** Returns the definition of a routine. */
  public static Subroutine of(Routine routine, Block body) {
    List<Register> qubits = new ArrayList<>();
    for (Variable parameter : routine.parameters()) {
      if (parameter.type().is(Type.Kind.QUBIT)) {
        boolean scalar = parameter.type().width() == Type.UNSIZED;
        qubits.add(new Register(parameter.name(), scalar ? 1 : parameter.type().width(), scalar));
      }
    }
    return new Subroutine(routine.toString(), qubits, body, routine);
  }

  @Override
  public List<Block> regions() {
    return List.of(body);
  }

  @Override
  public Subroutine withRegions(List<Block> regions) {
    return new Subroutine(header, qubits, regions.get(0), routine);
  }

  /** Returns the name. */
  public String name() {
    return routine != null ? routine.name() : header.split("\\(", 2)[0].trim();
  }

  /** Returns whether the unrolled form of a statement of the block holds this one's gates. */
  public boolean isUnrolledIn(Block block) {
    return block.unrolledCallees().mayInclude(name());
  }

  /** Returns whether an instruction, or one in its regions, may call this. Unread text may. */
  public boolean isCalledBy(Instruction instruction) {
    return new Callees().add(instruction).mayInclude(name());
  }
}
