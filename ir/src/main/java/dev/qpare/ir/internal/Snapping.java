package dev.qpare.ir.internal;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Modifier;
import dev.qpare.ir.Subroutine;
import java.util.IdentityHashMap;

/**
 * Bounds the total by which taking decimals for multiples of pi/4 may move a circuit. The reader
 * and the passes may each spend {@link #TOTAL} times the tolerance for one angle.
 */
public final class Snapping {
  /** The most that all snaps of one stage add up to, in tolerances. */
  public static final int TOTAL = 100;

  // What a few additions of doubles lose in any case.
  private static final double ROUNDING = 2e-15;

  private final IdentityHashMap<Block, Double> known = new IdentityHashMap<>();

  private Snapping() {}

  /** Returns the multiple of pi/4 for which an angle is the double, or else the angle. */
  public static Angle exactWhereRounded(Angle angle) {
    return angle.snapped(2 * Math.ulp(angle.remainder()));
  }

  /**
   * Returns the tolerance that passes may apply to each angle of a block: an equal share of the
   * total for each time that an inexact angle is applied.
   */
  public static double perAngle(Block block, double tolerance) {
    double uses = new Snapping().inexactUses(block);
    return uses <= TOTAL
        ? tolerance
        : Math.min(tolerance, Math.max(ROUNDING, TOTAL * tolerance / uses));
  }

  private double inexactUses(Block block) {
    Double counted = known.get(block);
    if (counted != null) {
      return counted;
    }
    double uses = 0;
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      if (gate == null) {
        uses += inexactUses(block.instruction(op));
      } else if (gate.angleCount() > 0) {
        for (Angle angle : block.angles(op)) {
          uses += angle.remainder() == 0 ? 0 : 1;
        }
      }
    }
    known.put(block, uses);
    return uses;
  }

  private double inexactUses(Instruction instruction) {
    if (instruction instanceof GateCall call) {
      double uses = call.body() == null ? 0 : inexactUses(call.body());
      for (Modifier modifier : call.modifiers()) {
        if (uses > 0 && modifier instanceof Modifier.Power power) {
          uses *= Math.max(1, Math.abs(power.exponent().doubleValue()));
        }
      }
      return uses;
    }
    boolean repeats = instruction instanceof Subroutine;
    if (instruction instanceof ControlFlow flow) {
      if (flow.unrolled() != null) {
        return inexactUses(flow.unrolled());
      }
      repeats = flow.kind() == ControlFlow.Kind.FOR || flow.kind() == ControlFlow.Kind.WHILE;
    }
    double uses = 0;
    for (Block region : instruction.regions()) {
      uses += inexactUses(region);
    }
    return repeats && uses > 0 ? Double.POSITIVE_INFINITY : uses;
  }
}
