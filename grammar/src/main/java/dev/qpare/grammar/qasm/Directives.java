package dev.qpare.grammar.qasm;

import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Qubits;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.Verbatim.Directive;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads pragmas and calibrations, which stay text, as far as to know their qubits. */
final class Directives {
  private static final Pattern NAME =
      Pattern.compile(
          "(?U)\"[^\"]*+\"|<qubit (\\d{1,9})>|\\$\\d++|(?<![\\w.#])(\\w++)(?:\\s*+\\[\\s*+(\\d{1,9})\\s*+])?");
  private static final Pattern BRAKET = Pattern.compile("#?pragma\\s++braket\\s++(\\w++).*");
  private static final Pattern AMPLITUDES = Pattern.compile("result\\s++(state_vector|amplitude)");
  private static final Pattern PRAGMA = Pattern.compile("#?pragma\\s*+(braket\\s++\\w++)?");

  private final Scope scope;
  private final int at;
  private final Map<Integer, Integer> places = new LinkedHashMap<>();
  private boolean namesLocal;
  private boolean indexesAtRunTime;

  private Directives(int at, Scope scope) {
    this.at = at;
    this.scope = scope;
  }

  static void read(int at, String text, boolean pragma, Scope scope) {
    note(text, scope.program);
    if (pragma) {
      new Directives(at, scope).pragma(text);
    } else {
      // A calibration speaks of the device's own qubits, wherever the program's are put.
      scope.at(at).addWide(new Verbatim(text, new Directive(text, 0, false, false, true)));
    }
  }

  /** Notes what a directive says of other statements. */
  static void note(String text, Program program) {
    program.verbatimBox = braketKind(text).equals("verbatim");
    program.habits.namesBraket |= !braketKind(text).isEmpty();
    program.habits.asksForAmplitudes |= AMPLITUDES.matcher(text).find();
    program.calibrate(text);
  }

  private static String braketKind(String text) {
    Matcher braket = BRAKET.matcher(text);
    return braket.matches() ? braket.group(1) : "";
  }

  private void pragma(String text) {
    Matcher opening = PRAGMA.matcher(text);
    int start = opening.lookingAt() ? opening.end() : 0;
    String rest = text.substring(start);
    String marked =
        text.substring(0, start)
            + NAME.matcher(rest).replaceAll(word -> Matcher.quoteReplacement(mark(word, rest)));
    String kind = braketKind(text);
    if (namesLocal) {
      // Nothing may rename or replace the variable, which is what unread text ensures.
      scope.at(at).add(new Verbatim(text), List.of(), scope.out.everyWire());
      return;
    }
    // Such a result is that of all qubits, in their order.
    boolean result = kind.equals("result");
    boolean fixed = indexesAtRunTime || (result && places.isEmpty());
    Directive directive =
        new Directive(fixed ? "" : marked, places.size(), kind.equals("unitary"), result, true);
    scope
        .at(at)
        .addWide(
            new Verbatim(text, directive),
            places.keySet().stream().mapToInt(Integer::intValue).toArray());
  }

  private String mark(MatchResult word, String text) {
    String name = word.group(2);
    Expression meaning = name == null ? wire(word) : scope.find(name);
    if (name != null
        && meaning != null
        && scope.isLocal(name)
        && !(meaning instanceof Qubits)
        && !text.startsWith("(", word.end())) {
      namesLocal = true;
    }
    if (!(meaning instanceof Qubits qubits)
        || (scope.inDefinition() && name != null && !scope.isLocal(name))) {
      return word.group();
    }
    List<Integer> wires = qubits.operands();
    int index = word.group(3) == null ? -1 : Integer.parseInt(word.group(3));
    indexesAtRunTime |= index >= wires.size() || text.startsWith("[", word.end());
    boolean one = index >= 0 && index < wires.size();
    List<Integer> named = new ArrayList<>();
    for (int wire : one ? List.of(wires.get(index)) : wires) {
      places.putIfAbsent(wire, places.size());
      named.add(places.get(wire));
    }
    return new Qubits(named, one || qubits.scalar()).toString();
  }

  private @Nullable Expression wire(MatchResult word) {
    int[] marks = scope.program.marks;
    if (word.group(1) != null) {
      int operand = Integer.parseInt(word.group(1));
      return marks == null || operand >= marks.length ? null : Qubits.of(marks[operand]);
    }
    return word.group().startsWith("$") && !scope.inDefinition()
        ? Qubits.of(scope.program.physical(at, word.group()))
        : null;
  }
}
