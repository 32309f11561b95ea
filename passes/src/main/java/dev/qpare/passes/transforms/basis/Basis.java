package dev.qpare.passes.transforms.basis;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A gate set that circuits can be written in: a family of one-qubit gates, with a fixed two-qubit
 * gate, a two-qubit rotation, or both.
 */
public final class Basis {
  /** The families of one-qubit gates, the one that needs the fewest gates first. */
  enum Family {
    U3(Gate.U3),
    R(Gate.R, Gate.RZ),
    RX(Gate.RX, Gate.RZ),
    SX(Gate.RZ, Gate.SX, Gate.X),
    T(Gate.H, Gate.T),
    TDG(Gate.H, Gate.TDG);

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<Gate> gates;

    Family(Gate... gates) {
      this.gates = List.of(gates);
    }
  }

  private static final List<Gate> ENTANGLERS = List.of(Gate.CX, Gate.CZ, Gate.ECR);
  private static final List<Gate> ROTATIONS = List.of(Gate.RZZ, Gate.RXX);

  public static final Basis CX_U3 = new Basis(EnumSet.of(Gate.CX, Gate.U3));

  private final Set<Gate> gates;
  private final Family family;
  private final @Nullable Gate entangler;
  private final @Nullable Gate rotation;

  public Basis(Set<Gate> gates) {
    this.gates = gates;
    family = familyIn(gates);
    entangler = firstIn(gates, ENTANGLERS);
    rotation = firstIn(gates, ROTATIONS);
    if (entangler == null && rotation == null) {
      throw new CircuitException("a basis needs one of cx, cz, ecr, rzz and rxx");
    }
    if (rotation != null && isDiscrete()) {
      throw new CircuitException("a basis with " + rotation.qasmName() + " needs rz or u3 too");
    }
  }

  private static Family familyIn(Set<Gate> gates) {
    for (Family family : Family.values()) {
      if (gates.containsAll(family.gates)) {
        return family;
      }
    }
    throw new CircuitException(
        "a basis needs u3, or rz with r, with rx or with sx and x, or h and t");
  }

  private static @Nullable Gate firstIn(Set<Gate> gates, List<Gate> choices) {
    for (Gate gate : choices) {
      if (gates.contains(gate)) {
        return gate;
      }
    }
    return null;
  }

  /**
   * Returns the basis with rotations that a block is wholly written in, if there is one. Clifford+T
   * needs no detection, since every level preserves it.
   */
  public static @Nullable Basis of(Block block) {
    Set<Gate> used = EnumSet.noneOf(Gate.class);
    collect(block, used);
    used.remove(Gate.ID);
    if (Collections.disjoint(
        used, EnumSet.of(Gate.RZ, Gate.SX, Gate.U3, Gate.ECR, Gate.RX, Gate.R))) {
      return null;
    }
    Set<Gate> gates = oneQubitGatesFor(used);
    Gate rotation = firstIn(used, ROTATIONS);
    Gate entangler = firstIn(used, ENTANGLERS);
    if (rotation != null) {
      gates.add(rotation);
    }
    if (entangler != null || rotation == null) {
      gates.add(entangler == null ? Gate.CX : entangler);
    }
    return gates.containsAll(used) && !callsGates(block) ? new Basis(gates) : null;
  }

  private static Set<Gate> oneQubitGatesFor(Set<Gate> used) {
    if (used.contains(Gate.U3)) {
      return EnumSet.of(Gate.U3);
    } else if (used.contains(Gate.R)) {
      return EnumSet.copyOf(Family.R.gates);
    } else if (!used.contains(Gate.RX)) {
      return EnumSet.copyOf(Family.SX.gates);
    }
    Set<Gate> gates = EnumSet.of(Gate.SX, Gate.X);
    gates.retainAll(used);
    gates.addAll(Family.RX.gates);
    return gates;
  }

  private static void collect(Block block, Set<Gate> used) {
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      if (gate != null) {
        used.add(gate);
      } else {
        for (Block region : block.instruction(op).regions()) {
          collect(region, used);
        }
      }
    }
  }

  private static boolean callsGates(Block block) {
    for (int op = 0; op < block.size(); op++) {
      if (block.instruction(op) instanceof GateCall call && call.body() != null) {
        return true;
      }
      for (Block region : block.instruction(op).regions()) {
        if (callsGates(region)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns whether every gate of a block is in this basis. */
  public boolean holds(Block block) {
    Set<Gate> used = EnumSet.noneOf(Gate.class);
    collect(block, used);
    return gates.containsAll(used) && !callsGates(block);
  }

  public Set<Gate> gates() {
    return gates;
  }

  Family family() {
    return family;
  }

  /** Returns the fixed two-qubit gate, if there is one. */
  public @Nullable Gate entangler() {
    return entangler;
  }

  /** Returns the two-qubit rotation, if there is one. */
  public @Nullable Gate rotation() {
    return rotation;
  }

  /** Returns whether only multiples of pi/4 can be expressed. */
  public boolean isDiscrete() {
    return family == Family.T || family == Family.TDG;
  }

  /**
   * Returns whether every angle of this basis's rotation in a block is above 0 and within a bound.
   */
  public boolean holdsAngles(Block block, double maxAngle) {
    for (int op = 0; op < block.size() && Double.isFinite(maxAngle); op++) {
      if (rotation != null && block.gate(op) == rotation) {
        Angle angle = block.angles(op).get(0);
        if (angle.isSymbolic()
            || EntanglerWriter.asWritten(angle) <= 0
            || EntanglerWriter.asWritten(angle) > maxAngle) {
          return false;
        }
      }
      for (Block region : block.instruction(op).regions()) {
        if (!holdsAngles(region, maxAngle)) {
          return false;
        }
      }
    }
    return true;
  }
}
