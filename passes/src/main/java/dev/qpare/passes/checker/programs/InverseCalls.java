package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Modifier;
import dev.qpare.ir.evaluation.Draft;
import dev.qpare.passes.checker.Finding;
import dev.qpare.passes.checker.Primitives;
import dev.qpare.passes.checker.Rules;
import dev.qpare.passes.checker.methods.Unitaries;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Removes each controlled call that is followed at once by its inverse. Under many controls that is
 * easy to see in the two bodies, and hard in their expansions.
 */
final class InverseCalls {
  private static final Rules EXACT = new Rules(true, false, Rules.ROUNDING, false);

  private InverseCalls() {}

  /** Returns the block itself if it has no such pair. */
  static Block removed(Block source) {
    if (!Primitives.holds(
        source, each -> each instanceof GateCall call && call.controlCount() > 0)) {
      return source;
    }
    Block block = source.mapRegions(InverseCalls::removed);
    BitSet gone = new BitSet();
    int[] latest = new int[block.wireCount()];
    Arrays.fill(latest, Block.NONE);
    int[][] earlier = new int[block.size()][];
    for (int op = 0; op < block.size(); op++) {
      int[] wires = block.wires(op);
      earlier[op] = Draft.wiresOf(block, op, latest);
      int twin = wires.length == 0 ? Block.NONE : earlier[op][0];
      boolean undoes =
          twin != Block.NONE
              && Arrays.stream(earlier[op]).allMatch(each -> each == twin)
              && undoes(block, twin, op);
      for (int i = 0; i < wires.length; i++) {
        latest[wires[i]] = undoes ? earlier[twin][i] : op;
      }
      if (undoes) {
        gone.set(twin);
        gone.set(op);
      }
    }
    return Primitives.only(block, op -> !gone.get(op));
  }

  private static boolean undoes(Block block, int first, int second) {
    if (!(block.instruction(first) instanceof GateCall one
        && block.instruction(second) instanceof GateCall other
        && one.controlCount() > 0
        && controls(one).equals(controls(other))
        && Arrays.equals(block.wires(first), block.wires(second)))) {
      return false;
    }
    int width = block.arity(first) - one.controlCount();
    Block both =
        Expansion.toPrimitives(
            new BlockBuilder(width)
                .append(uncontrolled(one), block.angles(first), Primitives.firstWires(width))
                .append(uncontrolled(other), block.angles(second), Primitives.firstWires(width))
                .build());
    return Primitives.allGates(both)
        && Unitaries.compare(both, new BlockBuilder(width).build(), new BitSet(), EXACT)
            instanceof Finding.Equal equal
        && equal.error() == 0;
  }

  private static List<Modifier> controls(GateCall call) {
    return call.modifiers().stream().filter(Modifier.Control.class::isInstance).toList();
  }

  private static GateCall uncontrolled(GateCall call) {
    List<Modifier> rest =
        call.modifiers().stream().filter(each -> !(each instanceof Modifier.Control)).toList();
    return new GateCall(call.name(), rest, call.body());
  }
}
