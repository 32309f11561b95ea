package dev.qpare.grammar;

import dev.qpare.grammar.print.Conversion;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Format;
import dev.qpare.ir.internal.Habit;

/** A format, with the gates and names that some tool reads in it. */
public enum Dialect {
  /** OpenQASM 2 with the original {@code qelib1.inc}, for Qiskit, Cirq, pytket and PyZX. */
  QASM2(Format.QASM2),
  /** OpenQASM 3 with {@code stdgates.inc}. */
  QASM3(Format.QASM3),
  /** The {@code .qc} that T-par, Feynman and PyZX all read. */
  QC(Format.QC),
  /** The IR's own text. */
  IR(Format.IR),
  /** OpenQASM 3 in Braket's built-in gates, with no include. */
  BRAKET(Format.QASM3),
  /** OpenQASM 2 with Quantinuum's include. */
  HQSLIB1(Format.QASM2),
  /** {@code .qc} with Feynman's rotations. */
  FEYNMAN(Format.QC);

  private final Format format;

  Dialect(Format format) {
    this.format = format;
  }

  /** Returns the format. */
  public Format format() {
    return format;
  }

  /** Returns the circuit as if this dialect's tool had written it. */
  Circuit adopt(Circuit circuit) {
    return switch (this) {
      case QASM2 -> Conversion.withoutQuantinuum(circuit);
      case QASM3 ->
          Habit.NO_GPHASE.removedFrom(
              Habit.NO_INCLUDE.removedFrom(Habit.BRAKET.removedFrom(circuit)));
      case QC, IR -> circuit;
      case BRAKET -> Habit.BRAKET.addedTo(circuit);
      case HQSLIB1 -> Conversion.withQuantinuum(circuit);
      case FEYNMAN -> Habit.FEYNMAN.addedTo(circuit);
    };
  }
}
