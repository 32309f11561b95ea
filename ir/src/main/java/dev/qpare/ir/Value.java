package dev.qpare.ir;

import java.util.Optional;

/**
 * A typed handle on the state of one qubit between two operations.
 *
 * @param block the block that holds it
 * @param id its number in that block
 * @deprecated use the ids of {@link Block}
 */
@Deprecated
public record Value(Block block, int id) {
  /** Returns the wire that carries it. */
  public int wire() {
    return block.wireOf(id);
  }

  /** Returns the operation that defines it, or none for a block argument. */
  public Optional<Operation> definition() {
    return Operation.at(block, block.definition(id));
  }

  /** Returns the operation that consumes it, or none for a block result. */
  public Optional<Operation> use() {
    return Operation.at(block, block.use(id));
  }
}
