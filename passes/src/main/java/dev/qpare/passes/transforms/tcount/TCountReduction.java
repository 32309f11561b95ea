package dev.qpare.passes.transforms.tcount;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Budget;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.algebra.PauliRows;
import dev.qpare.passes.shared.cutting.FreeGates;
import dev.qpare.passes.shared.cutting.Stretches;
import dev.qpare.passes.shared.cutting.Windows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;

/** Cuts a circuit into windows, shares the budget among them, and writes what the search finds. */
final class TCountReduction {
  private static final int MOST_WIRES = 256;

  // Where CNOTs come first and so many windows in a row gain nothing, ever fewer are tried.
  private static final int PATIENCE = 8;
  private static final int MOST_SKIPPED = 31;

  private final Circuit circuit;
  private final PassContext context;
  private final Mode mode;

  // By window: itself, and then what each sweep made of it.
  private final List<List<Block>> stages = new ArrayList<>();
  // By wire, how many windows in a row gained nothing there, and how many were skipped since.
  private final Map<Integer, Integer> failures = new HashMap<>();
  private final Map<Integer, Integer> skipped = new HashMap<>();

  private TCountReduction(Circuit circuit, PassContext context, Mode mode) {
    this.circuit = circuit;
    this.context = context;
    this.mode = mode;
  }

  /** Searches each window of a circuit, and shares work and time among them by their T gates. */
  static TCountReduction search(
      Circuit circuit, PassContext context, Mode mode, long workPerTGate) {
    TCountReduction reduction = new TCountReduction(circuit, context, mode);
    reduction.search(workPerTGate);
    return reduction;
  }

  private void search(long workPerTGate) {
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Window(Block gates, int[] wires, long tGates) {}
    List<Window> windows = new ArrayList<>();
    mapWindows(
        (gates, wires) -> {
          windows.add(new Window(gates, wires, Counts.of(gates).t()));
          return gates;
        });
    long tGatesLeft = windows.stream().mapToLong(Window::tGates).sum();
    boolean cut = false;
    boolean sampled = false;
    for (Window window : windows) {
      Budget budget =
          context
              .withTimeShare((double) window.tGates() / Math.max(1, tGatesLeft))
              .budget(workPerTGate * window.tGates());
      tGatesLeft -= window.tGates();
      List<Block> own = new ArrayList<>(List.of(window.gates()));
      stages.add(own);
      if (mode == Mode.BRIEF && skips(window.wires())) {
        sampled = true;
      } else if (!budget.isSpent()) {
        TCountSearch search =
            new TCountSearch(mode, new SplittableRandom(context.settings().seed()), budget);
        write(search.run(RotationSequence.of(window.gates())), own);
        cut |= search.cutASet();
        if (mode == Mode.BRIEF) {
          dropDearStages(own, TCountReduction::isPromising);
          int failed = own.size() > 1 ? 0 : mostOn(window.wires(), failures) + 1;
          Arrays.stream(window.wires()).forEach(wire -> failures.put(wire, failed));
        }
      }
    }
    if (sampled) {
      context.skipped("some windows, after many in a row gave no fewer T gates for the same CNOTs");
    }
    if (cut && mode == Mode.THOROUGH) {
      context.skipped("some commuting rotations were taken in parts, of 64 qubits and 1,500 gates");
    }
    if (context.shouldStop()) {
      context.skipped("the rest of the search, as time ran out");
    }
  }

  private boolean skips(int[] wires) {
    int soFar = mostOn(wires, skipped);
    boolean skips = soFar < Math.min(MOST_SKIPPED, mostOn(wires, failures) - PATIENCE);
    Arrays.stream(wires).forEach(wire -> skipped.put(wire, skips ? soFar + 1 : 0));
    return skips;
  }

  private static int mostOn(int[] wires, Map<Integer, Integer> byWire) {
    return Arrays.stream(wires).map(wire -> byWire.getOrDefault(wire, 0)).max().orElse(0);
  }

  /** Adds a stage for each sweep, or past the deadline only for the last. */
  private void write(List<RotationSequence> found, List<Block> own) {
    for (int sweep = 1; sweep < found.size(); sweep++) {
      if (sweep == found.size() - 1 || !context.shouldStop()) {
        own.add(SequenceWriter.write(own.get(0), found.get(sweep)));
      }
    }
  }

  private static void dropDearStages(List<Block> own, BiPredicate<Counts, Counts> affordable) {

    while (own.size() > 1
        && !affordable.test(Counts.of(own.get(0)), Counts.of(own.get(own.size() - 1)))) {
      own.remove(own.size() - 1);
    }
  }

  /**
   * A network's CNOTs go with its rotations, so a large saving may pay once it is resynthesised.
   */
  private static boolean isPromising(Counts before, Counts after) {
    return after.cx() <= before.cx() || 3 * after.t() <= 2 * before.t();
  }

  /** Gives up the results that add CNOTs to their windows. */
  void dropThoseThatAddCnots() {
    for (List<Block> own : stages) {
      dropDearStages(own, (before, after) -> after.cx() <= before.cx());
    }
  }

  /**
   * Returns the circuit with fewer T gates, or itself. It announces each sweep, since a checker can
   * follow one at a time.
   */
  Circuit result() {
    Circuit current = circuit;
    int last = stages.stream().mapToInt(List::size).max().orElse(0) - 1;
    for (int sweep = 1; sweep <= last; sweep++) {
      sweep = context.shouldStop() ? last : sweep;
      int wanted = sweep;
      Iterator<List<Block>> windows = stages.iterator();
      Circuit next =
          mapWindows(
              (window, wires) -> {
                List<Block> own = windows.next();
                return own.get(Math.min(wanted, own.size() - 1));
              });
      context.derived(current, next);
      current = next;
    }
    return current;
  }

  /** Rewrites the windows that have enough T gates, always the same ones in the same order. */
  private Circuit mapWindows(Stretches.Rewrite rewrite) {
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
                (window, wires) -> isWorthTrying(window) ? rewrite.apply(window, wires) : window));
  }

  private boolean isWorthTrying(Block window) {
    return mode == Mode.WIDE
        ? window.wireCount() > Long.SIZE
            && Counts.of(window).t() >= TCountSearch.FEWEST_WIDE_T_GATES
        : Counts.of(window).t() >= TCountSearch.FEWEST_T_GATES;
  }
}
