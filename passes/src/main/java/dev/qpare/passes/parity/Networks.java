package dev.qpare.passes.parity;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Gate;
import dev.qpare.synthesis.SynthesisMethod;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds the circuit of a phase polynomial by one method, or by the best of them. */
public final class Networks {
  private static final long PATIENT_NODES = 5_000_000;
  private static final long HASTY_NODES = 200_000;
  // Past these sizes the greedy methods' quadratic cost outweighs what they save.
  private static final int MOST_GREEDY_PARITIES = 3000;
  private static final int MOST_GREEDY_WIRES = 128;

  private final int wireCount;
  private final BitSet[] parities;
  private final BitSet @Nullable [] map;

  private Networks(int wireCount, BitSet[] parities, BitSet @Nullable [] map) {
    this.wireCount = wireCount;
    this.parities = parities;
    this.map = map;
  }

  /** Returns the circuit; a null map leaves the outputs free. */
  public static Block synthesize(
      int wireCount, Map<BitSet, Angle> terms, BitSet @Nullable [] map, SynthesisMethod method) {
    if (map != null && new GeneralizedInverse(map).rank() < wireCount) {
      throw new CircuitException("the output map is not invertible");
    }
    ParityNetwork network =
        new Networks(wireCount, terms.keySet().toArray(new BitSet[0]), map).by(method);
    Map<BitSet, Angle> unplaced = new HashMap<>(terms);
    BlockBuilder out = new BlockBuilder(wireCount);
    BitSet[] values = Matrices.identity(wireCount);
    for (int step = -wireCount; step < network.size(); step++) {
      int wire = step < 0 ? step + wireCount : network.target(step);
      if (step >= 0) {
        out.append(Gate.CX, network.control(step), wire);
        values[wire].xor(values[network.control(step)]);
      }
      Angle angle = unplaced.remove(values[wire]);
      out.phase(angle == null ? Angle.ZERO : angle, wire);
    }
    if (!unplaced.isEmpty()) {
      throw new IllegalStateException("the network misses a parity");
    }
    return out.build();
  }

  private ParityNetwork by(SynthesisMethod method) {
    return switch (method) {
      case GRAY_SYNTH -> finished(graySynth(), false);
      case GREEDY -> greedy(true);
      case FIXED_TARGET ->
          required(fixedTarget(), "no wire is in every parity, so none can be the fixed target");
      case EXACT ->
          required(
              exact(PATIENT_NODES),
              "the exact method cannot finish on this input; it is meant for up to 4 qubits");
      case BEST -> best();
    };
  }

  private static ParityNetwork required(@Nullable ParityNetwork network, String otherwise) {
    if (network == null) {
      throw new CircuitException(otherwise);
    }
    return network;
  }

  private ParityNetwork best() {
    List<ParityNetwork> found = new ArrayList<>(List.of(finished(graySynth(), true)));
    if (parities.length <= MOST_GREEDY_PARITIES && wireCount <= MOST_GREEDY_WIRES) {
      found.add(greedy(true));
      found.add(greedy(false));
      for (ParityNetwork network : new ParityNetwork[] {fixedTarget(), exact(HASTY_NODES)}) {
        if (network != null) {
          found.add(network);
        }
      }
    }
    return found.stream().min(Comparator.comparingInt(ParityNetwork::size)).orElseThrow();
  }

  private ParityNetwork graySynth() {
    return GraySynth.synthesize(parities, wireCount, Integer.MAX_VALUE);
  }

  private ParityNetwork greedy(boolean pointed) {
    BitSet[] steering = pointed && map != null ? map : new BitSet[0];
    return finished(GreedyNetwork.synthesize(parities, steering, wireCount), true);
  }

  private @Nullable ParityNetwork exact(long nodes) {
    return wireCount > ExactNetwork.WIDEST
        ? null
        : ExactNetwork.synthesize(parities, map, wireCount, nodes);
  }

  /** Walks one wire from each parity to the nearest that is left. */
  private @Nullable ParityNetwork fixedTarget() {
    List<BitSet> left = new ArrayList<>(List.of(parities));
    left.removeIf(parity -> parity.cardinality() == 1);
    BitSet common = new BitSet();
    common.set(0, wireCount);
    left.forEach(common::and);
    int target = common.nextSetBit(0);
    if (target < 0) {
      return null;
    }
    ParityNetwork network = new ParityNetwork();
    BitSet value = new BitSet();
    value.set(target);
    while (!left.isEmpty()) {
      BitSet nearest =
          left.stream()
              .min(Comparator.comparingInt(parity -> PathState.sum(parity, value).cardinality()))
              .orElseThrow();
      left.remove(nearest);
      BitSet step = PathState.sum(nearest, value);
      step.stream().forEach(control -> network.add(control, target));
      value.xor(step);
    }
    return finished(network, false);
  }

  private ParityNetwork finished(ParityNetwork network, boolean greedily) {
    if (map != null) {
      BitSet[] rest = network.overOutputs(map);
      ParityNetwork finish = PatelMarkovHayes.synthesize(rest);
      ParityNetwork other =
          greedily && wireCount <= MOST_GREEDY_WIRES ? GreedyLinear.synthesize(rest) : finish;
      network.addAll(other.size() < finish.size() ? other : finish);
    }
    return network;
  }
}
