package dev.qpare.passes.synthesis.skeleton;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.passes.algebra.OneQubitCliffords;
import dev.qpare.passes.algebra.Pauli;
import dev.qpare.passes.algebra.Xorshift;
import java.util.Arrays;

/**
 * Writes a skeleton as CNOTs and few one-qubit gates. What has been written always equals the
 * skeleton so far, followed by a pending Clifford on each wire; signs stay pending to the end.
 */
public final class Emission {
  // Directions are annealed for about this many operations in all, within these numbers of sweeps.
  private static final int ANNEALED_OPS = 100_000;
  private static final int FEWEST_SWEEPS = 3;
  private static final int MOST_SWEEPS = 100;
  // The temperature falls to zero over this share of the sweeps.
  private static final double HEAT = 0.4;
  private static final double WARM_SHARE = 0.8;

  private final Skeleton skeleton;
  private final long[] ops;
  // For both ends of each operation, the state of the automaton coming back from the wire's end.
  private final byte[] ahead;
  private final int[] pending;
  private final BlockBuilder out;

  private Emission(Skeleton skeleton) {
    this.skeleton = skeleton;
    ops = skeleton.ops.clone();
    ahead = new byte[2 * ops.length];
    pending = new int[skeleton.wireCount()];
    out = new BlockBuilder(skeleton.wireCount(), 3 * ops.length / 2);
  }

  public static Block of(Skeleton skeleton) {
    Emission emission = new Emission(skeleton);
    Xorshift random = new Xorshift(0);
    int sweeps = Math.min(MOST_SWEEPS, FEWEST_SWEEPS + ANNEALED_OPS / (1 + skeleton.ops.length));
    for (int sweep = 1; sweep <= sweeps; sweep++) {
      emission.lookAhead();
      emission.chooseDirections(random, HEAT * Math.max(0, 1 - sweep / (WARM_SHARE * sweeps)));
    }
    emission.lookAhead();
    return emission.write();
  }

  private void lookAhead() {
    int[] states = new int[pending.length];
    Arrays.setAll(states, wire -> BasisAutomaton.after(skeleton.tail[wire]));
    for (int at = ops.length - 1; at >= 0; at--) {
      ahead[2 * at] = (byte) states[PackedOp.a(ops[at])];
      ahead[2 * at + 1] = (byte) states[PackedOp.b(ops[at])];
      advance(states, ops[at]);
    }
  }

  private static void advance(int[] states, long op) {
    BasisAutomaton.advance(
        states,
        PackedOp.a(op),
        PackedOp.isGate(op) ? BasisAutomaton.CONTROL : BasisAutomaton.ROTATION,
        PackedOp.p(op));
    if (PackedOp.isGate(op)) {
      BasisAutomaton.advance(states, PackedOp.b(op), BasisAutomaton.TARGET, PackedOp.q(op));
    }
  }

  /** Picks each gate's control, given all the others, with noise to escape local minima. */
  private void chooseDirections(Xorshift random, double temperature) {
    int[] states = new int[pending.length];
    Arrays.fill(states, BasisAutomaton.after(0));
    for (int at = 0; at < ops.length; at++) {
      if (PackedOp.isGate(ops[at])) {
        int loss =
            cost(states, at, BasisAutomaton.TARGET, BasisAutomaton.CONTROL)
                - cost(states, at, BasisAutomaton.CONTROL, BasisAutomaton.TARGET);
        if (loss < 0
            || (random.below(2) == 0 && loss <= -temperature * StrictMath.log(random.unit()))) {
          ops[at] = PackedOp.turnedAround(ops[at]);
        }
      }
      advance(states, ops[at]);
    }
  }

  private int cost(int[] states, int at, int roleOfA, int roleOfB) {
    long op = ops[at];
    return BasisAutomaton.costBetween(
            states[PackedOp.a(op)], roleOfA, PackedOp.p(op), ahead[2 * at])
        + BasisAutomaton.costBetween(
            states[PackedOp.b(op)], roleOfB, PackedOp.q(op), ahead[2 * at + 1]);
  }

  private Block write() {
    out.addGlobalPhase(skeleton.phase);
    for (int at = 0; at < ops.length; at++) {
      if (PackedOp.isGate(ops[at])) {
        writeGate(at);
      } else {
        writeRotation(at);
      }
    }
    for (int wire = 0; wire < pending.length; wire++) {
      int rest =
          OneQubitCliffords.times(skeleton.tail[wire], OneQubitCliffords.inverse(pending[wire]));
      OneQubitCliffords.write(rest, out, wire);
    }
    return out.build();
  }

  private void writeGate(int at) {
    long op = ops[at];
    int a = PackedOp.a(op);
    int b = PackedOp.b(op);
    prepare(a, BasisAutomaton.CONTROL, PackedOp.p(op), ahead[2 * at]);
    prepare(b, BasisAutomaton.TARGET, PackedOp.q(op), ahead[2 * at + 1]);
    out.append(Gate.CX, a, b);
    // A wrong sign at one end is a Pauli at the other: C(-p, q) = q C(p, q).
    int p = OneQubitCliffords.pull(pending[a], Pauli.Z);
    int q = OneQubitCliffords.pull(pending[b], Pauli.X);
    if (p != PackedOp.p(op)) {
      pending[b] = OneQubitCliffords.times(pending[b], OneQubitCliffords.pauli(q));
    }
    if (q != PackedOp.q(op)) {
      pending[a] = OneQubitCliffords.times(pending[a], OneQubitCliffords.pauli(PackedOp.p(op)));
    }
  }

  private void writeRotation(int at) {
    long op = ops[at];
    int wire = PackedOp.a(op);
    prepare(wire, BasisAutomaton.ROTATION, PackedOp.p(op), ahead[2 * at]);
    Angle angle = Skeleton.angleOf(op, skeleton.angles);
    if (OneQubitCliffords.pull(pending[wire], Pauli.Z) != PackedOp.p(op)) {
      out.addGlobalPhase(angle);
      angle = angle.negate();
    }
    int basis = BasisAutomaton.after(pending[wire]);
    int extra =
        BasisAutomaton.cost(ahead[2 * at], BasisAutomaton.afterS(basis))
                < BasisAutomaton.cost(ahead[2 * at], basis)
            ? 1
            : 0;
    int eighths = (angle.eighths() + 2 * extra) & 7;
    if (angle.eighths() >= 0 && (eighths == 3 || eighths == 5)) {
      // Half a turn more makes it a single t or tdg.
      extra += 2;
    }
    out.phase(angle.plus(Angle.ofEighths(2L * extra)), wire);
    pending[wire] =
        OneQubitCliffords.times(OneQubitCliffords.quarterTurns(Pauli.Z, extra), pending[wire]);
  }

  /** Brings a wire to the basis that serves an end most cheaply, given what lies ahead. */
  private void prepare(int wire, int role, int label, int stateAhead) {
    int from = BasisAutomaton.after(pending[wire]);
    int best = from;
    int least = Integer.MAX_VALUE;
    for (int basis = 0; basis < BasisAutomaton.COUNT; basis++) {
      int later = BasisAutomaton.cost(stateAhead, basis);
      if (role == BasisAutomaton.ROTATION) {
        later = Math.min(later, BasisAutomaton.cost(stateAhead, BasisAutomaton.afterS(basis)));
      }
      if (BasisAutomaton.serves(basis, role, label)
          && BasisAutomaton.distance(from, basis) + later < least) {
        least = BasisAutomaton.distance(from, basis) + later;
        best = basis;
      }
    }
    for (int basis = from; basis != best; basis = BasisAutomaton.after(pending[wire])) {
      boolean byS =
          BasisAutomaton.distance(BasisAutomaton.afterS(basis), best)
              < BasisAutomaton.distance(basis, best);
      out.append(byS ? Gate.S : Gate.H, wire);
      pending[wire] =
          OneQubitCliffords.times(byS ? OneQubitCliffords.S : OneQubitCliffords.H, pending[wire]);
    }
  }
}
