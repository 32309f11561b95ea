package dev.qpare.passes.transforms.basis;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.passes.shared.cost.CostModel;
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
  // The cheapest first. One that takes two gates for a CNOT serves only where no rotation does.
  private static final List<Gate> ENTANGLERS =
      List.of(Gate.CX, Gate.CZ, Gate.ECR, Gate.CY, Gate.CH);
  private static final List<Gate> WEAK_ENTANGLERS = List.of(Gate.ISWAP, Gate.SQRT_ISWAP, Gate.CSX);

  // Only the gates of common devices suggest that an input was written for one.
  private static final List<Gate> COMMON_ENTANGLERS = List.of(Gate.CX, Gate.CZ, Gate.ECR);
  private static final List<Gate> COMMON_ROTATIONS = List.of(Gate.RZZ, Gate.RXX);

  public static final Basis CX_U3 = new Basis(EnumSet.of(Gate.CX, Gate.U3));

  private final Set<Gate> gates;
  private final Family family;
  private final @Nullable Gate entangler;
  private final @Nullable Gate rotation;

  public Basis(Set<Gate> gates) {
    this.gates = gates;
    family = Family.in(gates);
    rotation = family.isDiscrete() ? null : firstIn(gates, CostModel.NATIVE_ROTATIONS);
    Gate strong = firstIn(gates, ENTANGLERS);
    entangler = strong != null || rotation != null ? strong : firstIn(gates, WEAK_ENTANGLERS);
    if (entangler == null && rotation == null) {
      Gate unused = firstIn(gates, CostModel.NATIVE_ROTATIONS);
      throw new CircuitException(
          unused == null
              ? "a basis needs a gate that entangles two qubits, such as cx, cz, iswap or rzz"
              : "a basis with " + unused.qasmName() + " needs rz or u3 too");
    }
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
    Gate rotation = firstIn(used, COMMON_ROTATIONS);
    Gate entangler = firstIn(used, COMMON_ENTANGLERS);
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
      return EnumSet.of(Gate.R, Gate.RZ);
    } else if (!used.contains(Gate.RX)) {
      return EnumSet.of(Gate.RZ, Gate.SX, Gate.X);
    }
    Set<Gate> gates = EnumSet.of(Gate.SX, Gate.X);
    gates.retainAll(used);
    gates.addAll(List.of(Gate.RX, Gate.RZ));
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
    return family.isDiscrete();
  }

  /**
   * Returns whether the fixed gate is iSWAP or its root, whose count that of CNOTs does not tell.
   */
  public boolean exchanges() {
    return entangler == Gate.ISWAP || entangler == Gate.SQRT_ISWAP;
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
