package dev.qpare.passes.shared.cutting;

import dev.qpare.ir.Block;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Cuts a block of gates into connected windows of bounded width and length, in a valid order.
 *
 * <p>A window starts at the earliest gate that is left, and takes in wires only through its own
 * gates. So a connected piece that fits is one window, and how a piece is cut never depends on what
 * stands beside it. Use {@link Stretches} first on a block with other operations.
 */
public final class Windows {
  /** No limit. */
  public static final int ANY = Integer.MAX_VALUE;

  private static final int END = Integer.MAX_VALUE;

  private final Block block;
  private final int mostWires;
  private final int mostCounted;
  private final IntPredicate counted;

  // The gates of wire w are byWire[next[w]], byWire[next[w] + 1] and so on, up to END.
  private final int[] byWire;
  private final int[] next;
  private final BitSet taken = new BitSet();
  // By wire, the first gate of the last window that held it.
  private final int[] heldBy;
  // The window's wires that may still advance, as a heap: the next gate, then the wire.
  private final long[] fronts;
  private int frontCount;
  private int width;
  private int[] ops = new int[16];

  private Windows(Block block, int mostWires, int mostCounted, IntPredicate counted) {
    this.block = block;
    this.mostWires = mostWires;
    this.mostCounted = mostCounted;
    this.counted = counted;
    next = new int[block.wireCount()];
    for (int op = 0; op < block.size(); op++) {
      for (int i = 0; i < block.arity(op); i++) {
        next[block.wire(op, i)]++;
      }
    }
    byWire = new int[block.valueCount()];
    for (int wire = 0, end = -1; wire < next.length; wire++) {
      end += next[wire] + 1;
      next[wire] = end;
      byWire[end] = END;
    }
    for (int op = block.size() - 1; op >= 0; op--) {
      for (int i = 0; i < block.arity(op); i++) {
        byWire[--next[block.wire(op, i)]] = op;
      }
    }
    heldBy = new int[block.wireCount()];
    Arrays.fill(heldBy, -1);
    fronts = new long[block.wireCount()];
  }

  /** Rewrites each connected piece. Returns the block itself if none changed. */
  public static Block rewritePieces(Block block, Stretches.Rewrite rewrite) {
    Reassembly out = new Reassembly(block);
    pieces(block).forEach(ops -> out.rewrite(ops, rewrite));
    return out.finish();
  }

  /**
   * Rewrites ranges of equal length, of at most so many operations. Returns the block itself if
   * none changed.
   */
  public static Block rewriteInRanges(Block block, int mostOps, Stretches.Rewrite rewrite) {
    Reassembly out = new Reassembly(block);
    long size = block.size();
    long ranges = (size + mostOps - 1) / mostOps;
    for (long k = 0; k < ranges; k++) {
      out.rewrite(
          IntStream.range((int) (size * k / ranges), (int) (size * (k + 1) / ranges)).toArray(),
          rewrite);
    }
    return out.finish();
  }

  /** Returns the windows without limits, which takes no search. */
  private static List<int[]> pieces(Block block) {
    int[] leaders = IntStream.range(0, block.wireCount()).toArray();
    UnionFind.join(leaders, block);
    Arrays.setAll(leaders, wire -> UnionFind.leader(leaders, wire));
    int[] sizes = new int[leaders.length];
    for (int op = 0; op < block.size(); op++) {
      sizes[leaders[block.wire(op, 0)]]++;
    }
    List<int[]> pieces = new ArrayList<>();
    int[][] byLeader = new int[leaders.length][];
    for (int op = 0; op < block.size(); op++) {
      int leader = leaders[block.wire(op, 0)];
      if (byLeader[leader] == null) {
        byLeader[leader] = new int[sizes[leader]];
        pieces.add(byLeader[leader]);
      }
      byLeader[leader][byLeader[leader].length - sizes[leader]--] = op;
    }
    return pieces;
  }

  /**
   * Rewrites each window, which is given with the block's wires that it stands on. Returns the
   * block itself if none changed. See {@link #forEach} for the limits.
   */
  public static Block rewrite(
      Block block,
      int mostWires,
      int mostCounted,
      IntPredicate counted,
      Stretches.Rewrite rewrite) {
    Reassembly out = new Reassembly(block);
    forEach(block, mostWires, mostCounted, counted, ops -> out.rewrite(ops, rewrite));
    return out.finish();
  }

  /**
   * Hands over the operations of each window, in program order. A window has at most {@code
   * mostWires} wires, unless its first gate has more, and ends with its {@code mostCounted}th
   * counted operation.
   */
  public static void forEach(
      Block block, int mostWires, int mostCounted, IntPredicate counted, Consumer<int[]> visitor) {
    Windows windows = new Windows(block, mostWires, mostCounted, counted);
    for (int first = 0; first < block.size(); first = windows.taken.nextClearBit(first)) {
      visitor.accept(windows.growFrom(first));
    }
  }

  private int[] growFrom(int first) {
    width = 0;
    frontCount = 0;
    takeInWires(first, first);
    ops[0] = first;
    take(first);
    int size = 1;
    int count = counted.test(first) ? 1 : 0;
    while (frontCount > 0 && count < mostCounted) {
      long front = popFront();
      int op = (int) (front >> Integer.SIZE);
      int wire = (int) front;
      int outside = wiresOutside(op, first);
      if (taken.get(op)) {
        pushFront(wire);
      } else if (outside > 0 && outside <= mostWires - width) {
        takeInWires(op, first);
        pushFront(wire);
      } else if (outside == 0 && isReady(op)) {
        ops = size == ops.length ? Arrays.copyOf(ops, 2 * size) : ops;
        ops[size++] = op;
        count += counted.test(op) ? 1 : 0;
        take(op);
        pushFront(wire);
      }
    }
    int[] window = Arrays.copyOf(ops, size);
    Arrays.sort(window);
    return window;
  }

  private int wiresOutside(int op, int window) {
    int outside = 0;
    for (int i = 0; i < block.arity(op); i++) {
      outside += heldBy[block.wire(op, i)] == window ? 0 : 1;
    }
    return outside;
  }

  private void takeInWires(int op, int window) {
    for (int i = 0; i < block.arity(op); i++) {
      int wire = block.wire(op, i);
      if (heldBy[wire] != window) {
        heldBy[wire] = window;
        width++;
        pushFront(wire);
      }
    }
  }

  private boolean isReady(int op) {
    for (int i = 0; i < block.arity(op); i++) {
      if (byWire[next[block.wire(op, i)]] != op) {
        return false;
      }
    }
    return true;
  }

  private void take(int op) {
    taken.set(op);
    for (int i = 0; i < block.arity(op); i++) {
      next[block.wire(op, i)]++;
    }
  }

  private void pushFront(int wire) {
    int op = byWire[next[wire]];
    if (op != END) {
      long front = (long) op << Integer.SIZE | wire;
      int at = frontCount++;
      for (; at > 0 && fronts[(at - 1) / 2] > front; at = (at - 1) / 2) {
        fronts[at] = fronts[(at - 1) / 2];
      }
      fronts[at] = front;
    }
  }

  private long popFront() {
    long earliest = fronts[0];
    long moved = fronts[--frontCount];
    int at = 0;
    for (int child = 1; child < frontCount; child = 2 * at + 1) {
      child += child + 1 < frontCount && fronts[child + 1] < fronts[child] ? 1 : 0;
      if (fronts[child] >= moved) {
        break;
      }
      fronts[at] = fronts[child];
      at = child;
    }
    fronts[at] = moved;
    return earliest;
  }
}
