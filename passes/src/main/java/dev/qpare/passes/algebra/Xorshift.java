package dev.qpare.passes.algebra;

/**
 * A xorshift generator. Unlike the JDK's, its bounded draw needs no division or retry, and its
 * sequence is the same on every Java release.
 */
public final class Xorshift {
  private long state;

  public Xorshift(long seed) {
    long mixed = (seed ^ (seed >>> 31) ^ 0x2545F4914F6CDD1DL) * 0x9E3779B97F4A7C15L;
    state = (mixed ^ (mixed >>> 29)) | 1;
  }

  public long next() {
    state ^= state << 13;
    state ^= state >>> 7;
    state ^= state << 17;
    return state;
  }

  public int below(int bound) {
    return (int) (((next() >>> 32) * bound) >>> 32);
  }

  /** Returns a number in a range that includes both ends. */
  public int between(int least, int most) {
    return least + below(most - least + 1);
  }

  /** Returns a number in (0, 1]. */
  public double unit() {
    return ((next() >>> 11) + 1) * 0x1p-53;
  }

  /** Returns the position of one of the set bits: the next from a random position. */
  public int pickBit(int set) {
    int turn = (int) (next() >>> 59);
    return (Bits.lowest(Integer.rotateRight(set, turn)) + turn) & 31;
  }
}
