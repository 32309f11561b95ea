package dev.qpare.passes.transforms.flow;

import dev.qpare.ir.Block;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** What branches, loops and jumps do, given what their bodies do. Conditions are never read. */
final class Statements {
  private static final int MOST_ROUNDS = 32;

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
    boolean jumps =
        flow.head().value().effects().mayLeave()
            || flow.regions().stream().anyMatch(region -> bodies.apply(region).jumps);
    List<Polynomial> nothingKnown = List.of(Polynomial.variables(entry.length));
    if (jumps || flow.kind() == ControlFlow.Kind.BOX || !flow.head().onlyReads()) {
      return new Effect(Relation.unknown(entry.length, jumps), nothingKnown);
    }
    Statements statements = new Statements(bodies, entry);
    if (!flow.isLoop()) {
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

  /** Returns whether a statement returns from a subroutine and does nothing else to qubits. */
  static boolean onlyReturns(Instruction statement) {
    return statement instanceof Statement.Jump jump
        && jump.kind() == Statement.Jump.Kind.RETURN
        && jump.value().effects().onlyReads();
  }

  private Polynomial[] branch(ControlFlow flow) {
    List<Polynomial[]> results = new ArrayList<>();
    if (!flow.runsOneRegion()) {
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
