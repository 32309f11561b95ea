package dev.qpare.ir;

import java.util.HashSet;
import java.util.Set;

/** The routines that some instructions, or those in their regions, may call. */
final class Callees {
  private final Set<String> names = new HashSet<>();
  private boolean unread;

  /** Returns those of a block's statements that have an unrolled form. */
  static Callees unrolledIn(Block block) {
    Callees callees = new Callees();
    for (int op = 0; op < block.size(); op++) {
      if (block.instruction(op) instanceof ControlFlow flow && flow.unrolled() != null) {
        callees.add(flow);
      }
    }
    return callees;
  }

  Callees add(Instruction instruction) {
    unread |= instruction instanceof Verbatim text && text.directive() == null;
    instruction.expressions().forEach(this::note);
    for (Block region : instruction.regions()) {
      for (int op = 0; op < region.size(); op++) {
        if (region.gate(op) == null) {
          add(region.instruction(op));
        }
      }
    }
    return this;
  }

  private void note(Expression node) {
    unread |= node instanceof Expression.Text;
    if (node instanceof Expression.Call call) {
      names.add(call.routine().name());
    }
    node.children().forEach(this::note);
  }

  boolean mayInclude(String name) {
    return unread || names.contains(name);
  }
}
