package dev.qpare.passes.synthesis.clifford;

import java.util.Arrays;

/** A small whole number for each row, kept by bit planes, so that a set of rows adds up quickly. */
final class Worths {
  /** The largest worth. */
  static final int MOST = 31;

  private static final int PLANES = 5;

  private final long[] planes;

  Worths(int words) {
    planes = new long[PLANES * words];
  }

  void clear() {
    Arrays.fill(planes, 0);
  }

  /** Gives a worth to a row that has none. */
  void set(int row, int worth) {
    for (int plane = 0; plane < PLANES; plane++) {
      planes[PLANES * (row >> 6) + plane] |= (worth >> plane & 1L) << row;
    }
  }

  /** Returns the total worth of some of the rows from {@code 64 * word} on. */
  int sum(int word, long rows) {
    int at = PLANES * word;
    return Long.bitCount(rows & planes[at])
        + 2 * Long.bitCount(rows & planes[at + 1])
        + 4 * Long.bitCount(rows & planes[at + 2])
        + 8 * Long.bitCount(rows & planes[at + 3])
        + 16 * Long.bitCount(rows & planes[at + 4]);
  }
}
