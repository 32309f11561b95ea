package dev.qpare.passes.transforms.feedforward;

import dev.qpare.ir.Angle;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.passes.shared.Workspace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** Adds up bits with one temporary AND for each carry, rotates the digits, and undoes the sum. */
final class WeightAdder {
  private final Workspace space;
  private final BlockBuilder out;
  private final Deque<Runnable> wayBack = new ArrayDeque<>();

  private WeightAdder(Workspace space) {
    this.space = space;
    out = space.out();
  }

  /** Returns how many of the first parities can be added up with so many ancillas. */
  static int mostThatFit(List<Parity> parities, int ancillas) {
    BitSet claimed = new BitSet();
    int copies = 0;
    for (int count = 1; count <= parities.size(); count++) {
      copies += claim(parities.get(count - 1), claimed) ? 0 : 1;
      if (copies + count - Integer.bitCount(count) > ancillas) {
        return count - 1;
      }
    }
    return parities.size();
  }

  /** The first parity that is just one wire needs no copy. */
  private static boolean claim(Parity parity, BitSet claimed) {
    boolean own = parity.size() == 1 && !parity.wires.intersects(claimed);
    if (own) {
      claimed.or(parity.wires);
    }
    return own;
  }

  /** Writes a phase of the angle on each parity. */
  static void rotate(List<Parity> parities, Angle angle, Workspace space) {
    WeightAdder adder = new WeightAdder(space);
    Deque<Integer> bits = adder.onWires(parities);
    Angle weight = angle;
    // Once the weight is a T gate or less, adding would cost more than it saves.
    for (; !bits.isEmpty() && weight.eighths() < 0; weight = weight.plus(weight).reduced()) {
      Deque<Integer> carries = new ArrayDeque<>();
      while (bits.size() > 1) {
        carries.add(adder.add(bits));
      }
      adder.out.phase(weight, bits.remove());
      bits = carries;
    }
    for (int carry : bits) {
      adder.out.phase(weight, carry);
    }
    adder.wayBack.forEach(Runnable::run);
  }

  private Deque<Integer> onWires(List<Parity> parities) {
    BitSet claimed = new BitSet();
    Deque<Integer> wires = new ArrayDeque<>();
    List<Integer> negated = new ArrayList<>();
    for (Parity parity : parities) {
      boolean own = claim(parity, claimed);
      int wire = own ? parity.wires.nextSetBit(0) : borrow();
      if (!own) {
        undoable(() -> parity.writeInto(wire, out));
      } else if (parity.negated) {
        negated.add(wire);
      }
      wires.add(wire);
    }
    undoable(() -> negated.forEach(wire -> out.append(Gate.X, wire)));
    return wires;
  }

  /** Replaces three bits, or the last two, by their parity, and returns their carry. */
  private int add(Deque<Integer> bits) {
    int x = bits.remove();
    int y = bits.remove();
    int carry = borrow();
    if (bits.isEmpty()) {
      and(x, y, carry);
      cnot(x, y);
      bits.add(y);
      return carry;
    }
    int z = bits.remove();
    cnot(z, x);
    cnot(z, y);
    and(x, y, carry);
    cnot(z, carry);
    cnot(x, z);
    cnot(y, z);
    bits.add(z);
    return carry;
  }

  private int borrow() {
    int wire = space.borrow();
    wayBack.push(() -> space.giveBack(wire));
    return wire;
  }

  private void and(int first, int second, int target) {
    space.and(first, second, target);
    wayBack.push(() -> space.undoAnd(first, second, target));
  }

  private void cnot(int control, int target) {
    undoable(() -> out.append(Gate.CX, control, target));
  }

  /** Writes gates that are their own inverse. */
  private void undoable(Runnable gates) {
    gates.run();
    wayBack.push(gates);
  }
}
