package dev.qpare.passes.targets.routing.swaps;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Effects;
import dev.qpare.ir.evaluation.Operands;
import dev.qpare.passes.shared.graph.Graph;
import dev.qpare.passes.shared.graph.Permutations;
import dev.qpare.passes.shared.graph.Routed;
import dev.qpare.passes.shared.graph.TokenSwapping;
import dev.qpare.passes.synthesis.skeleton.LazyWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Routes the bodies of branches and loops. A body leaves every qubit where it found it, and so does
 * each part of it that ends in a jump.
 */
public final class RegionRouter {
  private static final int BEAM_WIDTH = 4;

  private RegionRouter() {}

  /** Appends an operation, with its wire w on {@code nodes[w]}. */
  static void append(Block block, int op, Graph graph, int[] nodes, BlockBuilder out) {
    int[] operands = Permutations.then(block.wires(op), nodes);
    out.at(block, op);
    if (block.instruction(op) instanceof ControlFlow flow) {
      appendFlow(flow, operands, graph, out);
    } else {
      // A jump or a pragma takes every wire, since a swap on any of them must not cross it.
      boolean everywhere = block.gate(op) == null && takesEveryWire(block.effects(op));
      int[] wires = everywhere ? Permutations.completed(operands, graph.size()) : operands;
      out.append(block.instruction(op), block.angles(op), wires);
    }
  }

  private static void appendFlow(ControlFlow flow, int[] operands, Graph graph, BlockBuilder out) {
    int[] placement = Permutations.completed(operands, graph.size());
    List<Block> regions = new ArrayList<>(flow.regions());
    regions.replaceAll(region -> inPlace(region, graph, placement));
    BitSet used = new BitSet();
    Arrays.stream(operands).forEach(used::set);
    used.set(0, takesEveryWire(flow.head().value().effects()) ? graph.size() : 0);
    for (Block region : regions) {
      for (int value = region.wireCount(); value < region.valueCount(); value++) {
        used.set(region.wireOf(value));
      }
    }
    int[] wires = used.stream().toArray();
    int[] compact = Permutations.inverse(Permutations.completed(wires, graph.size()));
    regions.replaceAll(region -> new BlockBuilder(wires.length).inline(region, compact).build());
    // An unrolled form that did not follow the body is still on the old wires.
    Block unrolled = flow.withRegions(regions).unrolled();
    ControlFlow.Head head =
        flow.head().map(part -> Operands.moved(part, i -> compact[operands[i]]));
    out.append(
        new ControlFlow(flow.kind(), head, regions, unrolled == flow.unrolled() ? null : unrolled),
        List.of(),
        wires);
  }

  private static boolean takesEveryWire(Effects effects) {
    return effects.mayLeave() || effects.touchesEveryQubit();
  }

  /** Routes a block so that the tokens end, and meet each jump, in the given placement. */
  public static Block inPlace(Block block, Graph graph, int[] placement) {
    BlockBuilder out = new BlockBuilder(graph.size()).addGlobalPhase(block.globalPhase());
    BlockBuilder piece = new BlockBuilder(block.wireCount());
    for (int op = 0; op < block.size(); op++) {
      if (Fences.jumps(block, op)) {
        thereAndBack(piece.build(), graph, placement, out);
        append(block, op, graph, placement, out);
        piece = new BlockBuilder(block.wireCount());
      } else {
        piece.copy(block, op);
      }
    }
    thereAndBack(piece.build(), graph, placement, out);
    return out.build();
  }

  private static void thereAndBack(Block piece, Graph graph, int[] placement, BlockBuilder out) {
    Agenda agenda = new Agenda(piece, false);
    SwapStyle style = SwapStyle.usual(piece.wireCount());
    Plan plan =
        SwapBeam.plan(agenda.tasks(), graph, placement, false, style, BEAM_WIDTH, () -> false);
    Routed there = SwapWriter.write(agenda, plan);
    out.inline(there.gates(), there.nodes());
    LazyWriter writer = new LazyWriter(out);
    for (int edge : TokenSwapping.between(graph, plan.end(), placement)) {
      writer.swap(graph.low(edge), graph.high(edge));
    }
  }
}
