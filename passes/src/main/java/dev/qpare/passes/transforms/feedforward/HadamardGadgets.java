package dev.qpare.passes.transforms.feedforward;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.pass.Budget;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.Workspace;
import dev.qpare.passes.transforms.tcount.PolynomialReduction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Cuts a lowered circuit into {@link Teleportation}s, and keeps those that lose T gates. */
final class HadamardGadgets {
  // Each is announced in two stages, so a certificate grows with their number times the circuit.
  private static final int MOST_RUNS = 48;

  private HadamardGadgets() {}

  static Circuit of(Circuit circuit, int room, long workPerTGate, PassContext context) {
    List<Teleportation> runs = runsOf(circuit.body(), room, context.settings());
    runs.sort(Comparator.comparingLong(run -> -tGates(run.polynomial)));
    if (runs.size() > MOST_RUNS) {
      context.skipped("Hadamard gadgets in all but the " + MOST_RUNS + " largest runs of gates");
      runs = runs.subList(0, MOST_RUNS);
    }
    TreeMap<Teleportation, Block> gains = new TreeMap<>(Comparator.comparingInt(run -> run.from));
    long left = runs.stream().mapToLong(run -> tGates(run.polynomial)).sum();
    for (Teleportation run : runs) {
      long own = tGates(run.polynomial);
      Budget budget =
          context.withTimeShare((double) own / (double) left).budget(workPerTGate * own);
      left -= own;
      Block reduced = PolynomialReduction.of(run.polynomial, context.settings().seed(), budget);
      if (tGates(reduced) < own) {
        gains.put(run, reduced);
      }
    }
    // From the last run back, so that each step leaves both ends of the circuit as they were.
    Circuit current = circuit;
    TreeMap<Teleportation, Block> written = new TreeMap<>(gains.comparator());
    for (Map.Entry<Teleportation, Block> gain : gains.descendingMap().entrySet()) {
      for (Block gates : List.of(gain.getKey().polynomial, gain.getValue())) {
        written.put(gain.getKey(), gates);
        Circuit next = write(circuit, room, written);
        context.derived(current, next);
        current = next;
      }
    }
    return current;
  }

  private static long tGates(Block block) {
    return Counts.of(block).t();
  }

  private static List<Teleportation> runsOf(Block block, int room, Settings settings) {
    List<Teleportation> runs = new ArrayList<>();
    for (int op = 0; op < block.size() && room > 0; ) {
      Teleportation run =
          new Teleportation(block, op, room, PolynomialReduction.MOST_WIRES, settings);
      if (run.ancillas() > 0 && tGates(run.polynomial) >= PolynomialReduction.FEWEST_T_GATES) {
        runs.add(run);
      }
      op = Math.max(op + 1, run.to);
    }
    return runs;
  }

  private static Circuit write(Circuit circuit, int room, Map<Teleportation, Block> runs) {
    Workspace space = new Workspace(circuit, room);
    Block block = circuit.body();
    int op = 0;
    for (Map.Entry<Teleportation, Block> run : runs.entrySet()) {
      IntStream.range(op, run.getKey().from).forEach(each -> space.copy(block, each));
      run.getKey().write(run.getValue(), space);
      op = run.getKey().to;
    }
    IntStream.range(op, block.size()).forEach(each -> space.copy(block, each));
    return space.finish();
  }
}
