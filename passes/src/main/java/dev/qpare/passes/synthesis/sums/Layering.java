package dev.qpare.passes.synthesis.sums;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Orders blocks of gates, which may go in any order, so that many run side by side. */
final class Layering {
  private static final int MOST_ROUNDS = 60;
  private static final int WORK = 600_000;

  // By block: its wires, and for each two-qubit gate the two of the sum's wires.
  private final List<int[]> wires;
  private final List<int[]> pairs;
  private final int width;

  Layering(List<int[]> wires, List<int[]> pairs, int width) {
    this.wires = wires;
    this.pairs = pairs;
    this.width = width;
  }

  /** Colours the blocks by first fit, again and again with whole colours shuffled (Culberson). */
  List<Integer> order() {
    int[] load = new int[width];
    for (int block = 0; block < wires.size(); block++) {
      for (int wire : wires.get(block)) {
        load[wire] += pairs.get(block).length;
      }
    }
    List<Integer> given = IntStream.range(0, wires.size()).boxed().toList();
    List<Integer> busiestFirst = new ArrayList<>(given);
    busiestFirst.sort(
        Comparator.comparingLong(
            block -> -Arrays.stream(wires.get(block)).mapToLong(wire -> load[wire]).sum()));
    List<Integer> longestFirst = new ArrayList<>(given);
    longestFirst.sort(Comparator.comparingInt(block -> -pairs.get(block).length));
    long size = 1 + given.size() + pairs.stream().mapToLong(each -> each.length).sum();
    long rounds = Math.max(1, Math.min(MOST_ROUNDS, WORK / size));
    Random random = new Random(0);
    List<Integer> best = given;
    int least = depthOf(given);
    for (List<Integer> start : List.of(given, busiestFirst, longestFirst)) {
      List<Integer> order = start;
      for (int round = 0; round < rounds && given.size() > 2; round++) {
        List<List<Integer>> colours = coloured(order);
        order = colours.stream().flatMap(List::stream).toList();
        int depth = depthOf(order);
        if (depth < least) {
          least = depth;
          best = order;
        }
        Collections.shuffle(colours, random);
        order = colours.stream().flatMap(List::stream).toList();
      }
    }
    return best;
  }

  private List<List<Integer>> coloured(List<Integer> order) {
    BitSet[] used = new BitSet[width];
    Arrays.setAll(used, wire -> new BitSet());
    List<List<Integer>> colours = new ArrayList<>();
    for (int block : order) {
      int[] own = pairs.get(block).length == 0 ? new int[0] : wires.get(block);
      BitSet taken = new BitSet();
      Arrays.stream(own).forEach(wire -> taken.or(used[wire]));
      int colour = taken.nextClearBit(0);
      for (int wire : own) {
        used[wire].set(colour);
      }
      if (colour == colours.size()) {
        colours.add(new ArrayList<>());
      }
      colours.get(colour).add(block);
    }
    return colours;
  }

  /** Returns the two-qubit depth of the blocks in an order. */
  int depthOf(List<Integer> order) {
    int[] times = new int[width];
    for (int block : order) {
      int[] gates = pairs.get(block);
      for (int at = 0; at < gates.length; at += 2) {
        int time = Math.max(times[gates[at]], times[gates[at + 1]]) + 1;
        times[gates[at]] = time;
        times[gates[at + 1]] = time;
      }
    }
    return Arrays.stream(times).max().orElse(0);
  }
}
