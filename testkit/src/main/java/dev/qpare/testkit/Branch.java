package dev.qpare.testkit;

import dev.qpare.ir.Register;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One way that a program can go: its odds, its quantum state and its variables. */
final class Branch {
  /** Why statements are being skipped. */
  enum Jump {
    NONE,
    BREAK,
    CONTINUE,
    RETURN,
    END
  }

  private static final double IMPOSSIBLE = 1e-22;

  State state;
  double probability = 1;
  boolean collapsed;
  Jump jump = Jump.NONE;
  double returned;

  // Innermost last. A register of bits is kept as its size, under #name, and its elements.
  private final List<Map<String, Double>> scopes = new ArrayList<>();

  Branch(State state) {
    this.state = state;
  }

  void enter() {
    scopes.add(new HashMap<>());
  }

  void leave() {
    scopes.remove(scopes.size() - 1);
  }

  void declare(String name, double value) {
    scopes.get(scopes.size() - 1).put(name, value);
  }

  void declare(Register bits) {
    if (!bits.scalar()) {
      declare("#" + bits.name(), bits.size());
    }
    for (int i = 0; i < bits.size(); i++) {
      declare(bits.element(i), 0);
    }
  }

  boolean knows(String name) {
    return scopes.stream().anyMatch(scope -> scope.containsKey(name));
  }

  double get(String name) {
    Map<String, Double> scope = scopeOf(name);
    double sum = scope.getOrDefault(name, 0.0);
    for (int i = 0; i < scope.getOrDefault("#" + name, 0.0); i++) {
      sum += Math.scalb(get(name + "[" + i + "]"), i);
    }
    return sum;
  }

  void set(String name, double value) {
    Map<String, Double> scope = scopeOf(name);
    scope.replace(name, value);
    for (int i = 0; i < scope.getOrDefault("#" + name, 0.0); i++) {
      set(name + "[" + i + "]", (int) (((long) value >> i) & 1));
    }
  }

  private Map<String, Double> scopeOf(String name) {
    for (int i = scopes.size() - 1; i >= 0; i--) {
      if (scopes.get(i).containsKey(name) || scopes.get(i).containsKey("#" + name)) {
        return scopes.get(i);
      }
    }
    throw new IllegalArgumentException("'" + name + "' is not declared");
  }

  /** Returns a branch for each possible outcome, which it holds in {@link #returned}. */
  List<Branch> measure(int qubit) {
    List<Branch> outcomes = new ArrayList<>();
    for (int outcome = 0; outcome < 2; outcome++) {
      double chance = state.probability(1 << qubit, outcome << qubit);
      if (probability * chance > IMPOSSIBLE) {
        Branch next = new Branch(state.copy());
        next.state.project(1 << qubit, outcome << qubit);
        next.probability = probability * chance;
        next.collapsed = true;
        next.returned = outcome;
        scopes.forEach(scope -> next.scopes.add(new HashMap<>(scope)));
        outcomes.add(next);
      }
    }
    return outcomes;
  }
}
