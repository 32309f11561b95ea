package dev.qpare.rewrite;

/** A local rule. It keeps no state. */
@FunctionalInterface
public interface Pattern {
  /**
   * Looks at a gate or gate call, and at whatever its values lead to. If the rule applies, it edits
   * the block through the rewriter, into an equal one; otherwise it does nothing.
   */
  void apply(Rewriter ir, int op);
}
