package dev.qpare.ir;

import java.util.List;

/**
 * What an operation does; its wires and angles are in its {@link Block}.
 *
 * <p>Gates and gate calls are pure and may move as far as data flow allows. Every other instruction
 * may read or write classical state, so all of those keep their order in a block, unless their
 * {@link #effects} show that it does not matter. An instruction that a pass does not understand
 * blocks its own wires and no others.
 */
public sealed interface Instruction
    permits Gate, GateCall, Measure, Reset, Barrier, Verbatim, ControlFlow, Subroutine, Statement {

  /** Returns what running this may do. {@link Block#effects(int)} adds what its angles read. */
  default Effects effects() {
    return Effects.of(this);
  }

  /** Returns the expressions that this evaluates itself, and not in its regions. */
  default List<Expression> expressions() {
    return List.of();
  }

  /** Returns the blocks nested in this instruction that passes may rewrite. */
  default List<Block> regions() {
    return List.of();
  }

  /** Returns this instruction with each of its {@link #regions} replaced by an equivalent one. */
  default Instruction withRegions(List<Block> regions) {
    return this;
  }
}
