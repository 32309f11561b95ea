package dev.qpare.passes.checker.gadgets;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Modifier;
import dev.qpare.ir.evaluation.Draft;
import dev.qpare.passes.checker.Finding;
import dev.qpare.passes.checker.Primitives;
import dev.qpare.passes.checker.Rules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Compares circuits that differ only in their classical logic, in one sweep over each. Every wire
 * holds a sum of variables that both share. If the same Hadamards and other events meet the same
 * values, the phases cancel and the wires end alike, the two path sums are the same term by term.
 */
final class LockStep {
  private static final long LEAST_WORK = 20_000_000;
  private static final long WORK_PER_GATE = 100;
  private static final List<Gate> FLIPS = List.of(Gate.X, Gate.CX, Gate.CCX);
  private static final List<Gate> SIGNS = List.of(Gate.Z, Gate.CZ, Gate.CCZ);

  private final Products products;
  private final Events events;
  private final Phases phases = new Phases();
  private final Sum[] inputs;
  private final boolean throughCnots;
  private Sum[] values = {};
  // The wires on which a Hadamard waits.
  private final BitSet held = new BitSet();
  // The wire of a product that was just made, or -1.
  private int latest = -1;
  private boolean subtracting;

  private LockStep(Block a, Block b, BitSet zero, boolean throughCnots) {
    this.throughCnots = throughCnots;
    products = new Products(LEAST_WORK + WORK_PER_GATE * ((long) a.size() + b.size()));
    events = new Events(products);
    inputs = new Sum[a.wireCount()];
    Arrays.setAll(inputs, wire -> zero.get(wire) ? Sum.ZERO : products.newVariable());
  }

  /** Shows equality up to a phase, or nothing. The wires from {@code kept} on are discarded. */
  static Finding compare(Circuit a, Circuit b, BitSet zero, int kept, Rules rules) {
    if (!Set.copyOf(a.bitRegisters()).equals(Set.copyOf(b.bitRegisters()))) {
      return Finding.Unknown.NO_PROOF;
    }
    for (boolean throughCnots : List.of(true, false)) {
      LockStep both = new LockStep(a.body(), b.body(), zero, throughCnots);
      double distance = both.distance(a.body(), b.body(), kept);
      if (distance <= rules.tolerance()
          && (!both.events.namesAnything() || declared(a).equals(declared(b)))) {
        return Finding.Equal.proof("Boolean logic", distance);
      }
    }
    return Finding.Unknown.NO_PROOF;
  }

  /** A call of a gate holds its own body, so those definitions do not matter. */
  private static List<String> declared(Circuit circuit) {
    return circuit.declarations().stream()
        .filter(declaration -> !declaration.keyword().equals("gate"))
        .map(declaration -> declaration.text() + "\n" + declaration.statement())
        .toList();
  }

  private double distance(Block a, Block b, int kept) {
    List<Sum> first = run(a, kept);
    events.replay();
    subtracting = true;
    return first.equals(run(b, kept)) && events.allMatched() && !products.isExhausted()
        ? phases.distance()
        : Double.POSITIVE_INFINITY;
  }

  /** Returns the values at the end, but for the discarded wires that are constant. */
  private List<Sum> run(Block block, int kept) {
    values = inputs.clone();
    latest = -1;
    follow(block, Primitives.firstWires(block.wireCount()));
    IntStream.range(0, values.length).forEach(this::release);
    return IntStream.range(0, values.length)
        .filter(wire -> wire < kept || values[wire].last() != 0)
        .mapToObj(wire -> values[wire])
        .toList();
  }

  private void follow(Block block, int[] wireMap) {
    for (int op = 0; op < block.size() && events.matchSoFar() && !products.isExhausted(); op++) {
      Gate gate = block.gate(op);
      int[] wires = Draft.wiresOf(block, op, wireMap);
      if (wires.length > 1 && manyControls(block.instruction(op), wires)) {
        continue;
      }
      if (gate == null) {
        other(block, op, wires);
      } else if (gate == Gate.H) {
        held.flip(wires[0]);
      } else if (FLIPS.contains(gate) || SIGNS.contains(gate)) {
        controlled(wires, FLIPS.contains(gate), gate == Gate.CX || wires.length == 1);
      } else if (!gate.isPhase()) {
        follow(gate.decomposition(block.angles(op)), wires);
      } else {
        int end = held.get(wires[0]) ? classicalRun(block, op, wireMap) : -1;
        if (end < 0) {
          release(wires[0]);
          turn(values[wires[0]], block.phaseOf(op));
        }
        op = Math.max(op, end);
      }
    }
  }

  /** Follows an X or a Z behind any number of controls, and returns whether this is one. */
  private boolean manyControls(Instruction instruction, int[] wires) {
    if (instruction == Gate.C3X || instruction == Gate.C4X) {
      controlled(wires, true, false);
      return true;
    }
    if (!(instruction instanceof GateCall call)
        || call.body() == null
        || call.body().size() != 1
        || !call.body().globalPhase().isWholeTurns()
        || call.controlCount() != wires.length - 1
        || !call.modifiers().stream().allMatch(Modifier.Control.class::isInstance)
        || (call.body().gate(0) != Gate.X && call.body().gate(0) != Gate.Z)) {
      return false;
    }
    List<Integer> negated = new ArrayList<>();
    int next = 0;
    for (Modifier modifier : call.modifiers()) {
      Modifier.Control control = (Modifier.Control) modifier;
      for (int i = 0; i < control.count(); i++, next++) {
        if (control.negated()) {
          negated.add(wires[next]);
        }
      }
    }
    negated.forEach(wire -> controlled(new int[] {wire}, true, true));
    controlled(wires, call.body().gate(0) == Gate.X, false);
    negated.forEach(wire -> controlled(new int[] {wire}, true, true));
    return true;
  }

  private void other(Block block, int op, int[] wires) {
    Block inside = block.instruction(op) instanceof GateCall call ? Expansion.of(call) : null;
    if (inside != null) {
      follow(inside, wires);
      return;
    }
    Arrays.stream(wires).forEach(this::release);
    if (!(block.instruction(op) instanceof Barrier)) {
      List<Sum> out =
          events.other(
              block, op, wires, Arrays.stream(wires).mapToObj(wire -> values[wire]).toList());
      IntStream.range(0, wires.length).forEach(i -> values[wires[i]] = out.get(i));
    }
  }

  /** Behind a waiting Hadamard a control is a target, and a target a control. */
  private void controlled(int[] wires, boolean flips, boolean linear) {
    if (linear && !throughCnots) {
      Arrays.stream(wires).forEach(this::release);
    }
    int last = wires.length - 1;
    int target = -1;
    List<Sum> factors = new ArrayList<>();
    for (int i = last; i >= 0; i--) {
      boolean flipped = held.get(wires[i]) != (flips && i == last);
      if (flipped && target < 0) {
        target = wires[i];
        continue;
      } else if (flipped) {
        release(wires[i]);
      }
      factors.add(0, values[wires[i]]);
    }
    while (factors.size() > 2) {
      factors.set(0, products.plusProduct(Sum.ZERO, factors.get(0), factors.remove(1)));
    }
    if (target < 0) {
      turn(
          factors.stream().reduce((x, y) -> products.plusProduct(Sum.ZERO, x, y)).orElseThrow(),
          Angle.PI);
    } else if (factors.size() == 2) {
      values[target] = products.plusProduct(values[target], factors.get(0), factors.get(1));
    } else {
      values[target] = products.plus(values[target], factors.isEmpty() ? Sum.ONE : factors.get(0));
    }
    if (target >= 0 && target == latest && factors.size() == 1) {
      phases.noteAddition(factors.get(0));
    }
    latest = -1;
  }

  /** Follows a {@link ZeroRun} and returns its last operation, or -1 if none starts here. */
  private int classicalRun(Block block, int from, int[] wireMap) {
    int wire = wireMap[block.wire(from, 0)];
    ZeroRun run = values[wire].equals(Sum.ZERO) ? ZeroRun.from(block, from) : null;
    if (run == null) {
      return -1;
    }
    release(wireMap[run.first]);
    release(wireMap[run.second]);
    Sum x = values[wireMap[run.first]];
    Sum y = values[wireMap[run.second]];
    Sum both = products.plusProduct(Sum.ZERO, x, y);
    Sum[] monomials = {Sum.ONE, x, y, both};
    for (int i = 0; i < monomials.length; i++) {
      values[wire] = run.hasTerm(i) ? values[wire].plus(monomials[i]) : values[wire];
      turn(monomials[i], Angle.ofEighths(run.eighthsOn(i)));
    }
    held.clear(wire);
    latest = wire;
    phases.noteProduct(both, x, y);
    return run.end;
  }

  private void turn(Sum value, Angle angle) {
    phases.add(value, subtracting ? angle.negate() : angle);
  }

  private void release(int wire) {
    if (held.get(wire)) {
      held.clear(wire);
      values[wire] = events.hadamard(wire, values[wire]);
    }
  }
}
