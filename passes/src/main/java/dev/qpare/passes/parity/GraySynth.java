package dev.qpare.passes.parity;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** Algorithm 1 of the paper: a network in which each of a set of parities appears on some wire. */
final class GraySynth {
  private static final int NO_TARGET = -1;

  /** Some of the parities, the wires on which they may still differ, and the wire they go to. */
  private record Cofactor(List<BitSet> parities, BitSet open, int target) {}

  private final int wireCount;
  private final Deque<Cofactor> stack = new ArrayDeque<>();
  private final ParityNetwork network = new ParityNetwork();

  private GraySynth(int wireCount) {
    this.wireCount = wireCount;
  }

  /** Gives up, with an incomplete network, once it has {@code limit} CNOTs. */
  static ParityNetwork synthesize(BitSet[] parities, int wireCount, int limit) {
    GraySynth synth = new GraySynth(wireCount);
    BitSet all = new BitSet();
    all.set(0, wireCount);
    synth.push(List.of(Matrices.copy(parities)), all, NO_TARGET);
    while (!synth.stack.isEmpty() && synth.network.size() < limit) {
      synth.expand(synth.stack.pop());
    }
    return synth.network;
  }

  private void push(List<BitSet> parities, BitSet open, int target) {
    if (!parities.isEmpty()) {
      stack.push(new Cofactor(parities, open, target));
    }
  }

  private void expand(Cofactor cofactor) {
    int size = cofactor.parities().size();
    int[] ones = new int[wireCount];
    for (BitSet parity : cofactor.parities()) {
      for (int j = parity.nextSetBit(0); j >= 0; j = parity.nextSetBit(j + 1)) {
        ones[j]++;
      }
    }
    BitSet open = (BitSet) cofactor.open().clone();
    int split = -1;
    int largest = 0;
    for (int j = 0; j < wireCount; j++) {
      if (cofactor.target() != NO_TARGET && j != cofactor.target() && ones[j] == size) {
        addCnot(j, cofactor);
        ones[j] = 0;
      }
      // Splitting on a row of zeros would change nothing else, so all those go at once.
      if (ones[j] == 0) {
        open.clear(j);
      } else if (open.get(j) && Math.max(ones[j], size - ones[j]) > largest) {
        largest = Math.max(ones[j], size - ones[j]);
        split = j;
      }
    }
    if (split < 0) {
      return;
    }
    List<BitSet> with = new ArrayList<>();
    List<BitSet> without = new ArrayList<>();
    for (BitSet parity : cofactor.parities()) {
      (parity.get(split) ? with : without).add(parity);
    }
    open.clear(split);
    push(with, open, cofactor.target() == NO_TARGET ? split : cofactor.target());
    push(without, open, cofactor.target());
  }

  private void addCnot(int control, Cofactor current) {
    network.add(control, current.target());
    rewrite(current, control, current.target());
    for (Cofactor waiting : stack) {
      rewrite(waiting, control, current.target());
    }
  }

  private static void rewrite(Cofactor cofactor, int control, int target) {
    for (BitSet parity : cofactor.parities()) {
      if (parity.get(target)) {
        parity.flip(control);
      }
    }
  }
}
