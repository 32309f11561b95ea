package dev.qpare.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A typed handle on an operation, for code that prefers objects to ids.
 *
 * @param block the block that holds it
 * @param id its place in that block's program order
 * @deprecated use the ids of {@link Block}
 */
@Deprecated
public record Operation(Block block, int id) {
  /** Returns what the operation does. */
  public Instruction instruction() {
    return block.instruction(id);
  }

  /** Returns its angles. */
  public List<Angle> angles() {
    return block.angles(id);
  }

  /** Returns the qubit values that it consumes. */
  public List<Value> operands() {
    List<Value> values = new ArrayList<>();
    for (int i = 0; i < block.arity(id); i++) {
      values.add(new Value(block, block.operand(id, i)));
    }
    return values;
  }

  /** Returns the qubit values that it defines, one for each operand. */
  public List<Value> results() {
    List<Value> values = new ArrayList<>();
    for (int i = 0; i < block.arity(id); i++) {
      values.add(new Value(block, block.result(id, i)));
    }
    return values;
  }

  static Optional<Operation> at(Block block, int id) {
    return id == Block.NONE ? Optional.empty() : Optional.of(new Operation(block, id));
  }
}
