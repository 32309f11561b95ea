package dev.qpare.passes.checker.gadgets;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive gates that take one wire from the plus state to a basis state: eighth turns, CNOTs
 * from two other wires, and a Hadamard. Its value and phase are polynomials in those two, whose
 * terms are numbered 1, first, second, both.
 */
final class ZeroRun {
  private static final int CASES = 4;

  int first = -1;
  int second = -1;
  int end;

  // By the values of the controls: what has been added to the wire, and the phase of each path.
  private final int[] flips = new int[CASES];
  private final int[][] eighths = new int[CASES][2];
  private final int[] value = new int[CASES];
  private final int[] phase = new int[CASES];

  private ZeroRun() {}

  /** Returns the run that starts with a phase gate, or null if it is none. */
  static @Nullable ZeroRun from(Block block, int start) {
    ZeroRun run = new ZeroRun();
    int wire = block.wire(start, 0);
    for (run.end = start; run.end < block.size(); run.end++) {
      Gate gate = block.gate(run.end);
      if (gate == null || block.wire(run.end, block.arity(run.end) - 1) != wire) {
        return null;
      } else if (gate == Gate.H) {
        return run.second >= 0 && run.interferes() ? run : null;
      } else if (gate.isPhase() && block.phaseOf(run.end).eighths() >= 0) {
        for (int i = 0; i < CASES; i++) {
          run.eighths[i][1 - run.flips[i]] += block.phaseOf(run.end).eighths();
        }
      } else if (gate != Gate.CX || !run.flip(block.wire(run.end, 0))) {
        return null;
      }
    }
    return null;
  }

  private boolean flip(int control) {
    first = first < 0 ? control : first;
    second = second < 0 && control != first ? control : second;
    for (int i = 0; i < CASES; i++) {
      flips[i] ^= control == first ? i & 1 : i >> 1;
    }
    return control == first || control == second;
  }

  private boolean interferes() {
    for (int i = 0; i < CASES; i++) {
      int difference = (eighths[i][1] - eighths[i][0]) & 7;
      if (difference % 4 != 0) {
        return false;
      }
      value[i] = difference / 4;
      phase[i] = eighths[i][0] + difference * flips[i];
    }
    return true;
  }

  boolean hasTerm(int term) {
    return coefficient(value, term) % 2 != 0;
  }

  int eighthsOn(int term) {
    return coefficient(phase, term) & 7;
  }

  private static int coefficient(int[] table, int term) {
    return term == 0
        ? table[0]
        : term == 3 ? table[3] - table[2] - table[1] + table[0] : table[term] - table[0];
  }
}
