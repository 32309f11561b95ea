package dev.qpare.passes.parity;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Settings;
import dev.qpare.passes.algebra.GeneralizedInverse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * T-par (Amy, Maslov and Mosca, arXiv 1303.2042): rotations wait in parallel layers until a
 * Hadamard would put one of a layer's parities out of reach.
 */
final class TDepth {
  private final Block block;
  // What the input's wires hold, and what the output's do. Both span the same parities.
  private final PathState logical;
  private final PathState actual;
  private final UnplacedTerms polynomial;
  private final RotationLayers costly = new RotationLayers();
  private final RotationLayers clifford = new RotationLayers();
  private final Set<BitSet> met = new HashSet<>();
  private final BlockBuilder out;
  private int spareWires;

  private TDepth(Block block, List<int[]> groups, BitSet zero, Settings settings) {
    this.block = block;
    logical = new PathState(block.wireCount(), zero, settings.seed());
    actual = new PathState(block.wireCount(), zero, settings.seed());
    polynomial = new UnplacedTerms(block, groups, zero, settings);
    out = new BlockBuilder(block.wireCount());
    spareWires = zero.cardinality();
  }

  static Block run(Block source, BitSet zero, Settings settings) {
    if (source.wireCount() > PathState.WIDEST_BLOCK || settings.coupling().isPresent()) {
      return source;
    }
    Block block = source.mapRegions(region -> run(region, new BitSet(), settings));
    List<int[]> groups = Layers.of(block, Layers.Cut.EARLY);
    TDepth rewrite = new TDepth(block, groups, zero, settings);
    groups.forEach(group -> Arrays.stream(group).forEach(rewrite::visit));
    rewrite.settle(new BitSet[0]);
    rewrite.polynomial.checkAllPlaced();
    return rewrite
        .out
        .addGlobalPhase(block.globalPhase())
        .addGlobalPhase(rewrite.polynomial.constant())
        .build();
  }

  private void visit(int op) {
    if (Layers.isCnotPhase(block, op)) {
      logical.apply(block, op);
      BitSet parity = logical.parities[block.wire(op, block.arity(op) - 1)];
      if (polynomial.has(parity) && met.add(parity)) {
        (polynomial.isClifford(parity) ? clifford : costly).add(parity, spareWires);
      }
      return;
    }
    BitSet[] surviving = logical.parities.clone();
    for (int wire : block.wires(op)) {
      surviving[wire] = new BitSet();
    }
    settle(surviving);
    out.copy(block, op);
    logical.apply(block, op);
    actual.apply(block, op);
    spareWires = block.wireCount() - new GeneralizedInverse(logical.parities).rank();
    costly.refit(spareWires);
    clifford.refit(spareWires);
  }

  /** Writes the layers that need more than the surviving values, and restores the wires. */
  private void settle(BitSet[] surviving) {
    GeneralizedInverse later = new GeneralizedInverse(surviving);
    for (RotationLayers layers : List.of(costly, clifford)) {
      for (List<BitSet> layer : layers.take(parity -> !later.spans(parity))) {
        BitSet[] wanted = arrange(layer);
        moveTo(wanted);
        for (int wire = 0; wire < wanted.length; wire++) {
          if (layer.contains(wanted[wire])) {
            polynomial.place(actual, wire, out);
          }
        }
      }
    }
    moveTo(logical.parities);
    for (int wire = 0; wire < block.wireCount(); wire++) {
      if (actual.negated.get(wire) != logical.negated.get(wire)) {
        out.append(Gate.X, wire);
        actual.negated.flip(wire);
      }
    }
  }

  /** Puts a layer on the wires, with enough of the present values to lose none of the span. */
  private BitSet[] arrange(List<BitSet> layer) {
    List<BitSet> homeless = new ArrayList<>(layer);
    GeneralizedInverse span = new GeneralizedInverse(layer.toArray(new BitSet[0]));
    BitSet[] wanted = new BitSet[block.wireCount()];
    for (int wire = 0; wire < wanted.length; wire++) {
      BitSet value = actual.parities[wire];
      if (homeless.remove(value) || span.addRow(value)) {
        wanted[wire] = value;
      }
    }
    for (int wire = 0; wire < wanted.length; wire++) {
      if (wanted[wire] == null) {
        wanted[wire] = homeless.isEmpty() ? new BitSet() : homeless.remove(homeless.size() - 1);
      }
    }
    return wanted;
  }

  private void moveTo(BitSet[] wanted) {
    ParityNetwork network = Encodings.between(actual.parities, wanted);
    for (int i = 0; i < network.size(); i++) {
      out.append(Gate.CX, network.control(i), network.target(i));
      actual.applyCnot(network.control(i), network.target(i));
    }
  }
}
