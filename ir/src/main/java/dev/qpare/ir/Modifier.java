package dev.qpare.ir;

/** An OpenQASM 3 gate modifier. */
public sealed interface Modifier {
  /**
   * {@code ctrl(count) @}, or {@code negctrl(count) @}.
   *
   * @param count the number of controls
   * @param negated whether the gate acts when the controls are 0
   */
  record Control(int count, boolean negated) implements Modifier {}

  /** {@code inv @}. */
  record Inverse() implements Modifier {}

  /**
   * {@code pow(exponent) @}.
   *
   * @param exponent the power; a fraction means the principal branch
   */
  record Power(Rational exponent) implements Modifier {}
}
