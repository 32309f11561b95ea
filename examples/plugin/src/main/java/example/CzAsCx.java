package example;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.rewrite.Pattern;
import dev.qpare.rewrite.Rewriter;

/** Writes each CZ as a CNOT between Hadamards. */
final class CzAsCx implements Pattern {
  private static final Block GATES =
      new BlockBuilder(2).append(Gate.H, 1).append(Gate.CX, 0, 1).append(Gate.H, 1).build();

  @Override
  public void apply(Rewriter ir, int op) {
    if (ir.gate(op) == Gate.CZ) {
      ir.replace(op, GATES);
    }
  }
}
