package dev.qpare.passes.transforms.basis;

import dev.qpare.ir.Angle;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/** A run in {@code h} or {@code sx}, and whichever of {@code x z s sdg t tdg} a basis has. */
final class CliffordTRun implements OneQubitRun {
  private static final int HADAMARD = -1;
  private static final int NOT = -2;
  private static final List<Gate> PHASES = List.of(Gate.Z, Gate.S, Gate.SDG, Gate.T, Gate.TDG);
  private static final int[] EIGHTHS = {4, 2, 6, 1, 7};

  private final Set<Gate> basis;

  // HADAMARD, NOT, or a phase in eighths of a turn.
  private final Deque<Integer> steps = new ArrayDeque<>();

  CliffordTRun(Set<Gate> basis) {
    this.basis = basis;
  }

  @Override
  public void hadamard() {
    toggle(HADAMARD);
  }

  @Override
  public void not() {
    if (basis.contains(Gate.X)) {
      toggle(NOT);
    } else {
      hadamard();
      phase(Angle.PI);
      hadamard();
    }
  }

  private void toggle(int step) {
    if (!steps.isEmpty() && steps.getLast() == step) {
      steps.removeLast();
    } else {
      steps.addLast(step);
    }
  }

  @Override
  public void phase(Angle angle) {
    int before = !steps.isEmpty() && steps.getLast() > 0 ? steps.removeLast() : 0;
    int sum = (before + angle.eighths()) & 7;
    if (sum != 0) {
      steps.addLast(sum);
    }
  }

  @Override
  public void flush(BlockBuilder out, int wire) {
    int waiting = 0;
    for (int step : steps) {
      if (step > 0) {
        waiting += step;
      } else if (step == HADAMARD && !basis.contains(Gate.H)) {
        // h = e^(-i pi/4) s sx s.
        writePhase(waiting + 2, out, wire);
        out.append(Gate.SX, wire).addGlobalPhase(Angle.ofEighths(-1));
        waiting = 2;
      } else {
        writePhase(waiting, out, wire);
        out.append(step == NOT ? Gate.X : Gate.H, wire);
        waiting = 0;
      }
    }
    writePhase(waiting, out, wire);
    steps.clear();
  }

  private void writePhase(int eighths, BlockBuilder out, int wire) {
    int length = 0;
    while (!spell(eighths & 7, length, 0, out, wire)) {
      length++;
    }
  }

  /** Writes a phase in exactly this many gates, if it can, trying Clifford gates first. */
  private boolean spell(int eighths, int length, int from, BlockBuilder out, int wire) {
    if (length == 0) {
      return eighths == 0;
    }
    for (int i = from; i < EIGHTHS.length; i++) {
      if (basis.contains(PHASES.get(i))
          && spell((eighths - EIGHTHS[i]) & 7, length - 1, i, out, wire)) {
        out.append(PHASES.get(i), wire);
        return true;
      }
    }
    return false;
  }
}
