package dev.qpare.passes.folding;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import org.jspecify.annotations.Nullable;

/**
 * Cancels inverse pairs through commuting gates, carries X gates to each other and removes
 * Hadamards, in one sweep. The rules follow Nam et al., "Automated optimization of large quantum
 * circuits with continuous parameters" (2018).
 */
public final class Cancellation {
  // How far back a gate looks on each wire, which keeps the sweep linear.
  private static final int REACH = 64;

  // Each control that an X crosses leaves an X on its target, and the pair that goes pays for two.
  private static final int CONTROLS_CROSSED = 2;

  private final Block block;
  private final Draft draft;
  private final Chains chains;

  private Cancellation(Block block) {
    this.block = block;
    draft = new Draft(block);
    chains = new Chains(block);
  }

  /** Returns the block, regions included, with no more gates than it had. */
  public static Block cancel(Block block) {
    return sweep(block.mapRegions(Cancellation::cancel)).build();
  }

  private static Draft sweep(Block block) {
    Cancellation cancellation = new Cancellation(block);
    for (int op = 0; op < block.size(); op++) {
      cancellation.visit(op, block.gate(op));
    }
    return cancellation.draft;
  }

  private void visit(int op, @Nullable Gate gate) {
    if (gate == Gate.X) {
      visitX(op, block.wire(op, 0));
    } else if (gate == Gate.ID) {
      draft.drop(op);
    } else if (gate == Gate.H) {
      visitHadamard(op, block.wire(op, 0));
    } else if (gate == null || !cancelsEarlier(op, gate)) {
      for (int i = 0; i < block.arity(op); i++) {
        chains.append(block.wire(op, i), block.result(op, i), op, Axis.of(gate, i));
      }
    }
  }

  private boolean cancelsEarlier(int op, Gate gate) {
    Gate inverse = inverseKind(gate);
    if (inverse == null) {
      return false;
    }
    int last = gate.qubitCount() - 1;
    int axis = Axis.of(gate, last);
    int value = chains.newest(block.wire(op, last));
    for (int step = 0; step < REACH && chains.axis(value) == axis; step++) {
      int earlier = chains.definition(value);
      if (draft.gate(earlier) == inverse && undoes(op, gate, earlier)) {
        boolean leavesX = draft.isConjugated(earlier);
        remove(earlier, gate.qubitCount());
        if (leavesX) {
          draft.replace(op, Gate.X);
          visitX(op, block.wire(op, last));
        } else {
          draft.drop(op);
        }
        return true;
      }
      if (axis == Axis.NONE) {
        break;
      }
      value = chains.before(value);
    }
    return false;
  }

  /** Returns the gate that can undo this one on the same wires, with the opposite angle if any. */
  private static @Nullable Gate inverseKind(Gate gate) {
    return switch (gate) {
      case S -> Gate.SDG;
      case SDG -> Gate.S;
      case T -> Gate.TDG;
      case TDG -> Gate.T;
      case SX -> Gate.SXDG;
      case SXDG -> Gate.SX;
      default -> gate.isSelfInverse() || gate.angleCount() == 1 ? gate : null;
    };
  }

  /** Checks all but the last operand's wire, along which {@code earlier} was found. */
  private boolean undoes(int op, Gate gate, int earlier) {
    int count = gate.qubitCount();
    for (int i = 0; count > 1 && i < count; i++) {
      if (!hasOperand(earlier, gate, i, block.wire(op, i))) {
        return false;
      }
    }
    for (int i = 0; i < count - 1; i++) {
      if (!reaches(block.wire(op, i), Axis.of(gate, i), earlier)) {
        return false;
      }
    }
    if (gate.angleCount() == 0) {
      return true;
    }
    Angle sum = block.angles(op).get(0).plus(block.angles(earlier).get(0));
    return !draft.isConjugated(earlier) && sum.equals(Angle.ZERO);
  }

  /** Returns whether the wire is that operand, or one that the gate treats just like it. */
  private boolean hasOperand(int op, Gate gate, int operand, int wire) {
    boolean symmetric =
        switch (gate) {
          case CZ, CP, SWAP, RXX, RYY, RZZ, CCX, CCZ, CSWAP, C3X, C4X -> true;
          default -> false;
        };
    if (!symmetric) {
      return block.wire(op, operand) == wire;
    }
    for (int i = 0; i < gate.qubitCount(); i++) {
      if (block.wire(op, i) == wire) {
        return Axis.of(gate, i) == Axis.of(gate, operand);
      }
    }
    return false;
  }

  private boolean reaches(int wire, int axis, int earlier) {
    int value = chains.newest(wire);
    for (int step = 0; chains.definition(value) != earlier; step++) {
      if (step == REACH || axis == Axis.NONE || chains.axis(value) != axis) {
        return false;
      }
      value = chains.before(value);
    }
    return true;
  }

  private void visitX(int op, int wire) {
    int value = chains.newest(wire);
    int controls = 0;
    for (int step = 0; step < REACH; step++) {
      Gate gate = gateOf(value);
      if (gate == Gate.X) {
        for (int between = chains.newest(wire);
            between != value;
            between = chains.before(between)) {
          if (chains.axis(between) == Axis.Z) {
            draft.conjugate(chains.definition(between));
          }
        }
        remove(chains.definition(value), 1);
        draft.drop(op);
        return;
      }
      boolean crosses =
          chains.axis(value) == Axis.X
              || (gate != null && gate.isPhase())
              || (gate == Gate.CX && ++controls <= CONTROLS_CROSSED);
      if (!crosses) {
        break;
      }
      value = chains.before(value);
    }
    keep(op, wire, Gate.X);
  }

  private void visitHadamard(int op, int wire) {
    int middle = chains.newest(wire);
    Gate gate = gateOf(middle);
    if (gate == Gate.H) {
      remove(chains.definition(middle), 1);
      draft.drop(op);
    } else if ((gate == Gate.X || gate == Gate.Z) && gateOf(chains.before(middle)) == Gate.H) {
      remove(chains.definition(chains.before(middle)), 1);
      remove(chains.definition(middle), 1);
      draft.replace(op, gate == Gate.X ? Gate.Z : Gate.X);
      visit(op, draft.gate(op));
    } else if ((gate != Gate.S && gate != Gate.SDG) || !reducesAroundS(op, wire, gate)) {
      keep(op, wire, Gate.H);
    }
  }

  /** Applies {@code h s h = sdg h sdg} or {@code h sdg cx s h = s cx sdg}, or their inverses. */
  private boolean reducesAroundS(int op, int wire, Gate quarter) {
    Gate opposite = quarter == Gate.S ? Gate.SDG : Gate.S;
    int middle = chains.newest(wire);
    int second = chains.before(middle);
    if (gateOf(second) == Gate.H) {
      int first = chains.definition(second);
      int centre = chains.definition(middle);
      chains.cut(wire, centre);
      chains.cut(wire, first);
      replace(first, wire, opposite);
      replace(centre, wire, Gate.H);
      replace(op, wire, opposite);
      draft.addEighths(quarter == Gate.S ? 1 : -1);
      return true;
    }
    if (gateOf(second) != Gate.CX || chains.axis(second) != Axis.X) {
      return false;
    }
    int third = chains.before(second);
    if (gateOf(third) != opposite || gateOf(chains.before(third)) != Gate.H) {
      return false;
    }
    remove(chains.definition(chains.before(third)), 1);
    draft.replace(chains.definition(third), quarter);
    draft.replace(chains.definition(middle), opposite);
    draft.drop(op);
    return true;
  }

  private @Nullable Gate gateOf(int value) {
    return draft.gate(chains.definition(value));
  }

  private void replace(int op, int wire, Gate gate) {
    draft.replace(op, gate);
    keep(op, wire, gate);
  }

  private void keep(int op, int wire, Gate gate) {
    chains.append(wire, block.result(op, block.arity(op) - 1), op, Axis.of(gate, 0));
  }

  /** Removes an operation that is now a gate on its last {@code qubitCount} operands. */
  private void remove(int op, int qubitCount) {
    for (int i = block.arity(op) - qubitCount; i < block.arity(op); i++) {
      chains.cut(block.wire(op, i), op);
    }
    draft.drop(op);
  }
}
