package dev.qpare.passes.shared.graph;

import dev.qpare.ir.Block;
import dev.qpare.ir.Layout;

/**
 * A block on some nodes of a larger graph.
 *
 * @param gates the operations
 * @param layout where on its wires the tokens start and end, the source's qubits first
 * @param nodes the node of each wire
 */
@SuppressWarnings("ArrayRecordComponent")
public record Routed(Block gates, Layout layout, int[] nodes) {
  /** Returns a block whose wire i is node i. */
  public static Routed of(Block gates, int[] start, int[] end) {
    return new Routed(gates, Layout.of(start, end), Permutations.identity(gates.wireCount()));
  }

  /** Returns this with node i renamed to {@code outer[i]}. */
  public Routed within(int[] outer) {
    return new Routed(gates, layout, Permutations.then(nodes, outer));
  }
}
