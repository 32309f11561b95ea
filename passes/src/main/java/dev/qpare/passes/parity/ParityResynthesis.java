package dev.qpare.passes.parity;

import static dev.qpare.passes.parity.NetworkProblem.shorter;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Settings;
import dev.qpare.passes.algebra.BitMatrices;
import dev.qpare.passes.algebra.GeneralizedInverse;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Rebuilds each CNOT-phase block around the terms due in it, where that takes fewer CNOTs. */
final class ParityResynthesis {
  /**
   * What to try besides the paper's method.
   *
   * @param greedy the cost-guided network, and the greedy linear map
   * @param pointed networks that are steered towards the block's output map
   * @param encoded a choice among the solutions for wires that depend on each other
   */
  record Methods(boolean greedy, boolean pointed, boolean encoded) {}

  private final Block block;
  private final Methods methods;
  private final @Nullable Coupling coupling;
  private final PathState state;
  private final UnplacedTerms polynomial;
  private final BlockBuilder out;

  private ParityResynthesis(
      Block block, List<int[]> groups, BitSet zero, Methods methods, Settings settings) {
    this.block = block;
    this.methods = methods;
    coupling = settings.coupling().orElse(null);
    state = new PathState(block.wireCount(), zero, settings.seed());
    polynomial = new UnplacedTerms(block, groups, zero, settings);
    out = new BlockBuilder(block.wireCount(), block.size());
  }

  /** Once told to stop, it keeps the networks that are left. */
  static Block run(
      Block source,
      BitSet zero,
      Layers.Cut cut,
      Methods methods,
      Settings settings,
      BooleanSupplier stop) {
    Block block =
        source.mapRegions(
            region -> run(region, new BitSet(), cut, methods, inside(region, settings), stop));
    List<int[]> groups = Layers.of(block, cut);
    return new ParityResynthesis(block, groups, zero, methods, settings).rebuild(groups, stop);
  }

  /** A region's wires are not the device's, so under a coupling map it keeps to its own pairs. */
  private static Settings inside(Block region, Settings settings) {
    return settings.coupling().isEmpty()
        ? settings
        : settings.withCoupling(Coupling.usedBy(Circuit.of(region)));
  }

  private Block rebuild(List<int[]> groups, BooleanSupplier stop) {
    for (int wire = 0; wire < block.wireCount(); wire++) {
      polynomial.place(state, wire, out);
    }
    for (int index = 0; index < groups.size(); index++) {
      if (stop.getAsBoolean() || !resynthesize(groups.get(index), index)) {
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
        outputs[last] = BitMatrices.sum(outputs[control], outputs[last]);
        if (polynomial.isDue(outputs[last], index)) {
          due.add(outputs[last]);
        }
      }
    }
    ParityNetwork network =
        old.size() <= fewestCnots(inputs, outputs, due) ? old : synthesize(wires, inputs, due, old);
    if (network == old) {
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

  /** A CNOT makes one value: a due parity, a wire's last value, or both. */
  private static int fewestCnots(BitSet[] inputs, BitSet[] outputs, Set<BitSet> due) {
    int count = due.size();
    for (int k = 0; k < inputs.length; k++) {
      count += inputs[k].equals(outputs[k]) || due.contains(outputs[k]) ? 0 : 1;
    }
    return count;
  }

  /** Returns the shortest network for the due parities with the old one's outputs. */
  private ParityNetwork synthesize(
      int[] wires, BitSet[] inputs, Set<BitSet> due, ParityNetwork old) {
    GeneralizedInverse inverse = new GeneralizedInverse(inputs);
    BitSet[] parities = due.stream().map(inverse::solve).toArray(BitSet[]::new);
    BitSet[] map = old.linearMap(wires.length);
    ParityNetwork best =
        improve(old, new NetworkProblem(wires.length, parities, map, Relations.NONE), wires);
    return methods.encoded() && inverse.rank() < wires.length
        ? improve(
            best,
            new NetworkProblem(wires.length, parities, map, new Relations(inverse.zeroSums())),
            wires)
        : best;
  }

  private ParityNetwork improve(ParityNetwork known, NetworkProblem problem, int[] wires) {
    if (coupling == null) {
      return shorter(
          known,
          methods.greedy()
              ? problem.heuristic(methods.pointed(), known.size())
              : problem.graySynth(false, known.size()));
    }
    BitSet[] neighbours = new BitSet[wires.length];
    for (int a = 0; a < wires.length; a++) {
      neighbours[a] = new BitSet();
      for (int b = 0; b < wires.length; b++) {
        neighbours[a].set(b, coupling.connects(wires[a], wires[b]));
      }
    }
    return shorter(known, problem.along(neighbours, methods.pointed(), known.size()));
  }
}
