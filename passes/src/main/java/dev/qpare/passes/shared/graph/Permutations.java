package dev.qpare.passes.shared.graph;

import java.util.Arrays;

/** Placements as arrays: entry i is the node of token i. */
public final class Permutations {
  private Permutations() {}

  /** Returns 0, 1, 2 and so on. */
  public static int[] identity(int size) {
    int[] result = new int[size];
    Arrays.setAll(result, i -> i);
    return result;
  }

  /** Returns the token on each node. */
  public static int[] inverse(int[] permutation) {
    int[] result = new int[permutation.length];
    for (int i = 0; i < permutation.length; i++) {
      result[permutation[i]] = i;
    }
    return result;
  }

  /** Returns {@code second[first[i]]} for each i. */
  public static int[] then(int[] first, int[] second) {
    int[] result = new int[first.length];
    Arrays.setAll(result, i -> second[first[i]]);
    return result;
  }

  /** Gives the free nodes, in order, to the tokens that are missing or at -1. */
  public static int[] completed(int[] partial, int size) {
    int[] result = Arrays.copyOf(partial, size);
    Arrays.fill(result, partial.length, size, -1);
    boolean[] taken = new boolean[size];
    for (int node : partial) {
      if (node >= 0) {
        taken[node] = true;
      }
    }
    int free = 0;
    for (int token = 0; token < size; token++) {
      if (result[token] < 0) {
        while (taken[free]) {
          free++;
        }
        result[token] = free++;
      }
    }
    return result;
  }

  /** Exchanges the tokens on two nodes, in a placement and in its inverse. */
  public static void exchange(int[] nodes, int[] tokens, int p, int q) {
    int first = tokens[p];
    int second = tokens[q];
    tokens[p] = second;
    tokens[q] = first;
    nodes[first] = q;
    nodes[second] = p;
  }
}
