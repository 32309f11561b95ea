package dev.qpare.ir;

/** The text formats of a circuit. */
public enum Format {
  /** OpenQASM 2. */
  QASM2,
  /** OpenQASM 3. */
  QASM3,
  /** The {@code .qc} format of T-par and Feynman. */
  QC,
  /** The IR's own text. */
  IR
}
