package dev.qpare.ir;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code inv} and {@code pow} modifiers on a gate's body. Null means that it cannot be done.
 */
final class Powers {
  private static final long LONGEST_REPETITION = 1 << 22;
  private static final double ROUNDING = 4e-15;

  private Powers() {}

  static @Nullable Block inverse(Block body) {
    BlockBuilder out = new BlockBuilder(body.wireCount(), body.size());
    for (int op = body.size() - 1; op >= 0; op--) {
      Instruction instruction = body.instruction(op);
      if (instruction instanceof Gate gate) {
        out.inline(gate.inverse(body.angles(op)), body.wires(op));
      } else if (instruction instanceof GateCall call) {
        out.append(modified(call, new Modifier.Inverse()), body.angles(op), body.wires(op));
      } else if (instruction instanceof Barrier) {
        out.copy(body, op);
      } else {
        return null;
      }
    }
    return out.addGlobalPhase(body.globalPhase().negate()).build();
  }

  /** Returns the call under one more, outermost, modifier. */
  static GateCall modified(GateCall call, Modifier outermost) {
    List<Modifier> modifiers = new ArrayList<>(call.modifiers());
    modifiers.add(0, outermost);
    return new GateCall(call.name(), modifiers, call.body());
  }

  static @Nullable Block of(Block body, Rational exponent) {
    if (!exponent.isInteger() && !isPrincipalRotation(body)) {
      return body.wireCount() <= 1 ? principalPower(body, exponent) : null;
    }
    BlockBuilder out = new BlockBuilder(body.wireCount());
    Gate only = body.size() == 1 ? body.gate(0) : null;
    BigInteger rounds = exponent.numerator().abs();
    if (only != null && only.isPhase()) {
      out.phase(body.phaseOf(0).times(exponent), body.wire(0, 0));
    } else if (only != null && only.angleCount() == 1) {
      out.append(only, List.of(body.angles(0).get(0).times(exponent)), body.wires(0));
    } else if (body.size() > 0) {
      if (only != null && only.isSelfInverse()) {
        rounds = rounds.and(BigInteger.ONE);
      }
      Block round = exponent.signum() < 0 ? inverse(body) : body;
      if (round == null || rounds.doubleValue() * round.size() > LONGEST_REPETITION) {
        return null;
      }
      for (int i = rounds.intValue(); i > 0; i--) {
        for (int op = 0; op < round.size(); op++) {
          out.copy(round, op);
        }
      }
    }
    return out.addGlobalPhase(body.globalPhase().times(exponent)).build();
  }

  /** Returns whether a body is one rotation, short enough that its powers scale its angle. */
  private static boolean isPrincipalRotation(Block body) {
    Gate only = body.size() == 1 ? body.gate(0) : null;
    if (only == null || only.angleCount() != 1 || !body.globalPhase().isWholeTurns()) {
      return false;
    }
    Angle angle = body.angles(0).get(0);
    return !angle.isSymbolic()
        && Math.abs(angle.piMultiple().doubleValue() + angle.remainder() / Math.PI) < 0.99;
  }

  /** Turns the gate's axis to Z, scales both eigenphases taken in (-pi, pi], and turns it back. */
  private static @Nullable Block principalPower(Block body, Rational exponent) {
    Turn unitary = Turn.of(Expansion.toPrimitives(body));
    if (unitary == null) {
      return null;
    }
    double sign = unitary.z() < -ROUNDING ? -1 : 1;
    double across = Math.hypot(unitary.x(), unitary.y());
    double half = sign * Math.atan2(Math.hypot(across, unitary.z()), unitary.w());
    Angle low = eigenphase(unitary.phase() - half).times(exponent);
    Angle high = eigenphase(unitary.phase() + half).times(exponent);
    BlockBuilder out = new BlockBuilder(body.wireCount()).addGlobalPhase(low);
    if (across < ROUNDING) {
      return (body.wireCount() == 0 ? out : out.phase(high.minus(low), 0)).build();
    }
    Angle polar = snapped(Math.atan2(across, sign * unitary.z()));
    Angle azimuth = snapped(Math.atan2(sign * unitary.y(), sign * unitary.x()));
    return out.phase(azimuth.negate(), 0)
        .append(Gate.RY, List.of(polar.negate()), 0)
        .phase(high.minus(low), 0)
        .append(Gate.RY, List.of(polar), 0)
        .phase(azimuth, 0)
        .build();
  }

  /** The unitary e^(i phase) (w - i (x X + y Y + z Z)). */
  private record Turn(double phase, double w, double x, double y, double z) {
    /** Returns null unless the block holds only numeric primitives. */
    static @Nullable Turn of(Block primitives) {
      if (primitives.globalPhase().isSymbolic()) {
        return null;
      }
      Turn product = new Turn(primitives.globalPhase().radians(), 1, 0, 0, 0);
      for (int op = 0; op < primitives.size(); op++) {
        Gate gate = primitives.gate(op);
        if (gate == Gate.X) {
          product = product.then(Math.PI, 1, 0);
        } else if (gate == Gate.H) {
          product = product.then(Math.PI, Math.sqrt(0.5), Math.sqrt(0.5));
        } else if (gate == null || primitives.phaseOf(op).isSymbolic()) {
          return null;
        } else {
          product = product.then(primitives.phaseOf(op).radians(), 0, 1);
        }
      }
      return product;
    }

    /** Appends a phase gate about an axis in the XZ plane. */
    private Turn then(double angle, double alongX, double alongZ) {
      double cos = angle == Math.PI ? 0 : StrictMath.cos(angle / 2);
      double a = alongX * StrictMath.sin(angle / 2);
      double c = alongZ * StrictMath.sin(angle / 2);
      return new Turn(
          Math.IEEEremainder(phase + angle / 2, 2 * Math.PI),
          cos * w - a * x - c * z,
          cos * x + a * w - c * y,
          cos * y + c * x - a * z,
          cos * z + c * w + a * y);
    }
  }

  private static Angle eigenphase(double radians) {
    return snapped(Math.IEEEremainder(radians, 2 * Math.PI)).reduced();
  }

  private static Angle snapped(double radians) {
    return Angle.ofRadians(radians).snapped(ROUNDING);
  }
}
