package dev.qpare.passes.synthesis.parity;

import dev.qpare.passes.algebra.BitMatrices;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A shortest parity network on up to five wires, by iterative deepening. */
final class ExactNetwork {
  static final int WIDEST = 5;

  private final int[] wires;
  private final int @Nullable [] goal;
  private final int[] steps = new int[64];
  private final Map<Long, Integer> failedWithin = new HashMap<>();
  private long nodes;

  private ExactNetwork(int wireCount, int @Nullable [] goal, long nodes) {
    wires = new int[wireCount];
    this.goal = goal;
    this.nodes = nodes;
  }

  /** Returns null if more than {@code nodes} states would have to be expanded. */
  static @Nullable ParityNetwork synthesize(
      BitSet[] parities, BitSet @Nullable [] map, Relations relations, int wireCount, long nodes) {
    ExactNetwork search =
        new ExactNetwork(wireCount, map == null ? null : values(map, relations), nodes);
    int missing = 0;
    for (int parity : values(parities, relations)) {
      missing |= 1 << parity;
    }
    int[] start = values(BitMatrices.identity(wireCount), relations);
    for (int wire = 0; wire < wireCount; wire++) {
      search.wires[wire] = start[wire];
      missing &= ~(1 << start[wire]);
    }
    for (int length = 0; length < search.steps.length && search.nodes > 0; length++) {
      if (search.extend(missing, length)) {
        ParityNetwork network = new ParityNetwork();
        for (int left = length; left > 0; left--) {
          network.add(search.steps[left] / WIDEST, search.steps[left] % WIDEST);
        }
        return network;
      }
    }
    return null;
  }

  private static int[] values(BitSet[] rows, Relations relations) {
    BitSet[] canonical = Arrays.stream(rows).map(relations::canonical).toArray(BitSet[]::new);
    return Arrays.stream(BitMatrices.words(canonical)).mapToInt(Math::toIntExact).toArray();
  }

  private boolean extend(int missing, int left) {
    // A CNOT makes one value: a missing parity, a wire's last value, or both.
    int bound = Integer.bitCount(missing);
    long state = missing;
    for (int wire = 0; wire < wires.length; wire++) {
      bound +=
          goal != null && wires[wire] != goal[wire] && ((missing >> goal[wire]) & 1) == 0 ? 1 : 0;
      state = (state << WIDEST) | wires[wire];
    }
    if (bound == 0
        || bound > left
        || failedWithin.getOrDefault(state, -1) >= left
        || nodes-- <= 0) {
      return bound == 0;
    }
    for (int target = 0; target < wires.length; target++) {
      for (int control = 0; control < wires.length; control++) {
        if (control != target) {
          wires[target] ^= wires[control];
          steps[left] = control * WIDEST + target;
          if (extend(missing & ~(1 << wires[target]), left - 1)) {
            return true;
          }
          wires[target] ^= wires[control];
        }
      }
    }
    failedWithin.put(state, left);
    return false;
  }
}
