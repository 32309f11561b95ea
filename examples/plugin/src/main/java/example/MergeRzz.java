package example;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Gate;
import dev.qpare.rewrite.Pattern;
import dev.qpare.rewrite.Rewriter;
import java.util.List;

/** Merges an rzz into the one that takes both its results. */
final class MergeRzz implements Pattern {
  @Override
  public void apply(Rewriter ir, int op) {
    if (ir.gate(op) != Gate.RZZ) {
      return;
    }
    int earlier = ir.definition(ir.operand(op, 0));
    if (ir.gate(earlier) == Gate.RZZ && ir.definition(ir.operand(op, 1)) == earlier) {
      Angle sum = ir.angles(earlier).get(0).plus(ir.angles(op).get(0));
      ir.erase(earlier);
      ir.replace(op, Gate.RZZ.alone(List.of(sum)));
    }
  }
}
