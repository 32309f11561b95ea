package dev.qpare.passes.transforms.feedforward;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Settings;
import dev.qpare.passes.algebra.BitVectors;
import dev.qpare.passes.algebra.PauliRows;
import dev.qpare.passes.shared.Workspace;
import dev.qpare.passes.shared.cutting.FreeGates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A run of Clifford+T gates whose inner Hadamards are gadgets: the qubit changes places with an
 * ancilla in the plus state, gets a CZ with it, and that ancilla is measured in the X basis. With
 * all measurements put off to the end, the run is one phase polynomial (Heyfron and Campbell, arXiv
 * 1712.01557). The X that an outcome asks for has then passed T gates, and become a Clifford.
 */
final class Teleportation {
  private static final int MOST_T_GATES = 1200;

  /** The operations of the source that it stands for. */
  final int from;

  final int to;

  /** The gates between the Hadamards at its ends, on its own wires. */
  final Block polynomial;

  // By own wire, that of the source, or -1 for an ancilla.
  private final List<Integer> wires = new ArrayList<>();
  private final Map<Integer, Integer> places = new HashMap<>();
  private final BitSet before = new BitSet();
  private final BitSet after = new BitSet();
  private final List<Gadget> gadgets = new ArrayList<>();

  /** The correction belongs on a wire, before an operation of the polynomial. */
  private record Gadget(int ancilla, int wire, int op) {}

  /** Takes as many operations as fit so many ancillas, and so many wires in all. */
  Teleportation(Block block, int from, int mostAncillas, int mostWires, Settings settings) {
    this.from = from;
    BlockBuilder out = new BlockBuilder(0);
    int op = from;
    for (int tGates = 0; op < block.size() && fits(block, op, settings); op++) {
      int[] operands = block.wires(op);
      if (block.gate(op) == Gate.H) {
        after.flip(operands[0]);
        continue;
      }
      long fresh = Arrays.stream(operands).filter(wire -> !places.containsKey(wire)).count();
      long inner =
          Arrays.stream(operands)
              .filter(wire -> places.containsKey(wire) && after.get(wire))
              .count();
      tGates += PauliRows.isRotation(block, op) ? 1 : 0;
      if (gadgets.size() + inner > mostAncillas
          || wires.size() + fresh + inner > mostWires
          || tGates > MOST_T_GATES) {
        break;
      }
      Arrays.setAll(operands, i -> enter(operands[i], out));
      out.at(block, op).append(block.instruction(op), block.angles(op), operands);
    }
    to = op;
    polynomial = out.build();
  }

  private static boolean fits(Block block, int op, Settings settings) {
    Gate gate = block.gate(op);
    return gate != null
        && gate.isPrimitive()
        && FreeGates.isFree(gate, settings)
        && (!gate.isPhase() || block.phaseOf(op).eighths() >= 0);
  }

  /** Returns the own wire for one of the source, once the Hadamard that waits there is done. */
  private int enter(int wire, BlockBuilder out) {
    Integer place = places.get(wire);
    if (place == null) {
      place = newWire(wire, out);
      places.put(wire, place);
      before.set(wire, after.get(wire));
    } else if (after.get(wire)) {
      int ancilla = newWire(-1, out);
      // A swap, and on the way a CZ: S gates on both values, and an inverse on their sum.
      out.append(Gate.S, place).append(Gate.S, ancilla).append(Gate.CX, place, ancilla);
      out.append(Gate.SDG, ancilla).append(Gate.CX, ancilla, place).append(Gate.CX, place, ancilla);
      gadgets.add(new Gadget(ancilla, place, out.size()));
    }
    after.clear(wire);
    return place;
  }

  private int newWire(int wire, BlockBuilder out) {
    wires.add(wire);
    return out.addWires(1).wireCount() - 1;
  }

  int ancillas() {
    return gadgets.size();
  }

  /** Writes the run, with gates that equal its {@link #polynomial} in the place of that. */
  void write(Block gates, Workspace space) {
    BlockBuilder out = space.out();
    int[] map = wires.stream().mapToInt(wire -> wire < 0 ? space.borrow() : wire).toArray();
    before.stream().forEach(wire -> out.append(Gate.H, wire));
    gadgets.forEach(gadget -> out.append(Gate.H, map[gadget.ancilla()]));
    out.inline(gates, map);
    Parity[] parities = paritiesAtTheEnd();
    for (Gadget gadget : gadgets) {
      int ancilla = map[gadget.ancilla()];
      out.append(Gate.H, ancilla);
      space.measure(ancilla, fix -> fix.inline(correction(gadget, parities), map));
      space.giveBack(ancilla);
    }
    after.stream().forEach(wire -> out.append(Gate.H, wire));
  }

  /** Returns, for each phase gate, what it acts on as a sum of the wires at the end. */
  private Parity[] paritiesAtTheEnd() {
    Parity[] values = new Parity[wires.size()];
    Arrays.setAll(values, wire -> Parity.of(wire));
    Parity[] parities = new Parity[polynomial.size()];
    for (int op = polynomial.size() - 1; op >= 0; op--) {
      Parity value = values[polynomial.wire(op, polynomial.arity(op) - 1)];
      if (polynomial.gate(op) == Gate.CX) {
        value.add(values[polynomial.wire(op, 0)]);
      } else if (polynomial.gate(op) == Gate.X) {
        value.negated ^= true;
      } else {
        parities[op] = Parity.of();
        parities[op].add(value);
      }
    }
    return parities;
  }

  /** An X that passes a phase gate turns it round, so twice that gate is taken off. */
  private Block correction(Gadget gadget, Parity[] parities) {
    BitSet flipped = BitVectors.only(gadget.wire());
    int[] quarterTurns = new int[wires.size()];
    BitSet[] pairs = new BitSet[wires.size()];
    Arrays.setAll(pairs, wire -> new BitSet());
    for (int op = gadget.op(); op < polynomial.size(); op++) {
      if (!flipped.get(polynomial.wire(op, 0)) || polynomial.gate(op) == Gate.X) {
        continue;
      } else if (polynomial.gate(op) == Gate.CX) {
        flipped.flip(polynomial.wire(op, 1));
        continue;
      }
      Parity parity = parities[op];
      int eighths = polynomial.phaseOf(op).eighths();
      for (int wire : BitVectors.ones(parity.wires)) {
        quarterTurns[wire] += parity.negated ? eighths : -eighths;
        if (eighths % 2 == 1) {
          pairs[wire].xor(parity.wires);
        }
      }
    }
    BlockBuilder out = new BlockBuilder(wires.size());
    for (int wire = 0; wire < pairs.length; wire++) {
      out.phase(Angle.ofEighths(2L * quarterTurns[wire]), wire);
      for (int other : BitVectors.ones(pairs[wire].get(0, wire))) {
        out.append(Gate.CZ, other, wire);
      }
    }
    flipped.stream().forEach(wire -> out.append(Gate.X, wire));
    return out.build();
  }
}
