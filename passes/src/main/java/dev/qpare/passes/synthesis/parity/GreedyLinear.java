package dev.qpare.passes.synthesis.parity;

import dev.qpare.passes.algebra.BitMatrices;
import dev.qpare.passes.algebra.GeneralizedInverse;
import java.util.BitSet;

/**
 * CNOTs for a linear map, each taken from either end so as to bring the map and its inverse nearest
 * to the identity. Patel-Markov-Hayes does what is left once no CNOT brings them nearer.
 */
final class GreedyLinear {
  static final int WIDEST = Long.SIZE;

  // Index 0 is the map, and 1 its inverse.
  private final long[][] rows = new long[2][];
  private final long[][] columns = new long[2][];

  private GreedyLinear(BitSet[] map) {
    BitSet[] inverse = new GeneralizedInverse(map).solveAll(BitMatrices.identity(map.length));
    for (int side = 0; side < 2; side++) {
      rows[side] = BitMatrices.words(side == 0 ? map : inverse);
      columns[side] =
          BitMatrices.words(BitMatrices.transpose(side == 0 ? map : inverse, map.length));
    }
  }

  /** Gives up, with an incomplete network, at {@code limit} CNOTs. */
  static ParityNetwork synthesize(BitSet[] map, int limit) {
    GreedyLinear greedy = new GreedyLinear(map);
    ParityNetwork last = new ParityNetwork();
    ParityNetwork network = new ParityNetwork();
    int left = limit;
    while (left > 0 && greedy.step(last, network)) {
      left--;
    }
    network.addAll(PatelMarkovHayes.synthesize(BitMatrices.of(greedy.rows[0]), left));
    network.addAll(last.reversed());
    return network;
  }

  /** A row operation on the map takes a CNOT from its end; one on the inverse, from its start. */
  private boolean step(ParityNetwork last, ParityNetwork first) {
    int bestSide = 0;
    int control = 0;
    int target = 0;
    int most = 0;
    int earliest = 0;
    for (int side = 0; side < 2; side++) {
      for (int to = 0; to < rows[0].length; to++) {
        // Only a line that shares a one with the wrong bits can mend any.
        long wrong = rows[side][to] ^ (1L << to);
        long sources = 0;
        for (; wrong != 0; wrong &= wrong - 1) {
          sources |= columns[side][Long.numberOfTrailingZeros(wrong)];
        }
        for (; sources != 0; sources &= sources - 1) {
          int from = Long.numberOfTrailingZeros(sources);
          int gain = gain(rows[side], from, to) + gain(columns[1 - side], to, from);
          // Of equal gains, the one that adds the fewest layers makes trees rather than ladders.
          int start =
              gain < most
                  ? 0
                  : (side == 0 ? last : first).startOf(from, to)
                      + (side == 0 ? first : last).depth();
          if (from != to && (gain > most || (gain == most && start < earliest))) {
            most = gain;
            earliest = start;
            bestSide = side;
            control = from;
            target = to;
          }
        }
      }
    }
    if (most > 0) {
      add(rows[bestSide], columns[bestSide], control, target);
      add(columns[1 - bestSide], rows[1 - bestSide], target, control);
      (bestSide == 0 ? last : first).add(control, target);
    }
    return most > 0;
  }

  private static int gain(long[] lines, int from, int to) {
    long wrong = lines[to] ^ (1L << to);
    return Long.bitCount(wrong) - Long.bitCount(wrong ^ lines[from]);
  }

  private static void add(long[] lines, long[] transposed, int from, int to) {
    lines[to] ^= lines[from];
    for (int i = 0; i < transposed.length; i++) {
      transposed[i] ^= ((transposed[i] >>> from) & 1) << to;
    }
  }
}
