package dev.qpare.passes.transforms.tcount;

import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Moves through a sequence, and holds all the rotations that could come next. They commute, so each
 * front is a block without Hadamards, as large as it can be at that point.
 */
final class Front {
  private final RotationSequence sequence;
  private final BitSet ready = new BitSet();
  private final BitSet waiting = new BitSet();
  // By rotation, how many earlier ones that it may not pass are not left behind yet, and how many
  // of those are waiting themselves.
  private final int[] blockers;
  private final int[] waitingBlockers;
  private final int[] leftAt;
  private int step;

  Front(RotationSequence sequence) {
    this.sequence = sequence;
    blockers = new int[sequence.size()];
    leftAt = new int[sequence.size()];
    for (int index = 0; index < blockers.length; index++) {
      blockers[index] = sequence.anticommuting(index).get(0, index).cardinality();
    }
    waitingBlockers = blockers.clone();
    waiting.set(0, blockers.length);
    for (int index = 0; index < blockers.length; index++) {
      if (blockers[index] == 0) {
        admit(index);
      }
    }
  }

  /** Returns the front, in a set that must not be changed. */
  BitSet ready() {
    return ready;
  }

  /** Returns the number of advances so far. */
  int step() {
    return step;
  }

  /** Returns the step at which a rotation was last in the front, once the end is reached. */
  int lastStepOf(int index) {
    return ready.get(index) ? step : leftAt[index];
  }

  boolean isAtEnd() {
    return waiting.isEmpty();
  }

  /** Lets in a rotation that only the front holds up: mostly one that costs it few members. */
  void advance(SplittableRandom random) {
    int chosen = waiting.nextSetBit(0);
    double lowest = Double.POSITIVE_INFINITY;
    for (int index = chosen; index >= 0; index = waiting.nextSetBit(index + 1)) {
      double price = waitingBlockers[index] > 0 ? lowest : blockers[index] * random.nextDouble();
      if (price < lowest) {
        lowest = price;
        chosen = index;
      }
    }
    BitSet leaving = (BitSet) sequence.anticommuting(chosen).clone();
    leaving.and(ready);
    ready.andNot(leaving);
    for (int index = leaving.nextSetBit(0); index >= 0; index = leaving.nextSetBit(index + 1)) {
      leftAt[index] = step;
      BitSet held = sequence.anticommuting(index);
      for (int later = held.nextSetBit(index); later >= 0; later = held.nextSetBit(later + 1)) {
        if (--blockers[later] == 0) {
          admit(later);
        }
      }
    }
    step++;
  }

  private void admit(int index) {
    waiting.clear(index);
    ready.set(index);
    BitSet held = sequence.anticommuting(index);
    for (int later = held.nextSetBit(index); later >= 0; later = held.nextSetBit(later + 1)) {
      waitingBlockers[later]--;
    }
  }
}
