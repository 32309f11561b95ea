package dev.qpare.passes.checker.methods;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.passes.checker.Symbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** How far the {@link Zipper} has come on each wire of one circuit. */
final class Front {
  private final Block block;
  private final WireOrder order;
  private final Symbols symbols;
  private final boolean pinned;

  /** If {@code pinned}, a rotation by any symbol counts as an event, which is passed exactly. */
  Front(Block block, Symbols symbols, boolean pinned) {
    this.pinned = pinned;
    this.block = block;
    this.symbols = symbols;
    order = new WireOrder(block, block.wireCount(), false, new BitSet());
  }

  boolean isDone(int wire) {
    return order.heads[wire] == Block.NONE;
  }

  /** Passes the one-qubit gates that come next on a wire, and returns their product. */
  double[] passSingles(int wire) {
    double[] product = SmallUnitary.identity(1);
    int to = stop(order.heads[wire], wire);
    multiply(product, 2, order.heads[wire], to, wire);
    order.heads[wire] = to;
    return product;
  }

  /** Returns whether both circuits are at the same event on a wire. */
  boolean isAtEventOf(Front other, int wire) {
    int op = order.heads[wire];
    int twin = other.order.heads[wire];
    return isEvent(op)
        && other.isEvent(twin)
        && block.phaseOf(op).equals(other.block.phaseOf(twin));
  }

  void passEvent(int wire) {
    order.heads[wire] = order.after(order.heads[wire], wire);
  }

  private boolean isEvent(int op) {
    return op != Block.NONE
        && block.gate(op) == Gate.P
        && (pinned ? block.phaseOf(op).isSymbolic() : Symbols.holdsEvent(block.phaseOf(op)));
  }

  /** Returns the first CNOT or event of a wire, from an operation on. */
  private int stop(int from, int wire) {
    int op = from;
    while (op != Block.NONE && block.arity(op) == 1 && !isEvent(op)) {
      op = order.after(op, wire);
    }
    return op;
  }

  private void multiply(double[] matrix, int bit, int from, int to, int wire) {
    for (int op = from; op != to; op = order.after(op, wire)) {
      Amplitudes.apply(matrix, block, op, bit, bit, symbols);
    }
  }

  /** Returns the first wire that a wire meets, other than the one to ignore, or -1. */
  int partner(int wire, int ignored) {
    for (int op = order.heads[wire]; (op = stop(op, wire)) != Block.NONE && !isEvent(op); ) {
      int other = block.wire(op, 0) + block.wire(op, 1) - wire;
      if (other != ignored) {
        return other;
      }
      op = order.after(op, wire);
    }
    return -1;
  }

  /** The gates that come next and stay on two or three wires. Each prefix ends with a CNOT. */
  final class Run {
    private final int[] wires;
    private final List<double[]> products = new ArrayList<>();
    private final List<int[]> heads = new ArrayList<>();
    private boolean ended;

    /** The products start from the given matrix. */
    Run(int[] wires, double[] start) {
      this.wires = wires;
      int[] first = new int[wires.length];
      Arrays.setAll(first, i -> order.heads[wires[i]]);
      products.add(start);
      heads.add(first);
    }

    /** Returns the greatest number of CNOTs, up to the given one, that the run has. */
    int length(int cnots) {
      while (products.size() <= cnots && !ended) {
        ended = !extend();
      }
      return Math.min(cnots, products.size() - 1);
    }

    double[] product(int cnots) {
      return products.get(cnots);
    }

    /** Moves the front past a prefix. */
    void pass(int cnots) {
      for (int i = 0; i < wires.length; i++) {
        order.heads[wires[i]] = heads.get(cnots)[i];
      }
    }

    private boolean extend() {
      int[] next = heads.get(heads.size() - 1).clone();
      int[] stops = new int[wires.length];
      Arrays.setAll(stops, i -> stop(next[i], wires[i]));
      for (int c = 0; c < wires.length; c++) {
        for (int t = 0; t < wires.length; t++) {
          int op = stops[c];
          if (c != t && op == stops[t] && op != Block.NONE && block.wire(op, 0) == wires[c]) {
            double[] product = products.get(products.size() - 1).clone();
            for (int end : new int[] {c, t}) {
              multiply(product, 2 << end, next[end], op, wires[end]);
              next[end] = order.after(op, wires[end]);
            }
            Amplitudes.flip(product, 2 << c, 2 << t);
            products.add(product);
            heads.add(next);
            return true;
          }
        }
      }
      return false;
    }
  }
}
