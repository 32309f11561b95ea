package dev.qpare.ir;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Toffolis that turn the AND of many wires into the AND of a few, one Toffoli for each wire less.
 * One clean wire is enough: where the AND of some wires is 1 they are known, and so can hold later
 * products, and where it is 0 those do not matter (Khattar and Gidney, arXiv 2407.17966). It leaves
 * garbage and relative phases, so only gates that the {@link #roots} control may precede its
 * undoing.
 */
public final class ToffoliLadder {
  /** A wire that is free, and the value that it has wherever the roots before it are 1. */
  private record Free(int wire, boolean one) {}

  private record Rung(int early, int late, Free target) {}

  private final List<Rung> rungs = new ArrayList<>();
  private final List<Integer> roots = new ArrayList<>();
  private final Deque<Free> free = new ArrayDeque<>();
  private final Construction construction;

  private ToffoliLadder(Construction construction) {
    this.construction = construction;
  }

  /**
   * Returns the ladder that leaves {@code keep} roots, with the help of wires in the zero state. It
   * needs one of them, or two to make a single root of more than two wires.
   */
  public static ToffoliLadder of(int[] wires, int[] zeros, int keep, Construction construction) {
    return of(wires, zeros, false, keep, construction);
  }

  /** The helpers are all 0, or all 1. */
  static ToffoliLadder of(
      int[] wires, int[] helpers, boolean ones, int keep, Construction construction) {
    if (keep < 1 || helpers.length < Math.min(wires.length - keep, keep == 1 ? 2 : 1)) {
      throw new IllegalArgumentException("too few clean wires to leave " + keep + " roots");
    }
    ToffoliLadder ladder = new ToffoliLadder(construction);
    for (int helper : helpers) {
      ladder.free.add(new Free(helper, ones));
    }
    ladder.reduce(wires, keep);
    return ladder;
  }

  /** Gives each batch of wires a root, and then merges the roots from the last. */
  private void reduce(int[] wires, int keep) {
    Map<Integer, Free> reserved = new HashMap<>();
    for (int next = 0; next < wires.length; ) {
      int left = wires.length - next;
      int widest = construction == Construction.LOCAL ? 2 : free.size() + 1;
      int size = Math.max(1, Math.min(left, roots.size() + left - keep + 1));
      if (size > widest && roots.size() >= keep - 1) {
        reserved.put(roots.size(), free.remove());
      }
      size = Math.min(size, Math.min(widest, free.size() + 1));
      roots.add(batch(Arrays.copyOfRange(wires, next, next + size)));
      next += size;
    }
    while (roots.size() > keep) {
      int last = roots.remove(roots.size() - 1);
      int place = roots.size() - 1;
      Free target = Objects.requireNonNull(reserved.get(place));
      rungs.add(new Rung(roots.set(place, target.wire()), last, target));
    }
  }

  private int batch(int[] wires) {
    List<Integer> values = new ArrayList<>(Arrays.stream(wires).boxed().toList());
    for (int at = 0; at + 1 < values.size(); at += 2) {
      Free target = free.remove();
      rungs.add(new Rung(values.get(at), values.get(at + 1), target));
      values.add(target.wire());
    }
    int root = values.remove(values.size() - 1);
    values.forEach(wire -> free.add(new Free(wire, true)));
    return root;
  }

  /** Returns the wires whose AND is that of the given ones, once it is computed. */
  public int[] roots() {
    return roots.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Appends its gates. */
  public void compute(BlockBuilder out) {
    for (Rung rung : rungs) {
      clear(rung, out);
      toffoli(rung, out);
    }
  }

  /** Appends their inverse. */
  public void undo(BlockBuilder out) {
    for (int i = rungs.size() - 1; i >= 0; i--) {
      toffoli(rungs.get(i), out);
      clear(rungs.get(i), out);
    }
  }

  private static void clear(Rung rung, BlockBuilder out) {
    if (rung.target().one()) {
      out.append(Gate.X, rung.target().wire());
    }
  }

  private void toffoli(Rung rung, BlockBuilder out) {
    Gate gate = construction == Construction.TOFFOLIS ? Gate.CCX : Gate.RCCX;
    out.append(gate, rung.late(), rung.early(), rung.target().wire());
  }
}
