package dev.qpare.passes.targets.routing;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Gate;
import dev.qpare.passes.algebra.Xorshift;
import dev.qpare.passes.shared.graph.Embedding;
import dev.qpare.passes.shared.graph.Graph;
import dev.qpare.passes.shared.graph.LongPath;
import dev.qpare.passes.shared.graph.Patch;
import dev.qpare.passes.shared.graph.Permutations;
import dev.qpare.passes.shared.graph.Routed;
import dev.qpare.passes.synthesis.tree.FrameSearch;
import dev.qpare.passes.targets.routing.swaps.Agenda;
import dev.qpare.passes.targets.routing.swaps.Fences;
import dev.qpare.passes.targets.routing.swaps.ParityChain;
import dev.qpare.passes.targets.routing.swaps.PlanSearch;
import dev.qpare.passes.targets.routing.swaps.RegionRouter;
import dev.qpare.passes.targets.routing.swaps.SwapWriter;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One lowered form of the circuit, and the ways to put it on the device. */
final class RoutingProblem {
  final Circuit circuit;

  private final Graph device;
  private final int @Nullable [] fixed;
  private final long seed;
  private final BooleanSupplier hurry;
  private final Margins margins;
  private final Block core;
  private final Agenda agenda;
  private final Patch patch;
  private final boolean embedded;
  private final PlanSearch plans;

  /** The qubits start on the fixed nodes, if there are any. */
  RoutingProblem(
      Circuit circuit,
      Graph device,
      int @Nullable [] fixed,
      boolean nativeRotations,
      long embeddingWork,
      long seed,
      BooleanSupplier hurry) {
    this.circuit = circuit;
    this.device = device;
    this.fixed = fixed;
    this.seed = seed;
    this.hurry = hurry;
    margins = new Margins(circuit);
    core = margins.core();
    agenda = new Agenda(core, nativeRotations);
    Graph pairs = agenda.tasks().interactions(1).graph();
    int[] own =
        fixed == null ? margins.coreQubits() : Permutations.then(margins.coreQubits(), fixed);
    Optional<int[]> placed =
        fixed != null || liesOn(core, device, own)
            ? Optional.of(own)
            : Embedding.any(pairs, device, embeddingWork, new Xorshift(seed));
    patch =
        placed
            .map(nodes -> Patch.whole(device, nodes))
            .orElseGet(() -> Patch.choose(device, pairs));
    embedded = farthestPair(pairs) <= 1;
    plans = new PlanSearch(agenda.tasks(), patch.graph(), fixed == null, seed, hurry);
  }

  /** Returns whether a lowered circuit needs no swap where it stands, or on the fixed nodes. */
  static boolean liesOn(Circuit circuit, Graph device, int @Nullable [] fixed) {
    return liesOn(
        circuit.body(),
        device,
        fixed == null ? Permutations.identity(circuit.qubitCount()) : fixed);
  }

  private static boolean liesOn(Block block, Graph device, int[] nodes) {
    boolean[] apart = {false};
    for (int op = 0; op < block.size() && !apart[0]; op++) {
      Fences.forEachPair(block, op, (a, b) -> apart[0] |= device.edge(nodes[a], nodes[b]) < 0);
    }
    return !apart[0];
  }

  private int farthestPair(Graph pairs) {
    int farthest = 0;
    int[] nodes = patch.placement();
    for (int edge = 0; edge < pairs.edgeCount(); edge++) {
      int distance = patch.graph().distancesFrom(nodes[pairs.low(edge)])[nodes[pairs.high(edge)]];
      if (distance == Graph.APART) {
        throw new CircuitException(
            "the layout puts qubits that share a gate on "
                + nodes[pairs.low(edge)]
                + " and "
                + nodes[pairs.high(edge)]
                + ", which no path of the map joins");
      }
      farthest = Math.max(farthest, distance);
    }
    return farthest;
  }

  /** Returns whether it fits the device with no swap. */
  boolean isEmbedded() {
    return embedded;
  }

  /** Routes by swaps. A further call goes on with the search, up to the new allowance in all. */
  Circuit bySwaps(long allowance) {
    int[] start = patch.placement();
    if (embedded) {
      Block placed = new BlockBuilder(start.length, core.size()).inline(core, start).build();
      return finish(Routed.of(placed, start, start));
    }
    return finish(
        Fences.jumps(core)
            ? Routed.of(RegionRouter.inPlace(core, patch.graph(), start), start, start)
            : SwapWriter.write(agenda, plans.run(start, allowance)));
  }

  /** Synthesises onto a tree, if the core is plain gates and that may take fewer CNOTs. */
  Optional<Circuit> byFrames(long toBeat, long allowance) {
    return frames().flatMap(search -> search.run(toBeat, allowance)).map(this::finish);
  }

  /** The same by two greedy runs, with no search. */
  Optional<Circuit> byGreedyFrames(long toBeat) {
    return frames().flatMap(search -> search.greedy(toBeat)).map(this::finish);
  }

  private Optional<FrameSearch> frames() {
    if (!isPlainAndConnected()) {
      return Optional.empty();
    }
    int[] given = Arrays.copyOf(patch.placement(), core.wireCount());
    return Optional.of(new FrameSearch(core, patch.graph(), given, fixed == null, seed, hurry));
  }

  /** Returns the work of one greedy routing by swaps, once there has been one. */
  long swapWork() {
    return plans.greedyWork();
  }

  /** Returns the work of one greedy synthesis that takes so many CNOTs. */
  long frameWork(long cnots) {
    return (cnots + 4L * core.wireCount()) * FrameSearch.workPerGate(core.wireCount());
  }

  /** Routes on a line of parities, if the core suits that and the device has so long a path. */
  Optional<Circuit> byChain(long toBeat, long allowance) {
    int width = core.wireCount();
    if (fixed != null || agenda.tasks().count() < 2 * width || !isPlainAndConnected()) {
      return Optional.empty();
    }
    int[] path = LongPath.find(patch.graph(), patch.placement()[0], width, new Xorshift(seed));
    return path.length < width
        ? Optional.empty()
        : ParityChain.route(agenda, toBeat, allowance, seed, hurry)
            .map(routed -> finish(routed.within(path)));
  }

  private boolean isPlainAndConnected() {
    int[] nodes = patch.placement();
    return !embedded
        && IntStream.range(0, core.size()).allMatch(op -> isPrimitive(core.gate(op)))
        && IntStream.range(0, core.wireCount())
            .allMatch(qubit -> patch.graph().distancesFrom(nodes[0])[nodes[qubit]] != Graph.APART);
  }

  private static boolean isPrimitive(@Nullable Gate gate) {
    return gate != null && gate.isPrimitive();
  }

  private Circuit finish(Routed onPatch) {
    Routed routed = onPatch.within(patch.nodes());
    int[] others = fixed;
    if (others == null) {
      others = new int[circuit.qubitCount()];
      Arrays.fill(others, -1);
      int[] starts = routed.layout().initialWires();
      for (int wire = 0; wire < core.wireCount(); wire++) {
        others[margins.coreQubits()[wire]] = routed.nodes()[starts[wire]];
      }
      others = Patch.filled(others, device);
    }
    Routed whole = margins.around(routed, others, device.size());
    return Relayout.of(circuit, whole.gates(), whole.layout());
  }
}
