package dev.qpare.passes.transforms.lowering;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Drops a controlled gate and its inverse where nothing stands between them. With many controls,
 * their expansions are no mirror images, and no later pass would see that they cancel.
 */
final class UndoneCalls {
  private UndoneCalls() {}

  static Block drop(Block block, Predicate<GateCall> mayGo) {
    BitSet dropped = new BitSet();
    // For each result of a dropped pair, the value that went into the pair.
    Map<Integer, Integer> passed = new HashMap<>();
    for (int op = 0; op < block.size(); op++) {
      int first = block.instruction(op) instanceof GateCall ? partner(block, op, passed) : -1;
      if (first >= 0
          && block.instruction(first) instanceof GateCall done
          && block.instruction(op) instanceof GateCall undone
          && mayGo.test(done)
          && mayGo.test(undone)
          && undoes(done, undone)) {
        dropped.set(first);
        dropped.set(op);
        for (int i = 0; i < block.arity(op); i++) {
          int value = block.operand(first, i);
          passed.put(block.result(op, i), passed.getOrDefault(value, value));
        }
      }
    }
    if (dropped.isEmpty()) {
      return block;
    }
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    for (int op = dropped.nextClearBit(0); op < block.size(); op = dropped.nextClearBit(op + 1)) {
      out.copy(block, op);
    }
    return out.addGlobalPhase(block.globalPhase()).build();
  }

  /** Returns the operation whose results this one takes, all and in order, or a negative number. */
  private static int partner(Block block, int op, Map<Integer, Integer> passed) {
    int first = Block.NONE;
    for (int i = 0; i < block.arity(op); i++) {
      int value = block.operand(op, i);
      int source = block.definition(passed.getOrDefault(value, value));
      if (source == Block.NONE || (i > 0 && source != first)) {
        return Block.NONE;
      }
      first = source;
    }
    return first != Block.NONE && Arrays.equals(block.wires(first), block.wires(op))
        ? first
        : Block.NONE;
  }

  private static boolean undoes(GateCall first, GateCall second) {
    if (first.controlCount() == 0 || !controls(first).equals(controls(second))) {
      return false;
    }
    Block done = loneGate(first);
    Block undone = loneGate(second);
    if (done == null || undone == null || !(done.instruction(0) instanceof Gate gate)) {
      return false;
    }
    Block inverse = gate.inverse(done.angles(0));
    return inverse.size() == 1
        && inverse.gate(0) == undone.gate(0)
        && inverse.angles(0).equals(undone.angles(0))
        && Arrays.equals(done.wires(0), undone.wires(0))
        && Arrays.equals(inverse.wires(0), gate.alone(done.angles(0)).wires(0))
        && done.globalPhase()
            .plus(undone.globalPhase())
            .minus(inverse.globalPhase())
            .isWholeTurns();
  }

  /** Returns, for each control, whether it is negated. */
  private static List<Boolean> controls(GateCall call) {
    List<Boolean> negated = new ArrayList<>();
    for (Modifier modifier : call.modifiers()) {
      for (int i = 0; modifier instanceof Modifier.Control control && i < control.count(); i++) {
        negated.add(control.negated());
      }
    }
    return negated;
  }

  /** Returns what the controls act on, if that is one gate. */
  private static @Nullable Block loneGate(GateCall call) {
    List<Modifier> others = new ArrayList<>(call.modifiers());
    others.removeIf(Modifier.Control.class::isInstance);
    Block body = Expansion.of(new GateCall(call.name(), others, call.body()));
    return body != null && body.size() == 1 ? body : null;
  }
}
