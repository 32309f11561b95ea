package dev.qpare.passes.transforms.pivot;

import static dev.qpare.passes.transforms.pivot.TermGraph.NONE;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.passes.shared.cutting.GadgetWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Writes the walks of an order. A wire holds its own variable plus that of its <em>parent</em>, if
 * it has one. Wires are restored only when they must be, since that waits for their parents, and
 * would keep one pivot's turn from overlapping the next.
 */
final class PivotWriter {
  private final TermGraph graph;
  private final PivotOrder order;
  private final GadgetWriter writer;

  // By wire. The lists also hold children that have moved on.
  private final int[] variables;
  private final int[] parents;
  private final List<List<Integer>> children = new ArrayList<>();

  // By variable: the stops of its walk that are done, and scratch for one pivot's turn.
  private final int[] stopsDone;
  private final int[] comers;

  private PivotWriter(TermGraph graph, PivotOrder order) {
    this.graph = graph;
    this.order = order;
    writer = new GadgetWriter(graph.gadgets);
    variables = new int[graph.gadgets.block().wireCount()];
    Arrays.fill(variables, NONE);
    parents = variables.clone();
    for (int wire = 0; wire < variables.length; wire++) {
      children.add(new ArrayList<>());
    }
    stopsDone = new int[graph.variableCount];
    comers = new int[graph.variableCount];
  }

  static Block write(TermGraph graph, PivotOrder order) {
    PivotWriter pivots = new PivotWriter(graph, order);
    for (int pivot : order.variables()) {
      pivots.takeTurn(pivot);
    }
    for (int variable = 0; variable < graph.variableCount; variable++) {
      if (graph.next[variable] == NONE) {
        pivots.begin(variable);
      }
    }
    for (int wire = 0; wire < pivots.parents.length; wire++) {
      pivots.restore(wire);
    }
    pivots.writer.out().addGlobalPhase(graph.constant);
    return pivots.writer.finish();
  }

  private void takeTurn(int pivot) {
    int[] all = order.edgesOf(pivot);
    int[] edges = Arrays.copyOfRange(all, stopsDone[pivot], all.length);
    // Left alone for now, the variable before it can still be a link.
    if (edges.length == 0) {
      return;
    }
    begin(pivot);
    for (int edge : edges) {
      begin(graph.otherEnd(edge, pivot));
    }
    for (int edge : edges) {
      int walker = graph.otherEnd(edge, pivot);
      visit(edge, graph.wires[walker], graph.wires[pivot]);
      stopsDone[walker]++;
    }
    sendOn(pivot, edges);
  }

  /** Ends the variables before this one on its wire. */
  private void begin(int variable) {
    int wire = graph.wires[variable];
    if (variables[wire] == variable) {
      return;
    }
    restore(wire);
    for (int child : children.get(wire)) {
      if (parents[child] == wire) {
        restore(child);
      }
    }
    children.get(wire).clear();
    int first = variable;
    while (graph.previous[first] != variables[wire]) {
      first = graph.previous[first];
    }
    for (int at = first; variables[wire] != variable; at = graph.next[at]) {
      variables[wire] = at;
      if (!graph.ownPhases[at].isWholeTurns()) {
        writer.turnToZ(wire, graph.axes[at]);
        writer.out().phase(graph.ownPhases[at], wire);
      }
    }
  }

  private void visit(int edge, int walker, int pivot) {
    for (int op = graph.lastBare[edge]; op != NONE; op = graph.earlierBare[op]) {
      restore(walker);
      restore(pivot);
      writer.copy(op);
    }
    if (!graph.isPure(edge) && graph.phases[edge].isWholeTurns()) {
      return;
    }
    writer.out().at(graph.gadgets.block(), graph.firstOps[edge]);
    int last = parents[walker];
    if (last == NONE) {
      attach(walker, pivot);
    } else if (last != pivot) {
      // The link goes on the last pivot's wire, which leaves this one's free for the next turn.
      if (parents[last] != pivot) {
        attach(last, pivot);
      }
      move(walker, last, pivot);
    }
    writer.out().phase(graph.phases[edge], walker);
  }

  /**
   * Takes each walker to its next pivot if that is here too, and leaves those that a link awaits.
   */
  private void sendOn(int pivot, int[] edges) {
    int[] goals = new int[edges.length];
    for (int k = 0; k < edges.length; k++) {
      goals[k] = goalOf(edges[k], pivot);
      if (goals[k] != NONE) {
        comers[goals[k]]++;
      }
    }
    int here = graph.wires[pivot];
    // A walker's goal comes before it, and must still be here when it is used as the link.
    for (int k = edges.length - 1; k >= 0; k--) {
      int walker = graph.otherEnd(edges[k], pivot);
      int wire = graph.wires[walker];
      int goal = goals[k] == NONE ? NONE : graph.wires[goals[k]];
      if (goal != NONE && variables[goal] == goals[k] && parents[goal] == here) {
        move(wire, goal, goal);
      } else if (goal == NONE
          ? hasStopsLeft(walker)
          : comers[goals[k]] <= PivotOrder.PRICE_OF_LINK) {
        restore(wire);
      }
    }
    for (int goal : goals) {
      if (goal != NONE) {
        comers[goal] = 0;
      }
    }
  }

  /** Returns the next pivot of an edge's walker, if a link could take it there. */
  private int goalOf(int edge, int pivot) {
    int walker = graph.otherEnd(edge, pivot);
    if (!graph.isPure(edge) || !hasStopsLeft(walker)) {
      return NONE;
    }
    int next = order.edgesOf(walker)[stopsDone[walker]];
    return graph.isPure(next) ? graph.otherEnd(next, walker) : NONE;
  }

  private boolean hasStopsLeft(int walker) {
    return stopsDone[walker] < order.walkLength(walker);
  }

  private void attach(int wire, int parent) {
    restore(wire);
    restore(parent);
    move(wire, parent, parent);
  }

  /** Restores a wire's ancestors from the top down, and then the wire. */
  private void restore(int wire) {
    if (parents[wire] == NONE) {
      return;
    }
    List<Integer> line = new ArrayList<>();
    for (int at = wire; parents[at] != NONE; at = parents[at]) {
      line.add(at);
    }
    for (int k = line.size() - 1; k >= 0; k--) {
      move(line.get(k), parents[line.get(k)], NONE);
    }
  }

  /** Adds a wire that holds the sum of the old parent and the new. */
  private void move(int wire, int control, int parent) {
    writer.turnToZ(control, graph.axes[variables[control]]);
    writer.turnToZ(wire, graph.axes[variables[wire]]);
    writer.out().append(Gate.CX, control, wire);
    parents[wire] = parent;
    if (parent != NONE) {
      children.get(parent).add(wire);
    }
  }
}
