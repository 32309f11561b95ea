package dev.qpare.passes.targets.routing;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Layout;
import dev.qpare.ir.Measure;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Objective;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.algebra.Xorshift;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.passes.shared.graph.Graph;
import dev.qpare.passes.shared.graph.Interactions;
import dev.qpare.passes.shared.graph.Permutations;
import dev.qpare.passes.targets.routing.swaps.Fences;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Uses a calibration: routing keeps off the worst pairs, and its result then moves, as a whole, to
 * the place on the device where it is least likely to fail.
 */
final class QuietPlacement {
  // In usual two-qubit gates: the prices above which a pair is left out, the strictest first.
  // Under another objective than the error, only a pair that hardly works is.
  private static final double[] BAD_PAIRS = {2, 4, 8, 25};
  private static final double[] BROKEN_PAIRS = {25};
  // Most gains come early, so only a run that puts the error first looks for long.
  private static final double ERROR_EFFORT = 8;
  private static final double EFFORT = 0.25;
  private static final double QUICK_EFFORT = 0.06;
  // A circuit routes as well on what is left only if that has room to spare.
  private static final int ROOM = 2;

  private final Coupling map;
  private final Graph device;
  private final PassContext context;
  private final CostModel model;

  QuietPlacement(Coupling map, PassContext context) {
    this.map = map;
    this.context = context;
    device = Graph.of(map);
    model = CostModel.of(context.settings().withObjective(Objective.ERROR));
  }

  /** Returns the map without its bad pairs, as far as the circuit still fits one part of it. */
  Coupling soundPart(Circuit input) {
    if (!model.isCalibrated()) {
      return map;
    }
    double[] limits = putsErrorFirst() ? BAD_PAIRS : BROKEN_PAIRS;
    for (double limit : limits) {
      List<int[]> pairs = new ArrayList<>();
      for (int edge = 0; edge < device.edgeCount(); edge++) {
        if (model.pairPrice(device.low(edge), device.high(edge)) <= limit) {
          pairs.add(new int[] {device.low(edge), device.high(edge)});
        }
      }
      if (!pairs.isEmpty()) {
        Coupling sound = Coupling.of(pairs, false);
        int room = limit == limits[limits.length - 1] ? 1 : ROOM;
        if (Graph.of(sound).parts().get(0).length >= room * input.qubitCount()) {
          return sound;
        }
      }
    }
    return map;
  }

  /** Returns a routed circuit on all the map's qubits, in the best place found. */
  Circuit move(Circuit routed, boolean quickly) {
    int[] nodes = Permutations.identity(routed.qubitCount());
    if (model.isCalibrated() && !Fences.jumps(routed.body())) {
      nodes =
          new Usage(routed.body())
              .bestNodes(putsErrorFirst() ? ERROR_EFFORT : quickly ? QUICK_EFFORT : EFFORT);
    }
    int[] moved = Permutations.completed(nodes, device.size());
    if (Arrays.equals(moved, Permutations.identity(routed.qubitCount()))) {
      return routed;
    }
    Block body =
        new BlockBuilder(device.size(), routed.body().size()).inline(routed.body(), nodes).build();
    Circuit result = Relayout.of(routed, body, Layout.of(moved, moved));
    context.derived(routed, result);
    return result;
  }

  private boolean putsErrorFirst() {
    return context.settings().objective() == Objective.ERROR;
  }

  /** What a routed body asks of each pair and qubit. */
  private final class Usage {
    private final Interactions pairs;
    private final boolean[] used;
    private final boolean[] measured;
    private final long depth;

    Usage(Block routed) {
      Block body = Expansion.toPrimitives(routed);
      Interactions.Builder builder = new Interactions.Builder(body.wireCount());
      used = new boolean[body.wireCount()];
      measured = new boolean[body.wireCount()];
      for (int op = 0; op < body.size(); op++) {
        Fences.forEachPair(body, op, (a, b) -> builder.add(a, b, 1));
        for (int wire : body.wires(op)) {
          used[wire] |= !(body.instruction(op) instanceof Barrier);
          measured[wire] |= body.instruction(op) instanceof Measure;
        }
      }
      pairs = builder.build();
      // Under other objectives the reported errors decide, and one layer's decay breaks their ties.
      depth = putsErrorFirst() ? Counts.of(body).cxDepth() : 1;
    }

    int[] bestNodes(double effort) {
      int[] present = new int[used.length];
      Arrays.setAll(present, wire -> pairs.graph().neighbours(wire).length > 0 ? wire : -1);
      Xorshift random = new Xorshift(context.settings().seed());
      Relocation search = new Relocation(pairs, device, model::pairPrice, this::qubitPrice, random);
      int[] nodes = search.from(present, effort);
      placeLoners(nodes);
      return Arrays.copyOf(Permutations.completed(nodes, device.size()), nodes.length);
    }

    private double qubitPrice(int wire, int node) {
      return model.qubitPrice(node, Math.max(1, depth), measured[wire]);
    }

    /** Gives each qubit that is used, but meets no other, the best node that is left. */
    private void placeLoners(int[] nodes) {
      boolean[] taken = new boolean[device.size()];
      Arrays.stream(nodes).filter(node -> node >= 0).forEach(node -> taken[node] = true);
      for (int wire = 0; wire < nodes.length; wire++) {
        int loner = wire;
        if (used[wire] && nodes[wire] < 0) {
          nodes[wire] =
              IntStream.range(0, device.size())
                  .filter(node -> !taken[node])
                  .boxed()
                  .min(
                      Comparator.comparing((Integer node) -> device.neighbours(node).length == 0)
                          .thenComparingDouble(node -> qubitPrice(loner, node)))
                  .orElseThrow();
          taken[nodes[wire]] = true;
        }
      }
    }
  }
}
