package dev.qpare.grammar.lines;

import dev.qpare.grammar.Limits;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Format;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Modifier;
import dev.qpare.ir.Register;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads the {@code .qc} format, in which all operands of a gate but the last are controls. */
public final class QcReader {
  private final Words words;
  private final Limits limits;
  private final Map<String, Integer> wires = new LinkedHashMap<>();
  private final List<Declaration> declarations = new ArrayList<>();
  private final BitSet zero = new BitSet();

  private QcReader(String text, String file, Limits limits) {
    words = new Words(text, file);
    this.limits = limits;
  }

  /** Reads a whole file. */
  public static Circuit read(String text, String file, Limits limits) {
    QcReader reader = new QcReader(text, file, limits);
    reader.header();
    BlockBuilder body = reader.body();
    List<Register> qubits =
        reader.wires.keySet().stream().map(name -> new Register(name, 1, true)).toList();
    return Circuit.of(Format.QC, qubits, List.of(), body.build())
        .withDeclarations(reader.declarations)
        .withZeroQubits(reader.zero);
  }

  private void header() {
    BitSet inputs = null;
    while (words.nextLine()) {
      String keyword = words.next().toLowerCase(Locale.ROOT);
      switch (keyword) {
        case ".v" -> declareQubits();
        case ".i" -> {
          inputs = inputs == null ? new BitSet() : inputs;
          for (int wire : operands()) {
            inputs.set(wire);
          }
        }
        case ".o", ".ol", ".c" -> keep(keyword);
        case "begin" -> {
          if (words.hasNext()) {
            throw words.error("named subcircuits are not supported; write their gates out");
          }
          if (inputs != null) {
            zero.set(0, wires.size());
            zero.andNot(inputs);
          }
          return;
        }
        default -> throw words.error("expected .v, .i, .o or BEGIN");
      }
    }
    throw words.error("the file has no BEGIN");
  }

  private void declareQubits() {
    while (words.hasNext()) {
      String name = words.next();
      if (!name.matches("[^\\s\"#,;]+")) {
        throw words.error("'" + name + "' cannot be the name of a qubit");
      }
      if (wires.putIfAbsent(name, wires.size()) != null) {
        throw words.error("the qubit '" + name + "' is declared twice");
      }
      if (wires.size() > limits.qubits()) {
        throw words.error("more than " + limits.qubits() + " qubits");
      }
    }
  }

  private void keep(String keyword) {
    StringBuilder text = new StringBuilder(keyword);
    while (words.hasNext()) {
      String word = words.next();
      if (keyword.equals(".c") && !word.equals("0")) {
        throw words.error("a qubit that is no input must start in 0; use an X gate");
      }
      text.append(' ').append(word);
    }
    declarations.add(new Declaration(keyword, keyword, text.toString()));
  }

  private BlockBuilder body() {
    BlockBuilder out = new BlockBuilder(wires.size());
    while (words.nextLine()) {
      String name = words.next();
      if (name.equalsIgnoreCase("end")) {
        if (words.hasNext() || words.nextLine()) {
          throw words.error("nothing may follow END");
        }
        return out;
      }
      if (out.size() >= limits.gates()) {
        throw words.error("more than " + limits.gates() + " gates");
      }
      out.at(words.line(), words.column());
      append(gate(name), operands(), out);
    }
    throw words.error("the file has no END");
  }

  private Gate gate(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "h" -> Gate.H;
      case "x", "not", "cnot", "tof" -> Gate.X;
      case "y" -> Gate.Y;
      case "z", "zd", "cz" -> Gate.Z;
      case "s", "p" -> Gate.S;
      case "s*", "p*" -> Gate.SDG;
      case "t" -> Gate.T;
      case "t*" -> Gate.TDG;
      case "swap" -> Gate.SWAP;
      default -> throw words.error("unknown gate '" + name + "'");
    };
  }

  private void append(Gate gate, int[] operands, BlockBuilder out) {
    int controls = operands.length - gate.qubitCount();
    if (controls < 0) {
      throw words.error("the gate needs more qubits");
    }
    Gate controlled = controls <= 2 ? Gate.named("c".repeat(controls) + gate.qasmName()) : null;
    out.append(
        controlled != null
            ? controlled
            : new GateCall(
                gate.qasmName(),
                List.of(new Modifier.Control(controls, false)),
                gate.alone(List.of())),
        List.of(),
        operands);
  }

  private int[] operands() {
    Set<Integer> operands = new LinkedHashSet<>();
    while (words.hasNext()) {
      String name = words.next();
      Integer wire = wires.get(name);
      if (wire == null || !operands.add(wire)) {
        throw words.error(
            "the qubit '" + name + "' is " + (wire == null ? "not declared" : "repeated"));
      }
    }
    return operands.stream().mapToInt(Integer::intValue).toArray();
  }
}
