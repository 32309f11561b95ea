package dev.qpare.grammar.print;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Format;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Register;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Verbatim;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Decides what each table gate is called in a file, and what must be defined before the first
 * statement: the gates that the standard include lacks, and the file's own that are still in use.
 * Where the file's own names clash with the include, it is left out and every gate is defined.
 */
final class Preamble {
  private static final String COMMON =
      "u3 u2 u1 cx id x y z h s sdg t tdg rx ry rz cz cy ch ccx crz ";
  private static final List<String> QELIB1 = List.of((COMMON + "cu1 cu3").split(" "));
  private static final List<String> STDGATES =
      List.of((COMMON + "p sx cp crx cry swap cswap cu CX phase cphase").split(" "));

  private final boolean version3;
  private final List<String> library;
  private final Set<String> ownNames = new HashSet<>();
  private final Set<String> mentioned = new TreeSet<>();
  private final Map<Gate, String> spellings = new EnumMap<>(Gate.class);
  private final boolean[] used = new boolean[Gate.values().length];
  private final List<Declaration> kept = new ArrayList<>();
  private final boolean included;

  Preamble(Circuit circuit, Format format) {
    version3 = format == Format.QASM3;
    library = version3 ? STDGATES : QELIB1;
    scan(circuit.body());
    for (int i = circuit.declarations().size() - 1; i >= 0; i--) {
      Declaration declaration = circuit.declarations().get(i);
      if (!declaration.keyword().equals("gate") || mentioned.contains(declaration.name())) {
        kept.add(0, declaration);
        ownNames.add(declaration.name());
        mention(declaration.text());
      }
    }
    for (Register register : circuit.qubitRegisters()) {
      ownNames.add(register.name());
    }
    for (Register register : circuit.bitRegisters()) {
      ownNames.add(register.name());
    }
    included = Collections.disjoint(ownNames, library);
    for (Gate gate : Gate.values()) {
      if (used[gate.ordinal()]) {
        spellings.put(gate, spell(gate));
      }
    }
  }

  private void scan(Block block) {
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      if (instruction instanceof Gate gate) {
        used[gate.ordinal()] = true;
      } else if (instruction instanceof GateCall call) {
        mentioned.add(call.name());
      } else if (instruction instanceof Verbatim verbatim) {
        mention(verbatim.text());
      } else if (instruction instanceof ControlFlow || instruction instanceof Subroutine) {
        if (instruction instanceof Subroutine subroutine) {
          ownNames.add(subroutine.header().split("\\(", 2)[0].trim());
          subroutine.qubits().forEach(register -> ownNames.add(register.name()));
        }
        instruction.regions().forEach(this::scan);
      }
    }
  }

  /** Notes the words that stand where a gate's name can: first in a statement, or after @. */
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
    String name = gate.qasmName();
    for (String alias : gate.names()) {
      if (library.contains(alias)) {
        name = alias;
        break;
      }
    }
    while (ownNames.contains(name)) {
      name += "_";
    }
    return name;
  }

  String nameOf(Gate gate) {
    return spellings.getOrDefault(gate, gate.qasmName());
  }

  String text() {
    StringBuilder text = new StringBuilder(version3 ? "OPENQASM 3.0;\n" : "OPENQASM 2.0;\n");
    if (included) {
      text.append(version3 ? "include \"stdgates.inc\";\n" : "include \"qelib1.inc\";\n");
    }
    Map<String, Gate> needed = new TreeMap<>();
    for (Map.Entry<Gate, String> spelling : spellings.entrySet()) {
      needed.put(spelling.getValue(), spelling.getKey());
    }
    for (String name : mentioned) {
      Gate gate = Gate.named(name);
      boolean builtIn = name.equals("U") || (name.equals("CX") && !version3);
      if (gate != null && !builtIn && !ownNames.contains(name)) {
        needed.put(name, gate);
      }
    }
    for (Map.Entry<String, Gate> entry : needed.entrySet()) {
      if (!included || !library.contains(entry.getKey())) {
        define(entry.getKey(), entry.getValue(), text);
      }
    }
    for (Declaration declaration : kept) {
      text.append(declaration.text()).append('\n');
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
      for (int i = 0; i < body.arity(op); i++) {
        text.append(i == 0 ? " q" : ",q").append(body.wire(op, i));
      }
      text.append(';');
    }
    if (version3 && !body.globalPhase().isWholeTurns()) {
      text.append(" gphase(").append(body.globalPhase()).append(");");
    }
    text.append(" }\n");
  }

  private String primitive(Block body, int op) {
    Gate gate = (Gate) body.instruction(op);
    if (included) {
      return gate == Gate.P ? spell(gate) + "(" + body.phaseOf(op) + ")" : gate.qasmName();
    }
    return switch (gate) {
      case CX -> version3 ? "ctrl @ U(pi,0,pi)" : "CX";
      case H -> "U(pi/2,0,pi)";
      case X -> "U(pi,0,pi)";
      default -> "U(0,0," + body.phaseOf(op) + ")";
    };
  }
}
