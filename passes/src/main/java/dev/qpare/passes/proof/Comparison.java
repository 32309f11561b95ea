package dev.qpare.passes.proof;

import dev.qpare.ir.Block;
import dev.qpare.ir.Counts;
import dev.qpare.verify.Verdict;
import java.util.BitSet;
import java.util.Optional;

/** Lines up two blocks' events, then tries each method from the cheapest on. */
public final class Comparison {
  /** How near an inexact angle must be to a multiple of pi/4 to count as it. */
  static final double ANGLE_TOLERANCE = 1e-10;

  // Up to here, simulation is quicker than looking for a difference on basis states.
  private static final int FEW_QUBITS = 12;

  private Comparison() {}

  /** Compares blocks of equal width on the inputs in which the given wires are zero. */
  public static Verdict of(Block a, Block b, BitSet zero, boolean globalPhase) {
    Trace first = new Trace(a);
    Trace second = new Trace(b);
    if (sameEvents(first, second)) {
      return of(first, second, zero, globalPhase);
    }
    // Only one side is unrolled: a loop's unrolled form does not show changes to its region.
    for (Block[] forms :
        new Block[][] {
          {Trace.unrolled(a), b},
          {a, Trace.unrolled(b)},
          {Conditionals.joined(a), Conditionals.joined(b)}
        }) {
      Trace one = new Trace(forms[0]);
      Trace other = new Trace(forms[1]);
      if (sameEvents(one, other)) {
        return of(one, other, zero, globalPhase);
      }
    }
    return new Verdict.Undecided("only one circuit has " + unmatched(first, second));
  }

  private static Verdict of(Trace first, Trace second, BitSet zero, boolean globalPhase) {
    Verdict.Equal regions = proved("rotation cancellation");
    boolean phase = globalPhase && !first.collapses();
    for (String name : first.events.keySet()) {
      int op = first.event(name);
      for (int i = 0; i < first.block.instruction(op).regions().size(); i++) {
        Verdict inner = of(first.region(name, i), second.region(name, i), new BitSet(), phase);
        if (!(inner instanceof Verdict.Equal equal)) {
          return new Verdict.Undecided("the body of " + name + " is " + inner.describe());
        }
        regions = equal.proved() ? regions : equal;
      }
    }
    Verdict whole =
        straight(first.abstracted(second), second.abstracted(first), zero, phase, first);
    if (whole instanceof Verdict.Different && !first.onlyRecordsOutcomes()) {
      return new Verdict.Undecided(
          "the gates around a reset, an opaque operation or control flow do not match");
    }
    return whole instanceof Verdict.Equal && !regions.proved() ? regions : whole;
  }

  private static Verdict straight(Block a, Block b, BitSet zero, boolean phase, Trace trace) {
    Miter miter = new Miter(a, b, zero);
    Finding finding = RotationProof.isIdentity(miter.block, miter.zero);
    if (finding == Finding.EQUAL && !phase) {
      return proved("rotation cancellation");
    }

    boolean pairs =
        finding != Finding.DIFFERENT
            && PairCancellation.isIdentity(miter.block, phase, Simulation.TOLERANCE);
    // On general angles the path sum is slow to give up, so it is spared where this has decided.
    if (finding == Finding.EQUAL
        || (finding == Finding.UNKNOWN && (!pairs || Counts.of(miter.block).rotations() == 0))) {
      finding = PathSum.isIdentity(miter, phase);
      if (finding == Finding.EQUAL) {
        return proved("path-sum reduction");
      }
    }
    if (pairs) {
      return new Verdict.Equal("simulation of two-qubit blocks", false, Simulation.TOLERANCE);
    }
    if (a.wireCount() > FEW_QUBITS && trace.events.isEmpty()) {
      Verdict probed = BasisProbe.difference(a, b, zero, phase);
      if (probed != null) {
        return probed;
      }
    }
    Verdict simulated = new Simulation(a, b, zero, phase).run();
    // With events, the miter also differs where only the phases of their outcomes do.
    boolean refuted = finding == Finding.DIFFERENT && trace.events.isEmpty();
    return refuted && !(simulated instanceof Verdict.Different)
        ? new Verdict.Different("one circuit does not undo the other", Optional.empty())
        : simulated;
  }

  private static Verdict.Equal proved(String method) {
    return new Verdict.Equal(method, true, ANGLE_TOLERANCE);
  }

  private static boolean sameEvents(Trace first, Trace second) {
    return first.events.keySet().equals(second.events.keySet());
  }

  private static String unmatched(Trace first, Trace second) {
    for (String name : first.events.keySet()) {
      if (!second.events.containsKey(name)) {
        return name;
      }
    }
    return unmatched(second, first);
  }
}
