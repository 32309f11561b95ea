package dev.qpare.passes.transforms.lowering;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Measure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** The qubits that a gate may use beside its own, at each point of a walk through a block. */
final class Spares {
  // Of so many idle wires for each one wanted, the nearest, it takes those that were free first.
  private static final int CHOICE = 4;

  final WireContents contents;
  private final BlockBuilder out;
  private final boolean allowed;
  private final int mostWires;
  private final int[] times;
  // A borrowed wire's last measurement would no longer end the circuit.
  private final BitSet measured = new BitSet();

  /** It adds up to {@code room} wires to the builder as they are asked for. */
  Spares(BlockBuilder out, BitSet zero, int room, boolean allowed) {
    this.out = out;
    this.allowed = allowed;
    contents = new WireContents(out.wireCount(), zero);
    mostWires = (int) Math.min(Integer.MAX_VALUE, (long) out.wireCount() + room);
    times = new int[out.wireCount()];
  }

  void follow(Block block, int op) {
    contents.follow(block, op);
    int[] wires = block.wires(op);
    int time = Arrays.stream(wires).map(wire -> times[wire]).max().orElse(0) + wires.length;
    for (int wire : wires) {
      times[wire] = time;
      measured.set(wire, block.instruction(op) instanceof Measure);
    }
  }

  /** Returns how many wires {@link #clean} could give. */
  int cleanCount(int[] busy) {
    return allowed ? mostWires - out.wireCount() + zerosBeside(busy).cardinality() : 0;
  }

  /** Returns up to so many wires that are 0; it adds some if there are fewer than it needs. */
  int[] clean(int[] busy, int needed, int useful) {
    if (!allowed) {
      return new int[0];
    }
    BitSet zeros = zerosBeside(busy);
    for (int count = zeros.cardinality(); count < needed && out.wireCount() < mostWires; count++) {
      zeros.set(out.wireCount());
      out.addWires(1);
      contents.addZeroWire();
    }
    return choose(zeros, busy, Math.max(needed, useful));
  }

  /** Returns up to so many wires in any state. */
  int[] idle(int[] busy, int useful) {
    BitSet idle = new BitSet();
    idle.set(0, allowed ? out.wireCount() : 0);
    idle.andNot(measured);
    Arrays.stream(busy).forEach(idle::clear);
    return choose(idle, busy, useful);
  }

  private BitSet zerosBeside(int[] busy) {
    BitSet zeros = (BitSet) contents.zeros().clone();
    Arrays.stream(busy).forEach(zeros::clear);
    return zeros;
  }

  private int[] choose(BitSet wires, int[] busy, int count) {
    int middle = busy[busy.length - 1];
    List<Integer> near = new ArrayList<>();
    int below = wires.previousSetBit(middle);
    int above = wires.nextSetBit(middle);
    while (near.size() < CHOICE * count && (below >= 0 || above >= 0)) {
      if (above < 0 || (below >= 0 && middle - below < above - middle)) {
        near.add(below);
        below = wires.previousSetBit(below - 1);
      } else {
        near.add(above);
        above = wires.nextSetBit(above + 1);
      }
    }
    int start = Arrays.stream(busy).map(this::timeOf).max().orElse(0);
    near.sort(Comparator.comparingInt(wire -> Math.max(start, timeOf(wire))));
    return near.stream().limit(count).mapToInt(Integer::intValue).toArray();
  }

  private int timeOf(int wire) {
    return wire < times.length ? times[wire] : 0;
  }
}
