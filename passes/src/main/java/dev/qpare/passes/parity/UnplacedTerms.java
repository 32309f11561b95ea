package dev.qpare.passes.parity;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Settings;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The phase terms of a whole block that are still to be placed. A term may go wherever its parity
 * is on a wire, and is due in the last group whose old network brings it there.
 */
final class UnplacedTerms {
  private final Map<BitSet, Angle> terms = new HashMap<>();
  private final Map<BitSet, Integer> dueIn = new HashMap<>();
  private Angle constant = Angle.ZERO;

  UnplacedTerms(Block block, List<int[]> groups, BitSet zero, Settings settings) {
    PathState first = new PathState(block.wireCount(), zero, settings.seed());
    PathState second = new PathState(block.wireCount(), zero, settings.seed());
    for (int[] group : groups) {
      for (int op : group) {
        first.apply(block, op);
        if (block.instruction(op) instanceof Gate gate && gate.isPhase()) {
          add(block.phaseOf(op), first, block.wire(op, 0));
        }
      }
    }
    terms.replaceAll((parity, angle) -> angle.reduced().snapped(settings.angleTolerance()));
    terms.values().removeIf(Angle::isWholeTurns);
    for (int index = 0; index < groups.size(); index++) {
      for (int op : groups.get(index)) {
        second.apply(block, op);
        if (block.gate(op) == Gate.CX && terms.containsKey(second.parities[block.wire(op, 1)])) {
          dueIn.put(second.parities[block.wire(op, 1)], index);
        }
      }
    }
  }

  private void add(Angle angle, PathState state, int wire) {
    boolean negated = state.negated.get(wire);
    constant = negated ? constant.plus(angle).reduced() : constant;
    if (!state.parities[wire].isEmpty()) {
      terms.merge(state.parities[wire], negated ? angle.negate() : angle, Angle::plus);
    }
  }

  Angle constant() {
    return constant;
  }

  boolean has(BitSet parity) {
    return terms.containsKey(parity);
  }

  boolean isClifford(BitSet parity) {
    return terms.getOrDefault(parity, Angle.ZERO).isClifford();
  }

  boolean isDue(BitSet parity, int group) {
    return has(parity) && dueIn.getOrDefault(parity, -1) == group;
  }

  /** Writes the term, if any, of the parity that a wire now holds. */
  void place(PathState state, int wire, BlockBuilder out) {
    Angle angle = terms.remove(state.parities[wire]);
    if (angle != null && state.negated.get(wire)) {
      out.addGlobalPhase(angle).phase(angle.negate(), wire);
    } else if (angle != null) {
      out.phase(angle, wire);
    }
  }

  void checkAllPlaced() {
    if (!terms.isEmpty()) {
      throw new IllegalStateException(terms.size() + " phase terms found no place");
    }
  }
}
