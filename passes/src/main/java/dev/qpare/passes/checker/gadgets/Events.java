package dev.qpare.passes.checker.gadgets;

import dev.qpare.ir.Block;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Reset;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The Hadamards of the first circuit, and its operations that are no gates. Where the second has
 * the same one on the same values, both path sums get the same variables and the same factor.
 */
final class Events {
  private record Event(Block block, int op, List<Integer> wires, List<Sum> in, List<Sum> out) {}

  private record Hadamard(Sum in, Sum out) {}

  private final Products products;
  private final Deque<Event> events = new ArrayDeque<>();
  private final Map<Integer, Deque<Hadamard>> hadamards = new HashMap<>();
  private boolean replaying;
  private boolean matched = true;
  private boolean namesAnything;

  Events(Products products) {
    this.products = products;
  }

  /** Turns from the first circuit to the second. */
  void replay() {
    replaying = true;
  }

  boolean matchSoFar() {
    return matched;
  }

  boolean allMatched() {
    return matched && events.isEmpty() && hadamards.values().stream().allMatch(Deque::isEmpty);
  }

  /** Returns whether the meaning of an event may depend on a declaration. */
  boolean namesAnything() {
    return namesAnything;
  }

  /** Returns a wire's value after a Hadamard. */
  Sum hadamard(int wire, Sum value) {
    Deque<Hadamard> own = hadamards.computeIfAbsent(wire, key -> new ArrayDeque<>());
    if (!replaying) {
      own.add(new Hadamard(value, products.newVariable()));
      return own.getLast().out();
    }
    Hadamard twin = own.poll();
    matched &= twin != null && twin.in().equals(value);
    return twin == null ? value : twin.out();
  }

  /** Returns the values of an operation's wires after it. */
  List<Sum> other(Block block, int op, int[] onWires, List<Sum> in) {
    Instruction instruction = block.instruction(op);
    List<Integer> wires = Arrays.stream(onWires).boxed().toList();
    namesAnything |= !(instruction instanceof Measure || instruction instanceof Reset);
    if (!replaying) {
      List<Sum> out =
          instruction instanceof Measure
              ? in
              : in.stream()
                  .map(old -> instruction instanceof Reset ? Sum.ZERO : products.newVariable())
                  .toList();
      events.add(new Event(block, op, wires, in, out));
      return out;
    }
    Event twin = events.poll();
    matched &=
        twin != null
            && twin.wires().equals(wires)
            && twin.in().equals(in)
            && isSame(twin.block(), twin.op(), block, op);
    return twin == null || !matched ? in : twin.out();
  }

  private static boolean isSame(Block a, int first, Block b, int second) {
    Instruction one = a.instruction(first);
    Instruction other = b.instruction(second);
    if (!a.angles(first).equals(b.angles(second))) {
      return false;
    } else if (one instanceof ControlFlow x && other instanceof ControlFlow y) {
      return x.kind() == y.kind()
          && x.head().equals(y.head())
          && x.header().equals(y.header())
          && x.regions().size() == y.regions().size()
          && IntStream.range(0, x.regions().size())
              .allMatch(i -> isSame(x.regions().get(i), y.regions().get(i)));
    }
    // Variables are equal by name, so the text must show that they are declared alike too.
    return one.equals(other) && one.toString().equals(other.toString());
  }

  private static boolean isSame(Block a, Block b) {
    return a.size() == b.size()
        && IntStream.range(0, a.size())
            .allMatch(op -> Arrays.equals(a.wires(op), b.wires(op)) && isSame(a, op, b, op));
  }
}
