package dev.qpare.passes.tcount;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.algebra.PauliRows;
import dev.qpare.passes.cutting.FreeGates;
import dev.qpare.passes.cutting.Windows;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** Cuts a circuit into windows, shares the effort among them, and writes what the search finds. */
final class TCountReduction {
  private static final int MOST_WIRES = 256;

  // Where CNOTs come first and so many windows in a row gain nothing, ever fewer are tried.
  private static final int PATIENCE = 8;
  private static final int MOST_SKIPPED = 31;

  private final Circuit circuit;
  private final PassContext context;
  private final Mode mode;
  private final boolean mayAddCnots;

  TCountReduction(Circuit circuit, PassContext context, Mode mode) {
    this.circuit = circuit;
    this.context = context;
    this.mode = mode;
    mayAddCnots = mode != Mode.BRIEF;
  }

  /** Returns the circuit with fewer T gates, or itself. */
  Circuit run(Allowance allowance) {
    List<Block> windows = new ArrayList<>();
    mapWindows(
        window -> {
          windows.add(window);
          return window;
        });
    long tGatesLeft = windows.stream().mapToLong(window -> Counts.of(window).t()).sum();
    List<List<Block>> stages = new ArrayList<>();
    boolean cut = false;
    int failures = 0;
    int skipped = 0;
    boolean sampled = false;
    for (Block window : windows) {
      long tGates = Counts.of(window).t();
      Effort effort = allowance.next(tGates, tGatesLeft);
      tGatesLeft -= tGates;
      if (!mayAddCnots && skipped++ < Math.min(MOST_SKIPPED, failures - PATIENCE)) {
        stages.add(List.of(window));
        sampled = true;
        continue;
      }
      skipped = 0;
      TCountSearch search =
          new TCountSearch(mode, new SplittableRandom(context.settings().seed()), effort);
      stages.add(effort.isSpent() ? List.of(window) : written(window, search));
      cut |= search.cutASet();
      failures = stages.get(stages.size() - 1).size() > 1 ? 0 : failures + 1;
    }
    if (sampled) {
      context.skipped("some windows, after many in a row gave no fewer T gates for the same CNOTs");
    }
    if (cut && mayAddCnots) {
      context.skipped("some commuting rotations were taken in parts, of 64 qubits and 1,500 gates");
    }
    if (context.shouldStop()) {
      context.skipped("the rest of the search, as time ran out");
    }
    return assembled(stages);
  }

  private List<Block> written(Block window, TCountSearch search) {
    List<RotationSequence> found = search.run(RotationSequence.of(window));
    List<Block> stages = new ArrayList<>(List.of(window));
    for (RotationSequence sequence : found.subList(1, found.size())) {
      Block written = SequenceWriter.write(window, sequence);
      stages.add(written);
    }
    while (!mayAddCnots
        && !isPromising(Counts.of(window), Counts.of(stages.get(stages.size() - 1)))) {
      stages.remove(stages.size() - 1);
    }
    return stages;
  }

  /**
   * A network's CNOTs go with its rotations, so a large saving may pay once it is resynthesised.
   */
  private static boolean isPromising(Counts before, Counts after) {
    return after.cx() <= before.cx() || 3 * after.t() <= 2 * before.t();
  }

  /** Builds the circuit after each sweep, since a checker can follow one sweep at a time. */
  private Circuit assembled(List<List<Block>> stages) {
    Circuit current = circuit;
    for (int sweep = 1; sweep < stages.stream().mapToInt(List::size).max().orElse(0); sweep++) {
      int wanted = sweep;
      Iterator<List<Block>> windows = stages.iterator();
      Circuit next =
          mapWindows(
              window -> {
                List<Block> own = windows.next();
                return own.get(Math.min(wanted, own.size() - 1));
              });
      context.derived(current, next);
      current = next;
    }
    return current;
  }

  /** Rewrites the windows that have enough T gates, always the same ones in the same order. */
  private Circuit mapWindows(UnaryOperator<Block> rewrite) {
    return FreeGates.rewrite(
        circuit,
        context.settings(),
        Gate::isPrimitive,
        gates ->
            Windows.rewrite(
                gates,
                MOST_WIRES,
                mode.mostRotations,
                op -> PauliRows.isRotation(gates, op),
                (window, wires) -> isWorthTrying(window) ? rewrite.apply(window) : window));
  }

  private boolean isWorthTrying(Block window) {
    return mode == Mode.WIDE
        ? window.wireCount() > Long.SIZE
            && Counts.of(window).t() >= TCountSearch.FEWEST_WIDE_T_GATES
        : Counts.of(window).t() >= TCountSearch.FEWEST_T_GATES;
  }
}
