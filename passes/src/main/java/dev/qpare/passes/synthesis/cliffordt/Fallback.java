package dev.qpare.passes.synthesis.cliffordt;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.passes.shared.Workspace;
import dev.qpare.passes.synthesis.cliffordt.CliffordTApproximation.Result;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An {@code rz} by way of an ancilla (Bocharov, Roetteler and Svore, arXiv 1409.3552). Between two
 * CNOTs from the qubit, the ancilla gets a word whose top left entry has the right argument, but
 * only roughly the right length. That takes a third of the T gates. The outcome 0 then leaves the
 * rotation, and the rare outcome 1 another, which the repair corrects.
 *
 * @param word the gates on the ancilla
 * @param repair the gates on the qubit after the outcome 1
 * @param error a bound on the distance from the rotation, for either outcome
 * @param expectedT the T gates of an average run
 */
record Fallback(Block word, Block repair, double error, double expectedT) {
  /** Below this error, the rounding in a rare outcome's operator would show. */
  static final double SMALLEST_ERROR = 1e-10;

  /** The repair seldom runs, so it can afford to need little of the error. */
  private static final double REPAIR_SHARE = 1.0 / 16;

  private static final double ROUNDING = 4e-12;
  private static final double SHORTEST_ENTRY = 0.92;
  private static final double RAREST_FAILURE = 1e-4;
  private static final int MOST_EXPONENT = 80;
  private static final int MOST_TRIED = 60;

  /** An entry, with the T gates that it is likely to cost. */
  private record Trial(GridSynth.Entry entry, double failure, double cost) {}

  /** Returns the cheapest on average, or null if a plain word is as short. */
  static @Nullable Fallback of(double radians, double epsilon) {
    double own = (1 - REPAIR_SHARE) * epsilon - ROUNDING;
    double repairCost = -3 * Math.log(REPAIR_SHARE * epsilon) / Math.log(2);
    EpsilonRegion even = EpsilonRegion.sector(-radians / 2, own, SHORTEST_ENTRY);
    EpsilonRegion odd = EpsilonRegion.sector(-radians / 2 + Math.PI / 8, own, SHORTEST_ENTRY);
    double least = Double.POSITIVE_INFINITY;
    Trial best = null;
    List<Gate> word = List.of();
    for (int k = 1; k <= MOST_EXPONENT && fewestT(k) < least; k++) {
      List<Trial> trials = new ArrayList<>();
      for (GridSynth.Entry entry : GridSynth.entries(even, odd, k)) {
        double failure = Math.scalb(entry.candidate().rest().realPart(), -k);
        // What is left of the error goes to later rotations, and is worth some of a T gate.
        double cost = failure * repairCost + entry.candidate().error() / epsilon;
        if (failure >= RAREST_FAILURE) {
          trials.add(new Trial(entry, failure, fewestT(k) + entry.surplus() + cost));
        }
      }
      trials.sort(Comparator.comparingDouble(Trial::cost));
      for (Trial trial : trials.subList(0, Math.min(MOST_TRIED, trials.size()))) {
        List<Gate> gates = trial.cost() < least ? GridSynth.gatesOf(trial.entry(), k) : null;
        if (gates != null) {
          least = trial.cost();
          best = trial;
          word = gates;
        }
      }
    }
    Fallback found = best == null ? null : completed(word, best, epsilon);
    boolean doubtful = found != null && found.expectedT() > repairCost / 2;
    return found != null
            && doubtful
            && (double) Counts.of(GridSynth.approximate(radians, epsilon).block()).t()
                <= found.expectedT()
        ? null
        : found;
  }

  private static int fewestT(int exponent) {
    return 2 * exponent - 3;
  }

  private static Fallback completed(List<Gate> gates, Trial trial, double epsilon) {
    BlockBuilder word = new BlockBuilder(1, gates.size());
    double[] fromZero = {1, 0, 0, 0};
    double[] fromOne = {0, 0, 1, 0};
    for (Gate gate : gates) {
      word.append(gate, 0);
      fromZero = GridSynth.applied(gate, fromZero);
      fromOne = GridSynth.applied(gate, fromOne);
    }
    // The word's diagonal is the operator of the outcome 0, and its other entries that of 1.
    double success = Math.atan2(fromOne[3], fromOne[2]) - Math.atan2(fromZero[1], fromZero[0]);
    double failure = Math.atan2(fromOne[1], fromOne[0]) - Math.atan2(fromZero[3], fromZero[2]);
    Result repair =
        GridSynth.approximate(
            Math.IEEEremainder(success - failure, 2 * Math.PI), REPAIR_SHARE * epsilon);
    return new Fallback(
        word.build(),
        repair.block(),
        trial.entry().candidate().error() + repair.error() + ROUNDING,
        Collections.frequency(gates, Gate.T)
            + trial.failure() * (double) Counts.of(repair.block()).t());
  }

  void write(int wire, Workspace space) {
    int ancilla = space.borrow();
    space.out().append(Gate.CX, wire, ancilla).inline(word, ancilla).append(Gate.CX, wire, ancilla);
    space.measure(ancilla, repair, wire);
    space.giveBack(ancilla);
  }
}
