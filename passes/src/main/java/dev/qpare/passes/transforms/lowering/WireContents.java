package dev.qpare.passes.transforms.lowering;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Reset;
import dev.qpare.ir.internal.ControlledGate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Follows what reversible gates leave on each wire, as a sum of products, and so sees a wire return
 * to 0. Each product gets 128 random bits, so a wrong answer has a chance below 2^-64.
 */
final class WireContents {
  private record Value(long high, long low) {
    Value plus(Value other) {
      return new Value(high ^ other.high, low ^ other.low);
    }
  }

  private static final Value ZERO = new Value(0, 0);
  private static final Value ONE = new Value(0, 1);

  private final SplittableRandom random = new SplittableRandom(0);
  private final Map<Set<Value>, Value> products = new HashMap<>();
  private final List<Value> values = new ArrayList<>();
  private final BitSet zeros = new BitSet();

  WireContents(int wireCount, BitSet zero) {
    for (int wire = 0; wire < wireCount; wire++) {
      values.add(zero.get(wire) ? ZERO : fresh());
    }
    zeros.or(zero);
  }

  /** Returns the wires that are 0 now. The set is its own. */
  BitSet zeros() {
    return zeros;
  }

  void addZeroWire() {
    zeros.set(values.size());
    values.add(ZERO);
  }

  /** Returns whether a control, which may be negated, is known to let its gate act or not to. */
  boolean isAlways(int control, boolean met) {
    return of(control).equals(met ? ONE : ZERO);
  }

  void follow(Block block, int op) {
    Gate gate = block.gate(op);
    int[] wires = block.wires(op);
    ControlledGate controlled = ControlledGate.of(block, op);
    if (controlled != null) {
      if (controlled.kind() == ControlledGate.Kind.NOT) {
        flip(controlled.controls(), controlled.target());
      }
    } else if (gate == Gate.X || gate == Gate.CX || gate == Gate.CCX || gate == Gate.RCCX) {
      flip(Arrays.copyOf(wires, wires.length - 1), wires[wires.length - 1]);
    } else if (block.instruction(op) instanceof Reset) {
      set(wires[0], ZERO);
    } else if (!ControlledGate.isDiagonal(gate) && !(block.instruction(op) instanceof Barrier)) {
      int first = block.instruction(op) instanceof GateCall call ? call.controlCount() : 0;
      Arrays.stream(wires, first, wires.length).forEach(wire -> set(wire, fresh()));
      if (gate == null && block.effects(op).touchesEveryQubit()) {
        IntStream.range(0, values.size()).forEach(wire -> set(wire, fresh()));
      }
    }
  }

  private void flip(int[] controls, int target) {
    Set<Value> factors = new HashSet<>();
    Arrays.stream(controls).forEach(control -> factors.add(of(control)));
    factors.remove(ONE);
    if (!factors.contains(ZERO)) {
      Value product =
          factors.size() > 1
              ? products.computeIfAbsent(factors, unused -> fresh())
              : factors.stream().findAny().orElse(ONE);
      set(target, values.get(target).plus(product));
    }
  }

  private Value of(int control) {
    return control < 0 ? values.get(~control).plus(ONE) : values.get(control);
  }

  private void set(int wire, Value value) {
    values.set(wire, value);
    zeros.set(wire, value.equals(ZERO));
  }

  private Value fresh() {
    return new Value(random.nextLong(), random.nextLong());
  }
}
