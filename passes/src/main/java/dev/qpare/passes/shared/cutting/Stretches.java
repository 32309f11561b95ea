package dev.qpare.passes.shared.cutting;

import dev.qpare.ir.Block;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Cuts a block into stretches of accepted gates, as large as data flow allows, so that an algorithm
 * for plain circuits can run on any program. Each gate joins the earliest stretch that it can.
 */
public final class Stretches {
  /** Stands for a parameter of a subroutine. */
  public static final int UNKNOWN_QUBIT = -1;

  /** A rewrite of one stretch. */
  @FunctionalInterface
  public interface Rewrite {
    /**
     * Returns an equal block on the same wires, or the stretch itself to leave it. Its wire i is
     * the circuit's qubit {@code wires[i]}, which in a subroutine is {@link #UNKNOWN_QUBIT}.
     */
    Block apply(Block stretch, int[] wires);
  }

  private final Block block;
  private final int[] qubits;
  private final Reassembly out;

  private Stretches(Block block, int[] qubits) {
    this.block = block;
    this.qubits = qubits;
    out = new Reassembly(block);
  }

  /** Rewrites every stretch, in regions too. Returns the block itself if none changed. */
  public static Block rewrite(Block block, Predicate<Gate> accepted, Rewrite rewrite) {
    int[] qubits = new int[block.wireCount()];
    Arrays.setAll(qubits, wire -> wire);
    return new Stretches(block, qubits).run(accepted, rewrite);
  }

  private Block run(Predicate<Gate> accepted, Rewrite rewrite) {
    int[] layers = layers(accepted);
    int[] order = sortedBy(layers);
    if (order.length > 0 && layers[order[order.length - 1]] == 0) {
      rewriteStretch(order, rewrite);
      return out.finish();
    }
    for (int start = 0, end; start < order.length; start = end) {
      int layer = layers[order[start]];
      end = start + 1;
      if (layer % 2 == 0) {
        while (end < order.length && layers[order[end]] == layer) {
          end++;
        }
        rewriteStretch(Arrays.copyOfRange(order, start, end), rewrite);
      } else {
        rewriteRegions(order[start], accepted, rewrite);
      }
    }
    return out.finish();
  }

  /** Gives stretches the even layers, and all that lies between them the odd ones. */
  private int[] layers(Predicate<Gate> accepted) {
    int[] layers = new int[block.size()];
    int[] reached = new int[block.wireCount()];
    int classical = 0;
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      boolean ordered = gate == null && !(block.instruction(op) instanceof GateCall);
      int layer = ordered ? classical : 0;
      for (int i = 0; i < block.arity(op); i++) {
        layer = Math.max(layer, reached[block.wire(op, i)]);
      }
      layer = gate != null && accepted.test(gate) ? (layer + 1) & ~1 : layer | 1;
      for (int i = 0; i < block.arity(op); i++) {
        reached[block.wire(op, i)] = layer;
      }
      classical = ordered ? layer : classical;
      layers[op] = layer;
    }
    return layers;
  }

  private static int[] sortedBy(int[] layers) {
    int[] starts = new int[Arrays.stream(layers).max().orElse(0) + 2];
    for (int layer : layers) {
      starts[layer + 1]++;
    }
    for (int layer = 1; layer < starts.length; layer++) {
      starts[layer] += starts[layer - 1];
    }
    int[] order = new int[layers.length];
    for (int op = 0; op < layers.length; op++) {
      order[starts[layers[op]]++] = op;
    }
    return order;
  }

  private void rewriteStretch(int[] ops, Rewrite rewrite) {
    out.rewrite(ops, (stretch, wires) -> rewrite.apply(stretch, qubitsOf(wires)));
  }

  private void rewriteRegions(int op, Predicate<Gate> accepted, Rewrite rewrite) {
    Instruction instruction = block.instruction(op);
    List<Block> regions = new ArrayList<>();
    for (Block region : instruction.regions()) {
      int[] inner =
          instruction instanceof ControlFlow
              ? qubitsOf(block.wires(op))
              : IntStream.range(0, region.wireCount()).map(wire -> UNKNOWN_QUBIT).toArray();
      regions.add(new Stretches(region, inner).run(accepted, rewrite));
    }
    if (regions.equals(instruction.regions())) {
      out.keep(op);
    } else {
      out.builder(0)
          .at(block, op)
          .append(instruction.withRegions(regions), block.angles(op), block.wires(op));
    }
  }

  private int[] qubitsOf(int[] wires) {
    int[] result = new int[wires.length];
    Arrays.setAll(result, i -> qubits[wires[i]]);
    return result;
  }
}
