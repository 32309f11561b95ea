package dev.qpare.passes.transforms.tcount;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The pairs of some parities, grouped by their sum. A pair is two column numbers in one int. */
final class Differences {
  private static final int END = -1;

  private final int[] pairs;
  private final int[] nextInGroup;
  // By the first pair of each group, its size.
  private final int[] sizes;

  /** The first pair of each group: the largest groups first, and otherwise in random order. */
  final int[] groups;

  Differences(long[] columns, SplittableRandom random) {
    int count = columns.length * (columns.length - 1) / 2;
    pairs = new int[count];
    nextInGroup = new int[count];
    sizes = new int[count];
    int bits = 33 - Integer.numberOfLeadingZeros(count);
    int[] table = new int[1 << bits];
    int[] groupsOfSize = new int[columns.length + 1];
    int pair = 0;
    for (int i = 0; i < columns.length; i++) {
      for (int j = i + 1; j < columns.length; j++, pair++) {
        long sum = columns[i] ^ columns[j];
        int slot = (int) ((sum * 0x9E3779B97F4A7C15L) >>> -bits);
        while (table[slot] != 0
            && (columns[first(table[slot] - 1)] ^ columns[second(table[slot] - 1)]) != sum) {
          slot = (slot + 1) & (table.length - 1);
        }
        pairs[pair] = i << 16 | j;
        nextInGroup[pair] = END;
        if (table[slot] == 0) {
          table[slot] = pair + 1;
        } else {
          nextInGroup[pair] = nextInGroup[table[slot] - 1];
          nextInGroup[table[slot] - 1] = pair;
        }
        groupsOfSize[sizes[table[slot] - 1]]--;
        groupsOfSize[++sizes[table[slot] - 1]]++;
      }
    }
    groups = ordered(groupsOfSize, random);
  }

  private int[] ordered(int[] groupsOfSize, SplittableRandom random) {
    int[] starts = new int[groupsOfSize.length];
    for (int size = starts.length - 2; size >= 0; size--) {
      starts[size] = starts[size + 1] + groupsOfSize[size + 1];
    }
    int[] order = new int[starts[0]];
    int[] ends = Arrays.copyOf(starts, starts.length);
    for (int pair = 0; pair < sizes.length; pair++) {
      if (sizes[pair] > 0) {
        int end = ends[sizes[pair]]++;
        int place = random.nextInt(starts[sizes[pair]], end + 1);
        order[end] = order[place];
        order[place] = pair;
      }
    }
    return order;
  }

  int pairCount() {
    return pairs.length;
  }

  int size(int group) {
    return sizes[group];
  }

  /** Returns the next pair of the same group, or a negative number. */
  int next(int pair) {
    return nextInGroup[pair];
  }

  /** Returns the lower column of a pair. Only a group's first pair can hold column 0. */
  int first(int pair) {
    return pairs[pair] >>> 16;
  }

  int second(int pair) {
    return pairs[pair] & 0xFFFF;
  }
}
