package dev.qpare.passes.transforms.tcount;

import dev.qpare.ir.Angle;
import dev.qpare.pass.Budget;
import dev.qpare.passes.algebra.BitVectors;
import dev.qpare.passes.transforms.tcount.RotationSequence.Rotation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Lowers the T count of a sequence in sweeps. A sweep tries the fronts along one random way through
 * the sequence, and then makes the best exchanges that do not overlap.
 */
final class TCountSearch {
  /** The smallest identity has 15 rotations, so fewer than 8 are never exchanged for fewer. */
  static final int FEWEST_T_GATES = 8;

  static final int FEWEST_WIDE_T_GATES = TrilinearReduction.FEWEST_GATES_PER_VARIABLE * Long.SIZE;

  private static final int FEWEST_DEPENDENCIES = 3;
  private static final int IDLE_SWEEPS = 3;

  // A search ends after so many descents in a row that gain nothing, the more the larger its
  // budget.
  private static final int FEWEST_IDLE_DESCENTS = 60;
  private static final int MOST_IDLE_DESCENTS = 2000;
  private static final long WORK_PER_T_GATE_AND_DESCENT = 10_000;

  /** A set that keeps failing is tried ever less often, down to once in so many times. */
  private static final int RAREST_RETRY = 6;

  private static final int MOST_MEMBERS = 1500;

  private record Exchange(int step, CommutingSet set, List<BitSet> parities, int saving) {}

  private final Mode mode;
  private final boolean thorough;
  private final SplittableRandom random;
  private final Budget budget;
  // By the hash of a set of parities, how often it has been tried in vain.
  private final Map<Integer, Integer> failures = new HashMap<>();
  private boolean cutASet;

  /**
   * A thorough search goes on from earlier stages until its budget is spent or gains have ended.
   */
  TCountSearch(Mode mode, SplittableRandom random, Budget budget) {
    this.mode = mode;
    thorough = mode == Mode.THOROUGH;
    this.random = random;
    this.budget = budget;
  }

  /** Returns whether some commuting rotations were too many to be taken together. */
  boolean cutASet() {
    return cutASet;
  }

  /** Returns the start and then the result of each sweep that led to the fewest T gates. */
  List<RotationSequence> run(RotationSequence start) {
    if (mode == Mode.WIDE) {
      RotationSequence next = sweep(start);
      return next == start ? List.of(start) : List.of(start, next);
    }
    long affordable = budget.left() / start.tCount() / WORK_PER_T_GATE_AND_DESCENT;
    long patience = Math.max(FEWEST_IDLE_DESCENTS, Math.min(MOST_IDLE_DESCENTS, affordable));
    List<RotationSequence> best = descend(List.of(start));
    for (int idle = 0; thorough && idle < patience && !budget.isSpent(); idle++) {
      List<RotationSequence> other = descend(best.subList(0, 1 + random.nextInt(best.size())));
      if (last(other).tCount() < last(best).tCount()) {
        best = other;
        idle = -1;
      }
    }
    return best;
  }

  private static RotationSequence last(List<RotationSequence> stages) {
    return stages.get(stages.size() - 1);
  }

  private List<RotationSequence> descend(List<RotationSequence> begun) {
    List<RotationSequence> stages = new ArrayList<>(begun);
    for (int idle = 0; idle < (thorough ? IDLE_SWEEPS : 1) && !budget.isSpent(); idle++) {
      RotationSequence next = sweep(last(stages));
      if (next != last(stages)) {
        stages.add(next);
        idle = -1;
      }
    }
    return stages;
  }

  private RotationSequence sweep(RotationSequence sequence) {
    BitSet eighths = new BitSet();
    BitSet tGates = new BitSet();
    for (int index = 0; index < sequence.size(); index++) {
      eighths.set(index, sequence.get(index).angle().eighths() >= 0);
      tGates.set(index, sequence.get(index).isT());
    }
    List<Exchange> found = new ArrayList<>();
    Front front = new Front(sequence);
    budget.spend((long) sequence.size() * (100 + sequence.size() / 8));
    BitSet peak = new BitSet();
    boolean rising = true;
    while (true) {
      BitSet ready = (BitSet) front.ready().clone();
      ready.and(eighths);
      // A front is worth trying where the number of T gates stops rising.
      int change = countIn(ready, tGates) - countIn(peak, tGates);
      if (rising && change <= 0) {
        tryFront(sequence, peak, tGates, front.step() - 1, found);
      }
      rising = change >= 0;
      peak = ready;
      if (front.isAtEnd()) {
        if (rising) {
          tryFront(sequence, peak, tGates, front.step(), found);
        }
        return found.isEmpty() ? sequence : exchanged(sequence, front, found);
      }
      if (budget.isSpent() && found.isEmpty()) {
        return sequence;
      }
      budget.spend(200 + 3L * sequence.size());
      front.advance(random);
    }
  }

  private static int countIn(BitSet set, BitSet counted) {
    BitSet both = (BitSet) set.clone();
    both.and(counted);
    return both.cardinality();
  }

  private void tryFront(
      RotationSequence sequence, BitSet ready, BitSet tGates, int step, List<Exchange> found) {
    if (mode == Mode.WIDE) {
      tryWideFront(sequence, ready, tGates, step, found);
      return;
    }
    BitSet rest = (BitSet) ready.clone();
    while (countIn(rest, tGates) >= FEWEST_T_GATES && !budget.isSpent()) {
      CommutingSet set = new CommutingSet(sequence, rest, Long.SIZE, MOST_MEMBERS);
      rest.andNot(set.members);
      cutASet |= !rest.isEmpty();
      long[] parities = BitVectors.oddOnes(BitVectors.words(set.oddParities()));
      budget.spend(500 + 30L * set.members.cardinality() * set.width());
      int key = Arrays.hashCode(parities);
      int failed = failures.getOrDefault(key, 0);
      if (parities.length >= set.width() + FEWEST_DEPENDENCIES
          && (failed == 0
              || (thorough && random.nextInt(Math.min(RAREST_RETRY, 1 + failed)) == 0))) {
        parities = ParityReduction.reduce(parities, set.width(), thorough, random, budget);
      }
      int saving = countIn(set.members, tGates) - parities.length;
      if (saving > 0) {
        found.add(new Exchange(step, set, BitVectors.bits(parities), saving));
      } else {
        failures.put(key, failed + 1);
      }
    }
  }

  private void tryWideFront(
      RotationSequence sequence, BitSet ready, BitSet tGates, int step, List<Exchange> found) {
    int count = countIn(ready, tGates);
    if (count < FEWEST_WIDE_T_GATES
        || budget.isSpent()
        || found.stream().anyMatch(earlier -> earlier.set().members.intersects(ready))) {
      return;
    }
    CommutingSet set =
        new CommutingSet(sequence, ready, TrilinearReduction.MOST_WIDTH, Integer.MAX_VALUE);
    List<BitSet> parities = set.oddParities();
    budget.spend(30L * count * set.width());
    if (set.width() > Long.SIZE
        && parities.size() >= TrilinearReduction.FEWEST_GATES_PER_VARIABLE * set.width()) {
      // Other fronts of the window need their share.
      Budget share = budget.part(budget.left() / tGates.cardinality() * count);
      parities = TrilinearReduction.reduce(parities, set.width(), random, share);
      int saving = countIn(set.members, tGates) - parities.size();
      if (saving > 0) {
        found.add(new Exchange(step, set, parities, saving));
      }
    }
  }

  private RotationSequence exchanged(RotationSequence sequence, Front front, List<Exchange> found) {
    List<List<Rotation>> bySteps = new ArrayList<>();
    for (int step = 0; step <= front.step(); step++) {
      bySteps.add(new ArrayList<>());
    }
    found.sort(Comparator.comparingInt(exchange -> -exchange.saving()));
    BitSet replaced = new BitSet();
    Angle phase = sequence.globalPhase;
    for (Exchange exchange : found) {
      if (!exchange.set().members.intersects(replaced)) {
        replaced.or(exchange.set().members);
        phase =
            phase.plus(exchange.set().exchange(exchange.parities(), bySteps.get(exchange.step())));
      }
    }
    for (int index = 0; index < sequence.size(); index++) {
      if (!replaced.get(index)) {
        bySteps.get(front.lastStepOf(index)).add(sequence.get(index));
      }
    }
    budget.spend((long) sequence.size() * (2000 + 5 * sequence.size()));
    return new RotationSequence(
        sequence.wireCount, bySteps.stream().flatMap(List::stream).toList(), phase.reduced());
  }
}
