package dev.qpare.grammar.qir.writing;

import dev.qpare.grammar.qir.syntax.LlvmType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The basic blocks of the entry point. It leaves out each phi node that nothing needs. */
final class Emitter {
  /** A value that depends on the block that ran last. */
  static final class Phi {
    final Held value;
    private final Map<String, Held> incoming = new LinkedHashMap<>();

    private Phi(Held value) {
      this.value = value;
    }

    void from(String block, Held held) {
      incoming.put(block, held);
    }
  }

  /** The types that some instruction computes with. */
  final Set<LlvmType> computed = new LinkedHashSet<>();

  boolean branches;
  boolean loops;

  private final List<String> lines = new ArrayList<>();
  private final Map<String, Phi> phis = new HashMap<>();
  private final Set<String> needed = new LinkedHashSet<>();
  private @Nullable String block;
  private int values;
  private int labels;

  /** Returns whether an instruction here could run. */
  boolean isOpen() {
    return block != null;
  }

  String block() {
    return Objects.requireNonNull(block);
  }

  String label(String purpose) {
    return purpose + labels++;
  }

  void open(String label) {
    lines.add(label + ":");
    block = label;
  }

  void add(String instruction, List<Held> operands) {
    for (Held operand : operands) {
      if (phis.containsKey(operand.name())) {
        needed.add(operand.name());
      }
    }
    lines.add("  " + instruction);
  }

  /** Returns the value of an instruction. */
  Held define(LlvmType type, String instruction, List<Held> operands) {
    String name = "%t" + values++;
    add(name + " = " + instruction, operands);
    return Held.named(name, type);
  }

  /** Like {@link #define}, for arithmetic that the module's flags must allow. */
  Held compute(LlvmType type, String instruction, Held... operands) {
    computed.add(type);
    Stream.of(operands).forEach(operand -> computed.add(operand.type()));
    return define(type, instruction, List.of(operands));
  }

  Phi phi(Held like) {
    Phi phi = new Phi(like.as("%t" + values++));
    phis.put(phi.value.name(), phi);
    lines.add(phi.value.name());
    return phi;
  }

  void jump(String label) {
    end("br label %" + label);
  }

  void branch(Held condition, String yes, String no) {
    branches = true;
    end("br " + condition.typed() + ", label %" + yes + ", label %" + no, condition);
  }

  void end(String instruction, Held... operands) {
    add(instruction, List.of(operands));
    block = null;
  }

  /** Returns the code, and completes {@link #computed}. */
  List<String> finish() {
    for (Deque<String> open = new ArrayDeque<>(needed); !open.isEmpty(); ) {
      Phi phi = Objects.requireNonNull(phis.get(open.remove()));
      computed.add(phi.value.type());
      phi.incoming.values().stream()
          .map(Held::name)
          .filter(phis::containsKey)
          .filter(needed::add)
          .forEach(open::add);
    }
    lines.removeIf(line -> phis.containsKey(line) && !needed.contains(line));
    lines.replaceAll(
        line -> needed.contains(line) ? text(Objects.requireNonNull(phis.get(line))) : line);
    return lines;
  }

  private static String text(Phi phi) {
    StringJoiner text =
        new StringJoiner(
            ", ", "  " + phi.value.name() + " = phi " + phi.value.type().text() + " ", "");
    phi.incoming.forEach((block, value) -> text.add("[" + value.name() + ", %" + block + "]"));
    return text.toString();
  }
}
