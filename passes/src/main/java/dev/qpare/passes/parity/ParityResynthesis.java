package dev.qpare.passes.parity;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Settings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Rebuilds each CNOT-phase block around the terms due in it, where that takes fewer CNOTs. */
final class ParityResynthesis {
  private final Block block;
  private final Settings settings;
  private final PathState state;
  private final PhasePolynomial polynomial;
  private final BlockBuilder out;

  private ParityResynthesis(Block block, List<int[]> groups, BitSet zero, Settings settings) {
    this.block = block;
    this.settings = settings;
    state = new PathState(block.wireCount(), zero, settings.seed());
    polynomial = new PhasePolynomial(block, groups, zero, settings);
    out = new BlockBuilder(block.wireCount(), block.size());
  }

  static Block run(Block source, BitSet zero, Layers.Cut cut, Settings settings) {
    // A region's wires are not the device's, so under a coupling map it keeps its networks.
    Block block =
        settings.coupling().isPresent()
            ? source
            : source.mapRegions(region -> run(region, new BitSet(), cut, settings));
    List<int[]> groups = Layers.of(block, cut);
    return new ParityResynthesis(block, groups, zero, settings).rebuild(groups);
  }

  private Block rebuild(List<int[]> groups) {
    for (int wire = 0; wire < block.wireCount(); wire++) {
      polynomial.place(state, wire, out);
    }
    for (int index = 0; index < groups.size(); index++) {
      if (!resynthesize(groups.get(index), index)) {
        keep(groups.get(index));
      }
    }
    polynomial.checkAllPlaced();
    return out.addGlobalPhase(block.globalPhase()).addGlobalPhase(polynomial.constant()).build();
  }

  private void keep(int[] group) {
    for (int op : group) {
      if (!(block.instruction(op) instanceof Gate gate && gate.isPhase())) {
        out.copy(block, op);
        state.apply(block, op);
        for (int i = 0; i < block.arity(op); i++) {
          polynomial.place(state, block.wire(op, i), out);
        }
      }
    }
  }

  private boolean resynthesize(int[] group, int index) {
    int[] wires =
        Arrays.stream(group)
            .filter(op -> block.gate(op) == Gate.CX)
            .flatMap(op -> Arrays.stream(block.wires(op)))
            .sorted()
            .distinct()
            .toArray();
    if (wires.length == 0 || wires.length > PathState.WIDEST_BLOCK) {
      return false;
    }
    BitSet[] inputs = new BitSet[wires.length];
    boolean[] negated = new boolean[wires.length];
    for (int k = 0; k < wires.length; k++) {
      inputs[k] = state.parities[wires[k]];
      negated[k] = state.negated.get(wires[k]);
    }
    BitSet[] outputs = inputs.clone();
    ParityNetwork old = new ParityNetwork();
    Set<BitSet> due = new LinkedHashSet<>();
    for (int op : group) {
      int last = Arrays.binarySearch(wires, block.wire(op, block.arity(op) - 1));
      negated[last] ^= block.gate(op) == Gate.X;
      if (block.gate(op) == Gate.CX) {
        int control = Arrays.binarySearch(wires, block.wire(op, 0));
        old.add(control, last);
        negated[last] ^= negated[control];
        outputs[last] = PathState.sum(outputs[control], outputs[last]);
        if (polynomial.isDue(outputs[last], index)) {
          due.add(outputs[last]);
        }
      }
    }
    ParityNetwork network = synthesize(inputs, due, old);
    if (network.size() >= old.size() || !fitsDevice(network, wires)) {
      return false;
    }
    out.at(block, group[0]);
    for (int i = 0; i < network.size(); i++) {
      int target = wires[network.target(i)];
      out.append(Gate.CX, wires[network.control(i)], target);
      state.applyCnot(wires[network.control(i)], target);
      polynomial.place(state, target, out);
    }
    for (int k = 0; k < wires.length; k++) {
      if (state.negated.get(wires[k]) != negated[k]) {
        out.append(Gate.X, wires[k]);
        state.negated.flip(wires[k]);
      }
    }
    return true;
  }

  /** Returns a network for the due parities with the old one's outputs, unless it is no shorter. */
  private static ParityNetwork synthesize(BitSet[] inputs, Set<BitSet> due, ParityNetwork old) {
    int width = inputs.length;
    GeneralizedInverse inverse = new GeneralizedInverse(inputs);
    BitSet[] parities = due.stream().map(inverse::solve).toArray(BitSet[]::new);
    ParityNetwork network = GraySynth.synthesize(parities, width, old.size());
    if (network.size() < old.size()) {
      BitSet[] rest = network.overOutputs(old.linearMap(width));
      ParityNetwork finish = PatelMarkovHayes.synthesize(rest);
      if (inverse.rank() < width) {
        ParityNetwork lazy =
            PatelMarkovHayes.synthesize(sparingSettledWires(rest, inputs, network));
        finish = lazy.size() < finish.size() ? lazy : finish;
      }
      network.addAll(finish);
    }
    return network;
  }

  /** With encoded inputs, a wire can hold its final value although the map's row says otherwise. */
  private static BitSet[] sparingSettledWires(
      BitSet[] map, BitSet[] inputs, ParityNetwork network) {
    BitSet[] values = Matrices.copy(inputs);
    for (int i = 0; i < network.size(); i++) {
      values[network.target(i)].xor(values[network.control(i)]);
    }
    BitSet[] spared = Matrices.identity(map.length);
    for (int wire = 0; wire < map.length; wire++) {
      BitSet wanted = new BitSet();
      map[wire].stream().forEach(source -> wanted.xor(values[source]));
      spared[wire] = wanted.equals(values[wire]) ? spared[wire] : map[wire];
    }
    return new GeneralizedInverse(spared).rank() == map.length ? spared : map;
  }

  private boolean fitsDevice(ParityNetwork network, int[] wires) {
    boolean fits = true;
    for (int i = 0; i < network.size() && settings.coupling().isPresent(); i++) {
      fits &=
          settings.coupling().get().connects(wires[network.control(i)], wires[network.target(i)]);
    }
    return fits;
  }
}
