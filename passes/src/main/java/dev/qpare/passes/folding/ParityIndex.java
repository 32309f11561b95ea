package dev.qpare.passes.folding;

/** Maps the hash of a parity to the first operation that rotates it, by open addressing. */
final class ParityIndex {
  // An entry is the two halves of the hash and the operation plus one, side by side in memory.
  private static final int STRIDE = 3;

  private long[] entries = new long[STRIDE * 16];
  private int mask = 15;
  private int size;

  /** Returns the operation stored for a hash, having stored {@code op} if there was none. */
  int firstOr(long high, long low, int op) {
    int at = find(high, low);
    if (entries[at + 2] != 0) {
      return (int) entries[at + 2] - 1;
    }
    entries[at] = high;
    entries[at + 1] = low;
    entries[at + 2] = op + 1L;
    if (++size > mask - mask / 4) {
      grow();
    }
    return op;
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
