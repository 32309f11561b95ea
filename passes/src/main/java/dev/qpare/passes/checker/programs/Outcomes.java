package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Variable;
import dev.qpare.ir.evaluation.Draft;
import dev.qpare.ir.evaluation.Operands;
import dev.qpare.passes.checker.Finding;
import dev.qpare.passes.checker.Finding.Unknown;
import dev.qpare.passes.checker.Primitives;
import dev.qpare.passes.checker.Rules;
import dev.qpare.passes.checker.Symbols;
import dev.qpare.passes.checker.methods.Amplitudes;
import dev.qpare.passes.checker.methods.Simulation;
import dev.qpare.passes.checker.methods.Witnesses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares two small programs by running them: the odds of each final value of the bits, and the
 * mixed state that goes with it. All of that is folded into one vector, the sum over the results of
 * a random phase times the density matrix times a random probe.
 */
final class Outcomes {
  private static final double WORK = 3e9;
  private static final double QUICK_WORK = 2e7;
  private static final int QUICK_QUBITS = 10;
  private static final double NOISE = 1e-11;
  // How much smaller than usual a difference may happen to look, for odds near 1 in a million.
  private static final double UNLUCKY = 1e3;

  private final Rules rules;
  private final int[] places;
  private final BitSet zero = new BitSet();
  private final Symbols symbols = new Symbols();
  private final SplittableRandom random = new SplittableRandom(3);
  private final Map<String, Double> turns = new HashMap<>();
  private final List<Execution> executions = new ArrayList<>();
  private int qubits;
  private double worst;

  private Outcomes(int width, Rules rules) {
    this.rules = rules;
    places = new int[width];
    Arrays.fill(places, -1);
  }

  static Finding compare(Circuit a, Circuit b, BitSet zero, Rules rules) {
    Outcomes outcomes = new Outcomes(a.qubitCount(), rules);
    outcomes.place(a.body(), Primitives.firstWires(a.qubitCount()), zero);
    outcomes.place(b.body(), Primitives.firstWires(a.qubitCount()), zero);
    Inputs inputs = new Inputs(a, b);
    if (outcomes.qubits > (rules.thorough() ? Simulation.MAX_QUBITS : QUICK_QUBITS)
        || !inputs.areAlike()) {
      return Unknown.NO_PROOF;
    }
    for (Circuit program : List.of(a, b)) {
      outcomes.executions.add(
          new Execution(
              program.body(),
              outcomes.places,
              outcomes.symbols,
              rules.thorough() ? WORK : QUICK_WORK));
    }
    boolean complete =
        inputs.areCovered()
            && Stream.of(a, b).noneMatch(each -> Primitives.holds(each.body(), Outcomes::isDelay));
    Finding found = outcomes.compare(inputs);
    return found instanceof Finding.Equal && !complete ? Unknown.NO_PROOF : found;
  }

  private static boolean isDelay(Instruction instruction) {
    return instruction instanceof Statement.Action action
        && action.kind() == Statement.Action.Kind.DELAY;
  }

  private void place(Block block, int[] wires, BitSet zeroInputs) {
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      int[] operands = Draft.wiresOf(block, op, wires);
      int[] used =
          instruction instanceof Barrier
              ? new int[0]
              : instruction instanceof ControlFlow || instruction instanceof Statement
                  ? IntStream.of(Operands.named(instruction)).map(i -> operands[i]).toArray()
                  : operands;
      for (int wire : used) {
        if (places[wire] < 0) {
          zero.set(qubits, zeroInputs.get(wire));
          places[wire] = qubits++;
        }
      }
      if (instruction instanceof ControlFlow) {
        instruction.regions().forEach(region -> place(region, operands, zeroInputs));
      }
    }
  }

  private Finding compare(Inputs trials) {
    double[] start = Amplitudes.random(qubits, zero, 1);
    for (int trial = 0; trial < trials.trials(); trial++) {
      Map<Variable, Values.Value> values = trials.values(trial, symbols);
      List<Memory> inputs = trials.memories(values);
      double gap = gap(start, inputs);
      if (Double.isNaN(gap)) {
        return Unknown.NO_PROOF;
      }
      if (differs(gap)) {
        return symbols.mayBeRelated() ? Unknown.RELATED : different(values, inputs);
      }
      worst = Math.max(worst, gap);
    }
    // The random state and the probe each have that small a share in any one direction.
    int free = qubits - zero.cardinality();
    double dilution = Math.sqrt(Math.scalb(1.0, free + qubits + (rules.measured() ? free : 0)));
    double bound = (worst + 1e-17) * dilution * UNLUCKY;
    return bound <= symbols.within(rules.tolerance())
        ? Finding.Equal.numerical(symbols.qualify("simulation of every outcome"), bound)
        : Unknown.NO_PROOF;
  }

  /** Operators that are some distance apart give density matrices at most twice as far apart. */
  private boolean differs(double gap) {
    return gap > 2 * rules.tolerance() + NOISE;
  }

  private Finding different(Map<Variable, Values.Value> values, List<Memory> inputs) {
    Map<String, Object> shown = new TreeMap<>();
    values.forEach(
        (input, value) ->
            shown.put(input.name(), value.whole() != null ? value.whole() : value.real()));
    return new Finding.Different(
        (rules.measured() ? "the odds of the results differ" : "the results or their states differ")
            + (shown.isEmpty() ? "" : " with the inputs " + shown),
        Witnesses.find(qubits, zero, Double.MAX_VALUE, state -> differs(gap(state, inputs)))
            .map(input -> Witnesses.spread(input, places)));
  }

  /** Returns NaN if a program cannot be run. */
  private double gap(double[] start, List<Memory> inputs) {
    double[] probe = Amplitudes.random(qubits, new BitSet(), 2);
    Summary first = new Summary(probe);
    Summary second = new Summary(probe);
    if (!executions.get(0).run(start, inputs.get(0), first)
        || !executions.get(1).run(start, inputs.get(1), second)) {
      return Double.NaN;
    }
    double gap = Amplitudes.subtract(first.sum, second.sum, 0);
    worst = Math.max(worst, Amplitudes.subtract(first.withVariables, second.withVariables, 0));
    if (rules.phase() && (first.pure == null) != (second.pure == null) && !differs(gap)) {
      return Double.NaN;
    }
    return rules.phase() && first.pure != null && second.pure != null
        ? Math.max(gap, Amplitudes.subtract(first.pure, second.pure, 0))
        : gap;
  }

  private final class Summary implements Execution.Ends {
    private final double[] probe;
    final double[] sum;
    // The same, where the values of the other variables count as results too.
    final double[] withVariables;
    // The one run that has neither measured nor reset, if there is one.
    double @Nullable [] pure;

    Summary(double[] probe) {
      this.probe = probe;
      sum = new double[probe.length];
      withVariables = new double[probe.length];
    }

    @Override
    public void accept(
        double[] state, Memory memory, Map<Integer, String> waiting, boolean collapsed) {
      pure = collapsed ? pure : state;
      int measured = waiting.keySet().stream().mapToInt(qubit -> 2 << qubit).sum();
      // By outcome of the last measurements, the state's product with the probe or with itself.
      double[] factors = new double[measured + 2];
      double[] other = rules.measured() ? state : probe;
      for (int i = 0; i < state.length; i += 2) {
        factors[i & measured] += state[i] * other[i] + state[i + 1] * other[i + 1];
        factors[(i & measured) + 1] += state[i] * other[i + 1] - state[i + 1] * other[i];
      }
      Amplitudes.rotate(
          factors,
          0,
          memory.ones().filter(bit -> !waiting.containsValue(bit)).mapToDouble(this::turn).sum());
      double marked = memory.marks().mapToDouble(this::turn).sum();
      double[] share = new double[sum.length];
      waiting.forEach((qubit, bit) -> Amplitudes.rotate(factors, 2 << qubit, turn(bit)));
      for (int i = 0; i < state.length; i += 2) {
        double re = factors[i & measured];
        double im = factors[(i & measured) + 1];
        if (!rules.measured()) {
          share[i] += re * state[i] - im * state[i + 1];
          share[i + 1] += re * state[i + 1] + im * state[i];
        } else if ((i & measured) == i) {
          share[0] += re;
          share[1] += im;
        }
      }
      Amplitudes.subtract(sum, share, 0);
      Amplitudes.subtract(withVariables, share, marked);
    }

    /** A result's phase is the sum of those of its ones. */
    private double turn(String bit) {
      return bit.isEmpty() ? 0 : turns.computeIfAbsent(bit, key -> random.nextDouble(0.5, 5.8));
    }
  }
}
