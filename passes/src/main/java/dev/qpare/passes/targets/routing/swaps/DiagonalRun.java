package dev.qpare.passes.targets.routing.swaps;

import dev.qpare.ir.Angle;
import dev.qpare.passes.algebra.OneQubitCliffords;
import dev.qpare.passes.algebra.Pauli;
import dev.qpare.passes.synthesis.skeleton.LazyWriter;
import dev.qpare.passes.synthesis.skeleton.PackedOp;
import dev.qpare.passes.synthesis.skeleton.WindowState;
import java.util.Arrays;

/**
 * A run that commutes with an axis on each of its qubits. With x and y for their values along those
 * axes, it is a phase polynomial with terms in 1, x, y and x xor y.
 */
final class DiagonalRun {
  static final int CONSTANT = 0;
  static final int FIRST = 1;
  static final int SECOND = 2;
  static final int PARITY = 3;

  private DiagonalRun() {}

  /** Returns the four coefficients. */
  static Angle[] terms(PairRuns runs, int run) {
    int a = PackedOp.a(runs.ops[run]);
    int axisA = runs.axisOf(run, a);
    int axisB = runs.axisOf(run, PackedOp.b(runs.ops[run]));
    Angle[] terms = cliffordTerms(runs, run, axisA, axisB);
    int[] carried = {0, axisA, axisB << 2, axisA | axisB << 2};
    for (int op = run; op != PairRuns.END; op = runs.next(op)) {
      long packed = runs.ops[op];
      int axis = (PackedOp.p(packed) & 3) << (PackedOp.a(packed) == a ? 0 : 2);
      for (int term = FIRST; term <= PARITY; term++) {
        carried[term] = runs.through(run, op, carried[term]);
        if (!PackedOp.isGate(packed) && (carried[term] & 15) == axis) {
          Angle angle = runs.block.phaseOf(op);
          boolean negated = carried[term] > 15 != PackedOp.p(packed) >= Pauli.MINUS;
          terms[CONSTANT] = negated ? terms[CONSTANT].plus(angle) : terms[CONSTANT];
          terms[term] = negated ? terms[term].minus(angle) : terms[term].plus(angle);
        }
      }
    }
    return terms;
  }

  /** Runs the entangling gates alone on the four eigenstates. */
  private static Angle[] cliffordTerms(PairRuns runs, int run, int axisA, int axisB) {
    int[] phases = new int[4];
    for (int values = 0; values < 4; values++) {
      WindowState state = eigenstate(values, axisA, axisB);
      for (int op = run; op != PairRuns.END; op = runs.next(op)) {
        if (PackedOp.isGate(runs.ops[op])) {
          int slot = PackedOp.a(runs.ops[op]) == PackedOp.a(runs.ops[run]) ? 0 : 1;
          state.applyGate(PackedOp.labels(runs.ops[op]), slot, 1 - slot);
        }
      }
      phases[values] = state.phaseOver(eigenstate(values, axisA, axisB));
    }
    int parity = (phases[1] + phases[2] - phases[3] - phases[0]) / 2;
    int[] eighths = {
      phases[0], phases[1] - phases[0] - parity, phases[2] - phases[0] - parity, parity
    };
    return Arrays.stream(eighths).mapToObj(Angle::ofEighths).toArray(Angle[]::new);
  }

  private static WindowState eigenstate(int values, int axisA, int axisB) {
    WindowState state = new WindowState();
    state.reset();
    for (int slot = 0; slot < 2; slot++) {
      int sign = (values >> slot & 1) * Pauli.MINUS;
      int basis = LazyWriter.turn(0, (slot == 0 ? axisA : axisB) | sign, Pauli.Z);
      state.applyLocal(OneQubitCliffords.inverse(basis), slot);
    }
    return state;
  }
}
