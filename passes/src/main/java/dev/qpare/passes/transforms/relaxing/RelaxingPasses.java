package dev.qpare.passes.transforms.relaxing;

import dev.qpare.pass.Pass;
import dev.qpare.pass.PassArguments;
import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.passes.shared.cost.CostModel;
import java.util.List;

/** The passes that use what a flag has loosened. Without the flag, each does nothing. */
public final class RelaxingPasses implements PassProvider {
  @Override
  public List<PassFactory> factories() {
    return List.of(
        new IfAllowedPass(
            Relaxation.ZERO, "if-zero", "Runs its passes only if some qubits start in |0>."),
        new IfAllowedPass(
            Relaxation.MEASURED, "if-measured", "Runs its passes only under --measured."),
        new IfAllowedPass(
            Relaxation.APPROXIMATE,
            "if-approximate",
            "Runs its passes only if some of --approximate is left to round with."),
        new BuiltInPass(
            "zero-fold",
            "Drops and merges the lowered gates that the stabilisers of --zero make trivial.") {
          @Override
          public Pass create(PassArguments arguments) {
            return Relaxation.ZERO.gating(ZeroFolding::run);
          }
        },
        new BuiltInPass(
            "prepare-state",
            "Rebuilds the leading Clifford as the state that it makes of --zero.") {
          @Override
          public Pass create(PassArguments arguments) {
            return Relaxation.ZERO.gating(CostModel.guard(LeadingClifford::run));
          }
        },
        new BuiltInPass(
            "absorb-swaps",
            "Under --measured, moves measurements instead of swapping their qubits.") {
          @Override
          public Pass create(PassArguments arguments) {
            return Relaxation.MEASURED.gating(SwapAbsorption::run);
          }
        },
        new BuiltInPass(
            "drop-unseen",
            "Under --measured, drops the lowered gates that no measurement can see.") {
          @Override
          public Pass create(PassArguments arguments) {
            return Relaxation.MEASURED.gating(UnseenGates::run);
          }
        },
        new BuiltInPass(
            "prepare-readout",
            "Under --measured, rebuilds the last Clifford from the Paulis that are measured.") {
          @Override
          public Pass create(PassArguments arguments) {
            return Relaxation.MEASURED.gating(CostModel.guard(TrailingClifford::run));
          }
        },
        new BuiltInPass(
            "approximate",
            "Spends --approximate on the lowered rotations and two-qubit runs that save most.") {
          @Override
          public Pass create(PassArguments arguments) {
            return Relaxation.APPROXIMATE.gating(Approximation::run);
          }
        });
  }
}
