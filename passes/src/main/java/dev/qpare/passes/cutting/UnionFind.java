package dev.qpare.passes.cutting;

/** Disjoint sets of wires, kept as an array in which each wire points towards its set's leader. */
public final class UnionFind {
  private UnionFind() {}

  /** Returns a wire's leader, and halves the path to it. */
  public static int leader(int[] leaders, int wire) {
    int at = wire;
    while (leaders[at] != at) {
      leaders[at] = leaders[leaders[at]];
      at = leaders[at];
    }
    return at;
  }
}
