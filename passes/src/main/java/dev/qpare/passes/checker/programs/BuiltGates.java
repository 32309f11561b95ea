package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Reset;
import dev.qpare.ir.internal.ControlledGate;
import dev.qpare.passes.checker.Finding;
import dev.qpare.passes.checker.Primitives;
import dev.qpare.passes.checker.methods.CaseProof;
import dev.qpare.passes.checker.methods.Products;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the calls of a second circuit that stand where the first has a controlled gate, and do the
 * same. It puts that gate in their place, which leaves the second circuit's meaning as it was.
 */
final class BuiltGates {
  // A longer sum is forgotten, which keeps the walk linear.
  private static final int MOST_TERMS = 256;

  private Finding.Equal found = Finding.Equal.TRIVIALLY;

  /** Returns what was shown, which is nothing until a call has been replaced. */
  Finding.Equal found() {
    return found;
  }

  /**
   * Returns the second block with such calls replaced, for the inputs in which some wires are 0.
   */
  Block restored(Block a, Block b, BitSet zero) {
    if (a.size() != b.size()
        || a.wireCount() > b.wireCount()
        || !Primitives.holds(b, BuiltGates::isBuilt)) {
      return b;
    }
    Products products = new Products();
    int[] values =
        IntStream.range(0, b.wireCount())
            .map(wire -> zero.get(wire) ? Products.ZERO : products.variable(0))
            .toArray();
    BlockBuilder out = BlockBuilder.forRewriting(b, b.size());
    for (int op = 0; op < b.size(); op++) {
      Instruction instruction = b.instruction(op);
      List<Block> regions = new ArrayList<>(instruction.regions());
      List<Block> models = a.instruction(op).regions();
      boolean same = isBuilt(instruction) && doesTheSame(a, b, op, values);
      if (!regions.isEmpty() && regions.size() == models.size()) {
        for (int i = 0; i < regions.size(); i++) {
          regions.set(i, restored(models.get(i), regions.get(i), new BitSet()));
        }
        out.append(instruction.withRegions(regions), b.angles(op), b.wires(op));
      } else {
        out.copy(same ? a : b, op);
      }
      follow(same ? a : b, op, products, values);
    }
    return out.addGlobalPhase(b.globalPhase()).build();
  }

  private static boolean isBuilt(Instruction instruction) {
    return instruction instanceof GateCall call && call.name().equals("#built");
  }

  private boolean doesTheSame(Block a, Block b, int op, int[] values) {
    int[] wires =
        IntStream.concat(Arrays.stream(b.wires(op)), Arrays.stream(a.wires(op)))
            .distinct()
            .toArray();
    int[] places = new int[b.wireCount()];
    Map<Integer, Integer> constants = new HashMap<>();
    for (int i = 0; i < wires.length; i++) {
      places[wires[i]] = i;
      if (values[wires[i]] <= Products.ONE) {
        constants.put(i, values[wires[i]]);
      }
    }
    Block first = new BlockBuilder(wires.length).copy(a, op, places).build();
    Block second = new BlockBuilder(wires.length).copy(b, op, places).build();
    if (CaseProof.compare(first, second, constants) instanceof Finding.Equal equal) {
      found = found.and(equal);
      return true;
    }
    return false;
  }

  /** Follows the values that wires have on every path. */
  private static void follow(Block block, int op, Products products, int[] values) {
    Gate gate = block.gate(op);
    int[] wires = block.wires(op);
    ControlledGate controlled = ControlledGate.of(block, op);
    if (gate == Gate.X || gate == Gate.CX || gate == Gate.CCX || gate == Gate.RCCX) {
      int[] controls = Arrays.copyOf(wires, wires.length - 1);
      controlled =
          new ControlledGate(ControlledGate.Kind.NOT, Angle.PI, controls, wires[controls.length]);
    }
    if (controlled != null) {
      if (controlled.kind() == ControlledGate.Kind.NOT) {
        int sum =
            products.plus(
                values[controlled.target()], products.product(controlled.controls(), values));
        values[controlled.target()] =
            products.terms(sum).size() > MOST_TERMS ? products.variable(0) : sum;
      }
    } else if (block.instruction(op) instanceof Reset) {
      values[wires[0]] = Products.ZERO;
    } else if (gate == null
        && block.effects(op).touchesEveryQubit()
        && !(block.instruction(op) instanceof Barrier)) {
      Arrays.setAll(values, wire -> products.variable(0));
    } else if (!ControlledGate.isDiagonal(gate) && !(block.instruction(op) instanceof Barrier)) {
      int first = block.instruction(op) instanceof GateCall call ? call.controlCount() : 0;
      Arrays.stream(wires, first, wires.length)
          .forEach(wire -> values[wire] = products.variable(0));
    }
  }
}
