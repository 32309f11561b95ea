package dev.qpare.grammar.print;

import dev.qpare.grammar.names.Library;
import dev.qpare.grammar.names.VendorGates;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Format;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Register;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.internal.Habit;
import dev.qpare.ir.internal.TextResolver;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * Decides what each table gate is called in a file, and what must be defined before the first
 * statement: the gates that the standard include lacks, and the file's own that are still in use.
 * Where the file's own names clash with the include, it is left out and every gate is defined.
 */
final class Preamble {
  private static final Pattern CALL = Pattern.compile("(?<=[{;] )\\w+");

  private final boolean version3;
  private final Library library;
  private final List<String> libraryNames;
  private final Set<String> ownNames = new HashSet<>();
  private final Set<String> globalNames = new HashSet<>();
  private final Set<String> applied = new HashSet<>();
  private final Set<String> ownGates = new HashSet<>();
  private final Set<String> mentioned = new TreeSet<>();
  private final Map<Gate, String> spellings = new EnumMap<>(Gate.class);
  private final boolean[] used = new boolean[Gate.values().length];
  private final List<Declaration> kept = new ArrayList<>();
  private final List<String> vendorDefinitions = new ArrayList<>();
  private final boolean phaseAsRz;
  private final boolean included;
  private final boolean lacksPhase;
  private boolean holdsText;

  Preamble(Circuit circuit) {
    version3 = circuit.format() == Format.QASM3;
    library = Library.of(circuit);
    libraryNames = library.names();
    lacksPhase = Habit.NO_GPHASE.isIn(circuit);
    // OpenQASM 2 has no global phase, and so no difference between p and rz.
    phaseAsRz = !version3 && Habit.RZ.isIn(circuit) && !Habit.FIXED_GATES.isIn(circuit);
    for (Declaration declaration : circuit.declarations()) {
      if (declaration.keyword().equals("gate") || declaration.keyword().equals("opaque")) {
        ownGates.add(declaration.name());
      }
    }
    scan(circuit.body(), true);
    // A caller's text is written as it is, but the names that it declares count too.
    Circuit read = holdsText ? TextResolver.apply(circuit) : circuit;
    if (read != circuit) {
      scan(read.body(), true);
    }
    for (int i = circuit.declarations().size() - 1; i >= 0; i--) {
      Declaration declaration = circuit.declarations().get(i);
      if (declaration.keyword().equals("gate")
          ? mentioned.contains(declaration.name())
          : !Habit.isHabit(declaration)) {
        kept.add(0, declaration);
        own(declaration.name(), true);
        if (declaration.statement() != null) {
          scan(declaration.statement());
        } else if (declaration.uses() != null) {
          mentioned.addAll(declaration.uses());
        } else {
          mention(declaration.text());
        }
      }
    }
    for (Register register : circuit.qubitRegisters()) {
      own(register.name(), true);
    }
    for (Register register : circuit.bitRegisters()) {
      own(register.name(), true);
    }
    for (String name : applied) {
      Gate gate = Gate.named(name);
      if (gate != null && ownNames.contains(name) && !ownGates.contains(name)) {
        used[gate.ordinal()] = true;
      }
    }
    included =
        library == Library.BRAKET
            || (Collections.disjoint(ownNames, libraryNames)
                && !(version3 && Habit.NO_INCLUDE.isIn(circuit)));
    for (String name : mentioned) {
      String definition =
          ownNames.contains(name) || isGiven(name) ? null : VendorGates.definition(name);
      if (definition != null) {
        vendorDefinitions.add(CALL.matcher(definition).replaceAll(call -> use(call.group())));
      }
    }

    for (Gate gate : Gate.values()) {
      if (used[gate.ordinal()]) {
        spellings.put(gate, spell(gate));
      }
    }
  }

  private String use(String name) {
    Gate gate = Objects.requireNonNull(Gate.named(name));
    used[gate.ordinal()] = true;
    return spell(gate);
  }

  /** Returns whether a gate's name needs no definition. */
  private boolean isGiven(String name) {
    return name.equals("U")
        || (name.equals("CX") && !version3)
        || (included && libraryNames.contains(name) && !ownNames.contains(name));
  }

  /** Notes a name of the file's. In no scope may it be a gate's too. */
  private void own(String name, boolean global) {
    ownNames.add(name);
    if (global) {
      globalNames.add(name);
    }
  }

  private void scan(Block block, boolean global) {
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      if (instruction instanceof Gate gate) {
        used[gate.ordinal()] = true;
      } else if (instruction instanceof GateCall call) {
        Gate gate =
            library == Library.BRAKET && call.body() != null ? Gate.named(call.name()) : null;
        if (gate != null && !ownGates.contains(call.name())) {
          used[gate.ordinal()] = true;
        } else {
          applied(call.name());
        }
      } else {
        holdsText |= instruction instanceof Verbatim || !instruction.regions().isEmpty();
        noteNames(instruction, global);
        scan(instruction);
        instruction.regions().forEach(region -> scan(region, false));
      }
    }
  }

  private void applied(String gate) {
    mentioned.add(gate);
    applied.add(gate);
  }

  /** Notes the gates that an instruction names itself. */
  private void scan(Instruction instruction) {
    if (instruction instanceof Statement.Apply gate) {
      applied(gate.name());
    } else if (instruction instanceof Verbatim text && text.directive() == null) {
      mention(text.text());
    }
    for (Expression part : instruction.expressions()) {
      part.holds(
          node -> {
            if (node instanceof Expression.DurationOf timed) {
              timed.statements().forEach(this::scan);
            }
            return false;
          });
    }
  }

  private void noteNames(Instruction instruction, boolean global) {
    if (instruction instanceof Statement.Declare declare) {
      own(declare.variable().name(), global);
    } else if (instruction instanceof Statement.Extern extern) {
      own(extern.routine().name(), true);
    } else if (instruction instanceof ControlFlow flow && flow.head().index() != null) {
      own(flow.head().index().name(), false);
    } else if (instruction instanceof Subroutine subroutine) {
      own(subroutine.name(), true);
      subroutine.qubits().forEach(register -> own(register.name(), false));
      if (subroutine.routine() != null) {
        subroutine.routine().parameters().forEach(parameter -> own(parameter.name(), false));
      }
    }
  }

  /** Returns whether the file has a name, in any scope. */
  boolean has(String name) {
    return ownNames.contains(name) || mentioned.contains(name) || Gate.named(name) != null;
  }

  /** Returns a spelling of pi that no name of the file hides. */
  String pi() {
    return !ownNames.contains("pi")
        ? "pi"
        : version3 && !ownNames.contains("π") ? "π" : "" + Math.PI;
  }

  /**
   * For unread text, notes the words that stand where a gate's name can: first in a statement, or
   * after @.
   */
  private void mention(String text) {
    String code = text.replaceAll("(?s)//[^\\n\\r]*|/\\*.*?\\*/", " ");
    for (String part : code.split("[;{}@)]|\\belse\\b", -1)) {
      String[] words = part.trim().split("(?U)\\W", 2);
      if (words.length > 1
          && words[1].matches("(?sU).*[\\w$].*")
          && !words[1].trim().startsWith("=")) {
        mentioned.add(words[0]);
      }
    }
  }

  private String spell(Gate gate) {
    if (gate == Gate.P && phaseAsRz) {
      return spell(Gate.RZ);
    }
    if (gate == Gate.U3 && version3 && !included) {
      return "U";
    }
    String name = Objects.requireNonNullElse(library.nameOf(gate), gate.qasmName());
    while (ownNames.contains(name)) {
      name += "_";
    }
    return name;
  }

  String nameOf(Gate gate) {
    return spellings.getOrDefault(gate, gate.qasmName());
  }

  String nameOf(GateCall call) {
    Gate gate =
        call.body() == null || ownGates.contains(call.name()) ? null : Gate.named(call.name());
    return gate != null && library == Library.BRAKET ? spell(gate) : nameOf(call.name());
  }

  /** Returns the name as written, unless a variable has taken it from a gate of the table. */
  String nameOf(String written) {
    Gate gate = Gate.named(written);
    return gate != null && ownNames.contains(written) && !ownGates.contains(written)
        ? spell(gate)
        : written;
  }

  String text(ClassicalText code) {
    StringBuilder text = new StringBuilder(version3 ? "OPENQASM 3.0;\n" : "OPENQASM 2.0;\n");
    if (included && !library.file().isEmpty()) {
      text.append("include \"").append(library.file()).append("\";\n");
    }
    Map<String, Gate> needed = new TreeMap<>();
    for (Map.Entry<Gate, String> spelling : spellings.entrySet()) {
      needed.put(spelling.getValue(), spelling.getKey());
    }
    for (String name : mentioned) {
      Gate gate = Gate.named(name);
      if (gate != null && !globalNames.contains(name)) {
        needed.put(name, gate);
      }
    }
    for (Map.Entry<String, Gate> entry : needed.entrySet()) {
      if (!isGiven(entry.getKey())) {
        define(entry.getKey(), entry.getValue(), text);
      }
    }
    vendorDefinitions.forEach(definition -> text.append(definition).append('\n'));
    for (Declaration declaration : kept) {
      Statement statement = declaration.statement();
      text.append(
          statement == null
              ? declaration.text()
              : code.statement(statement, QubitNames.of(List.of())));
      text.append('\n');
    }
    return text.toString();
  }

  private void define(String name, Gate gate, StringBuilder text) {
    List<Angle> parameters = new ArrayList<>();
    text.append("gate ").append(name);
    for (int i = 0; i < gate.angleCount(); i++) {
      parameters.add(Angle.ofSymbol("p" + i));
      text.append(i == 0 ? "(p" : ",p").append(i).append(i == gate.angleCount() - 1 ? ")" : "");
    }
    for (int i = 0; i < gate.qubitCount(); i++) {
      text.append(i == 0 ? " q" : ",q").append(i);
    }
    text.append(" {");
    Block body = Expansion.toPrimitives(gate.alone(parameters));
    for (int op = 0; op < body.size(); op++) {
      text.append(' ').append(primitive(body, op));
    }
    // A call or kept text may put a control on the gate, and so make its phase visible.
    boolean statesPhase = version3 && (!lacksPhase || mentioned.contains(name));
    if (statesPhase && !body.globalPhase().isWholeTurns()) {
      text.append(" gphase(").append(body.globalPhase()).append(");");
    }
    text.append(" }\n");
  }

  private String primitive(Block body, int op) {
    Gate gate = (Gate) body.instruction(op);
    String last = "q" + body.wire(op, body.arity(op) - 1) + ";";
    String all = gate == Gate.CX ? "q" + body.wire(op, 0) + "," + last : last;
    String name = library.nameOf(gate);
    if (name != null && isGiven(name)) {
      return name + (gate == Gate.P ? "(" + body.phaseOf(op) + ") " : " ") + all;
    }
    if (gate.isPhase()) {
      return "U(0,0," + body.phaseOf(op) + ") " + last;
    }
    if (!version3) {
      return (gate == Gate.CX ? "CX " : gate == Gate.H ? "U(pi/2,0,pi) " : "U(pi,0,pi) ") + all;
    }
    // Readers disagree on U by a phase of half its first angle, so those angles must add up to 0.
    String turn = gate == Gate.H ? "pi/4" : "pi/2";
    String z = (gate == Gate.CX ? "ctrl @ " : "") + "U(0,0,pi) " + all;
    return "U(-" + turn + ",0,0) " + last + " " + z + " U(" + turn + ",0,0) " + last;
  }
}
