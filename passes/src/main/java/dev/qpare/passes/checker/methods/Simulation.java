package dev.qpare.passes.checker.methods;

import dev.qpare.ir.Block;
import dev.qpare.passes.checker.Finding;
import dev.qpare.passes.checker.Finding.Unknown;
import dev.qpare.passes.checker.Rules;
import dev.qpare.passes.checker.Symbols;
import java.util.List;
import java.util.Optional;

/**
 * Bounds how far a miter is from a phase, by the power method from a random state. One run could
 * miss a fault that touches few basis states; each further run starts from the last one's error.
 */
public final class Simulation {
  public static final int MAX_QUBITS = 22;
  private static final double MAX_UPDATES = 1.2e10;
  private static final double UPDATES_FOR_TIGHTENING = 2e8;
  private static final double UPDATES_FOR_A_WITNESS = 2e9;
  private static final int MAX_RUNS = 10_000;
  private static final double NOISE = 1e-15;
  private static final double TIGHT_ENOUGH = 1e-10;
  // A random state has less than this much of its usual overlap with a vector once in 10^10 times.
  private static final double UNLUCKY = 1e-5;

  private final Miter miter;
  private final List<Rotation> rotations;
  private final double tolerance;
  private final Symbols symbols = new Symbols();
  private final double updatesPerRun;
  private double updates;
  private double turn = Double.NaN;

  private Simulation(Miter miter, List<Rotation> rotations, double tolerance) {
    this.miter = miter;
    this.rotations = rotations;
    this.tolerance = tolerance;
    updatesPerRun = Math.scalb(rotations.size() + 8.0, Math.max(5, miter.width()));
  }

  static Finding isIdentity(Miter miter, Rules rules) {
    RotationProof.Remainder left =
        miter.width() > MAX_QUBITS ? null : RotationProof.remainder(miter);
    if (left == null || Math.scalb(2.0 * left.rotations().size(), miter.width()) > MAX_UPDATES) {
      return tooMuch(miter);
    }
    Simulation simulation = new Simulation(miter, left.rotations(), rules.tolerance());
    double bound = simulation.bound(left.error());
    // The same phase must serve whatever the events do.
    if (bound <= rules.tolerance() && simulation.symbols.redrawEvents()) {
      bound = Math.max(bound, simulation.bound(left.error()));
      if (bound > Rules.ROUNDING) {
        return Unknown.NO_PROOF;
      }
    }
    if (bound <= rules.tolerance() && rules.phase()) {
      if (Math.scalb((double) miter.size(), miter.width()) > MAX_UPDATES) {
        return tooMuch(miter);
      }
      double[] start = Amplitudes.random(miter.width(), miter.zero, 1);
      double moved = distance(miter, start, true, simulation.symbols);
      bound = moved > rules.tolerance() ? Double.POSITIVE_INFINITY : 2 * bound + moved;
    }
    if (bound == Double.POSITIVE_INFINITY) {
      return simulation.symbols.mayBeRelated()
          ? Unknown.RELATED
          : Finding.Different.outputs(Optional.empty());
    }
    return bound <= simulation.symbols.within(rules.tolerance())
        ? Finding.Equal.numerical(simulation.symbols.qualify("simulation"), bound)
        : new Unknown("simulation bounds the distance only by " + (float) bound);
  }

  private static Unknown tooMuch(Miter miter) {
    return new Unknown(
        "no proof was found, and "
            + miter.size()
            + " gates on "
            + miter.width()
            + " qubits are too much to simulate");
  }

  /** Returns infinity if the distance is surely above the tolerance. */
  private double bound(double rounding) {
    double[] state = Amplitudes.random(miter.width(), miter.zero, 1);
    int free = miter.width() - miter.zero.cardinality();
    double logarithm = free == 0 ? 0 : free * Math.log(2) / 2 - Math.log(UNLUCKY);
    for (int run = 1; ; run++) {
      boolean backwards = run % 2 == 0;
      double[] image = evolve(state.clone(), backwards);
      boolean first = Double.isNaN(turn);
      turn = first ? Amplitudes.turnBetween(state, image) : turn;
      Amplitudes.subtract(image, state, backwards ? -turn : turn);
      if (backwards) {
        Amplitudes.keepZeros(image, miter.zero);
      }
      double moved = Amplitudes.norm(image);
      // The first state's phase may be as far from the best one as the distance itself.
      if (moved > (first ? 1 : 2.1) * (tolerance + rounding) + NOISE * rotations.size()) {
        return Double.POSITIVE_INFINITY;
      }
      logarithm += Math.log(moved + NOISE);
      double bound = Math.exp(logarithm / run);
      boolean tight = bound < Math.min(TIGHT_ENOUGH, tolerance / 2) || bound < 1.002 * moved;
      double allowed = bound <= tolerance ? UPDATES_FOR_TIGHTENING : MAX_UPDATES;
      if (tight || moved == 0 || run == MAX_RUNS || updates + updatesPerRun > allowed) {
        return (moved == 0 ? NOISE * (1 + rotations.size()) : bound) + rounding;
      }
      Amplitudes.scale(image, 1 / moved);
      state = image;
    }
  }

  private double[] evolve(double[] state, boolean backwards) {
    updates += updatesPerRun;
    for (int i = 0; i < rotations.size(); i++) {
      Rotation rotation = rotations.get(backwards ? rotations.size() - 1 - i : i);
      double radians = symbols.radians(rotation.angle);
      Amplitudes.rotate(state, rotation.axis, backwards ? -radians : radians);
    }
    return state;
  }

  /** Looks for a product state on which the circuits differ, in a miter that has their front. */
  static Optional<String> witness(Miter miter, Rules rules) {
    double tries = UPDATES_FOR_A_WITNESS / Math.scalb(miter.size() + 50.0, miter.width());
    Symbols symbols = new Symbols();
    return Witnesses.find(
            miter.width(),
            miter.zero,
            miter.width() > MAX_QUBITS ? 0 : tries,
            state -> distance(miter, state, rules.phase(), symbols) > rules.tolerance())
        .map(input -> Witnesses.spread(input, miter.places));
  }

  private static double distance(Miter miter, double[] start, boolean phase, Symbols symbols) {
    double[] u = run(miter.first, start.clone(), symbols);
    double[] v = run(miter.second, start.clone(), symbols);
    return Amplitudes.subtract(
        v, u, phase ? -symbols.radians(miter.globalPhase()) : Amplitudes.turnBetween(u, v));
  }

  private static double[] run(Block block, double[] state, Symbols symbols) {
    for (int op = 0; op < block.size(); op++) {
      int last = block.wire(op, block.arity(op) - 1);
      Amplitudes.apply(state, block, op, 2 << block.wire(op, 0), 2 << last, symbols);
    }
    return state;
  }
}
