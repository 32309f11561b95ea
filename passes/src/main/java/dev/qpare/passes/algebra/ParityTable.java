package dev.qpare.passes.algebra;

/** Maps the fingerprints of parities to numbers that are not negative, by open addressing. */
public final class ParityTable {
  // An entry is the two halves of the fingerprint and the number plus one, side by side in memory.
  private static final int STRIDE = 3;

  private long[] entries = new long[STRIDE * 16];
  private int mask = 15;
  private int size;

  /**
   * Returns the number stored for a fingerprint, having stored {@code number} if there was none.
   */
  public int firstOr(long high, long low, int number) {
    int at = find(high, low);
    if (entries[at + 2] != 0) {
      return (int) entries[at + 2] - 1;
    }
    entries[at] = high;
    entries[at + 1] = low;
    entries[at + 2] = number + 1L;
    if (++size > mask - mask / 4) {
      grow();
    }
    return number;
  }

  /** Returns the number stored for a fingerprint, or -1. */
  public int get(long high, long low) {
    return (int) entries[find(high, low) + 2] - 1;
  }

  private int find(long high, long low) {
    for (int slot = (int) low & mask; ; slot = (slot + 1) & mask) {
      int at = STRIDE * slot;
      if (entries[at + 2] == 0 || (entries[at] == high && entries[at + 1] == low)) {
        return at;
      }
    }
  }

  private void grow() {
    long[] old = entries;
    entries = new long[2 * old.length];
    mask = 2 * mask + 1;
    for (int at = 0; at < old.length; at += STRIDE) {
      if (old[at + 2] != 0) {
        System.arraycopy(old, at, entries, find(old[at], old[at + 1]), STRIDE);
      }
    }
  }
}
