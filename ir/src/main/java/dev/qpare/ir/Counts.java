package dev.qpare.ir;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a block costs after full expansion, found without building the expansion. Every branch
 * counts once. So does the body of a loop or subroutine, unless its unrolled forms count instead.
 */
public final class Counts {
  private final Block block;
  private long gates;
  private long hidden;
  private long cx;
  private long t;
  private long rotations;
  private volatile @Nullable Depths depths;

  private Counts(Block block) {
    this.block = block;
  }

  /** Counts a block, in time linear in its size as written. */
  public static Counts of(Block block) {
    return of(block, new IdentityHashMap<>());
  }

  // The keys of known are gates without angles, the bodies of unmodified calls, and other calls.
  private static Counts of(Block block, Map<Object, Counts> known) {
    Counts counts = new Counts(block);
    long[] plainUses = new long[Block.GATES.length];
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      if (gate == null) {
        counts.addInstruction(block.instruction(op), known);
        continue;
      }
      counts.gates++;
      if (gate.angleCount() == 0) {
        plainUses[gate.ordinal()]++;
      } else if (gate.qubitCount() == 1 && gate != Gate.R) {
        // These expand to one rotation for each angle, and Cliffords.
        for (Angle angle : block.angles(op)) {
          counts.addRotation(angle);
        }
      } else {
        counts.addCost(of(gate.decomposition(block.angles(op)), known), 1);
      }
    }
    counts.cx += plainUses[Gate.CX.ordinal()];
    counts.t += plainUses[Gate.T.ordinal()] + plainUses[Gate.TDG.ordinal()];
    for (Gate gate : Block.GATES) {
      if (plainUses[gate.ordinal()] > 0 && !gate.isPrimitive()) {
        if (!known.containsKey(gate)) {
          known.put(gate, of(gate.decomposition(List.of()), known));
        }
        counts.addCost(known.get(gate), plainUses[gate.ordinal()]);
      }
    }
    return counts;
  }

  private void addInstruction(Instruction instruction, Map<Object, Counts> known) {
    if (instruction instanceof GateCall call) {
      gates++;
      Object key = call.modifiers().isEmpty() && call.body() != null ? call.body() : call;
      Counts inner = known.get(key);
      Block body = inner == null ? Expansion.of(call) : null;
      if (body != null) {
        inner = of(body, known);
        known.put(key, inner);
      }
      hidden += inner == null ? 0 : inner.openedGates() - 1;
      addCost(inner, 1);
      return;
    }
    if (instruction instanceof Subroutine subroutine && subroutine.isUnrolledIn(block)) {
      return;
    }
    Block unrolled = instruction instanceof ControlFlow flow ? flow.unrolled() : null;
    for (Block region : unrolled == null ? instruction.regions() : List.of(unrolled)) {
      Counts inner = of(region, known);
      gates += inner.gates;
      hidden += inner.hidden;
      addCost(inner, 1);
    }
  }

  private void addCost(@Nullable Counts other, long times) {
    if (other != null) {
      cx += times * other.cx;
      t += times * other.t;
      rotations += times * other.rotations;
    }
  }

  private void addRotation(Angle angle) {
    int eighths = angle.snapped(Angle.DEFAULT_TOLERANCE).eighths();
    if (eighths < 0) {
      rotations++;
    } else {
      t += eighths & 1;
    }
  }

  /** Returns the number of gate statements, unexpanded. Measurements and the like are not gates. */
  public long gates() {
    return gates;
  }

  /** Returns the number of {@link #gates} once every call is written in table gates. */
  public long openedGates() {
    return gates + hidden;
  }

  /** Returns the number of CNOTs. */
  public long cx() {
    return cx;
  }

  /** Returns the number of rotations by an odd multiple of pi/4. */
  public long t() {
    return t;
  }

  /** Returns the number of rotations by any angle that is no multiple of pi/4. */
  public long rotations() {
    return rotations;
  }

  /** Returns {@link #t} plus {@link #rotations}. */
  public long nonClifford() {
    return t + rotations;
  }

  /** Returns the most one-qubit gates, CNOTs, measurements and resets on any path. */
  public long depth() {
    return depths().all();
  }

  /** Returns the most CNOTs on any path. */
  public long cxDepth() {
    return depths().cx();
  }

  /** Returns the most T gates on any path. */
  public long tDepth() {
    return depths().t();
  }

  private Depths depths() {
    Depths known = depths;
    if (known == null) {
      known = new Depths(block);
      depths = known;
    }
    return known;
  }
}
