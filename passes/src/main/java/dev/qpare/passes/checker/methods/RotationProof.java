package dev.qpare.passes.checker.methods;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Gate;
import dev.qpare.passes.checker.Finding;
import dev.qpare.passes.checker.Finding.Unknown;
import dev.qpare.passes.checker.Symbols;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes a miter as Pauli rotations followed by a Clifford, up to phase, and cancels the rotations
 * as they come. A small one is given up, at the price of its size, only when it is in the way.
 */
final class RotationProof {
  private static final long MAX_BYTES = 600_000_000;
  private static final long MAX_WORDS_SCANNED = 4_000_000_000L;
  private static final double NOISE = 1e-14;
  private static final double NEGLIGIBLE = 1e-11;
  private static final int TWINS_TRIED = 64;

  private final Miter miter;
  private final double tolerance;
  // The zero qubits whose Z may be dropped from an axis, while no earlier rotation has moved it.
  private final long[] stabilisers;
  private final Tableau frame;
  private final PendingRotations pending = new PendingRotations();
  private final Map<Pauli, Rotation> latestTwins = new HashMap<>();
  private final Rounding rounding = new Rounding();
  // The symbolic angles of the rotations that were dropped as phases.
  private Angle dropped = Angle.ZERO;
  private boolean late;

  private RotationProof(Miter miter, double tolerance, BitSet stabilisers) {
    this.miter = miter;
    this.tolerance = tolerance;
    this.stabilisers = stabilisers.toLongArray();
    frame = new Tableau(miter.width());
  }

  /** Decides whether a miter is a phase on the inputs that it allows. */
  static Finding isIdentity(Miter miter, double tolerance) {
    Finding finding = attempt(miter, tolerance, new BitSet());
    return finding instanceof Unknown && !miter.zero.isEmpty()
        ? attempt(miter, tolerance, miter.zero)
        : finding;
  }

  private static Finding attempt(Miter miter, double tolerance, BitSet stabilisers) {
    RotationProof proof = reduce(miter, tolerance, stabilisers);
    return proof == null ? Unknown.NO_PROOF : proof.conclude();
  }

  /**
   * What is left of a miter, as rotations only.
   *
   * @param error its distance from the miter, up to a phase
   */
  record Remainder(List<Rotation> rotations, double error) {}

  static @Nullable Remainder remainder(Miter miter) {
    RotationProof proof = reduce(miter, 0, new BitSet());
    if (proof == null) {
      return null;
    }
    List<Rotation> rotations = new ArrayList<>(proof.pending.all());
    rotations.addAll(proof.frame.dismantle());
    return new Remainder(rotations, proof.rounding.error());
  }

  private static @Nullable RotationProof reduce(Miter miter, double tolerance, BitSet stabilisers) {
    long words = 2L * (miter.width() / 64 + 1);
    long maxPending = MAX_BYTES / (8 * words + 130) - 2L * miter.width();
    if (maxPending < 0) {
      return null;
    }
    RotationProof proof = new RotationProof(miter, tolerance, stabilisers);
    for (int op = 0; op < miter.size(); op++) {
      proof.apply(op);
      if (proof.pending.count() > maxPending
          || proof.pending.scanned() * words > MAX_WORDS_SCANNED) {
        return null;
      }
    }
    return proof;
  }

  private Finding conclude() {
    if (pending.count() > 0 && CommutingEighths.absorb(pending.all(), frame)) {
      pending.all().forEach(pending::remove);
    }
    double left = 0;
    for (Rotation rotation : pending.all()) {
      if (isPhase(rotation.axis, rotation.angle, rotation.place)) {
        pending.remove(rotation);
      } else if ((left += rotation.size()) > tolerance && pending.count() > 1) {
        return Unknown.NO_PROOF;
      }
    }
    double error = rounding.error() + left;
    if (!frame.isIdentity(miter.zero) && error + tolerance < 0.5) {
      return Unitaries.NOT_UNDONE;
    }
    if (error <= tolerance && frame.isIdentity(miter.zero) && !Symbols.holdsEvent(dropped)) {
      return Finding.Equal.proof("rotation cancellation", error);
    }
    // No Clifford undoes one rotation, but symbols may be related.
    if (pending.count() == 1 && miter.zero.isEmpty() && Double.isFinite(left)) {
      double fromClifford =
          frame.isIdentity(miter.zero)
              ? (1 - 1e-9) * left - NOISE
              : Math.abs(Math.sin(2 * pending.all().get(0).angle.radians())) / 8;
      if (fromClifford > tolerance + rounding.error()) {
        return Unitaries.NOT_UNDONE;
      }
    }
    return Unknown.NO_PROOF;
  }

  private void apply(int op) {
    int wire = miter.wire(op, 0);
    Gate gate = miter.gate(op);
    if (gate == Gate.H) {
      frame.hadamard(wire);
    } else if (gate == Gate.X) {
      frame.flip(wire);
    } else if (gate == Gate.CX) {
      frame.cnot(wire, miter.wire(op, 1));
    } else {
      late = op >= miter.second.size();
      Angle angle = rounding.snapped(miter.angle(op), NOISE);
      int turns = cliffordPart(angle);
      frame.phase(wire, turns);
      if (!angle.isClifford()) {
        rotate(frame.axisOf(wire), angle.minus(Angle.ofEighths(2L * turns)));
      }
    }
  }

  /** Returns the quarter turns of the Clifford that an angle might be rounded to, or else 0. */
  private int cliffordPart(Angle angle) {
    if (angle.eighths() >= 0 || angle.isSymbolic()) {
      return angle.isClifford() ? angle.eighths() / 2 : 0;
    }
    double turns = angle.radians() / (Math.PI / 2);
    double nearest = Math.rint(turns);
    return Math.abs(turns - nearest) < 2 * tolerance + NEGLIGIBLE ? (int) (nearest % 4) & 3 : 0;
  }

  private void rotate(Pauli axis, Angle angle) {
    if (isPhase(axis, angle, pending.end())) {
      return;
    }
    Pauli key = stabilisers.length == 0 ? axis : axis.withoutZ(stabilisers);
    Rotation latest = living(latestTwins.get(key));
    Rotation twin = latest;
    for (int tried = 0; twin != null && !actsAs(twin, axis); tried++) {
      twin = tried < TWINS_TRIED ? living(twin.earlierTwin) : null;
    }
    if (twin == null || !clearsWayTo(twin, axis)) {
      Rotation added = new Rotation(axis, angle);
      added.earlierTwin = latest;
      added.late = late;
      latestTwins.put(key, added);
      pending.add(added);
      return;
    }
    boolean sameSign = twin.axis.times(axis, 0).quarterTurns == 0;
    Angle sum =
        rounding.snapped(rounding.sum(sameSign ? twin.angle : twin.angle.negate(), angle), NOISE);
    int turns = cliffordPart(sum);
    frame.absorb(axis, turns);
    if (sum.isClifford()) {
      pending.remove(twin);
      latestTwins.compute(key, (unused, top) -> living(top));
    } else {
      pending.setAxis(twin, axis);
      twin.angle = sum.minus(Angle.ofEighths(2L * turns));
      twin.late = late;
    }
  }

  private static @Nullable Rotation living(@Nullable Rotation twin) {
    Rotation found = twin;
    while (found != null && found.place < 0) {
      found = found.earlierTwin;
    }
    return found;
  }

  /** Returns whether a rotation at this place is only a phase, and if so notes that phase. */
  private boolean isPhase(Pauli axis, Angle angle, int place) {
    if (stabilisers.length == 0
        || !axis.withoutZ(stabilisers).isScalar()
        || pending.obstacle(axis, 0, place) != null) {
      return false;
    }
    if (angle.isSymbolic()) {
      dropped = axis.quarterTurns == 0 ? dropped.plus(angle) : dropped.minus(angle);
    }
    return true;
  }

  /** Returns whether the twin's axis differs from this one by a stabiliser of the state there. */
  private boolean actsAs(Rotation twin, Pauli axis) {
    return twin.axis.equals(axis)
        || pending.obstacle(twin.axis.times(axis, 0), 0, twin.place + 1) == null;
  }

  /**
   * Returns whether an axis can come back to its twin, and gives up the small rotations between.
   */
  private boolean clearsWayTo(Rotation twin, Pauli axis) {
    List<Rotation> obstacles = new ArrayList<>(0);
    double price = 0;
    Rotation obstacle = twin;
    while ((obstacle = pending.obstacle(axis, obstacle.place + 1, pending.end())) != null) {
      double size = obstacle.angle.eighths() >= 0 ? Double.POSITIVE_INFINITY : obstacle.size();
      price += size;
      // A rotation of the first half alone still waits for its own twin.
      if (price + rounding.error() > tolerance || (!obstacle.late && size > NEGLIGIBLE)) {
        return false;
      }
      obstacles.add(obstacle);
    }
    obstacles.forEach(pending::remove);
    rounding.charge(price);
    return true;
  }
}
