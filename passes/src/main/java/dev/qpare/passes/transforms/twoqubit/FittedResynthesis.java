package dev.qpare.passes.transforms.twoqubit;

import dev.qpare.ir.Block;
import dev.qpare.ir.Expansion;
import dev.qpare.pass.Budget;
import dev.qpare.passes.algebra.PauliRows;
import dev.qpare.passes.algebra.Unitary;
import dev.qpare.passes.shared.cutting.Windows;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits runs on a few wires to templates with fewer CNOTs, on the pairs that they use. */
final class FittedResynthesis {
  // Any run of fewer CNOTs is a matter of two wires at a time.
  private static final int FEWEST_CNOTS_TO_PRUNE = 4;
  // The shortest templates are the hardest to fit, so after each failure they grow by this share.
  private static final double GROWTH = 0.036;
  private static final int MOST_FITS = 8;
  // A run with fewer rotations for each CNOT seldom gains, since the search has used its structure.
  private static final double DENSE = 1.5;
  private static final double SPARSE = 0.5;

  /**
   * What to try.
   *
   * @param wires the width of a run
   * @param spareCnots how many more than enough the first template has
   * @param prune whether to try leaving out each CNOT of a short run
   * @param trade whether a template may have more rotations than the run
   * @param thorough whether runs with few rotations are pruned too
   */
  record Style(int wires, int spareCnots, boolean prune, boolean trade, boolean thorough) {}

  private final Style style;
  private final int enoughCnots;
  private final SplittableRandom random;
  private final Budget steps;
  private int untried;

  FittedResynthesis(Style style, Budget steps, long seed) {
    this.style = style;
    this.steps = steps;
    enoughCnots = Template.enoughCnots(style.wires());
    random = new SplittableRandom(seed);
  }

  /** Returns how many runs were not tried, since the work was spent. */
  int untried() {
    return untried;
  }

  Block rewrite(Block stretch) {
    boolean[] any = {false};
    Windows.forEach(
        stretch, style.wires(), Windows.ANY, op -> false, ops -> any[0] |= mayGain(stretch, ops));
    return any[0]
        ? Windows.rewrite(
            stretch, style.wires(), Windows.ANY, op -> false, (run, wires) -> shortest(run))
        : stretch;
  }

  private boolean mayGain(Block block, int[] ops) {
    int cnots = 0;
    int rotations = 0;
    for (int op : ops) {
      if (!TwoQubitResynthesis.isNumeric(block, op)) {
        return false;
      }
      cnots += block.arity(op) - 1;
      rotations += PauliRows.isRotation(block, op) ? 1 : 0;
    }
    return (cnots > enoughCnots && affords(enoughCnots, rotations))
        || (prunes(cnots, rotations) && affords(cnots - 1, rotations));
  }

  private boolean affords(int cnots, long rotations) {
    return style.trade() || Template.anglesFor(style.wires(), cnots) <= rotations;
  }

  private boolean prunes(int cnots, long rotations) {
    return style.prune()
        && cnots >= FEWEST_CNOTS_TO_PRUNE
        && cnots <= enoughCnots + 1
        && rotations >= (style.thorough() ? SPARSE : DENSE) * cnots;
  }

  private Block shortest(Block run) {
    int[] ops = IntStream.range(0, run.size()).toArray();
    if (run.wireCount() < style.wires() || !mayGain(run, ops)) {
      return run;
    }
    if (steps.isSpent()) {
      untried++;
      return run;
    }
    Block lowered = Expansion.toPrimitives(run);
    Unitary goal = Unitary.of(lowered);
    long rotations = Arrays.stream(ops).filter(op -> PauliRows.isRotation(run, op)).count();
    int[] cnots =
        Arrays.stream(ops)
            .filter(op -> run.arity(op) == 2)
            .map(op -> (1 << run.wire(op, 0)) | (1 << run.wire(op, 1)))
            .toArray();
    int[] pairs = Arrays.stream(cnots).distinct().toArray();
    Block best = null;
    for (int fits = 0; fits < MOST_FITS && best == null; fits++) {
      int count = (int) (enoughCnots * (1 + GROWTH * fits)) + style.spareCnots();
      if (count < cnots.length && affords(count, rotations)) {
        int[] inTurn = IntStream.range(0, count).map(k -> pairs[k % pairs.length]).toArray();
        best = fit(inTurn, goal);
        cnots = best == null ? cnots : inTurn;
      }
    }
    // The CNOTs are tried in a circle, until each that is left has failed since the last success.
    for (int k = 0, failures = 0; failures < cnots.length && prunes(cnots.length, rotations); ) {
      k = Math.floorMod(k - 1, cnots.length);
      int[] fewer = Arrays.copyOf(cnots, cnots.length - 1);
      System.arraycopy(cnots, k + 1, fewer, k, fewer.length - k);
      Block found = affords(fewer.length, rotations) ? fit(fewer, goal) : null;
      failures = found == null ? failures + 1 : 0;
      if (found != null) {
        best = found;
        cnots = fewer;
      }
    }
    return best == null
        ? run
        : best.withGlobalPhase(best.globalPhase().plus(lowered.globalPhase()));
  }

  private @Nullable Block fit(int[] cnots, Unitary goal) {
    if (steps.isSpent()) {
      return null;
    }
    Template template = new Template(style.wires(), cnots);
    Block fitted = template.fit(goal, random);
    steps.spend(template.steps());
    return fitted;
  }
}
