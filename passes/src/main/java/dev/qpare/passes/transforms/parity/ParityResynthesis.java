package dev.qpare.passes.transforms.parity;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Settings;
import dev.qpare.passes.algebra.GeneralizedInverse;
import dev.qpare.passes.synthesis.parity.Aim;
import dev.qpare.passes.synthesis.parity.ParityNetwork;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Rebuilds each CNOT-phase block around the terms due in it, where that is cheaper. */
final class ParityResynthesis {
  // The work on a group grows with the square of its terms, and on a coupling map faster still.
  static final int MOST_TERMS = 2000;
  static final int MOST_COUPLED_TERMS = 500;
  static final int MOST_COUPLED_WIRES = 48;

  private static final int ABSENT = -1;

  private final Block block;
  private final Layers layers;
  private final GroupSynthesis synthesis;

  private final @Nullable Coupling coupling;
  private final @Nullable CriticalPath path;
  private final PathState state;
  private final UnplacedTerms polynomial;
  private final BlockBuilder out;
  // The wires of the group at hand, and by wire its place among them.
  private final int[] wires;
  private final int[] places;
  private int wireCount;

  private ParityResynthesis(
      Block block,
      BitSet zero,
      Layers.Cut cut,
      GroupSynthesis synthesis,
      Aim aim,
      Settings settings) {
    this.block = block;
    this.synthesis = synthesis;

    coupling = settings.coupling().orElse(null);
    layers = new Layers(block, cut);
    if (coupling == null) {
      layers.limit(PathState.WIDEST_BLOCK, MOST_TERMS, /* leanOnly= */ true);
    } else {
      layers.limit(MOST_COUPLED_WIRES, MOST_COUPLED_TERMS, /* leanOnly= */ false);
    }
    path = aim.depthFirst() ? new CriticalPath(block, layers.ops) : null;
    state = new PathState(block, zero, settings.seed(), false);
    polynomial =
        new UnplacedTerms(
            block,
            layers.ops,
            () -> new PathState(block, zero, settings.seed(), false),
            settings.angleTolerance());
    out = BlockBuilder.forRewriting(block, block.size());
    wires = new int[block.wireCount()];
    places = new int[block.wireCount()];
    Arrays.fill(places, ABSENT);
  }

  /** Returns the block itself if nothing gains. Once told to stop, it keeps the networks left. */
  static Block run(
      Block source,
      BitSet zero,
      Layers.Cut cut,
      GroupSynthesis synthesis,
      Aim aim,
      Settings settings) {
    Block block =
        source.mapRegions(
            region -> run(region, new BitSet(), cut, synthesis, aim, inside(region, settings)));
    return aim.stop().getAsBoolean()
        ? block
        : new ParityResynthesis(block, zero, cut, synthesis, aim, settings).rebuild();
  }

  /** A region's wires are not the device's, so under a coupling map it keeps to its own pairs. */
  private static Settings inside(Block region, Settings settings) {
    return settings.coupling().isEmpty()
        ? settings
        : settings.withCoupling(Coupling.usedBy(Circuit.of(region)));
  }

  private Block rebuild() {
    for (int wire = 0; wire < block.wireCount(); wire++) {
      polynomial.place(state.wires, wire, out);
    }
    boolean changed = polynomial.savesRotations();
    boolean stopped = false;
    for (int from = 0, to; from < layers.ops.length; from = to) {
      to = layers.endOf(from);
      ParityNetwork network = null;
      try {
        network = stopped || to - from < 2 ? null : replacement(from, to);
      } catch (CancellationException e) {
        stopped = true;
      }
      if (network == null) {
        keep(from, to);
      } else {
        write(network, from, to);
        changed = true;
      }
    }
    polynomial.checkAllPlaced();
    return changed
        ? out.addGlobalPhase(block.globalPhase()).addGlobalPhase(polynomial.constant()).build()
        : block;
  }

  private void keep(int from, int to) {
    for (int place = from; place < to; place++) {
      int op = layers.ops[place];
      Gate gate = block.gate(op);
      if (gate == null || !gate.isPhase()) {
        out.copy(block, op);
        state.apply(op);
        for (int i = gate == Gate.CX ? 1 : 0; i < block.arity(op); i++) {
          polynomial.place(state.wires, block.wire(op, i), out);
        }
        if (path != null) {
          path.pass(op);
        }
      }
    }
  }

  private @Nullable ParityNetwork replacement(int from, int to) {
    int cnots = listWires(from, to);
    // A tree joins its wires with the fewest CNOTs that can.
    if (cnots == 0 || (cnots < wireCount && !state.mayDepend && path == null)) {
      return null;
    }
    ParityNetwork old = new ParityNetwork();
    BitSet due = new BitSet();
    for (int place = from; place < to; place++) {
      int op = layers.ops[place];
      if (block.gate(op) == Gate.CX) {
        due.set(old.size(), polynomial.isDue(op, place));
        old.add(places[block.wire(op, 0)], places[block.wire(op, 1)]);
      }
    }
    ParityNetwork network = synthesis.improve(old, due, wireCount, zeroSums(), neighbours());
    return network == old
            || (path != null && !path.isShortened(network, old, wires, places, from, to))
        ? null
        : network;
  }

  /**
   * Lists the wires of a group's CNOTs, and returns the number of those. A small group numbers its
   * wires as they come, so that it looks the same wherever it stands.
   */
  private int listWires(int from, int to) {
    while (wireCount > 0) {
      places[wires[--wireCount]] = ABSENT;
    }
    int cnots = 0;
    for (int place = from; place < to; place++) {
      int op = layers.ops[place];
      for (int i = 0; i < 2 && block.arity(op) == 2; i++) {
        if (places[block.wire(op, i)] == ABSENT) {
          places[block.wire(op, i)] = wireCount;
          wires[wireCount++] = block.wire(op, i);
        }
        cnots += i;
      }
    }
    if (cnots > GroupSynthesis.SMALL) {
      Arrays.sort(wires, 0, wireCount);
      for (int k = 0; k < wireCount; k++) {
        places[wires[k]] = k;
      }
    }
    return cnots;
  }

  private BitSet[] zeroSums() {
    if (!state.mayDepend) {
      return new BitSet[0];
    }
    BitSet[] inputs = new BitSet[wireCount];
    Arrays.setAll(inputs, k -> state.wires.vector(wires[k]));
    return new GeneralizedInverse(inputs).zeroSums();
  }

  private BitSet @Nullable [] neighbours() {
    if (coupling == null) {
      return null;
    }
    BitSet[] neighbours = new BitSet[wireCount];
    for (int a = 0; a < wireCount; a++) {
      neighbours[a] = new BitSet();
      for (int b = 0; b < wireCount; b++) {
        neighbours[a].set(b, coupling.connects(wires[a], wires[b]));
      }
    }
    return neighbours;
  }

  private void write(ParityNetwork network, int from, int to) {
    boolean[] negated = new boolean[wireCount];
    for (int k = 0; k < wireCount; k++) {
      negated[k] = state.wires.isNegated(wires[k]);
    }
    for (int place = from; place < to; place++) {
      int op = layers.ops[place];
      if (block.gate(op) == Gate.X) {
        negated[places[block.wire(op, 0)]] ^= true;
      } else if (block.gate(op) == Gate.CX) {
        negated[places[block.wire(op, 1)]] ^= negated[places[block.wire(op, 0)]];
      }
    }
    out.at(block, layers.ops[from]);
    for (int i = 0; i < network.size(); i++) {
      int control = wires[network.control(i)];
      int target = wires[network.target(i)];
      out.append(Gate.CX, control, target);
      state.wires.add(control, target);
      polynomial.place(state.wires, target, out);
      if (path != null) {
        path.passCnot(control, target);
      }
    }
    for (int k = 0; k < wireCount; k++) {
      if (state.wires.isNegated(wires[k]) != negated[k]) {
        out.append(Gate.X, wires[k]);
        state.wires.flip(wires[k]);
      }
    }
  }
}
