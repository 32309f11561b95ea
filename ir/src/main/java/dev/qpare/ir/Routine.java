package dev.qpare.ir;

import java.util.List;

/**
 * What a call knows of a subroutine or an {@code extern}. A subroutine's body is in the {@link
 * Subroutine} that has this as its routine, where passes may rewrite it.
 *
 * @param name the name, which no other routine has
 * @param parameters the parameters in order, qubits too; those of an {@code extern} have no names
 * @param result the type of the value, which may be {@code VOID}
 * @param effects what a call may do, apart from what it does to its classical arguments
 */
public record Routine(String name, List<Variable> parameters, Type result, Effects effects) {
  /** Copies the list. */
  public Routine {
    parameters = List.copyOf(parameters);
  }

  /** Returns a function of the host, which sees nothing of the program but its arguments. */
  public static Routine extern(String name, List<Variable> parameters, Type result) {
    return new Routine(name, parameters, result, Effects.OUTSIDE);
  }

  /** Returns the routine that runs this body. */
  public static Routine of(String name, List<Variable> parameters, Type result, Block body) {
    return new Routine(name, parameters, result, Effects.ofCalling(parameters, body));
  }

  /** Returns the signature as OpenQASM 3 writes it. */
  @Override
  public String toString() {
    return Notation.of(this);
  }
}
