package dev.qpare.passes.proof;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.passes.proof.Finding.Different;
import dev.qpare.passes.proof.Finding.Equal;
import dev.qpare.passes.proof.Finding.Unknown;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** Compares two blocks of primitives by each method in turn, from the cheapest on. */
final class Unitaries {
  static final Different NOT_UNDONE =
      new Different("one circuit does not undo the other", Optional.empty());

  // Up to here, simulation is quicker than looking for a difference on basis states.
  private static final int FEW_QUBITS = 12;
  private static final long LEAST_WORK = 400_000;
  private static final long QUICK_WORK_PER_GATE = 30;
  private static final long WORK_PER_GATE = 300;

  private Unitaries() {}

  /** Compares the blocks on the inputs in which the given wires are zero. */
  static Finding compare(Block a, Block b, BitSet zero, Rules rules) {
    Miter miter = Miter.of(a, b, zero);
    Finding found = reason(miter, rules);
    return found instanceof Unknown && rules.thorough()
        ? Simulation.isIdentity(miter, rules)
        : found;
  }

  /**
   * Like {@link #compare}, but also looks hard for a difference, and for an input that shows it.
   */
  static Finding decide(Block a, Block b, BitSet zero, Rules rules) {
    Miter miter = Miter.of(a, b, zero);
    Finding found = reason(miter, rules);
    if (found instanceof Equal || !rules.thorough()) {
      return found;
    }
    Miter whole = Miter.fromTheStart(a, b, zero);
    if (whole.width() > FEW_QUBITS && rules.tolerance() <= Rules.ROUNDING) {
      Finding probed = BasisProbe.difference(a, b, zero, rules.phase());
      if (probed != null) {
        return probed;
      }
    }
    found = found instanceof Unknown ? Simulation.isIdentity(miter, rules) : found;
    Optional<String> witness =
        found instanceof Different ? Simulation.witness(whole, rules) : Optional.empty();
    return witness.isPresent() ? Different.outputs(witness) : found;
  }

  private static Finding reason(Miter miter, Rules rules) {
    Rules exact = rules.roundingOnly();
    boolean approximate = rules.tolerance() > exact.tolerance();
    Finding rotations = RotationProof.isIdentity(miter, exact.tolerance());
    if (rotations instanceof Equal
        ? !rules.phase()
        : rotations instanceof Different && !approximate) {
      return rotations;
    }
    Finding local = Zipper.isIdentity(miter, exact);
    // No error is spent on a pair that is equal without.
    if (approximate && !(local instanceof Equal) && !(rotations instanceof Equal)) {
      local = Zipper.isIdentity(miter, rules);
      Finding rounded = RotationProof.isIdentity(miter, rules.tolerance());
      if (rounded instanceof Different
          || (rounded instanceof Equal proof
              && !rules.phase()
              && !(local instanceof Equal other && other.error() < 0.999 * proof.error()))) {
        return rounded;
      }
    }
    // On general angles the path sum is slow to give up, so it is spared where it is not needed.
    if (local instanceof Equal && !(rotations instanceof Equal) && hasGeneralAngles(miter)) {
      return local;
    }
    long work = LEAST_WORK + QUICK_WORK_PER_GATE * miter.size();
    if (rules.thorough() && !(local instanceof Equal)) {
      double simulation = Math.scalb(miter.size() / 100.0, Math.min(miter.width(), 40));
      long most = PathSum.USUAL_WORK + WORK_PER_GATE * miter.size();
      work = hasGeneralAngles(miter) ? (long) Math.min((double) most, work + simulation) : most;
    }
    Finding summed = PathSum.isIdentity(miter, rules, work);
    return summed instanceof Unknown && local instanceof Equal ? local : summed;
  }

  private static boolean hasGeneralAngles(Miter miter) {
    return IntStream.range(0, miter.size())
        .anyMatch(op -> miter.gate(op) == Gate.P && miter.angle(op).remainder() != 0);
  }
}
