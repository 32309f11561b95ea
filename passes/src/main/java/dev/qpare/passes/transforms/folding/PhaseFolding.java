package dev.qpare.passes.transforms.folding;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Reset;
import dev.qpare.passes.algebra.ParityTable;
import dev.qpare.rewrite.Axis;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * Merges all Z rotations of one affine parity into the first of them, after Amy, Maslov and Mosca,
 * "Polynomial-time T-depth optimization of Clifford+T circuits via matroid partitioning" (2014).
 */
public final class PhaseFolding {
  // An operation's fate. The low three bits are the eighths of a turn that it has taken in.
  private static final int EIGHTHS = 7;
  private static final int NEGATED = 8;
  private static final int MERGED = 16;
  private static final int DROPPED = 32;
  private static final int BECOMES_X = 64;

  private static final int POLL_INTERVAL = 1 << 16;

  private final Block block;
  private final double tolerance;
  private final WireParities parities;
  private final ParityTable index = new ParityTable();
  private final byte[] fates;
  private final Map<Integer, Angle> otherAnglesTaken = new HashMap<>();
  private Angle globalPhase;
  private int dropped;
  private boolean changed;

  private PhaseFolding(Block block, double tolerance, long seed) {
    this.block = block;
    this.tolerance = tolerance;
    parities = new WireParities(block.wireCount(), seed);
    fates = new byte[block.size()];
    globalPhase = block.globalPhase();
  }

  /**
   * Folds a block and its regions. The wires in {@code zero} start in the zero state, and a sum
   * within {@code tolerance} of a multiple of pi/4 becomes that multiple.
   */
  public static Block fold(Block block, BitSet zero, double tolerance, long seed) {
    return fold(block, zero, tolerance, seed, () -> false);
  }

  /** Folds until told to stop, and leaves the rest as it is. */
  static Block fold(Block block, BitSet zero, double tolerance, long seed, BooleanSupplier stop) {
    Block source = block.mapRegions(region -> fold(region, new BitSet(), tolerance, seed, stop));
    PhaseFolding folding = new PhaseFolding(source, tolerance, seed);
    for (int wire = zero.nextSetBit(0); wire >= 0; wire = zero.nextSetBit(wire + 1)) {
      folding.parities.reset(wire);
    }
    for (int op = 0; op < source.size(); op++) {
      if ((op + 1) % POLL_INTERVAL == 0 && stop.getAsBoolean()) {
        break;
      }
      folding.visit(op);
    }
    return folding.changed ? folding.rebuild() : source;
  }

  private void visit(int op) {
    Gate gate = block.gate(op);
    if (gate == Gate.CX) {
      visitCnot(op);
    } else if (gate == Gate.H) {
      parities.hadamard(block.wire(op, 0));
    } else if (gate == Gate.X) {
      parities.flip(block.wire(op, 0));
    } else if (gate != null && (gate.isPhase() || gate == Gate.RZ)) {
      visitRotation(op);
    } else {
      Instruction instruction = block.instruction(op);
      for (int i = 0; i < block.arity(op); i++) {
        if (instruction instanceof Reset) {
          parities.reset(block.wire(op, i));
        } else if (instruction instanceof Measure || (gate != null && Axis.of(gate, i) == Axis.Z)) {
          parities.read(block.wire(op, i));
        } else {
          parities.forget(block.wire(op, i));
        }
      }
    }
  }

  private void visitCnot(int op) {
    int control = block.wire(op, 0);
    if (parities.isConstant(control)) {
      fates[op] = (byte) (parities.isNegated(control) ? BECOMES_X : DROPPED);
      changed = true;
    }
    parities.add(control, block.wire(op, 1));
  }

  private void visitRotation(int op) {
    int wire = block.wire(op, 0);
    boolean negated = parities.isNegated(wire);
    parities.read(wire);
    if (parities.isConstant(wire)) {
      Angle angle = remove(op);
      addGlobalPhase(negated ? angle : Angle.ZERO);
      return;
    }
    int first = index.firstOr(parities.high(wire), parities.low(wire), op);
    if (first == op) {
      fates[op] = (byte) (negated ? NEGATED : 0);
      return;
    }
    Angle angle = remove(op);
    if (negated != ((fates[first] & NEGATED) != 0)) {
      // a (1 - x) = a - a x
      addGlobalPhase(angle);
      angle = angle.negate();
    }
    int eighths = angle.eighths();
    if (eighths < 0) {
      otherAnglesTaken.merge(first, angle, Angle::plus);
    }
    int sum = (fates[first] + Math.max(eighths, 0)) & EIGHTHS;
    fates[first] = (byte) ((fates[first] & NEGATED) | MERGED | sum);
  }

  private Angle remove(int op) {
    fates[op] = DROPPED;
    dropped++;
    changed = true;
    return takeAngle(op);
  }

  /** Returns a rotation's angle as a phase gate, and books the phase by which an rz differs. */
  private Angle takeAngle(int op) {
    if (block.gate(op) != Gate.RZ) {
      return block.phaseOf(op);
    }
    Angle angle = block.angles(op).get(0);
    addGlobalPhase(angle.half().negate());
    return angle;
  }

  private void addGlobalPhase(Angle angle) {
    globalPhase = globalPhase.plus(angle).reduced();
  }

  private Block rebuild() {
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size() - dropped / 2);
    for (int op = 0; op < block.size(); op++) {
      int fate = fates[op];
      if ((fate & MERGED) != 0) {
        Angle sum = takeAngle(op).plus(Angle.ofEighths(fate & EIGHTHS));
        if (!otherAnglesTaken.isEmpty()) {
          sum = sum.plus(otherAnglesTaken.getOrDefault(op, Angle.ZERO));
        }
        out.at(block, op).phase(sum.snapped(tolerance), block.wire(op, 0));
      } else if (fate == BECOMES_X) {
        out.at(block, op).append(Gate.X, block.wire(op, 1));
      } else if (fate != DROPPED) {
        out.copy(block, op);
      }
    }
    return out.addGlobalPhase(globalPhase.snapped(tolerance)).build();
  }
}
