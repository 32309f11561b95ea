package dev.qpare.passes.transforms.folding;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.Settings;
import dev.qpare.rewrite.Axis;
import dev.qpare.rewrite.Pattern;
import dev.qpare.rewrite.Rewriter;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Cancels inverse pairs through commuting gates, carries X gates to each other and removes
 * Hadamards, in one sweep. The rules follow Nam et al., "Automated optimization of large quantum
 * circuits with continuous parameters" (2018).
 */
public final class Cancellation implements Pattern {
  // Each control that an X crosses leaves an X on its target, and the pair that goes pays for two.
  private static final int CONTROLS_CROSSED = 2;

  private static final Block X_ON_TARGET = new BlockBuilder(2).append(Gate.X, 1).build();

  private Cancellation() {}

  /** Returns the block, regions included, with no more gates than it had. */
  public static Block cancel(Block block) {
    return cancel(block, PassContext.of(Settings.defaults()));
  }

  /** Like {@link #cancel(Block)}, but stops on time. Kept gates cancel too: none is taken apart. */
  static Block cancel(Block block, PassContext context) {
    return Rewriter.sweep(
        block, context.withSettings(context.settings().withKeep(Set.of())), new Cancellation());
  }

  @Override
  public void apply(Rewriter ir, int op) {
    Gate gate = ir.gate(op);
    if (gate == Gate.X) {
      carryNot(ir, op);
    } else if (gate == Gate.H) {
      reduceHadamard(ir, op);
    } else if (gate == Gate.ID) {
      ir.erase(op);
    } else if (gate != null) {
      cancelInverse(ir, op, gate);
    }
  }

  /**
   * This is {@link Rewriter#findEarlier} without its lambda, which costs much under a quick JIT.
   */
  private static void cancelInverse(Rewriter ir, int op, Gate gate) {
    Gate inverse = inverseKind(gate);
    if (inverse == null) {
      return;
    }
    int own = ir.result(op, gate.qubitCount() - 1);
    Axis axis = ir.axis(own);
    int value = ir.before(own);
    for (int step = 0; step < Rewriter.REACH && ir.axis(value) == axis; step++) {
      int earlier = ir.definition(value);
      if (ir.gate(earlier) == inverse && undoes(ir, op, gate, earlier)) {
        ir.erase(earlier);
        ir.erase(op);
        return;
      }
      if (axis == Axis.NONE) {
        return;
      }
      value = ir.before(value);
    }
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

  private static boolean undoes(Rewriter ir, int op, Gate gate, int earlier) {
    int count = gate.qubitCount();
    for (int i = 0; count > 1 && i < count; i++) {
      if (!hasOperand(ir, earlier, gate, i, ir.wire(op, i))) {
        return false;
      }
    }
    return (count == 1 || ir.canMeet(op, earlier))
        && (gate.angleCount() == 0
            || ir.angles(op).get(0).plus(ir.angles(earlier).get(0)).equals(Angle.ZERO));
  }

  /** Returns whether the wire is that operand, or one that the gate treats just like it. */
  private static boolean hasOperand(Rewriter ir, int op, Gate gate, int operand, int wire) {
    boolean symmetric =
        switch (gate) {
          case CZ, CP, SWAP, RXX, RYY, RZZ, CCX, CCZ, CSWAP, C3X, C4X -> true;
          default -> false;
        };
    if (!symmetric) {
      return ir.wire(op, operand) == wire;
    }
    for (int i = 0; i < gate.qubitCount(); i++) {
      if (ir.wire(op, i) == wire) {
        return Axis.of(gate, i) == Axis.of(gate, operand);
      }
    }
    return false;
  }

  private static void carryNot(Rewriter ir, int op) {
    int value = ir.operand(op, 0);
    int controls = 0;
    for (int step = 0; step < Rewriter.REACH; step++) {
      Gate gate = gateOf(ir, value);
      if (gate == Gate.X) {
        for (int between = ir.operand(op, 0); between != value; ) {
          int crossed = between;
          between = ir.before(between);
          if (ir.axis(crossed) == Axis.Z) {
            conjugate(ir, ir.definition(crossed));
          }
        }
        ir.erase(ir.definition(value));
        ir.erase(op);
        return;
      }
      boolean crosses =
          ir.axis(value) == Axis.X
              || (gate != null && gate.isPhase())
              || (gate == Gate.CX && ++controls <= CONTROLS_CROSSED);
      if (!crosses) {
        return;
      }
      value = ir.before(value);
    }
  }

  /** Rewrites a {@code cx} or a phase gate as it acts between two X on its first operand. */
  private static void conjugate(Rewriter ir, int op) {
    Gate gate = ir.gate(op);
    if (gate == Gate.CX) {
      flipTarget(ir, op);
    } else if (gate == Gate.P) {
      Angle angle = ir.angles(op).get(0);
      ir.replace(op, Gate.P.alone(List.of(angle.negate().reduced())));
      ir.addGlobalPhase(angle);
    } else if (gate == Gate.Z) {
      ir.addGlobalPhase(Angle.PI);
    } else if (gate == Gate.S || gate == Gate.SDG) {
      ir.addGlobalPhase(Angle.ofEighths(gate == Gate.S ? 2 : -2));
      ir.replace(op, gate == Gate.S ? Gate.SDG : Gate.S);
    } else {
      ir.addGlobalPhase(Angle.ofEighths(gate == Gate.T ? 1 : -1));
      ir.replace(op, gate == Gate.T ? Gate.TDG : Gate.T);
    }
  }

  private static void flipTarget(Rewriter ir, int cnot) {
    int value = ir.operand(cnot, 1);
    for (int step = 0; step < Rewriter.REACH && ir.axis(value) == Axis.X; step++) {
      if (gateOf(ir, value) == Gate.X) {
        ir.erase(ir.definition(value));
        return;
      }
      value = ir.before(value);
    }
    ir.insertBefore(cnot, X_ON_TARGET);
  }

  private void reduceHadamard(Rewriter ir, int op) {
    int middle = ir.operand(op, 0);
    Gate gate = gateOf(ir, middle);
    if (gate == Gate.H) {
      ir.erase(ir.definition(middle));
      ir.erase(op);
    } else if ((gate == Gate.X || gate == Gate.Z) && gateOf(ir, ir.before(middle)) == Gate.H) {
      ir.erase(ir.definition(ir.before(middle)));
      ir.erase(ir.definition(middle));
      ir.replace(op, gate == Gate.X ? Gate.Z : Gate.X);
      apply(ir, op);
    } else if (gate == Gate.S || gate == Gate.SDG) {
      reduceAroundS(ir, op, gate);
    }
  }

  /** Applies {@code h s h = sdg h sdg} or {@code h sdg cx s h = s cx sdg}, or their inverses. */
  private static void reduceAroundS(Rewriter ir, int op, Gate quarter) {
    Gate opposite = quarter == Gate.S ? Gate.SDG : Gate.S;
    int middle = ir.operand(op, 0);
    int second = ir.before(middle);
    int third = ir.before(second);
    if (gateOf(ir, second) == Gate.H) {
      ir.replace(ir.definition(second), opposite);
      ir.replace(ir.definition(middle), Gate.H);
      ir.replace(op, opposite);
      ir.addGlobalPhase(Angle.ofEighths(quarter == Gate.S ? 1 : -1));
    } else if (gateOf(ir, second) == Gate.CX
        && ir.axis(second) == Axis.X
        && gateOf(ir, third) == opposite
        && gateOf(ir, ir.before(third)) == Gate.H) {
      ir.erase(ir.definition(ir.before(third)));
      ir.replace(ir.definition(third), quarter);
      ir.replace(ir.definition(middle), opposite);
      ir.erase(op);
    }
  }

  private static @Nullable Gate gateOf(Rewriter ir, int value) {
    return ir.gate(ir.definition(value));
  }
}
