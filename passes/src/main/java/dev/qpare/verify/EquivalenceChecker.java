package dev.qpare.verify;

import dev.qpare.ir.Circuit;
import dev.qpare.passes.proof.Comparison;
import java.util.Optional;

/** Compares two circuits with bounded work. It is immutable, and its answers are repeatable. */
public final class EquivalenceChecker {
  private final boolean globalPhase;

  /** Creates a checker that ignores global phase. */
  public EquivalenceChecker() {
    this(false);
  }

  private EquivalenceChecker(boolean globalPhase) {
    this.globalPhase = globalPhase;
  }

  /** Returns a checker for which global phase does, or does not, count as a difference. */
  public EquivalenceChecker withGlobalPhase(boolean compared) {
    return new EquivalenceChecker(compared);
  }

  /** Compares the circuits on all inputs in which the zero qubits of {@code a} are zero. */
  public Verdict check(Circuit a, Circuit b) {
    if (a.qubitCount() != b.qubitCount()) {
      return new Verdict.Different(
          "the circuits have " + a.qubitCount() + " and " + b.qubitCount() + " qubits",
          Optional.empty());
    }
    return Comparison.of(a.body(), b.body(), a.zeroQubits(), globalPhase);
  }
}
