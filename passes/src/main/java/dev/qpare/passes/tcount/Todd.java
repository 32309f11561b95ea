package dev.qpare.passes.tcount;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Heyfron and Campbell's TODD. Adding z to a subset y of the parities changes the gate only by a
 * Clifford if every polynomial of degree two that ignores z sums to zero over y. Two parities that
 * differ by z then cancel if just one of them is in y.
 */
final class Todd {
  /** What one elimination costs for each parity, counted in trials of a z. */
  private static final int ELIMINATION_WORK = 4;

  private Todd() {}

  /** Returns at most as many parities, after about {@code work} trials. */
  static Set<Long> reduce(Set<Long> parities, int wireCount, long work) {
    Set<Long> current = parities;
    long left = work;
    boolean progress = true;
    while (progress && left > 0) {
      // Column 0 is the empty parity, whose rotation is free.
      long[] columns = new long[current.size() + 1];
      int count = 1;
      for (long parity : current) {
        columns[count++] = parity;
      }
      QuadraticRelations relations = new QuadraticRelations(columns, wireCount);
      left -= (long) ELIMINATION_WORK * count;
      progress = false;
      for (List<int[]> pairs : pairsByDifference(columns)) {
        long z = columns[pairs.get(0)[0]] ^ columns[pairs.get(0)[1]];
        BitSet y = bestSubset(relations.modulo(z), pairs);
        if (!y.isEmpty()) {
          current = shifted(columns, y, z);
          progress = true;
        }
        if (progress || --left <= 0) {
          break;
        }
      }
    }
    return current;
  }

  /** Groups the pairs of columns by their sum, the largest groups first. */
  private static List<List<int[]>> pairsByDifference(long[] columns) {
    Map<Long, List<int[]>> groups = new LinkedHashMap<>();
    for (int i = 0; i < columns.length; i++) {
      for (int j = i + 1; j < columns.length; j++) {
        groups
            .computeIfAbsent(columns[i] ^ columns[j], z -> new ArrayList<>())
            .add(new int[] {i, j});
      }
    }
    List<List<int[]>> sorted = new ArrayList<>(groups.values());
    sorted.sort(Comparator.comparingInt(pairs -> -pairs.size()));
    return sorted;
  }

  /** Sums relations greedily. The subset is empty if none saves anything. */
  private static BitSet bestSubset(List<BitSet> relations, List<int[]> pairs) {
    BitSet best = new BitSet();
    int bestSaving = 0;
    for (BitSet relation : relations) {
      best.xor(relation);
      int saving = saving(best, pairs);
      if (saving > bestSaving) {
        bestSaving = saving;
      } else {
        best.xor(relation);
      }
    }
    return best;
  }

  private static int saving(BitSet y, List<int[]> pairs) {
    boolean addsColumn = y.get(0) && pairs.get(0)[0] != 0;
    int saving = addsColumn ? -1 : 0;
    for (int[] pair : pairs) {
      if (y.get(pair[0]) != y.get(pair[1])) {
        saving += pair[0] == 0 ? 1 : 2;
      }
    }
    return saving;
  }

  private static Set<Long> shifted(long[] columns, BitSet y, long z) {
    Set<Long> result = new LinkedHashSet<>();
    for (int i = 0; i < columns.length; i++) {
      long parity = y.get(i) ? columns[i] ^ z : columns[i];
      if (parity != 0 && !result.remove(parity)) {
        result.add(parity);
      }
    }
    return result;
  }
}
