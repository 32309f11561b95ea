package dev.qpare.passes.synthesis.parity;

import static dev.qpare.passes.synthesis.parity.NetworkProblem.shorter;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Gate;
import dev.qpare.passes.algebra.BitMatrices;
import dev.qpare.passes.algebra.GeneralizedInverse;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds the circuit of a phase polynomial by one method, or by the best of them. */
public final class Networks {
  private static final long PATIENT_NODES = 5_000_000;
  private static final long HASTY_NODES = 200_000;
  private static final int MOST_FIXED_TARGET_PARITIES = 5000;

  /** The methods, which the exported {@code SynthesisMethod} describes under the same names. */
  public enum Method {
    BEST,
    GRAY_SYNTH,
    GREEDY,
    FIXED_TARGET,
    EXACT
  }

  private Networks() {}

  /**
   * Returns the circuit. The wires' first values, their last ones and the terms are all parities of
   * the same bits. Null outputs are free.
   */
  public static Block synthesize(
      BitSet[] inputs, Map<BitSet, Angle> terms, BitSet @Nullable [] outputs, Method method) {
    GeneralizedInverse inverse = new GeneralizedInverse(inputs);
    if (!terms.keySet().stream().allMatch(inverse::spans)) {
      throw new CircuitException("a parity cannot be computed from the encoded wires");
    }
    if (outputs != null
        && !(Arrays.stream(outputs).allMatch(inverse::spans)
            && new GeneralizedInverse(outputs).rank() == inverse.rank())) {
      throw new CircuitException("no invertible map gives these outputs");
    }
    BitSet[] map =
        outputs == null ? null : Encodings.between(inputs, outputs).linearMap(inputs.length);
    BitSet[] parities = terms.keySet().stream().map(inverse::solve).toArray(BitSet[]::new);
    NetworkProblem first =
        new NetworkProblem(inputs.length, parities, map, Relations.NONE, Aim.PATIENT);
    NetworkProblem any =
        new NetworkProblem(
            inputs.length, parities, map, new Relations(inverse.zeroSums()), Aim.PATIENT);
    ParityNetwork network =
        switch (method) {
          case GRAY_SYNTH -> first.graySynth(false, Integer.MAX_VALUE);
          case GREEDY -> any.greedy(true, Integer.MAX_VALUE);
          case FIXED_TARGET ->
              required(
                  any.fixedTarget(),
                  first.fixedTarget(),
                  "no wire is in every parity, so none can be the fixed target");
          case EXACT ->
              required(
                  any.exact(PATIENT_NODES),
                  null,
                  "the exact method cannot finish on this input; it is meant for up to 4 qubits");
          case BEST -> best(any, inverse.rank() < inputs.length ? first : null, parities.length);
        };
    return withPhases(network, inputs, terms);
  }

  private static ParityNetwork required(
      @Nullable ParityNetwork network, @Nullable ParityNetwork fallback, String otherwise) {
    if (network != null) {
      return network;
    }
    if (fallback == null) {
      throw new CircuitException(otherwise);
    }
    return fallback;
  }

  private static ParityNetwork best(NetworkProblem any, @Nullable NetworkProblem first, int size) {
    ParityNetwork best = any.heuristic(true, Integer.MAX_VALUE);
    best = shorter(best, first == null ? null : first.heuristic(true, best.size() + 1));
    best = shorter(best, size > MOST_FIXED_TARGET_PARITIES ? null : any.fixedTarget());
    return shorter(best, any.exact(HASTY_NODES));
  }

  private static Block withPhases(
      ParityNetwork network, BitSet[] inputs, Map<BitSet, Angle> terms) {
    Map<BitSet, Angle> unplaced = new HashMap<>(terms);
    BlockBuilder out = new BlockBuilder(inputs.length, network.size() + terms.size());
    BitSet[] values = BitMatrices.copy(inputs);
    for (int step = -values.length; step < network.size(); step++) {
      int wire = step < 0 ? step + values.length : network.target(step);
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
}
