package dev.qpare.cli.listeners;

import dev.qpare.ir.Circuit;
import dev.qpare.pass.PassListener;
import dev.qpare.verify.EquivalenceChecker;
import dev.qpare.verify.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Checks a run's result. No one method follows both the exact passes and the numerical ones after
 * them on a wide circuit, so an undecided check is split at the circuit where those meet.
 */
public final class ResultCheck implements PassListener {
  private static final Set<String> NUMERICAL = Set.of("two-qubit-resynth", "clean-up");

  private final List<Circuit> midpoints = new ArrayList<>();
  private String previous = "";

  @Override
  public void beforePass(String name, String text, Circuit circuit) {
    if (NUMERICAL.contains(name) && !NUMERICAL.contains(previous)) {
      midpoints.add(circuit);
    }
    previous = name;
  }

  public Verdict check(Circuit before, Circuit after) {
    EquivalenceChecker checker = new EquivalenceChecker();
    Verdict whole = checker.check(before, after);
    for (int i = midpoints.size() - 1; i >= 0 && whole instanceof Verdict.Undecided; i--) {
      if (checker.check(midpoints.get(i), after) instanceof Verdict.Equal second
          && checker.check(before, midpoints.get(i)) instanceof Verdict.Equal first) {
        whole =
            new Verdict.Equal(
                first.method() + " and " + second.method(),
                first.proved() && second.proved(),
                first.tolerance() + second.tolerance());
      }
    }
    return whole;
  }
}
