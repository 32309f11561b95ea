package dev.qpare.grammar.qasm;

import dev.qpare.grammar.names.Library;
import dev.qpare.grammar.names.UnusedQubits;
import dev.qpare.ir.Block;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Gate;
import dev.qpare.ir.internal.Habit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells from a file's includes and gate names which tool must be able to read its result. */
final class Habits {
  private static final String PYZX_HEAD = "OPENQASM 3;\ninclude \"stdgates.inc\";\nqubit[";

  final Set<Library> includes = EnumSet.noneOf(Library.class);

  /** The names of the gates that were used without a definition. */
  final Set<String> undefined = new HashSet<>();

  /** Whether a pragma asks Braket for a result in which the global phase shows. */
  boolean asksForAmplitudes;

  /** Whether a pragma or a statement is one that only Braket has. */
  boolean namesBraket;

  boolean isQuantinuum() {
    return includes.contains(Library.HQSLIB1) || includes.contains(Library.HQSLIB1_DEV);
  }

  List<Declaration> of(Program program, Block body) {
    List<Declaration> habits = new ArrayList<>();
    Habit dialect = program.version3 ? ofVersion3(program) : ofVersion2();
    if (dialect != null) {
      habits.add(dialect.declaration());
    }
    if (dialect == Habit.BRAKET) {
      habits.addAll(ofBraket(body));
    }
    if (!Collections.disjoint(undefined, Gate.RZ.names())
        && Collections.disjoint(undefined, Gate.P.names())) {
      habits.add(Habit.RZ.declaration());
    }
    return habits;
  }

  private List<Declaration> ofBraket(Block body) {
    List<Declaration> habits = new ArrayList<>();
    habits.add(Habit.DEVICE_GATES.declaration(new TreeSet<>(undefined)));
    if (!asksForAmplitudes && !undefined.contains("gphase")) {
      habits.add(Habit.NO_GPHASE.declaration());
    }
    List<String> unused = UnusedQubits.of(body).stream().mapToObj(Integer::toString).toList();
    habits.add(Habit.UNUSED_QUBITS.declaration(unused));
    return habits;
  }

  private @Nullable Habit ofVersion2() {
    return includes.contains(Library.HQSLIB1_DEV)
        ? Habit.HQSLIB1_DEV
        : includes.contains(Library.HQSLIB1) ? Habit.HQSLIB1 : null;
  }

  private @Nullable Habit ofVersion3(Program program) {
    String text = program.source.text();
    if (!includes.isEmpty()) {
      boolean lacksPhase = text.startsWith("// Generated from Cirq") || isPyZx(text);
      return lacksPhase && !undefined.contains("gphase") ? Habit.NO_GPHASE : null;
    }
    Set<String> foreign = new HashSet<>(undefined);
    foreign.removeAll(List.of("U", "gphase"));
    if (foreign.isEmpty() && !namesBraket) {
      return program.gateNames.isEmpty() && !undefined.isEmpty() ? Habit.NO_INCLUDE : null;
    }
    // Braket always writes this header; people who leave out the include mostly do not.
    boolean headed = text.startsWith("OPENQASM 3.0;", program.source.skipSpace(0));
    return Library.BRAKET.names().containsAll(foreign)
            && (headed || namesBraket || !Library.STDGATES.names().containsAll(foreign))
        ? Habit.BRAKET
        : null;
  }

  /** PyZX signs nothing, but has one rigid layout and writes every angle as a decimal times pi. */
  private static boolean isPyZx(String text) {
    if (!text.startsWith(PYZX_HEAD)) {
      return false;
    }
    String angle = "[-\\d.e]+\\*pi";
    Pattern line =
        Pattern.compile(
            "qubit\\[\\d+] q;|bit\\[\\d+] \\w+;|.*measure .*|if ?\\(.*|\\w+(\\("
                + (angle + "(," + angle + "){0,3}")
                + "\\))? q\\[\\d+](, q\\[\\d+]){0,2};");
    return text.lines().skip(2).allMatch(each -> line.matcher(each).matches());
  }
}
