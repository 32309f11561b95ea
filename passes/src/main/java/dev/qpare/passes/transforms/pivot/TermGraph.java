package dev.qpare.passes.transforms.pivot;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.passes.algebra.ParityTable;
import dev.qpare.passes.shared.cutting.Gadgets;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A block as a graph. A <em>variable</em> is a wire for as long as all its gates share an axis. An
 * edge holds all that acts on two variables: a phase on their sum, and any <em>bare</em> CNOTs,
 * which are in no gadget. All edges of a variable commute.
 */
final class TermGraph {
  static final int NONE = -1;

  final Gadgets gadgets;

  // By variable.
  int variableCount;
  final int[] wires;
  final byte[] axes;
  final int[] previous;
  final int[] next;
  final Angle[] ownPhases;

  // By edge. Its two variables are at twice its index.
  int edgeCount;
  final int[] ends;
  final Angle[] phases;
  final int[] firstOps;
  final int[] lastBare;

  /** By bare CNOT, the one before it on the same edge. */
  final int[] earlierBare;

  Angle constant = Angle.ZERO;

  private final Block block;
  private final int[] current;
  private final ParityTable pairs = new ParityTable();
  private int pairCount;

  TermGraph(Gadgets gadgets) {
    this.gadgets = gadgets;
    block = gadgets.block();
    int operands = block.valueCount() - block.wireCount();
    int cnots = operands - block.size();
    wires = new int[operands];
    axes = new byte[operands];
    previous = new int[operands];
    next = new int[operands];
    ownPhases = new Angle[operands];
    ends = new int[2 * cnots];
    phases = new Angle[cnots];
    firstOps = new int[cnots];
    lastBare = new int[cnots];
    earlierBare = new int[block.size()];
    current = new int[block.wireCount()];
    Arrays.fill(current, NONE);
    BitSet inGadgets = new BitSet();
    for (int op = 0; op < block.size(); op++) {
      if (gadgets.changesWrapping(op) || inGadgets.get(op)) {
        continue;
      }
      if (block.gate(op) != Gate.CX) {
        int variable = variableOn(gadgets.wire(2 * op), gadgets.axis(2 * op));
        ownPhases[variable] = ownPhases[variable].plus(phase(op, gadgets.isNegated(2 * op)));
      } else if (!addGadget(op, inGadgets)) {
        int edge = edgeOf(op, gadgets.axis(2 * op), gadgets.axis(2 * op + 1));
        earlierBare[op] = lastBare[edge];
        lastBare[edge] = op;
      }
    }
  }

  /** Numbers a pair of variables. Those with an edge have its number, and the rest higher ones. */
  int pairOf(int a, int b) {
    long pair = (long) Math.min(a, b) << Integer.SIZE | Math.max(a, b);
    int number = pairs.firstOr(pair, (pair * 0x9E3779B97F4A7C15L) >>> Integer.SIZE, pairCount);
    pairCount += number == pairCount ? 1 : 0;
    return number;
  }

  int otherEnd(int edge, int variable) {
    return ends[2 * edge] ^ ends[2 * edge + 1] ^ variable;
  }

  /** Returns whether an edge is just a phase, so that it may be a link or use one. */
  boolean isPure(int edge) {
    return lastBare[edge] == NONE;
  }

  private boolean addGadget(int opening, BitSet inGadgets) {
    if (!gadgets.isGadget(opening)) {
      return false;
    }
    int first = gadgets.axisOfJob(2 * opening);
    int second = gadgets.axisOfJob(2 * opening + 1);
    boolean firstIsOuter = first == gadgets.axis(2 * opening);
    // Phase gates along the CNOTs' own axis act on one wire only.
    if (first == Gadgets.NO_AXIS
        || second == Gadgets.NO_AXIS
        || (firstIsOuter && second == gadgets.axis(2 * opening + 1))) {
      return false;
    }
    int edge = edgeOf(opening, first, second);
    boolean negated = gadgets.isNegated(2 * opening + (firstIsOuter ? 0 : 1));
    for (int op = gadgets.follower(opening); op != Gadgets.NONE; op = gadgets.follower(op)) {
      inGadgets.set(op);
      if (block.gate(op) != Gate.CX) {
        phases[edge] = phases[edge].plus(phase(op, negated ^ gadgets.isNegated(2 * op)));
      }
    }
    return true;
  }

  private Angle phase(int op, boolean negated) {
    Angle angle = block.phaseOf(op);
    constant = negated ? constant.plus(angle).reduced() : constant;
    return negated ? angle.negate() : angle;
  }

  private int edgeOf(int op, int firstAxis, int secondAxis) {
    int a = variableOn(block.wire(op, 0), firstAxis);
    int b = variableOn(block.wire(op, 1), secondAxis);
    int edge = pairOf(a, b);
    if (edge == edgeCount) {
      edgeCount++;
      ends[2 * edge] = a;
      ends[2 * edge + 1] = b;
      phases[edge] = Angle.ZERO;
      firstOps[edge] = op;
      lastBare[edge] = NONE;
    }
    return edge;
  }

  private int variableOn(int wire, int axis) {
    int last = current[wire];
    if (last == NONE || axes[last] != axis) {
      int variable = variableCount++;
      wires[variable] = wire;
      axes[variable] = (byte) axis;
      previous[variable] = last;
      next[variable] = NONE;
      ownPhases[variable] = Angle.ZERO;
      if (last != NONE) {
        next[last] = variable;
      }
      current[wire] = variable;
    }
    return current[wire];
  }

  /** Returns whether some order could save a step: in a triangle, or on a link that pays. */
  boolean hasSharedSteps() {
    int[][] edgesOf = edgesByVariable();
    int[] seenFrom = new int[variableCount];
    int[] paths = new int[variableCount];
    Arrays.fill(seenFrom, NONE);
    for (int from = 0; from < variableCount; from++) {
      for (int edge : edgesOf[from]) {
        if (isPure(edge)) {
          seenFrom[otherEnd(edge, from)] = from;
          paths[otherEnd(edge, from)] = PivotOrder.PRICE_OF_LINK;
        }
      }
      for (int edge : edgesOf[from]) {
        int via = otherEnd(edge, from);
        // Each cycle is found from its busiest variable, which keeps a star from taking long.
        if (!isPure(edge) || edgesOf[via].length > edgesOf[from].length) {
          continue;
        }
        for (int onward : edgesOf[via]) {
          int to = otherEnd(onward, via);
          if (isPure(onward) && wires[to] != wires[from]) {
            paths[to] = seenFrom[to] == from ? paths[to] + 1 : 1;
            seenFrom[to] = from;
            if (paths[to] > PivotOrder.PRICE_OF_LINK) {
              return true;
            }
          }
        }
      }
    }
    return false;
  }

  /** Returns each variable's edges. */
  int[][] edgesByVariable() {
    int[] degrees = new int[variableCount];
    for (int end = 0; end < 2 * edgeCount; end++) {
      degrees[ends[end]]++;
    }
    int[][] edgesOf = new int[variableCount][];
    int[] none = {};
    Arrays.setAll(edgesOf, variable -> degrees[variable] == 0 ? none : new int[degrees[variable]]);
    for (int end = 2 * edgeCount - 1; end >= 0; end--) {
      edgesOf[ends[end]][--degrees[ends[end]]] = end / 2;
    }
    return edgesOf;
  }
}
