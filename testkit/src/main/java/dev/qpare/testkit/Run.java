package dev.qpare.testkit;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Modifier;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Verbatim;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/**
 * One branch of a program. Outcomes, conditions and symbols are drawn from the seed and their own
 * text, so two equivalent programs take the same branch.
 */
final class Run {
  final State state;

  /** What classical code could observe, in order. */
  final List<String> events = new ArrayList<>();

  final List<Block> subroutines = new ArrayList<>();
  double logProbability;
  boolean branched;
  int constantLoops;

  private final long seed;
  private final boolean unroll;
  private ToDoubleFunction<String> symbols = name -> draw(name).nextDouble(-3, 3);

  Run(State state, long seed, boolean unroll) {
    this.state = state;
    this.seed = seed;
    this.unroll = unroll;
  }

  /** Gives the symbols these values, in place of drawn ones. */
  Run binding(ToDoubleFunction<String> values) {
    symbols = values;
    return this;
  }

  /** Applies one gate or gate call of a block to these qubits. */
  void apply(Block block, int op, int[] wires) {
    if (block.instruction(op) instanceof GateCall call) {
      call(call, block.angles(op), wires, 0, 0);
    } else if (block.instruction(op) instanceof Gate gate) {
      double[] angles = block.angles(op).stream().mapToDouble(this::radians).toArray();
      state.apply(Unitary.of(gate.matrix(angles)), wires, 0, 0);
    }
  }

  Run run(Block block) {
    int[] wires = new int[block.wireCount()];
    Arrays.setAll(wires, wire -> wire);
    run(block, wires, 0, 0);
    return this;
  }

  private void run(Block block, int[] wireMap, int mask, int value) {
    state.turn(radians(block.globalPhase()), mask, value);
    for (int op = 0; op < block.size(); op++) {
      int[] wires = Arrays.stream(block.wires(op)).map(wire -> wireMap[wire]).toArray();
      double[] angles = block.angles(op).stream().mapToDouble(this::radians).toArray();
      Instruction instruction = block.instruction(op);
      if (instruction instanceof Gate gate) {
        state.apply(Unitary.of(gate.matrix(angles)), wires, mask, value);
      } else if (instruction instanceof GateCall call) {
        call(call, block.angles(op), wires, mask, value);
      } else if (instruction instanceof Measure measure) {
        measure("measure " + measure.target(), wires[0]);
      } else if (instruction instanceof Reset) {
        if (measure("reset", wires[0])) {
          state.apply(Unitary.of(Gate.X.matrix()), wires, 0, 0);
        }
      } else if (instruction instanceof ControlFlow flow) {
        follow(flow, wires);
      } else if (instruction instanceof Subroutine subroutine) {
        subroutines.add(subroutine.body());
      } else if (!(instruction instanceof Barrier)) {
        events.add(text(instruction));
        run(scrambler(text(instruction), wires.length), wires, mask, value);
      }
    }
  }

  /** Returns a classical statement in OpenQASM, where {@code <qubit 2>} is operand 2. */
  static String text(Instruction instruction) {
    return instruction instanceof Verbatim verbatim ? verbatim.text() : instruction.toString();
  }

  private void call(GateCall call, List<Angle> angles, int[] wires, int outerMask, int outerValue) {
    int mask = outerMask;
    int value = outerValue;
    int next = 0;
    boolean onlyControls = true;
    for (Modifier modifier : call.modifiers()) {
      if (modifier instanceof Modifier.Control control) {
        for (int i = 0; i < control.count(); i++, next++) {
          mask |= 1 << wires[next];
          value |= control.negated() ? 0 : 1 << wires[next];
        }
      } else {
        onlyControls = false;
      }
    }
    int[] targets = Arrays.copyOfRange(wires, next, wires.length);
    Block body =
        call.body() != null ? call.body() : scrambler(call.name() + angles, targets.length);
    if (onlyControls) {
      run(body, targets, mask, value);
      return;
    }
    Unitary matrix =
        Unitary.of(
            body.wireCount(), column -> new Run(column, seed, unroll).binding(symbols).run(body));
    for (int i = call.modifiers().size() - 1; i >= 0; i--) {
      if (call.modifiers().get(i) instanceof Modifier.Power power) {
        matrix = matrix.power(power.exponent().doubleValue());
      } else if (call.modifiers().get(i) instanceof Modifier.Inverse) {
        matrix = matrix.inverse();
      }
    }
    state.apply(matrix, targets, mask, value);
  }

  private boolean measure(String event, int wire) {
    branched = true;
    double chance = state.probability(1 << wire, 1 << wire);
    boolean one = draw(event + events.size()).nextDouble() < chance;
    events.add(event + " " + one);
    logProbability += Math.log(one ? chance : 1 - chance);
    state.project(1 << wire, one ? 1 << wire : 0);
    return one;
  }

  private void follow(ControlFlow flow, int[] wires) {
    if (flow.unrolled() != null) {
      constantLoops++;
      if (unroll) {
        run(flow.unrolled(), wires, 0, 0);
        return;
      }
    }
    // A condition keeps its value until something classical happens.
    SplittableRandom random = draw(flow.header() + events.size());
    int region =
        switch (flow.kind()) {
          case IF -> random.nextInt(2);
          case SWITCH -> random.nextInt(flow.regions().size() + 1);
          case FOR, WHILE, BOX, SCOPE -> 0;
        };
    int rounds =
        switch (flow.kind()) {
          case FOR, WHILE -> random.nextInt(3);
          case IF, SWITCH, BOX, SCOPE -> 1;
        };
    branched |= flow.kind() != ControlFlow.Kind.BOX && flow.kind() != ControlFlow.Kind.SCOPE;
    for (int round = 0; round < rounds && region < flow.regions().size(); round++) {
      run(flow.regions().get(region), wires, 0, 0);
    }
  }

  /** Returns a unitary that commutes with nothing on its wires. */
  private static Block scrambler(String text, int wires) {
    SplittableRandom random = new SplittableRandom(text.hashCode());
    BlockBuilder out = new BlockBuilder(wires);
    for (int i = 0; i < 2 * wires; i++) {
      out.append(
          Gate.U3, random.doubles(3, 0.3, 2.8).mapToObj(Angle::ofRadians).toList(), i % wires);
      if (wires > 1) {
        out.append(Gate.CX, i % wires, (i + 1) % wires);
      }
    }
    return out.build();
  }

  double radians(Angle angle) {
    Map<String, Double> bindings = new HashMap<>();
    angle.symbols().keySet().forEach(name -> bindings.put(name, symbols.applyAsDouble(name)));
    return angle.radians(bindings);
  }

  private SplittableRandom draw(String text) {
    return new SplittableRandom((seed << 32) + text.hashCode());
  }
}
