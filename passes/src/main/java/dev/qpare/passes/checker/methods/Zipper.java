package dev.qpare.passes.checker.methods;

import dev.qpare.passes.checker.Finding;
import dev.qpare.passes.checker.Rules;
import dev.qpare.passes.checker.Symbols;
import dev.qpare.passes.checker.methods.SmallUnitary.Nearness;
import dev.qpare.rewrite.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts two circuits wherever they agree up to one-qubit gates. It keeps that difference for each
 * wire, and passes in both circuits the next gates on two or three wires that leave such a
 * difference again. That follows numerical rewrites at any width, and adds up their errors.
 */
final class Zipper {
  private static final double EXACT = 2e-12;
  private static final double ROUNDING_PER_GATE = 1e-16;
  private static final int TRIALS_PER_WINDOW = 6_000;
  private static final int TRIALS_PER_GATE = 40;
  private static final int LONGEST_APPROXIMATED = 40;

  /** The ways to go on. Each waits until those before it fail everywhere. */
  private enum Move {
    PAIR,
    TRIPLE,
    APPROXIMATE
  }

  /** Passing so many CNOTs of each circuit leaves the factors, and a gap that is rounded away. */
  private record Cut(Front.Run a, int passedA, Front.Run b, int passedB, double gap) {
    double[] matrix() {
      return SmallUnitary.over(b.product(passedB), a.product(passedA));
    }
  }

  private final Symbols symbols = new Symbols();
  private final Front a;
  private final Front b;
  private final double tolerance;
  // What has been passed of b equals these, times a phase, times what has been passed of a.
  private final double[][] differences;
  private final BitSet[] untried = {new BitSet(), new BitSet(), new BitSet()};
  private double turn;
  private double error;
  private long trialsLeft;

  private Zipper(Miter miter, double tolerance) {
    this.tolerance = tolerance;
    // An error that is found at one value of a symbol says nothing of the others.
    boolean pinned = tolerance > Rules.ROUNDING;
    a = new Front(miter.first, symbols, pinned);
    b = new Front(miter.second, symbols, pinned);
    differences = new double[miter.width()][];
    turn = symbols.radians(miter.globalPhase());
    error = ROUNDING_PER_GATE * miter.size();
    trialsLeft = 20L * TRIALS_PER_WINDOW;
    for (int wire = 0; wire < miter.width(); wire++) {
      advanced(wire, SmallUnitary.identity(1));
    }
  }

  /** Shows equality on all inputs, or nothing. */
  static Finding isIdentity(Miter miter, Rules rules) {
    Zipper zipper = new Zipper(miter, rules.tolerance());
    // A move may open the way on a wire that it did not touch, so each is tried once more.
    while (zipper.sweep() && !zipper.isDone()) {
      Arrays.stream(zipper.untried).forEach(wires -> wires.set(0, miter.width()));
    }
    if (!zipper.isDone()
        || (rules.phase()
            && rules.tolerance() > Rules.ROUNDING
            && miter.globalPhase().isSymbolic())) {
      return Finding.Unknown.NO_PROOF;
    }
    for (double[] difference : zipper.differences) {
      zipper.charge(SmallUnitary.nearness(difference, SmallUnitary.identity(1)));
    }
    double error = zipper.error + (rules.phase() ? 2 * Math.abs(Math.sin(zipper.turn / 2)) : 0);
    return rules.limit(Finding.Equal.numerical(zipper.symbols.qualify("local matrices"), error));
  }

  private boolean isDone() {
    return IntStream.range(0, differences.length).allMatch(w -> a.isDone(w) && b.isDone(w));
  }

  private boolean sweep() {
    boolean moved = false;
    for (int kind = 0; kind < untried.length && trialsLeft > 0 && error <= tolerance; ) {
      int wire = untried[kind].nextSetBit(0);
      if (wire < 0) {
        kind++;
      } else {
        untried[kind].clear(wire);
        if (attempt(wire, Move.values()[kind])) {
          moved = true;
          kind = 0;
        }
      }
    }
    return moved;
  }

  private boolean attempt(int wire, Move move) {
    if (a.isAtEventOf(b, wire)) {
      return passEvent(wire, move);
    }
    for (int[] wires : windows(wire, move == Move.TRIPLE)) {
      double[][] start = new double[wires.length][];
      Arrays.setAll(start, i -> differences[wires[i]]);
      Cut cut = search(wires, start, move == Move.APPROXIMATE);
      if ((cut != null && pass(wires, cut)) || (move == Move.PAIR && roundAndPass(wires))) {
        return true;
      }
    }
    return false;
  }

  private List<int[]> windows(int wire, boolean triples) {
    List<int[]> windows = new ArrayList<>();
    for (int other : others(a.partner(wire, -1), b.partner(wire, -1))) {
      if (!triples) {
        windows.add(new int[] {wire, other});
        continue;
      }
      for (int third :
          others(
              a.partner(wire, other),
              a.partner(other, wire),
              b.partner(wire, other),
              b.partner(other, wire))) {
        windows.add(new int[] {wire, other, third});
      }
    }
    return windows;
  }

  private static int[] others(int... wires) {
    int count = 0;
    for (int wire : wires) {
      boolean fresh = wire >= 0;
      for (int i = 0; i < count; i++) {
        fresh &= wires[i] != wire;
      }
      if (fresh) {
        wires[count++] = wire;
      }
    }
    return Arrays.copyOf(wires, count);
  }

  /** Returns the shortest exact cut, or if allowed the nearest. */
  private @Nullable Cut search(int[] wires, double[][] start, boolean approximate) {
    Front.Run first = a.new Run(wires, SmallUnitary.identity(wires.length));
    Front.Run second = b.new Run(wires, SmallUnitary.product(start));
    double widest = approximate ? 4 * tolerance : EXACT;
    Cut best = null;
    int trials = 0;
    for (int sum = 1; sum <= first.length(sum) + second.length(sum); sum++) {
      if (trials > TRIALS_PER_WINDOW || (approximate && sum > LONGEST_APPROXIMATED)) {
        break;
      }
      for (int i = sum - second.length(sum); i <= first.length(sum); i++, trials++) {
        double[] matrix = SmallUnitary.over(second.product(sum - i), first.product(i));
        if (SmallUnitary.entanglement(matrix) < widest * widest + 1e-10) {
          double[][] factors = SmallUnitary.factors(matrix, approximate ? 3 : 0);
          double gap = SmallUnitary.gap(matrix, SmallUnitary.product(factors));
          // A longer cut must be clearly nearer, or rounding would choose among equals.
          if (gap < (best == null ? widest : 0.99 * best.gap())) {
            best = new Cut(first, i, second, sum - i, gap);
          }
        }
      }
      if (best != null && !approximate) {
        break;
      }
    }
    trialsLeft -= trials;
    return best;
  }

  /** A rotation that was approximated leaves a difference that is nearly a Clifford. */
  private boolean roundAndPass(int[] wires) {
    double[][] rounded = new double[wires.length][];
    Arrays.setAll(rounded, i -> SmallUnitary.nearestClifford(differences[wires[i]]));
    double gaps = 0;
    for (int i = 0; i < wires.length; i++) {
      double gap = SmallUnitary.gap(differences[wires[i]], rounded[i]);
      if (gap > 2 * (tolerance - error)) {
        rounded[i] = differences[wires[i]];
      } else {
        gaps += gap;
      }
    }
    Cut cut = gaps < EXACT / 4 ? null : search(wires, rounded, false);
    if (cut == null) {
      return false;
    }
    for (int i = 0; i < wires.length; i++) {
      charge(SmallUnitary.nearness(differences[wires[i]], rounded[i]));
    }
    return pass(wires, cut);
  }

  private boolean pass(int[] wires, Cut cut) {
    double[] matrix = cut.matrix();
    double[][] factors = SmallUnitary.factors(matrix, cut.gap() < EXACT ? 0 : 6);
    Nearness nearness = SmallUnitary.nearness(matrix, SmallUnitary.product(factors));
    if (cut.gap() >= EXACT && error + nearness.distance() > tolerance) {
      return false;
    }
    charge(nearness);
    cut.a().pass(cut.passedA());
    cut.b().pass(cut.passedB());
    trialsLeft += 4L * TRIALS_PER_GATE * (cut.passedA() + cut.passedB());
    for (int i = 0; i < wires.length; i++) {
      advanced(wires[i], factors[i]);
    }
    return true;
  }

  /** Only a diagonal difference passes an event whatever the value of its symbol. */
  private boolean passEvent(int wire, Move move) {
    double[] difference = differences[wire];
    double[] nearest = SmallUnitary.nearestClifford(difference);
    double reach = move == Move.APPROXIMATE ? 2 * (tolerance - error) : EXACT;
    if (SmallUnitary.gap(difference, nearest) > reach) {
      nearest = difference.clone();
    }
    Arrays.fill(nearest, 2, 6, 0);
    double[] diagonal = SmallUnitary.special(nearest);
    if (SmallUnitary.gap(difference, diagonal) > reach) {
      return false;
    }
    charge(SmallUnitary.nearness(difference, diagonal));
    a.passEvent(wire);
    b.passEvent(wire);
    advanced(wire, diagonal);
    return true;
  }

  private void charge(Nearness nearness) {
    error += nearness.distance();
    turn = Math.IEEEremainder(turn + nearness.turn(), 2 * Math.PI);
  }

  private void advanced(int wire, double[] difference) {
    Amplitudes.apply(difference, 2, b.passSingles(wire));
    differences[wire] = SmallUnitary.over(difference, a.passSingles(wire));
    for (BitSet wires : untried) {
      wires.set(wire);
    }
  }
}
