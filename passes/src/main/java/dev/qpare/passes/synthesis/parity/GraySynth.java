package dev.qpare.passes.synthesis.parity;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;

/**
 * Algorithm 1 of the paper: a network in which each of a set of parities appears on some wire.
 * Cofactors are split in place, so the parities still to be made are always a suffix of the list,
 * and a CNOT updates them in one pass over two arrays.
 */
public final class GraySynth {
  private static final int NO_TARGET = -1;

  /** A range of parities, the wires on which they may still differ, and the wire they go to. */
  private record Cofactor(int from, int to, BitSet open, int target) {}

  private final int wireCount;
  private final int count;
  // By word of 64 wires, then by parity.
  private final long[][] words;
  private final Deque<Cofactor> stack = new ArrayDeque<>();
  private final ParityNetwork network = new ParityNetwork();

  private GraySynth(BitSet[] parities, int wireCount) {
    this.wireCount = wireCount;
    count = parities.length;
    words = new long[(wireCount + 63) / 64][count];
    for (int k = 0; k < count; k++) {
      long[] parity = parities[k].toLongArray();
      for (int word = 0; word < parity.length; word++) {
        words[word][k] = parity[word];
      }
    }
  }

  /** Gives up, with an incomplete network, once it has {@code limit} CNOTs. */
  public static ParityNetwork synthesize(BitSet[] parities, int wireCount, int limit, Aim aim) {
    GraySynth synth = new GraySynth(parities, wireCount);
    BitSet all = new BitSet();
    all.set(0, wireCount);
    synth.push(0, parities.length, all, NO_TARGET);
    while (!synth.stack.isEmpty() && synth.network.size() < limit) {
      aim.poll();
      synth.expand(synth.stack.pop());
    }
    return synth.network;
  }

  private void push(int from, int to, BitSet open, int target) {
    if (from < to) {
      stack.push(new Cofactor(from, to, open, target));
    }
  }

  private void expand(Cofactor cofactor) {
    int size = cofactor.to() - cofactor.from();
    int[] ones = countOnes(cofactor);
    BitSet open = new BitSet(wireCount);
    int split = -1;
    int largest = 0;
    for (int j = 0; j < wireCount; j++) {
      // Splitting on a row of zeros would change nothing else, so all those close at once.
      if (ones[j] == size && cofactor.target() != NO_TARGET && j != cofactor.target()) {
        addCnot(j, cofactor.target(), cofactor.from());
      } else if (ones[j] > 0 && cofactor.open().get(j)) {
        open.set(j);
        if (Math.max(ones[j], size - ones[j]) > largest) {
          largest = Math.max(ones[j], size - ones[j]);
          split = j;
        }
      }
    }
    if (split >= 0) {
      int middle = moveZerosFirst(cofactor, split);
      open.clear(split);
      push(middle, cofactor.to(), open, cofactor.target() == NO_TARGET ? split : cofactor.target());
      push(cofactor.from(), middle, open, cofactor.target());
    }
  }

  private int[] countOnes(Cofactor cofactor) {
    int[] ones = new int[wireCount];
    for (int word = 0; word < words.length; word++) {
      for (int k = cofactor.from(); k < cofactor.to(); k++) {
        for (long rest = words[word][k]; rest != 0; rest &= rest - 1) {
          ones[64 * word + Long.numberOfTrailingZeros(rest)]++;
        }
      }
    }
    return ones;
  }

  private int moveZerosFirst(Cofactor cofactor, int wire) {
    int middle = cofactor.from();
    for (int k = middle; k < cofactor.to(); k++) {
      if (((words[wire / 64][k] >>> wire) & 1) == 0) {
        for (long[] word : words) {
          long moved = word[k];
          word[k] = word[middle];
          word[middle] = moved;
        }
        middle++;
      }
    }
    return middle;
  }

  private void addCnot(int control, int target, int from) {
    network.add(control, target);
    long[] controls = words[control / 64];
    long[] targets = words[target / 64];
    for (int k = from; k < count; k++) {
      controls[k] ^= ((targets[k] >>> target) & 1) << control;
    }
  }
}
