package dev.qpare.passes.targets.routing.swaps;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.passes.synthesis.skeleton.LazyWriter;
import dev.qpare.passes.synthesis.skeleton.PackedOp;
import java.util.Arrays;

/**
 * A block's runs and fences as tasks, and the loose rotations that wait on each qubit. Labels count
 * up along a wire wherever the axis changes, so whatever shares a label commutes there.
 */
public final class Agenda {
  static final int SWAP_PRICE = 3;

  final PairRuns runs;
  // By head: its labels on its first and second wire. A fence has where its labels are listed.
  private final int[] labels;
  private final IntList fenceLabels = new IntList();
  private final int[] firstLoose;
  private final int[] nextLoose;
  private final Tasks tasks;
  private final boolean nativeRotations;

  private final int[] axes;
  private final int[] wireLabels;

  /** Reads a lowered block, or refuses an operation that joins more than two qubits. */
  public Agenda(Block block, boolean nativeRotations) {
    this.nativeRotations = nativeRotations;
    runs = new PairRuns(block);
    labels = new int[2 * block.size()];
    nextLoose = new int[block.size()];
    firstLoose = new int[block.wireCount()];
    Arrays.fill(firstLoose, PairRuns.END);
    axes = new int[block.wireCount()];
    wireLabels = new int[block.wireCount()];
    Tasks.Builder builder = new Tasks.Builder(block.wireCount(), SWAP_PRICE);
    for (int head = runs.heads.nextSetBit(0); head >= 0; head = runs.heads.nextSetBit(head + 1)) {
      long op = runs.ops[head];
      if (runs.isFence(head)) {
        addFence(head, builder);
      } else if (PackedOp.isGate(op)) {
        addRun(head, builder);
      } else {
        labels[2 * head] = label(PackedOp.a(op), PackedOp.p(op) & 3);
      }
    }
    tasks = builder.build();
    for (int head = block.size(); (head = runs.heads.previousSetBit(head - 1)) >= 0; ) {
      if (!runs.isFence(head) && !PackedOp.isGate(runs.ops[head])) {
        nextLoose[head] = firstLoose[PackedOp.a(runs.ops[head])];
        firstLoose[PackedOp.a(runs.ops[head])] = head;
      }
    }
  }

  /** Returns what a router must get done. */
  public Tasks tasks() {
    return tasks;
  }

  private int label(int wire, int axis) {
    wireLabels[wire] += axis == 0 || axis != axes[wire] ? 1 : 0;
    axes[wire] = axis;
    return wireLabels[wire];
  }

  private void addRun(int run, Tasks.Builder builder) {
    int gates = 0;
    boolean general = false;
    for (int op = run; op != PairRuns.END; op = runs.next(op)) {
      gates += PackedOp.isGate(runs.ops[op]) ? 1 : 0;
      general |= runs.block.gate(op) == Gate.P;
    }
    int a = PackedOp.a(runs.ops[run]);
    int b = PackedOp.b(runs.ops[run]);
    // Three CNOTs make any two-qubit gate, and so also this one followed by a swap.
    int mergedSwap = gates >= 3 && general ? 0 : nativeRotations && gates == 2 ? 2 : 1;
    builder.add(run, a, b, mergedSwap, runs.next(run) == PairRuns.END);
    labels[2 * run] = label(a, runs.axisOf(run, a));
    labels[2 * run + 1] = label(b, runs.axisOf(run, b));
    builder.addEnd(a, labels[2 * run]);
    builder.addEnd(b, labels[2 * run + 1]);
  }

  private void addFence(int fence, Tasks.Builder builder) {
    Block block = runs.block;
    int[] pair = {Tasks.NONE, Tasks.NONE};
    Fences.forEachPair(
        block,
        fence,
        (a, b) -> {
          builder.addHiddenPair(a, b);
          if (pair[0] == Tasks.NONE) {
            pair[0] = a;
            pair[1] = b;
          }
        });
    builder.add(fence, pair[0], pair[1], SWAP_PRICE, false);
    labels[2 * fence] = fenceLabels.size();
    for (int wire : block.wires(fence)) {
      fenceLabels.add(label(wire, 0));
      builder.addEnd(wire, wireLabels[wire]);
    }
    // Only the gates of the table are known to leave the classical state alone.
    if (block.gate(fence) == null || block.arity(fence) == 0) {
      builder.addEnd(block.wireCount(), fence);
    }
  }

  /** Returns the label of a run or a fence on one of its operands. */
  int labelOf(int head, int operand) {
    return runs.isFence(head)
        ? fenceLabels.get(labels[2 * head] + operand)
        : labels[2 * head + operand];
  }

  /** Writes the loose rotations as their turn comes. */
  final class LooseRotations {
    private final int[] waiting = firstLoose.clone();

    /** Writes those of a qubit up to a label, on the wire where it is now. */
    void write(int qubit, int label, int wire, LazyWriter writer) {
      for (int op; (op = waiting[qubit]) != PairRuns.END && labels[2 * op] <= label; ) {
        writer.rotation(wire, PackedOp.p(runs.ops[op]), runs.block.phaseOf(op));
        waiting[qubit] = nextLoose[op];
      }
    }
  }
}
