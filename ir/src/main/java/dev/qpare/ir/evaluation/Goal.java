package dev.qpare.ir.evaluation;

import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Routine;
import java.util.function.Predicate;

/**
 * What a partial evaluation is for.
 *
 * @param purpose what the result must be like
 * @param loops the loops to open, if their values are known
 * @param calls the subroutines whose calls to open, if their qubits are known
 * @param steps how many operations and rounds it may go through, beyond those that are written
 */
record Goal(Purpose purpose, Predicate<ControlFlow> loops, Predicate<Routine> calls, long steps) {
  enum Purpose {
    /** The same program, with its constants folded. Variables only decide branches. */
    FOLDING,
    /** Nothing but gates, measurements, resets and barriers. */
    GATES,
    /** A program in which no qubit is chosen at run time, as far as opening loops achieves that. */
    FIXED_QUBITS,
    /** A form that does not depend on the names of locals, nor on unrolled forms. */
    COMPARISON
  }

  boolean is(Purpose other) {
    return purpose == other;
  }
}
