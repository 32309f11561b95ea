package dev.qpare.passes.algebra;

import static dev.qpare.passes.algebra.Interaction.MAGIC;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The KAK decomposition: any two-qubit unitary is exp(i(a XX + b YY + c ZZ)) between one-qubit
 * gates, and so takes at most three CNOTs. {@link Interaction} finds the factors.
 */
public final class Kak {
  private static final double TOLERANCE = 1e-11;
  private static final Gate[] PAULIS = {Gate.X, Gate.Y, Gate.Z};

  // One Clifford on the second wire for each way to pair its axes with those of the first.
  private static final List<List<Gate>> TURN_WORDS =
      List.of(
          List.of(),
          List.of(Gate.H),
          List.of(Gate.S),
          List.of(Gate.H, Gate.S),
          List.of(Gate.S, Gate.H),
          List.of(Gate.H, Gate.S, Gate.H));
  private static final Matrix4[] TURNS = new Matrix4[TURN_WORDS.size()];

  static {
    for (int turn = 0; turn < TURNS.length; turn++) {
      BlockBuilder word = new BlockBuilder(2);
      for (Gate gate : TURN_WORDS.get(turn)) {
        word.append(gate, 1);
      }
      TURNS[turn] = Matrix4.of(word.build());
    }
  }

  private final BlockBuilder out = new BlockBuilder(2);

  private Kak() {}

  /** Returns an equal block with the fewest CNOTs, or null if rounding spoils it. */
  public static @Nullable Block synthesize(Block block) {
    Matrix4 target = Matrix4.of(block);
    int turn = plainestTurn(target);
    Interaction parts = new Interaction(target.times(TURNS[turn].adjoint()));
    Kak kak = new Kak();
    TURN_WORDS.get(turn).forEach(gate -> kak.out.append(gate, 1));
    Interaction.appendLocal(parts.before, kak.out);
    kak.interaction(parts.coordinates());
    Interaction.appendLocal(parts.after, kak.out);
    return Interaction.withPhaseOf(target, kak.out.build());
  }

  /**
   * Returns a lower bound on the CNOTs of a block of primitives, from the trace of U YY U^T YY
   * (Shende, Markov and Bullock, quant-ph/0308045). It is far quicker than a synthesis.
   */
  public static int fewestCnots(Block block) {
    Unitary u = Unitary.of(block);
    double halfOfDeterminant = 0;
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      halfOfDeterminant +=
          gate == Gate.CX
              ? Math.PI / 2
              : gate == Gate.H || gate == Gate.X ? 0 : block.phaseOf(op).radians();
    }
    u.globalPhase(-halfOfDeterminant / 2);
    double real = 0;
    double imaginary = 0;
    for (int at = 0; at < 16; at++) {
      int sign = Integer.bitCount(at) % 2 == 0 ? 1 : -1;
      real += sign * (u.real[at] * u.real[15 - at] - u.imaginary[at] * u.imaginary[15 - at]);
      imaginary += sign * 2 * u.real[at] * u.imaginary[15 - at];
    }
    if (Math.abs(imaginary) > TOLERANCE) {
      return 3;
    }
    return Math.abs(real) > 4 - TOLERANCE ? 0 : Math.abs(real) < TOLERANCE ? 1 : 2;
  }

  /**
   * Where two coordinates are equal, the outer factors are not unique, and most choices have angles
   * that the block has not. Returns the turn that leaves the least for them to do.
   */
  private static int plainestTurn(Matrix4 target) {
    int best = 0;
    int fewest = Integer.MAX_VALUE;
    for (int turn = 0; turn < TURNS.length && fewest > 0; turn++) {
      Matrix4 magic = MAGIC.adjoint().times(target).times(TURNS[turn].adjoint()).times(MAGIC);
      int entries = magic.transpose().times(magic).entriesOffTheDiagonal();
      if (entries < fewest) {
        fewest = entries;
        best = turn;
      }
    }
    return best;
  }

  private void interaction(double... coordinates) {
    Angle[] angles = new Angle[3];
    for (int axis = 0; axis < 3; axis++) {
      long quarterTurns = Math.round(coordinates[axis] / (Math.PI / 2));
      if (quarterTurns % 2 != 0) {
        onBoth(PAULIS[axis]);
      }
      angles[axis] = EulerAngles.rounded((double) quarterTurns * Math.PI - 2 * coordinates[axis]);
    }
    if (angles[1].isWholeTurns()) {
      twoAxes(angles[0], angles[2]);
    } else if (angles[0].isWholeTurns()) {
      onBoth(Gate.S);
      twoAxes(angles[1], angles[2]);
      onBoth(Gate.SDG);
    } else if (angles[2].isWholeTurns()) {
      onBoth(Gate.SX);
      twoAxes(angles[0], angles[1]);
      onBoth(Gate.SXDG);
    } else {
      out.append(Gate.S, 0).append(Gate.SDG, 1).append(Gate.CX, 0, 1).append(Gate.S, 1);
      out.append(Gate.RX, List.of(angles[1].negate()), 0);
      out.append(Gate.H, 1).append(Gate.CX, 0, 1).append(Gate.H, 1);
      out.append(Gate.RX, List.of(angles[0]), 0).phase(angles[2], 1).append(Gate.CX, 0, 1);
    }
  }

  /** Appends rxx and rzz, up to phase. */
  private void twoAxes(Angle xx, Angle zz) {
    if (xx.isWholeTurns() && zz.isClifford()) {
      if (!zz.isWholeTurns()) {
        out.phase(zz, 0).phase(zz, 1).append(Gate.H, 1).append(Gate.CX, 0, 1).append(Gate.H, 1);
      }
    } else if (zz.isWholeTurns() && xx.isClifford()) {
      onBoth(Gate.H);
      twoAxes(zz, xx);
      onBoth(Gate.H);
    } else {
      out.append(Gate.CX, 0, 1).append(Gate.RX, List.of(xx), 0).phase(zz, 1).append(Gate.CX, 0, 1);
    }
  }

  private void onBoth(Gate gate) {
    out.append(gate, 0).append(gate, 1);
  }
}
