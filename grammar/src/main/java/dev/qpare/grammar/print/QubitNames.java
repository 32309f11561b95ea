package dev.qpare.grammar.print;

import dev.qpare.ir.Register;
import dev.qpare.ir.evaluation.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the wires of a block are called: each is an element of a register. */
final class QubitNames {
  private record Element(Register register, int index) {}

  private final List<Element> elements;

  private QubitNames(List<Element> elements) {
    this.elements = elements;
  }

  static QubitNames of(List<Register> registers) {
    List<Element> elements = new ArrayList<>();
    for (Register register : registers) {
      for (int i = 0; i < register.size(); i++) {
        elements.add(new Element(register, i));
      }
    }
    return new QubitNames(elements);
  }

  /** Returns the names of an operation's operands, given its wires. */
  QubitNames on(int[] wires) {
    return new QubitNames(Selection.listOf(wires.length, i -> elements.get(wires[i])));
  }

  int size() {
    return elements.size();
  }

  String name(int wire) {
    Element element = elements.get(wire);
    return element.register().element(element.index());
  }

  /** Returns the register that these wires are in order, if they are one. */
  @Nullable String wholeRegister(List<Integer> wires) {
    Register register = sharedRegister(wires);
    return register != null && register.size() == wires.size() && isRun(wires)
        ? register.name()
        : null;
  }

  /** Returns the wires as a register or a part of one, or null if they lie in several. */
  @Nullable String slice(List<Integer> wires) {
    Register register = sharedRegister(wires);
    if (register == null || wholeRegister(wires) != null) {
      return wholeRegister(wires);
    } else if (isRun(wires)) {
      int first = elements.get(wires.get(0)).index();
      return register.name() + "[" + first + ":" + (first + wires.size() - 1) + "]";
    }
    StringJoiner set = new StringJoiner(", ", register.name() + "[{", "}]");
    wires.forEach(wire -> set.add(Integer.toString(elements.get(wire).index())));
    return set.toString();
  }

  /** Returns the wires as the right side of an alias. */
  String joined(List<Integer> wires) {
    StringJoiner parts = new StringJoiner(" ++ ");
    for (int from = 0, to; from < wires.size(); from = to) {
      Register register = elements.get(wires.get(from)).register();
      to = from + 1;
      while (to < wires.size()
          && isIndexed(register)
          && elements.get(wires.get(to)).register().equals(register)) {
        to++;
      }
      parts.add(isIndexed(register) ? slice(wires.subList(from, to)) : name(wires.get(from)));
    }
    return parts.toString();
  }

  private static boolean isIndexed(Register register) {
    return !register.scalar() && !register.name().equals("$");
  }

  private @Nullable Register sharedRegister(List<Integer> wires) {
    Register first = wires.isEmpty() ? null : elements.get(wires.get(0)).register();
    return first != null
            && isIndexed(first)
            && wires.stream().allMatch(wire -> elements.get(wire).register().equals(first))
        ? first
        : null;
  }

  private boolean isRun(List<Integer> wires) {
    int first = elements.get(wires.get(0)).index();
    return IntStream.range(0, wires.size())
        .allMatch(i -> elements.get(wires.get(i)).index() == first + i);
  }
}
