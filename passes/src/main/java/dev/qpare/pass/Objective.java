package dev.qpare.pass;

/** What to put first. More may be added. */
public enum Objective {
  /** Fewest CNOTs, then fewest gates and lowest two-qubit depth. */
  CX,
  /** Lowest two-qubit depth, with no more CNOTs than the input has. */
  DEPTH,
  /** Fewest T gates, even at the price of more CNOTs. */
  T,
  /** Lowest estimated failure rate, by the run's {@link Calibration} or by typical figures. */
  ERROR
}
