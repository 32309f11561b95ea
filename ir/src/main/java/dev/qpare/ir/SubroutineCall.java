package dev.qpare.ir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A {@link Verbatim} statement read as one call of a subroutine: {@code f(a, q[2], 3);}, perhaps
 * assigned to a variable.
 *
 * @param callee the definition
 * @param qubits for each wire of the callee's body, the caller's qubit that it stands for
 * @deprecated the reader gives a call as an {@link Expression.Call}
 */
@Deprecated
public record SubroutineCall(Subroutine callee, List<Integer> qubits) {
  private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_]*+";
  private static final Pattern CALL =
      Pattern.compile("(?:[\\w\\s\\[\\]:]++=)?\\s*+(" + NAME + ")\\s*+\\(([^(){};/]*+)\\)\\s*+;");
  private static final Pattern HEADER =
      Pattern.compile("\\s*+(" + NAME + ")\\s*+\\(([^(){};/]*+)\\)[^/]*+");
  private static final Pattern QUBITS =
      Pattern.compile("(" + NAME + ")\\s*+(?:\\[\\s*+(\\d{1,9})\\s*+])?");
  private static final Pattern QUBIT_TYPE = Pattern.compile("(qubit|qreg)[\\s\\[]");

  /** Copies the list. */
  public SubroutineCall {
    qubits = List.copyOf(qubits);
  }

  /**
   * Reads a statement, if it is nothing but a call whose qubit arguments are whole registers or
   * single elements with literal indices.
   *
   * @param subroutines the program's definitions
   * @param registers the caller's qubits in order: the circuit's, or a subroutine's parameters
   * @param touched the caller's qubits that are the statement's operands. A call that may touch
   *     more than its arguments is not read
   */
  public static Optional<SubroutineCall> of(
      Verbatim statement, List<Subroutine> subroutines, List<Register> registers, int[] touched) {
    Matcher call = CALL.matcher(statement.text().strip());
    if (!call.matches()) {
      return Optional.empty();
    }
    for (Subroutine subroutine : subroutines) {
      Matcher header = HEADER.matcher(subroutine.header());
      if (header.matches() && header.group(1).equals(call.group(1))) {
        String[] parameters = header.group(2).split(",", -1);
        return bind(subroutine, parameters, call.group(2).split(",", -1), registers)
            .filter(found -> found.touchesExactly(touched));
      }
    }
    return Optional.empty();
  }

  private static Optional<SubroutineCall> bind(
      Subroutine callee, String[] parameters, String[] arguments, List<Register> registers) {
    if (parameters.length != arguments.length) {
      return Optional.empty();
    }
    List<Integer> qubits = new ArrayList<>();
    int next = 0;
    for (int i = 0; i < parameters.length; i++) {
      if (QUBIT_TYPE.matcher(parameters[i].strip()).lookingAt()) {
        List<Integer> given = qubitsOf(arguments[i].strip(), registers);
        if (next == callee.qubits().size() || given.size() != callee.qubits().get(next++).size()) {
          return Optional.empty();
        }
        qubits.addAll(given);
      }
    }
    return qubits.size() == callee.body().wireCount()
        ? Optional.of(new SubroutineCall(callee, qubits))
        : Optional.empty();
  }

  /** Returns the qubits that an argument names, or none if that is not plain. */
  private static List<Integer> qubitsOf(String argument, List<Register> registers) {
    Matcher named = QUBITS.matcher(argument);
    if (!named.matches()) {
      return List.of();
    }
    int first = 0;
    for (Register register : registers) {
      if (register.name().equals(named.group(1))) {
        if (named.group(2) == null) {
          return IntStream.range(first, first + register.size()).boxed().toList();
        }
        int index = Integer.parseInt(named.group(2));
        return index < register.size() ? List.of(first + index) : List.of();
      }
      first += register.size();
    }
    return List.of();
  }

  private boolean touchesExactly(int[] touched) {
    return Arrays.equals(
        qubits.stream().mapToInt(Integer::intValue).sorted().toArray(),
        Arrays.stream(touched).sorted().toArray());
  }
}
