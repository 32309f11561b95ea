package dev.qpare.grammar.names;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Verbatim;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The gates that a file gives a pulse with {@code defcal}, and on which physical qubits. */
public final class Calibrations {
  private static final Pattern COMMENT = Pattern.compile("(?s)//[^\\n]*+|/\\*.*?\\*/");
  private static final Pattern HEAD =
      Pattern.compile("(?Us)defcal\\s++(\\w++)\\s*+(?:\\(.*\\))?([^()]*?)(?:->.*)?");
  private static final int ANY_QUBIT = -1;
  private static final int LONGEST_NUMBER = 9;

  private final Map<String, Set<List<Integer>>> targets = new HashMap<>();

  /** Returns those of a circuit. */
  public static Calibrations of(Circuit circuit) {
    Calibrations found = new Calibrations();
    Block body = circuit.body();
    for (int op = 0; op < body.size(); op++) {
      if (body.gate(op) == null && body.instruction(op) instanceof Verbatim text) {
        found.add(text.text());
      }
    }
    return found;
  }

  /** Notes a statement, and returns whether it is a {@code defcal} that says something new. */
  public boolean add(String statement) {
    if (!statement.startsWith("defcal")) {
      return false;
    }
    String code = COMMENT.matcher(statement).replaceAll(" ");
    Matcher head = HEAD.matcher(code.substring(0, Math.max(0, code.indexOf('{'))));
    if (!head.matches()) {
      return false;
    }
    List<Integer> qubits = new ArrayList<>();
    for (String qubit : head.group(2).strip().split("[\\s,]+", -1)) {
      boolean physical = qubit.matches("\\$\\d{1," + LONGEST_NUMBER + "}");
      qubits.add(physical ? Integer.parseInt(qubit.substring(1)) : ANY_QUBIT);
    }
    return targets.computeIfAbsent(head.group(1), name -> new HashSet<>()).add(qubits);
  }

  /** Notes all that another has. */
  public void addAll(Calibrations other) {
    other.targets.forEach((name, qubits) -> targets.put(name, new HashSet<>(qubits)));
  }

  /** Returns whether there is none. */
  public boolean isEmpty() {
    return targets.isEmpty();
  }

  /** Returns whether a gate has a pulse on some qubits. */
  public boolean names(String gate) {
    return targets.containsKey(gate);
  }

  /** Returns whether a gate may mean a pulse on these physical qubits; null stands for any. */
  public boolean covers(String gate, int @Nullable [] qubits) {
    for (List<Integer> target : targets.getOrDefault(gate, Set.of())) {
      if (qubits == null
          || qubits.length != target.size()
          || IntStream.range(0, qubits.length)
              .allMatch(i -> target.get(i) == ANY_QUBIT || target.get(i) == qubits[i])) {
        return true;
      }
    }
    return false;
  }
}
