package dev.qpare.passes.transforms.twoqubit;

import dev.qpare.ir.Block;
import dev.qpare.passes.shared.cutting.GadgetWriter;
import dev.qpare.passes.shared.cutting.Gadgets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Reorders commuting gadgets so that a pair's last of one layer meets its first of the next. In a
 * Trotter circuit the layers then run forwards and backwards in turn, and their runs join.
 *
 * <p>The jobs that follow each other on a wire along one axis form a layer, within which they
 * commute.
 */
final class PairGathering {
  private static final int NONE = Gadgets.NONE;

  private static final class Layer {
    final int axis;
    final boolean isFirstOnItsWire;
    final List<Integer> jobs = new ArrayList<>();
    // The latest earlier layer with a job on two wires.
    final @Nullable Layer joiningBefore;
    final Map<Integer, Integer> jobByPartner = new HashMap<>();
    @Nullable Layer next;
    int left;
    int first = NONE;
    int last = NONE;

    Layer(int axis, @Nullable Layer before) {
      this.axis = axis;
      joiningBefore =
          before == null || !before.jobByPartner.isEmpty() ? before : before.joiningBefore;
      isFirstOnItsWire = before == null;
    }

    boolean mayEndWith(int job) {
      return last == NONE && (first != job || jobByPartner.size() == 1);
    }
  }

  private final Gadgets gadgets;
  private final Block block;
  private final int[] jobs;
  private final Layer[] layersOfEnds;
  // By job, its ends whose layer is not open yet.
  private final int[] closedEnds;
  private final BitSet done = new BitSet();
  private final BitSet urgent = new BitSet();
  private final BitSet waiting = new BitSet();
  private final PriorityQueue<Integer> ready =
      new PriorityQueue<>(
          Comparator.comparing((Integer job) -> !urgent.get(job)).thenComparing(job -> job));
  private final PriorityQueue<Integer> heldBack = new PriorityQueue<>();

  private PairGathering(Block block) {
    this.block = block;
    gadgets = Gadgets.in(block);
    jobs = gadgets.jobs();
    layersOfEnds = new Layer[2 * block.size()];
    closedEnds = new int[block.size()];
  }

  /** Returns an equal block, which is the given one if no two gadgets would newly meet. */
  static Block of(Block block) {
    PairGathering gathering = new PairGathering(block);
    return gathering.gadgets.count() > 1 && gathering.plan() ? gathering.write() : block;
  }

  private boolean plan() {
    Layer[] latest = new Layer[block.wireCount()];
    for (int job : jobs) {
      for (int end = 2 * job; end < 2 * job + block.arity(job); end++) {
        latest[gadgets.wire(end)] = enter(end, latest[gadgets.wire(end)]);
      }
      urgent.set(job, block.arity(job) == 1 || (gadgets.isGadget(job) && joinsEarlier(job)));
    }
    return !waiting.isEmpty();
  }

  private Layer enter(int end, @Nullable Layer before) {
    int job = end / 2;
    int axis = gadgets.axisOfJob(end);
    Layer layer = before;
    if (layer == null || axis != layer.axis || axis == Gadgets.NO_AXIS) {
      layer = new Layer(axis, before);
      if (before != null) {
        before.next = layer;
      }
    }
    layer.jobs.add(job);
    layer.left++;
    if (block.arity(job) == 2) {
      layer.jobByPartner.put(gadgets.wire(end ^ 1), job);
    }
    layersOfEnds[end] = layer;
    closedEnds[job] += layer.isFirstOnItsWire ? 0 : 1;
    return layer;
  }

  /** Books a job to be first in its layers, and its twin last in those before, if all are free. */
  private boolean joinsEarlier(int job) {
    Layer a = layersOfEnds[2 * job];
    Layer b = layersOfEnds[2 * job + 1];
    Layer beforeA = a.joiningBefore;
    Layer beforeB = b.joiningBefore;
    if (beforeA == null || beforeB == null || a.first != NONE || b.first != NONE) {
      return false;
    }
    int twin = beforeA.jobByPartner.getOrDefault(gadgets.wire(2 * job + 1), NONE);
    if (twin == NONE
        || twin != beforeB.jobByPartner.getOrDefault(gadgets.wire(2 * job), NONE)
        || !gadgets.isGadget(twin)
        || !beforeA.mayEndWith(twin)
        || !beforeB.mayEndWith(twin)) {
      return false;
    }
    a.first = job;
    b.first = job;
    beforeA.last = twin;
    beforeB.last = twin;
    waiting.set(twin, beforeA.jobByPartner.size() + beforeB.jobByPartner.size() > 2);
    return true;
  }

  private Block write() {
    GadgetWriter writer = new GadgetWriter(gadgets);
    Arrays.stream(jobs).filter(job -> closedEnds[job] == 0).forEach(this::offer);
    while (!ready.isEmpty() || !heldBack.isEmpty()) {
      // If all that is ready waits for something else, the oldest gives way.
      int job = ready.isEmpty() ? heldBack.remove() : ready.remove();
      if (!done.get(job)) {
        done.set(job);
        writer.copyJob(job);
        for (int end = 2 * job; end < 2 * job + block.arity(job); end++) {
          leave(layersOfEnds[end]);
        }
      }
    }
    return writer.finish();
  }

  private void leave(Layer layer) {
    layer.left--;
    if (layer.left == 1 && layer.last != NONE && closedEnds[layer.last] == 0) {
      offer(layer.last);
    } else if (layer.left == 0 && layer.next != null) {
      for (int job : layer.next.jobs) {
        if (--closedEnds[job] == 0) {
          offer(job);
        }
      }
    }
  }

  private void offer(int job) {
    boolean early =
        waiting.get(job) && layersOfEnds[2 * job].left + layersOfEnds[2 * job + 1].left > 2;
    (early ? heldBack : ready).add(job);
  }
}
