package dev.qpare.passes.transforms.twoqubit;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Expansion;
import dev.qpare.passes.algebra.PauliRows;
import dev.qpare.passes.algebra.Unitary;
import dev.qpare.passes.shared.cutting.Windows;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits runs on three wires to templates with fewer CNOTs, on the pairs that they use. A template is
 * tried only if it has no more rotations than the run.
 */
final class ThreeQubitResynthesis {
  /** The fewest CNOTs whose template has the 63 angles of a general unitary. */
  static final int ENOUGH_CNOTS = 14;

  // Any run of fewer CNOTs is a matter of two wires at a time.
  private static final int FEWEST_CNOTS_TO_PRUNE = 4;
  // The shortest templates are the hardest to fit, so each failure adds half a CNOT.
  private static final int MOST_FITS = 8;

  private final boolean prune;
  private final SplittableRandom random;
  private final BooleanSupplier stop;
  private long stepsLeft;
  private int untried;

  /**
   * With {@code prune}, it also tries to leave out each CNOT. Work is counted in steps of a fit.
   */
  ThreeQubitResynthesis(boolean prune, long steps, long seed, BooleanSupplier stop) {
    this.prune = prune;
    this.stop = stop;
    stepsLeft = steps;
    random = new SplittableRandom(seed);
  }

  /** Returns how many runs were not tried, since the work was spent. */
  int untried() {
    return untried;
  }

  Block rewrite(Block stretch) {
    boolean[] any = {false};
    Windows.forEach(
        stretch, Template.WIRES, Windows.ANY, op -> false, ops -> any[0] |= mayGain(stretch, ops));
    return any[0]
        ? Windows.rewrite(
            stretch, Template.WIRES, Windows.ANY, op -> false, (run, wires) -> shortest(run))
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
    return (cnots > ENOUGH_CNOTS || (prune && cnots >= FEWEST_CNOTS_TO_PRUNE))
        && rotations >= Template.anglesFor(Math.min(cnots - 1, ENOUGH_CNOTS));
  }

  private Block shortest(Block run) {
    int[] ops = IntStream.range(0, run.size()).toArray();
    if (run.wireCount() < Template.WIRES || !mayGain(run, ops)) {
      return run;
    }
    if (stepsLeft <= 0) {
      untried++;
      return run;
    }
    Block lowered = Expansion.toPrimitives(run);
    Unitary goal = Unitary.of(lowered);
    long rotations = Arrays.stream(ops).filter(op -> PauliRows.isRotation(run, op)).count();
    int[] cnots =
        Arrays.stream(ops)
            .filter(op -> run.arity(op) == 2)
            .map(op -> Template.WIRES - run.wire(op, 0) - run.wire(op, 1))
            .toArray();
    int[] pairs = Arrays.stream(cnots).distinct().toArray();
    Block best = null;
    for (int fits = 0; fits < MOST_FITS && best == null; fits++) {
      int count = ENOUGH_CNOTS + fits / 2;
      if (count < cnots.length && Template.anglesFor(count) <= rotations) {
        int[] inTurn = IntStream.range(0, count).map(k -> pairs[k % pairs.length]).toArray();
        best = fit(inTurn, goal);
        cnots = best == null ? cnots : inTurn;
      }
    }
    for (int k = cnots.length - 1; prune && cnots.length <= ENOUGH_CNOTS + 1 && k >= 0; k--) {
      int[] fewer = Arrays.copyOf(cnots, cnots.length - 1);
      System.arraycopy(cnots, k + 1, fewer, k, fewer.length - k);
      Block found = Template.anglesFor(fewer.length) <= rotations ? fit(fewer, goal) : null;
      if (found != null) {
        best = found;
        cnots = fewer;
      }
    }
    return best == null ? run : withPhase(best, lowered.globalPhase());
  }

  private @Nullable Block fit(int[] cnots, Unitary goal) {
    if (stepsLeft <= 0 || stop.getAsBoolean()) {
      return null;
    }
    Template template = new Template(cnots);
    Block fitted = template.fit(goal, random);
    stepsLeft -= template.steps();
    return fitted;
  }

  private static Block withPhase(Block gates, Angle phase) {
    return new BlockBuilder(Template.WIRES).inline(gates, 0, 1, 2).addGlobalPhase(phase).build();
  }
}
