package dev.qpare.passes.transforms.parity;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Settings;
import dev.qpare.passes.algebra.GeneralizedInverse;
import dev.qpare.passes.synthesis.parity.Encodings;
import dev.qpare.passes.synthesis.parity.ParityNetwork;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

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

  private TDepth(Block block, int[] order, BitSet zero, Settings settings) {
    this.block = block;
    Supplier<PathState> states = () -> new PathState(block, zero, settings.seed(), true);
    logical = states.get();
    actual = states.get();
    polynomial = new UnplacedTerms(block, order, states, settings.angleTolerance());
    out = new BlockBuilder(block.wireCount());
    spareWires = zero.cardinality();
  }

  /** Takes up to {@link PathState#WIDEST_BLOCK} wires. Told to stop, it returns the source. */
  static Block run(Block source, BitSet zero, Settings settings, BooleanSupplier stop) {
    Block block = source.mapRegions(region -> run(region, new BitSet(), settings, stop));
    int[] order = new Layers(block, Layers.Cut.EARLY).ops;
    TDepth rewrite = new TDepth(block, order, zero, settings);
    for (int op : order) {
      if (stop.getAsBoolean()) {
        return source;
      }
      rewrite.visit(op);
    }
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
      logical.apply(op);
      BitSet parity = logical.wires.vector(block.wire(op, block.arity(op) - 1));
      int term = polynomial.termOf(parity);
      if (term != UnplacedTerms.NONE && met.add(parity)) {
        (polynomial.isClifford(term) ? clifford : costly).add(parity, spareWires);
      }
      return;
    }
    BitSet[] surviving = logical.parities();
    for (int wire : block.wires(op)) {
      surviving[wire] = new BitSet();
    }
    settle(surviving);
    out.copy(block, op);
    logical.apply(op);
    actual.apply(op);
    spareWires = block.wireCount() - new GeneralizedInverse(logical.parities()).rank();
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
            polynomial.place(actual.wires, wire, out);
          }
        }
      }
    }
    moveTo(logical.parities());
    for (int wire = 0; wire < block.wireCount(); wire++) {
      if (actual.wires.isNegated(wire) != logical.wires.isNegated(wire)) {
        out.append(Gate.X, wire);
        actual.wires.flip(wire);
      }
    }
  }

  /** Puts a layer on the wires, with enough of the present values to lose none of the span. */
  private BitSet[] arrange(List<BitSet> layer) {
    List<BitSet> homeless = new ArrayList<>(layer);
    GeneralizedInverse span = new GeneralizedInverse(layer.toArray(new BitSet[0]));
    BitSet[] wanted = new BitSet[block.wireCount()];
    for (int wire = 0; wire < wanted.length; wire++) {
      BitSet value = actual.wires.vector(wire);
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
    ParityNetwork network = Encodings.between(actual.parities(), wanted);
    for (int i = 0; i < network.size(); i++) {
      out.append(Gate.CX, network.control(i), network.target(i));
      actual.wires.add(network.control(i), network.target(i));
    }
  }
}
