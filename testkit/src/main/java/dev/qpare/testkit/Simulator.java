package dev.qpare.testkit;

import dev.qpare.ir.Block;
import java.util.BitSet;

/**
 * Compares blocks on seeded random states. Programs that measure or branch are compared on a sample
 * of their branches, each up to a phase of its own. Opaque and verbatim operations act as a fixed
 * unitary chosen by their text, and barriers do nothing.
 */
public final class Simulator {
  private static final double TOLERANCE = 1e-8;
  private static final int BRANCHES = 12;

  private Simulator() {}

  /** Fails unless the blocks are equal, global phase included. */
  public static void assertEquivalent(Block a, Block b) {
    assertEquivalent(a, b, new BitSet());
  }

  /** Fails unless the blocks are equal, phase included, where these qubits start at zero. */
  public static void assertEquivalent(Block a, Block b, BitSet zero) {
    if (!equivalent(a, b, zero, true)) {
      throw failure(equivalent(a, b, zero, false) ? " in global phase only" : "", a, b);
    }
  }

  /** Fails unless the blocks are equal up to a global phase. */
  public static void assertEquivalentUpToPhase(Block a, Block b) {
    if (!equivalent(a, b, new BitSet(), false)) {
      throw failure("", a, b);
    }
  }

  /** Returns whether the blocks act alike on states in which these qubits are zero. */
  public static boolean equivalent(Block a, Block b, BitSet zero, boolean comparePhase) {
    if (a.wireCount() != b.wireCount()) {
      return false;
    }
    boolean branched = false;
    for (int seed = 0; seed < (branched ? BRANCHES : 1); seed++) {
      Run first = run(a, zero, seed, true);
      Run second = run(b, zero, seed, true);
      if (!agree(first, second, comparePhase)) {
        return false;
      }
      branched |= first.branched || second.branched;
      // Where both sides keep their constant loops, the loops' regions must agree as well.
      if (first.constantLoops > 0 && first.constantLoops == second.constantLoops) {
        branched = true;
        if (!agree(run(a, zero, seed, false), run(b, zero, seed, false), comparePhase)) {
          return false;
        }
      }
    }
    return true;
  }

  private static Run run(Block block, BitSet zero, int seed, boolean unroll) {
    return new Run(State.random(block.wireCount(), zero, seed), seed, unroll).run(block);
  }

  private static boolean agree(Run a, Run b, boolean comparePhase) {
    if (!a.events.equals(b.events) || a.subroutines.size() != b.subroutines.size()) {
      return false;
    }
    for (int i = 0; i < a.subroutines.size(); i++) {
      if (!equivalent(a.subroutines.get(i), b.subroutines.get(i), new BitSet(), false)) {
        return false;
      }
    }
    if (!comparePhase || a.branched || b.branched) {
      a.state.turn(a.state.phaseTo(b.state), 0, 0);
    }
    return a.state.distanceTo(b.state) < TOLERANCE
        && Math.abs(a.logProbability - b.logProbability) < TOLERANCE;
  }

  private static AssertionError failure(String how, Block a, Block b) {
    return new AssertionError(
        "the circuits differ" + how + "\n  first:  " + a + "\n  second: " + b);
  }
}
