package dev.qpare.passes.transforms.search;

import dev.qpare.ir.Block;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.shared.cutting.Stretches;
import dev.qpare.passes.synthesis.skeleton.Emission;
import dev.qpare.passes.synthesis.skeleton.RotationMerge;
import dev.qpare.passes.synthesis.skeleton.Skeleton;

/** The pass {@code rotation-merge}. */
public final class RotationMergePass extends BuiltInPass {
  /** Makes the factory. */
  public RotationMergePass() {
    super(
        "rotation-merge",
        "Merges rotations about the same Pauli, across Hadamards, in a lowered circuit.");
  }

  @Override
  public Pass create(PassArguments arguments) {
    return (circuit, context) ->
        context.shouldStop()
            ? circuit
            : circuit.withBody(
                Stretches.rewrite(
                    circuit.body(),
                    Skeleton::accepts,
                    (stretch, qubits) -> merge(stretch, context.settings().angleTolerance())));
  }

  private static Block merge(Block stretch, double tolerance) {
    if (!Skeleton.fits(stretch)) {
      return stretch;
    }
    Skeleton read = Skeleton.of(stretch);
    Skeleton merged = RotationMerge.of(read, tolerance);
    return merged.rotationCount() < read.rotationCount() ? Emission.of(merged) : stretch;
  }
}
