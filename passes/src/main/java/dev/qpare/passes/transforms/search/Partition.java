package dev.qpare.passes.transforms.search;

import dev.qpare.passes.algebra.OneQubitCliffords;
import dev.qpare.passes.algebra.Xorshift;
import dev.qpare.passes.synthesis.skeleton.PackedOp;
import dev.qpare.passes.synthesis.skeleton.Skeleton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts a skeleton into slices, and joins them again. A slice grows along the data flow, not the
 * program order, and takes a new wire only when stuck, so that it is deep and narrow even in a wide
 * circuit. Random sizes and choices put the borders elsewhere in each round.
 */
final class Partition {

  private static final int NONE = -1;
  private static final int LONGEST_DETOUR = 32;

  /** Says which pairs of a skeleton's wires may share a gate. */
  interface Connectivity {
    boolean couples(int a, int b);
  }

  static final Connectivity ALL_PAIRS = (a, b) -> true;

  private final long[] ops;
  private final Connectivity connectivity;
  private final Xorshift random;
  // Each wire's first operation that no slice has, and each operation's successor at both ends.
  private final int[] heads;
  private final int[] successors;
  private final boolean[] taken;
  private final int[] localWires;
  private final int[] wires = new int[Slice.MAX_WIRES];
  private final long[] gathered;
  private int wireCount;
  private int size;

  private Partition(Skeleton skeleton, int meanSize, Connectivity connectivity, Xorshift random) {
    gathered = new long[2 * meanSize];
    this.ops = skeleton.ops;
    this.connectivity = connectivity;
    this.random = random;
    heads = new int[skeleton.wireCount()];
    Arrays.fill(heads, NONE);
    localWires = heads.clone();
    taken = new boolean[ops.length];
    successors = new int[2 * ops.length];
    for (int at = ops.length - 1; at >= 0; at--) {
      successors[2 * at] = heads[PackedOp.a(ops[at])];
      successors[2 * at + 1] = heads[PackedOp.b(ops[at])];
      heads[PackedOp.a(ops[at])] = at;
      heads[PackedOp.b(ops[at])] = at;
    }
  }

  /** Returns slices whose product, in order, is the skeleton's list. */
  static List<Slice> cut(
      Skeleton skeleton, int meanSize, Connectivity connectivity, Xorshift random) {
    Partition partition = new Partition(skeleton, meanSize, connectivity, random);
    List<Slice> slices = new ArrayList<>();
    for (int at = 0; at < skeleton.ops.length; at++) {
      while (!partition.taken[at]) {
        int least = slices.isEmpty() ? meanSize / 8 : meanSize / 2;
        slices.add(partition.growFrom(at, least + random.below(3 * meanSize / 2 - least)));
      }
    }
    if (skeleton.finishers != null) {
      markOpenEnds(skeleton, slices);
    }
    return slices;
  }

  private static void markOpenEnds(Skeleton skeleton, List<Slice> slices) {
    boolean[] begun = new boolean[skeleton.wireCount()];
    boolean[] continued = new boolean[skeleton.wireCount()];
    for (int k = 0; k < slices.size(); k++) {
      slices.get(k).openAtStart = skeleton.starters == null ? 0 : claim(slices.get(k), begun);
      Slice late = slices.get(slices.size() - 1 - k);
      late.openAtEnd = claim(late, continued);
    }
  }

  private static int claim(Slice slice, boolean[] claimed) {
    int fresh = 0;
    for (int k = 0; k < slice.wires.length; k++) {
      fresh |= claimed[slice.wires[k]] ? 0 : 1 << k;
      claimed[slice.wires[k]] = true;
    }
    return fresh;
  }

  /** Returns the skeleton with its list replaced by these slices. */
  static Skeleton join(Skeleton skeleton, List<Slice> slices) {
    int total = 0;
    for (Slice slice : slices) {
      total += slice.size;
    }
    long[] ops = new long[total];
    int[] pending = new int[skeleton.wireCount()];
    int[] tail = skeleton.tail.clone();
    int[] starters = skeleton.starters == null ? null : skeleton.starters.clone();
    int[] finishers = skeleton.finishers == null ? null : skeleton.finishers.clone();
    int count = 0;
    for (Slice slice : slices) {
      for (int at = 0; at < slice.size; at++) {
        int a = slice.wires[PackedOp.a(slice.ops[at])];
        int b = slice.wires[PackedOp.b(slice.ops[at])];
        ops[count++] =
            PackedOp.pulledThrough(PackedOp.onWires(slice.ops[at], a, b), pending[a], pending[b]);
      }
      if (starters != null) {
        permute(starters, slice.wires, slice.starters);
      }
      if (finishers != null) {
        permute(finishers, slice.wires, slice.finishers);
        permute(tail, slice.wires, slice.finishers);
      }
      for (int k = 0; k < slice.wires.length; k++) {
        pending[slice.wires[k]] = OneQubitCliffords.times(slice.tail[k], pending[slice.wires[k]]);
      }
    }
    Arrays.setAll(pending, wire -> OneQubitCliffords.times(tail[wire], pending[wire]));
    return skeleton.with(ops, pending, starters, finishers);
  }

  private static void permute(int[] values, int[] wires, int[] sources) {
    int[] old = new int[wires.length];
    Arrays.setAll(old, k -> values[wires[sources[k]]]);
    for (int k = 0; k < wires.length; k++) {
      values[wires[k]] = old[k];
    }
  }

  private Slice growFrom(int first, int limit) {
    wireCount = 0;
    size = 0;
    for (int ready = first; ready != NONE && size < limit && admit(ready); ready = nextReady()) {
      takeReady(limit);
    }
    int[] neighbours = new int[wireCount];
    for (int a = 0; a < wireCount; a++) {
      localWires[wires[a]] = NONE;
      for (int b = 0; b < wireCount; b++) {
        neighbours[a] |= a != b && connectivity.couples(wires[a], wires[b]) ? 1 << b : 0;
      }
    }
    return new Slice(Arrays.copyOf(wires, wireCount), neighbours, Arrays.copyOf(gathered, size));
  }

  private boolean admit(int at) {
    if (wireCount + 2 > Slice.MAX_WIRES) {
      return false;
    }
    for (int wire : new int[] {PackedOp.a(ops[at]), PackedOp.b(ops[at])}) {
      if (localWires[wire] == NONE) {
        localWires[wire] = wireCount;
        wires[wireCount++] = wire;
      }
    }
    return true;
  }

  /** Takes the operations that lie on our wires and wait for no other, the earliest first. */
  private void takeReady(int limit) {
    while (size < limit) {
      int earliest = Integer.MAX_VALUE;
      for (int k = 0; k < wireCount; k++) {
        int at = heads[wires[k]];
        if (at != NONE && at < earliest) {
          int partner = partner(at, wires[k]);
          earliest = heads[partner] == at && localWires[partner] != NONE ? at : earliest;
        }
      }
      if (earliest == Integer.MAX_VALUE) {
        return;
      }
      long op = ops[earliest];
      taken[earliest] = true;
      heads[PackedOp.a(op)] = successors[2 * earliest];
      heads[PackedOp.b(op)] = successors[2 * earliest + 1];
      gathered[size++] =
          PackedOp.onWires(op, localWires[PackedOp.a(op)], localWires[PackedOp.b(op)]);
    }
  }

  /** Follows what one of our wires is waiting for, to an operation that waits for nothing. */
  private int nextReady() {
    int nearest = NONE;
    int shortest = LONGEST_DETOUR;
    int start = random.below(wireCount);
    // The more wires have been looked at, the longer a detour will do.
    for (int k = 0; k < wireCount && shortest > k / 2; k++) {
      int wire = wires[(start + k) % wireCount];
      for (int detour = 0; detour < shortest && heads[wire] != NONE; detour++) {
        int at = heads[wire];
        wire = partner(at, wire);
        if (heads[wire] == at) {
          nearest = at;
          shortest = detour;
        }
      }
    }
    return nearest;
  }

  private int partner(int at, int wire) {
    return PackedOp.a(ops[at]) + PackedOp.b(ops[at]) - wire;
  }
}
