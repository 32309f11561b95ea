package dev.qpare.passes.checker.methods;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.passes.checker.Finding;
import dev.qpare.passes.checker.Finding.Different;
import dev.qpare.passes.checker.Finding.Equal;
import dev.qpare.passes.checker.Finding.Unknown;
import dev.qpare.passes.checker.Rules;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Compares two blocks of primitives by each method in turn, from the cheapest on. */
public final class Unitaries {
  static final Different NOT_UNDONE =
      new Different("one circuit does not undo the other", Optional.empty());

  private static final Unknown ONLY_PHASE =
      new Unknown("the circuits are equal up to a global phase, which could not be found");

  // Up to here, simulation is quicker than looking for a difference on basis states.
  private static final int FEW_QUBITS = 12;
  private static final long LEAST_WORK = 400_000;
  private static final long QUICK_WORK_PER_GATE = 50;
  private static final long WORK_PER_GATE = 300;

  private Unitaries() {}

  /** Compares the blocks on the inputs in which the given wires are zero. */
  public static Finding compare(Block a, Block b, BitSet zero, Rules rules) {
    Miter miter = Miter.of(a, b, zero);
    Finding found = reason(miter, rules);
    return found instanceof Unknown && rules.thorough()
        ? Simulation.isIdentity(miter, rules)
        : found;
  }

  /**
   * Like {@link #compare}, but also looks hard for a difference, and for an input that shows it.
   */
  public static Finding decide(Block a, Block b, BitSet zero, Rules rules) {
    Miter miter = Miter.of(a, b, zero);
    Finding found = reason(miter, rules);
    if (found instanceof Equal || !rules.thorough()) {
      return found;
    }
    Miter whole = Miter.fromTheStart(a, b, zero);
    if (whole.width() > FEW_QUBITS
        && !found.equals(ONLY_PHASE)
        && rules.tolerance() <= Rules.ROUNDING) {
      Finding probed = BasisProbe.difference(a, b, zero, rules.phase());
      if (probed != null) {
        return probed;
      }
    }
    if (found instanceof Unknown) {
      Finding simulated = Simulation.isIdentity(miter, rules);
      found = simulated instanceof Unknown && found.equals(ONLY_PHASE) ? found : simulated;
    }
    Optional<String> witness =
        found instanceof Different ? Simulation.witness(whole, rules) : Optional.empty();
    return witness.isPresent() ? Different.outputs(witness) : found;
  }

  private static Finding reason(Miter miter, Rules rules) {
    Rules exact = rules.roundingOnly();
    boolean approximate = rules.tolerance() > exact.tolerance();
    Finding rotations = RotationProof.isIdentity(miter, exact.tolerance());
    if (rotations instanceof Equal) {
      return rules.phase() ? findPhase(miter, rules) : rotations;
    } else if (rotations instanceof Different && !approximate) {
      return rotations;
    }
    // On general angles the path sum is slow to give up, so it is spared where it is not needed.
    boolean general = hasGeneralAngles(miter);
    Supplier<Finding> sliding = () -> SlidingSum.isIdentity(miter, rules, quickWork(miter));
    return first(
        () -> general ? Unknown.NO_PROOF : sliding.get(),
        () -> Zipper.isIdentity(miter, exact),
        // No error is spent on a pair that is equal without.
        () -> approximate ? approximately(miter, rules) : Unknown.NO_PROOF,
        () -> general ? sliding.get() : Unknown.NO_PROOF,
        () -> PathSum.isIdentity(miter, rules, wholeWork(miter, rules, general)));
  }

  /** Compares circuits that are known to be equal up to a phase. */
  private static Finding findPhase(Miter miter, Rules rules) {
    long quick = quickWork(miter);
    long more = rules.thorough() ? quick + PathSum.USUAL_WORK / 4 : 0;
    return first(
        () -> PathSum.isIdentity(miter, rules, quick),
        () -> SlidingSum.isIdentity(miter, rules, quick),
        () -> Zipper.isIdentity(miter, rules.roundingOnly()),
        () -> SlidingSum.isIdentity(miter, rules, more),
        () -> PathSum.isIdentity(miter, rules, more),
        () -> ONLY_PHASE);
  }

  /** Returns the smaller of two methods' bounds. */
  private static Finding approximately(Miter miter, Rules rules) {
    Finding rounded = RotationProof.isIdentity(miter, rules.tolerance());
    if (rounded instanceof Different) {
      return rounded;
    }
    Finding local = Zipper.isIdentity(miter, rules);
    return rounded instanceof Equal proof
            && !rules.phase()
            && !(local instanceof Equal other && other.error() < 0.999 * proof.error())
        ? rounded
        : local;
  }

  @SafeVarargs
  private static Finding first(Supplier<Finding>... methods) {
    Finding found = Unknown.NO_PROOF;
    for (int i = 0; i < methods.length && found instanceof Unknown; i++) {
      found = methods[i].get();
    }
    return found;
  }

  private static long quickWork(Miter miter) {
    return LEAST_WORK + QUICK_WORK_PER_GATE * miter.size();
  }

  private static long wholeWork(Miter miter, Rules rules, boolean general) {
    if (!rules.thorough()) {
      return quickWork(miter);
    }
    long most = PathSum.USUAL_WORK + WORK_PER_GATE * miter.size();
    double simulation = Math.scalb(miter.size() / 100.0, Math.min(miter.width(), 40));
    return general ? Math.min(most, quickWork(miter) + (long) simulation) : most;
  }

  private static boolean hasGeneralAngles(Miter miter) {
    return IntStream.range(0, miter.size())
        .anyMatch(op -> miter.gate(op) == Gate.P && miter.angle(op).remainder() != 0);
  }
}
