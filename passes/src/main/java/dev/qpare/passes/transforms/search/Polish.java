package dev.qpare.passes.transforms.search;

import dev.qpare.passes.algebra.Xorshift;
import dev.qpare.passes.synthesis.skeleton.BasisAutomaton;
import dev.qpare.passes.synthesis.skeleton.PackedOp;
import dev.qpare.passes.synthesis.skeleton.Skeleton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Anneals what a move cannot see for itself: a slice's depth, one-qubit gates and native rotations.
 * These depend on the rest of the circuit, which is summed up at the slice's two borders.
 */
final class Polish {
  private static final int HOPS_PER_REROUTE = 4;
  private static final int SHORTEST_WINDOW = 3;
  private static final int LONGEST_WINDOW = 6;
  // Pricing makes a move about this much slower than one of the cooling.
  private static final int COST_OF_A_MOVE = 2;
  // The mean path gives a slope where the longest one is flat.
  private static final double SHARE_OF_MEAN = 0.45;

  private final Slice slice;
  private final Prices prices;
  private final Tally entry;
  private final Tally exit;
  private final Tally running;
  private final int room;
  private int gates;

  private Polish(Slice slice, Prices prices, Tally entry, Tally exit, int room) {
    this.room = room;
    this.slice = slice;
    this.prices = prices;
    this.entry = entry;
    this.exit = exit;
    running = new Tally(slice.wires.length, prices.nativeRotations());
  }

  /** Returns a task for each of a skeleton's fresh slices, which share the room for more gates. */
  static List<Polish> of(Skeleton skeleton, List<Slice> slices, Prices prices, int mostGates) {
    Tally forwards = new Tally(skeleton.wireCount(), prices.nativeRotations());
    Tally backwards = new Tally(skeleton.wireCount(), prices.nativeRotations());
    Arrays.setAll(backwards.bases, wire -> BasisAutomaton.after(skeleton.tail[wire]));
    Tally[] exits = new Tally[slices.size()];
    for (int k = slices.size() - 1; k >= 0; k--) {
      exits[k] = backwards.cross(slices.get(k), false);
    }
    List<Polish> tasks = new ArrayList<>();
    long room = Math.max(0, mostGates - backwards.twoQubitGates);
    for (int k = 0; k < slices.size(); k++) {
      Slice slice = slices.get(k);
      // The borders know each qubit by its wire, so none may change places.
      slice.openAtStart = 0;
      slice.openAtEnd = 0;
      int share = (int) (room * (k + 1) / slices.size() - room * k / slices.size());
      tasks.add(new Polish(slice, prices, forwards.cross(slice, true), exits[k], share));
    }
    return tasks;
  }

  /** Returns the work done, in moves of the cooling. */
  int run(int moves, double temperature, Xorshift random) {
    Reroute reroute = new Reroute(slice, random);
    Slice kept = slice.copy();
    double price = price();
    long mostGates = (long) gates + room;
    for (int move = 0; move < (HOPS_PER_REROUTE + 1) * moves && slice.gateCount > 0; move++) {
      boolean hops = move % (HOPS_PER_REROUTE + 1) != 0;
      if (hops
          ? Hop.attempt(slice, random)
          : reroute.attempt(random.between(SHORTEST_WINDOW, LONGEST_WINDOW), prices.growth())) {
        double now = price();
        if (gates <= mostGates
            && (now <= price || now <= price - temperature * StrictMath.log(random.unit()))) {
          price = now;
          kept.become(slice);
        } else {
          slice.become(kept);
        }
      }
    }
    return COST_OF_A_MOVE * moves;
  }

  /** Prices the slice as it is, and counts its gates. */
  private double price() {
    running.restart(entry);
    for (int at = 0; at < slice.size; at++) {
      long op = slice.ops[at];
      running.pass(PackedOp.a(op), PackedOp.b(op), op);
    }
    int oneQubitGates = running.oneQubitGates;
    int longest = 0;
    long total = 0;
    for (int wire = 0; wire < slice.wires.length; wire++) {
      oneQubitGates += BasisAutomaton.meet(running.bases[wire], slice.tail[wire], exit.bases[wire]);
      longest = Math.max(longest, running.depths[wire] + exit.depths[wire]);
      total += running.depths[wire] + exit.depths[wire];
    }
    gates = running.twoQubitGates;
    if (running.pairs != null && exit.pairs != null) {
      gates -= running.pairs.closedBy(exit.pairs, slice.tail);
    }
    double depth = (1 - SHARE_OF_MEAN) * longest + SHARE_OF_MEAN * total / slice.wires.length;
    return oneQubitGates + prices.gate() * gates + prices.layer() * depth;
  }
}
