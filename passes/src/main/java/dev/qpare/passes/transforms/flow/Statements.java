package dev.qpare.passes.transforms.flow;

import dev.qpare.ir.Block;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Verbatim;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** What branches, loops and jumps do, given what their bodies do. Conditions are never read. */
final class Statements {
  private static final int MOST_ROUNDS = 32;
  private static final Pattern PLAIN_RETURN =
      Pattern.compile("return\\b(?!.*measure)[^(]*;", Pattern.DOTALL);
  private static final Pattern ANY_JUMP = Pattern.compile("\\b(break|continue|return|end)\\b");

  /** A header that calls anything but a cast may act on qubits. */
  private static final Pattern ACTS =
      Pattern.compile(
          "\\b(?!(bool|bit|u?int|float|angle)\\b)[\\p{L}\\p{N}_]+\\s*\\(|measure|/[*/]");

  /**
   * A statement's effect.
   *
   * @param relation what it leaves
   * @param atRegions what its wires hold whenever one of its regions starts
   */
  record Effect(Relation relation, List<Polynomial> atRegions) {}

  private final Function<Block, Relation> bodies;
  private final Polynomial[] entry;
  private final Supplier<Polynomial> unknowns;
  private int variableCount;

  private Statements(Function<Block, Relation> bodies, Polynomial[] entry) {
    this.bodies = bodies;
    this.entry = entry;
    variableCount = entry.length;
    unknowns = () -> Polynomial.variable(variableCount++);
  }

  /** Returns the effect of a statement whose wires start as {@link Relation#affineFacts}. */
  static Effect of(ControlFlow flow, Polynomial[] entry, Function<Block, Relation> bodies) {
    boolean jumps = flow.regions().stream().anyMatch(region -> bodies.apply(region).jumps);
    List<Polynomial> nothingKnown = List.of(Polynomial.variables(entry.length));
    if (jumps || flow.kind() == ControlFlow.Kind.BOX || ACTS.matcher(flow.header()).find()) {
      return new Effect(Relation.unknown(entry.length, jumps), nothingKnown);
    }
    Statements statements = new Statements(bodies, entry);
    if (flow.kind() != ControlFlow.Kind.FOR && flow.kind() != ControlFlow.Kind.WHILE) {
      return new Effect(Relation.of(statements.branch(flow)), List.of(entry));
    }
    Block unrolled = flow.unrolled();
    if (unrolled != null) {
      // The body gets no facts, so that it stays equal to the unrolled form on all states.
      return new Effect(bodies.apply(unrolled), nothingKnown);
    }
    Polynomial[] invariant = statements.loop(bodies.apply(flow.regions().get(0)));
    return new Effect(Relation.of(invariant), List.of(invariant));
  }

  /** Returns whether a statement may leave its block. */
  static boolean mayJump(Verbatim statement) {
    return ANY_JUMP.matcher(statement.text()).find();
  }

  /** Returns whether a statement returns from a subroutine and does nothing else to qubits. */
  static boolean onlyReturns(Verbatim statement) {
    return PLAIN_RETURN.matcher(statement.text().strip()).matches();
  }

  private Polynomial[] branch(ControlFlow flow) {
    boolean exhaustive =
        switch (flow.kind()) {
          case IF -> flow.regions().size() == 2;
          case SWITCH -> flow.labels().contains("");
          default -> true;
        };
    List<Polynomial[]> results = new ArrayList<>();
    if (!exhaustive) {
      results.add(entry);
    }
    for (Block region : flow.regions()) {
      results.add(bodies.apply(region).applyTo(entry, unknowns));
    }
    return new Hull(results, unknowns).values();
  }

  /** Returns a state that covers the entry and that one more round cannot leave. */
  private Polynomial[] loop(Relation body) {
    Hull hull = new Hull(List.of(entry, body.applyTo(entry, unknowns)), unknowns);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      if (!hull.cover(body.applyTo(hull.values(), unknowns))) {
        return hull.values();
      }
    }
    for (int wire = 0; wire < entry.length; wire++) {
      if (!body.keeps(wire)) {
        hull.free(wire);
      }
    }
    return hull.values();
  }
}
