package dev.qpare.grammar.qir.reading;

import dev.qpare.grammar.qir.syntax.Operand;
import dev.qpare.grammar.qir.syntax.Procedure;
import dev.qpare.grammar.qir.syntax.Procedure.BasicBlock;
import dev.qpare.grammar.qir.syntax.Step;
import dev.qpare.ir.CircuitException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The blocks of a function in an order to follow them in, with those of each loop together. */
final class FlowGraph {
  /**
   * A block that is in no further loop, or a loop.
   *
   * @param entries the blocks that it is entered at
   * @param body a loop's parts, each after all that lead to it in one round; none for a block
   */
  record Part(List<Integer> entries, List<Part> body) {}

  final List<BasicBlock> blocks;
  final List<Part> parts;

  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<List<Integer>> successors = new ArrayList<>();
  private final List<List<Integer>> predecessors = new ArrayList<>();
  // By block, the first entry of its innermost loop.
  private final int[] loops;
  private final Set<String> escaping = new HashSet<>();
  private final Paths paths;

  FlowGraph(Procedure procedure, Paths paths) {
    this.paths = paths;
    blocks = procedure.blocks();
    for (BasicBlock block : blocks) {
      if (numbers.put(block.label(), predecessors.size()) != null) {
        throw new CircuitException(
            "two blocks have the label '" + block.label() + "'", block.positions().get(0));
      }
      predecessors.add(new ArrayList<>());
    }
    blocks.forEach(this::link);
    loops = new int[blocks.size()];
    Arrays.fill(loops, -1);
    List<Integer> reachable = finishingOrder(List.of(0), any -> true);
    parts = parts(new HashSet<>(reachable), List.of(0), 0);
    findEscaping();
  }

  private void link(BasicBlock block) {
    List<Integer> next = new ArrayList<>();
    for (String label : block.last().labels()) {
      Integer number = numbers.get(label);
      if (number == null || number == 0) {
        throw new CircuitException(
            number == null
                ? "no block has the label '" + label + "'"
                : "no branch may lead to the first block",
            block.positions().get(block.steps().size() - 1));
      }
      next.add(number);
      predecessors.get(number).add(successors.size());
    }
    successors.add(next);
  }

  /** Returns the number that stands for the caller. */
  int exit() {
    return blocks.size();
  }

  int successor(int block, int index) {
    return successors.get(block).get(index);
  }

  /** Returns whether a block is no more than a part of the one edge that leads to it. */
  boolean onlyPassesOn(int block) {
    return blocks.get(block).steps().size() == 1
        && successors.get(block).size() == 1
        && blocks.get(block).last().operands().isEmpty()
        && predecessors.get(block).size() == 1;
  }

  /**
   * Returns whether a value is used outside its loop, where each path has that of its own round.
   */
  boolean escapes(String name) {
    return escaping.contains(name);
  }

  /** Finds the strongly connected components by Kosaraju's method; no edge to a root counts. */
  private List<Part> parts(Set<Integer> members, List<Integer> roots, int depth) {
    paths.requireDepth(depth);
    Set<Integer> open = new HashSet<>(members);
    roots.forEach(open::remove);
    List<Integer> order = finishingOrder(roots, open::contains);
    Collections.reverse(order);
    List<Part> found = new ArrayList<>();
    for (int first : order) {
      if (roots.contains(first)) {
        found.add(new Part(List.of(first), List.of()));
      } else if (open.remove(first)) {
        List<Integer> component = new ArrayList<>(List.of(first));
        for (int i = 0; i < component.size(); i++) {
          predecessors.get(component.get(i)).stream().filter(open::remove).forEach(component::add);
        }
        boolean repeats = component.size() > 1 || successors.get(first).contains(first);
        found.add(repeats ? loop(component, members, depth) : new Part(component, List.of()));
      }
    }
    return found;
  }

  private Part loop(List<Integer> component, Set<Integer> around, int depth) {
    Set<Integer> members = new HashSet<>(component);
    List<Integer> entries = new ArrayList<>();
    for (int block : component) {
      if (predecessors.get(block).stream()
          .anyMatch(from -> around.contains(from) && !members.contains(from))) {
        entries.add(block);
      }
      loops[block] = component.get(0);
    }
    return new Part(entries, parts(members, entries, depth + 1));
  }

  private List<Integer> finishingOrder(List<Integer> roots, Predicate<Integer> allowed) {
    List<Integer> order = new ArrayList<>();
    Set<Integer> seen = new HashSet<>(roots);
    Deque<int[]> stack = new ArrayDeque<>();
    roots.forEach(root -> stack.add(new int[] {root, successors.get(root).size()}));
    while (!stack.isEmpty()) {
      int[] top = stack.getFirst();
      if (top[1] == 0) {
        order.add(stack.pop()[0]);
      } else {
        int next = successor(top[0], --top[1]);
        if (allowed.test(next) && seen.add(next)) {
          stack.push(new int[] {next, successors.get(next).size()});
        }
      }
    }
    return order;
  }

  private void findEscaping() {
    Map<String, Integer> homes = new HashMap<>();
    for (int block = 0; block < blocks.size(); block++) {
      List<Step> steps = blocks.get(block).steps();
      for (int i = 0; i < steps.size(); i++) {
        String name = steps.get(i).result();
        if (!name.isEmpty() && homes.put(name, loops[block]) != null) {
          throw new CircuitException(
              "'%" + name + "' is already defined", blocks.get(block).positions().get(i));
        }
      }
    }
    for (int block = 0; block < blocks.size(); block++) {
      for (Step step : blocks.get(block).steps()) {
        for (Operand operand : step.operands()) {
          if (operand instanceof Operand.Local local) {
            int home = homes.getOrDefault(local.name(), -1);
            if (home >= 0 && home != loops[block]) {
              escaping.add(local.name());
            }
          }
        }
      }
    }
  }
}
