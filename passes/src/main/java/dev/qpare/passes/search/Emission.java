package dev.qpare.passes.search;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * Writes a skeleton as CNOTs and few one-qubit gates. What has been written always equals the
 * skeleton so far, followed by a pending Clifford on each wire; signs stay pending to the end.
 */
final class Emission {
  private static final List<Gate> LETTERS =
      List.of(Gate.H, Gate.S, Gate.SDG, Gate.X, Gate.Z, Gate.Y);
  private static final int[] LETTER_CLIFFORDS = {
    Local.H,
    Local.S,
    Local.inverse(Local.S),
    Local.pauli(Pauli.X),
    Local.pauli(Pauli.Z),
    Local.pauli(Pauli.Y)
  };
  // By class of Cliffords, the letter that starts one of its shortest words.
  private static final int[] FIRST_LETTERS = new int[24];

  static {
    Arrays.fill(FIRST_LETTERS, 1, 24, -1);
    Deque<Integer> queue = new ArrayDeque<>(List.of(0));
    while (!queue.isEmpty()) {
      int rest = queue.remove();
      for (int letter = 0; letter < LETTERS.size(); letter++) {
        int longer = Local.times(rest, LETTER_CLIFFORDS[letter]);
        if (FIRST_LETTERS[longer / 8] < 0) {
          FIRST_LETTERS[longer / 8] = letter;
          queue.add(longer);
        }
      }
    }
  }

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

  static Block of(Skeleton skeleton) {
    Emission emission = new Emission(skeleton);
    Dice dice = new Dice(0);
    int sweeps = Math.min(200, 4 + 200_000 / (1 + skeleton.ops.length));
    for (int sweep = 1; sweep <= sweeps; sweep++) {
      emission.lookAhead();
      emission.chooseDirections(dice, 0.5 * Math.max(0, 0.8 - (double) sweep / sweeps));
    }
    emission.lookAhead();
    return emission.write();
  }

  private void lookAhead() {
    int[] states = new int[pending.length];
    Arrays.setAll(states, wire -> Bases.after(skeleton.tail[wire]));
    for (int at = ops.length - 1; at >= 0; at--) {
      ahead[2 * at] = (byte) states[Op.a(ops[at])];
      ahead[2 * at + 1] = (byte) states[Op.b(ops[at])];
      advance(states, ops[at]);
    }
  }

  private static void advance(int[] states, long op) {
    Bases.advance(states, Op.a(op), Op.isGate(op) ? Bases.CONTROL : Bases.ROTATION, Op.p(op));
    if (Op.isGate(op)) {
      Bases.advance(states, Op.b(op), Bases.TARGET, Op.q(op));
    }
  }

  /** Picks each gate's control, given all the others, with noise to escape local minima. */
  private void chooseDirections(Dice dice, double temperature) {
    int[] states = new int[pending.length];
    Arrays.fill(states, Bases.after(0));
    for (int at = 0; at < ops.length; at++) {
      if (Op.isGate(ops[at])) {
        int loss =
            cost(states, at, Bases.TARGET, Bases.CONTROL)
                - cost(states, at, Bases.CONTROL, Bases.TARGET);
        if (loss < 0
            || (dice.below(2) == 0 && loss <= -temperature * StrictMath.log(dice.unit()))) {
          ops[at] = Op.turnedAround(ops[at]);
        }
      }
      advance(states, ops[at]);
    }
  }

  private int cost(int[] states, int at, int roleOfA, int roleOfB) {
    long op = ops[at];
    return Bases.costBetween(states[Op.a(op)], roleOfA, Op.p(op), ahead[2 * at])
        + Bases.costBetween(states[Op.b(op)], roleOfB, Op.q(op), ahead[2 * at + 1]);
  }

  private Block write() {
    out.addGlobalPhase(skeleton.phase);
    for (int at = 0; at < ops.length; at++) {
      if (Op.isGate(ops[at])) {
        writeGate(at);
      } else {
        writeRotation(at);
      }
    }
    for (int wire = 0; wire < pending.length; wire++) {
      int rest;
      while ((rest = Local.times(skeleton.tail[wire], Local.inverse(pending[wire]))) >= 8) {
        writeLetter(FIRST_LETTERS[rest / 8], wire);
      }
      out.addGlobalPhase(Angle.ofEighths(rest));
    }
    return out.build();
  }

  private void writeGate(int at) {
    long op = ops[at];
    int a = Op.a(op);
    int b = Op.b(op);
    prepare(a, Bases.CONTROL, Op.p(op), ahead[2 * at]);
    prepare(b, Bases.TARGET, Op.q(op), ahead[2 * at + 1]);
    out.append(Gate.CX, a, b);
    // A wrong sign at one end is a Pauli at the other: C(-p, q) = q C(p, q).
    int p = Local.pull(pending[a], Pauli.Z);
    int q = Local.pull(pending[b], Pauli.X);
    if (p != Op.p(op)) {
      pending[b] = Local.times(pending[b], Local.pauli(q));
    }
    if (q != Op.q(op)) {
      pending[a] = Local.times(pending[a], Local.pauli(Op.p(op)));
    }
  }

  private void writeRotation(int at) {
    long op = ops[at];
    int wire = Op.a(op);
    prepare(wire, Bases.ROTATION, Op.p(op), ahead[2 * at]);
    Angle angle = Skeleton.angleOf(op, skeleton.angles);
    if (Local.pull(pending[wire], Pauli.Z) != Op.p(op)) {
      out.addGlobalPhase(angle);
      angle = angle.negate();
    }
    int basis = Bases.after(pending[wire]);
    int extra =
        Bases.cost(ahead[2 * at], Bases.afterS(basis)) < Bases.cost(ahead[2 * at], basis) ? 1 : 0;
    int eighths = (angle.eighths() + 2 * extra) & 7;
    if (angle.eighths() >= 0 && (eighths == 3 || eighths == 5)) {
      // Half a turn more makes it a single t or tdg.
      extra += 2;
    }
    out.phase(angle.plus(Angle.ofEighths(2L * extra)), wire);
    pending[wire] = Local.times(Local.quarterTurns(Pauli.Z, extra), pending[wire]);
  }

  /** Brings a wire to the basis that serves an end most cheaply, given what lies ahead. */
  private void prepare(int wire, int role, int label, int stateAhead) {
    int from = Bases.after(pending[wire]);
    int best = from;
    int least = Integer.MAX_VALUE;
    for (int basis = 0; basis < Bases.COUNT; basis++) {
      int later = Bases.cost(stateAhead, basis);
      if (role == Bases.ROTATION) {
        later = Math.min(later, Bases.cost(stateAhead, Bases.afterS(basis)));
      }
      if (Bases.serves(basis, role, label) && Bases.distance(from, basis) + later < least) {
        least = Bases.distance(from, basis) + later;
        best = basis;
      }
    }
    for (int basis = from; basis != best; basis = Bases.after(pending[wire])) {
      boolean byS = Bases.distance(Bases.afterS(basis), best) < Bases.distance(basis, best);
      writeLetter(LETTERS.indexOf(byS ? Gate.S : Gate.H), wire);
    }
  }

  private void writeLetter(int letter, int wire) {
    out.append(LETTERS.get(letter), wire);
    pending[wire] = Local.times(LETTER_CLIFFORDS[letter], pending[wire]);
  }
}
