package dev.qpare.passes.transforms.lowering;

import dev.qpare.ir.evaluation.PartialEvaluation;
import dev.qpare.ir.evaluation.Subroutines;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.shared.BuiltInPass;

/** The pass {@code fold-constants}. */
final class FoldConstantsPass extends BuiltInPass {
  FoldConstantsPass() {
    super(
        "fold-constants",
        "Folds constants, takes the branches that are sure, and drops the code that this leaves dead.");
  }

  @Override
  public Pass create(PassArguments arguments) {
    return (circuit, context) -> {
      if (Subroutines.holdsUnreadText(circuit.body())) {
        context.skipped("constants, since a statement is text that may use any name");
        return circuit;
      }
      return PartialEvaluation.folded(circuit);
    };
  }
}
