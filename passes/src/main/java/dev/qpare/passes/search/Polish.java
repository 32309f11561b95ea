package dev.qpare.passes.search;

import dev.qpare.passes.skeleton.BasisAutomaton;
import dev.qpare.passes.skeleton.PackedOp;
import dev.qpare.passes.skeleton.Skeleton;
import dev.qpare.passes.skeleton.Xorshift;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Anneals what matters after the CNOT count: a slice's one-qubit gates and two-qubit depth. Both
 * depend on the rest of the circuit, which is summed up for each wire at the slice's two borders.
 */
final class Polish {
  /**
   * What a result pays, in one-qubit gates, for each CNOT and each layer of CNOTs.
   *
   * @param gate the price of a CNOT
   * @param layer the price of a layer
   * @param growth the odds that a move may add a CNOT
   */
  record Prices(double gate, double layer, double growth) {
    static final Prices FEWEST_CNOTS = new Prices(1000, 0.15, 0);
    static final Prices LEAST_DEPTH = new Prices(3, 8, 0.1);

    boolean putDepthFirst() {
      return growth > 0;
    }
  }

  private final Slice slice;
  private final Prices prices;
  private final Tally entry;
  private final Tally exit;
  private final Tally running;

  /** For each wire, the state of {@link BasisAutomaton} and the depth, counted from one end. */
  private static final class Tally {
    final int[] states;
    final int[] depths;

    Tally(int wireCount) {
      states = new int[wireCount];
      depths = new int[wireCount];
    }

    int pass(int a, int b, long op) {
      if (!PackedOp.isGate(op)) {
        return BasisAutomaton.advance(states, a, BasisAutomaton.ROTATION, PackedOp.p(op));
      }
      int depth = 1 + Math.max(depths[a], depths[b]);
      depths[a] = depth;
      depths[b] = depth;
      return BasisAutomaton.advance(states, a, BasisAutomaton.EITHER_END, PackedOp.p(op))
          + BasisAutomaton.advance(states, b, BasisAutomaton.EITHER_END, PackedOp.q(op));
    }

    /** Returns the tally on a slice's wires, and then moves this one across the slice. */
    Tally cross(Slice slice, boolean forwards) {
      Tally border = new Tally(slice.wires.length);
      Arrays.setAll(border.states, k -> states[slice.wires[k]]);
      Arrays.setAll(border.depths, k -> depths[slice.wires[k]]);
      for (int k = 0; k < slice.size; k++) {
        long op = slice.ops[forwards ? k : slice.size - 1 - k];
        pass(slice.wires[PackedOp.a(op)], slice.wires[PackedOp.b(op)], op);
      }
      return border;
    }
  }

  private Polish(Slice slice, Prices prices, Tally entry, Tally exit) {
    this.slice = slice;
    this.prices = prices;
    this.entry = entry;
    this.exit = exit;
    running = new Tally(slice.wires.length);
  }

  /** Returns a task for each of a skeleton's fresh slices. */
  static List<Polish> of(Skeleton skeleton, List<Slice> slices, Prices prices) {
    Tally forwards = new Tally(skeleton.wireCount());
    Tally backwards = new Tally(skeleton.wireCount());
    Arrays.fill(forwards.states, BasisAutomaton.after(0));
    Arrays.setAll(backwards.states, wire -> BasisAutomaton.after(skeleton.tail[wire]));
    Tally[] exits = new Tally[slices.size()];
    for (int k = slices.size() - 1; k >= 0; k--) {
      exits[k] = backwards.cross(slices.get(k), false);
    }
    List<Polish> tasks = new ArrayList<>();
    for (int k = 0; k < slices.size(); k++) {
      tasks.add(new Polish(slices.get(k), prices, forwards.cross(slices.get(k), true), exits[k]));
    }
    return tasks;
  }

  /** Returns the price of a whole skeleton. */
  static double price(Skeleton skeleton, Prices prices) {
    Tally tally = new Tally(skeleton.wireCount());
    Arrays.fill(tally.states, BasisAutomaton.after(0));
    int gates = 0;
    for (long op : skeleton.ops) {
      gates += tally.pass(PackedOp.a(op), PackedOp.b(op), op);
    }
    int depth = 0;
    for (int wire = 0; wire < skeleton.wireCount(); wire++) {
      gates += BasisAutomaton.cost(tally.states[wire], BasisAutomaton.after(skeleton.tail[wire]));
      depth = Math.max(depth, tally.depths[wire]);
    }
    return gates + prices.gate() * skeleton.gateCount + prices.layer() * depth;
  }

  static int depth(Skeleton skeleton) {
    Tally tally = new Tally(skeleton.wireCount());
    Arrays.fill(tally.states, BasisAutomaton.after(0));
    for (long op : skeleton.ops) {
      tally.pass(PackedOp.a(op), PackedOp.b(op), op);
    }
    return Arrays.stream(tally.depths).max().orElse(0);
  }

  void run(int moves, double temperature, Xorshift random) {
    Reroute reroute = new Reroute(slice, random);
    Slice kept = slice.copy();
    double price = price();
    for (int move = 0; move < moves && slice.gateCount > 0; move++) {
      if (random.below(2) == 0 ? Hop.attempt(slice, random) : reroute.attempt(prices.growth())) {
        double now = price();
        if (now <= price || now <= price - temperature * StrictMath.log(random.unit())) {
          price = now;
          kept.become(slice);
        } else {
          slice.become(kept);
        }
      }
    }
  }

  private double price() {
    int wireCount = slice.wires.length;
    System.arraycopy(entry.states, 0, running.states, 0, wireCount);
    System.arraycopy(entry.depths, 0, running.depths, 0, wireCount);
    int gates = 0;
    for (int at = 0; at < slice.size; at++) {
      long op = slice.ops[at];
      gates += running.pass(PackedOp.a(op), PackedOp.b(op), op);
    }
    int longest = 0;
    long total = 0;
    for (int wire = 0; wire < wireCount; wire++) {
      gates += BasisAutomaton.meet(running.states[wire], slice.tail[wire], exit.states[wire]);
      longest = Math.max(longest, running.depths[wire] + exit.depths[wire]);
      total += running.depths[wire] + exit.depths[wire];
    }
    // The mean path gives a slope where the longest one is flat.
    double depth = longest + (double) total / wireCount;
    return gates + prices.gate() * slice.gateCount + prices.layer() * depth / 2;
  }
}
