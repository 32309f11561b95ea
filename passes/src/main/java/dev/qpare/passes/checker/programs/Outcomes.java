package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Declaration;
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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares two small programs by running them: the odds of each final value of the bits, and the
 * mixed state that goes with it. All of that is folded into one vector, the sum over the results of
 * a random phase times the density matrix times a random probe.
 */
final class Outcomes {
  private static final double WORK = 3e9;
  private static final int MOST_INPUTS = 4;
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
    // A block's phase has no place in it, so a jump may or may not skip it.
    boolean jumps =
        Stream.of(a, b).anyMatch(each -> Primitives.holds(each.body(), KeptText::jumps));
    Outcomes outcomes = new Outcomes(a.qubitCount(), rules.withPhase(rules.phase() && !jumps));
    outcomes.place(a.body(), zero);
    outcomes.place(b.body(), zero);
    if (outcomes.qubits > Simulation.MAX_QUBITS || !bitNames(a).equals(bitNames(b))) {
      return Unknown.NO_PROOF;
    }
    for (Circuit program : List.of(a, b)) {
      outcomes.executions.add(new Execution(program, outcomes.places, outcomes.symbols, WORK));
    }

    Set<String> inputs = new TreeSet<>(inputs(a, "(bool|bit|u?int( \\[ \\d\\d ])?)"));
    inputs.retainAll(inputs(b, "(bool|bit|u?int( \\[ \\d\\d ])?)"));
    Set<String> mentioned = new HashSet<>(KeptText.allWords(a.body()));
    mentioned.addAll(KeptText.allWords(b.body()));
    inputs.retainAll(mentioned);
    boolean complete =
        !(jumps && rules.phase())
            && !mentioned.contains("delay")
            && inputs.size() <= MOST_INPUTS
            && inputs(a, "(bool|bit)").containsAll(inputs)
            && inputs(b, "(bool|bit)").containsAll(inputs)
            && Set.copyOf(a.bitRegisters()).equals(Set.copyOf(b.bitRegisters()));
    Finding found = outcomes.compare(List.copyOf(inputs));
    return found instanceof Finding.Equal && !complete ? Unknown.NO_PROOF : found;
  }

  private static Set<String> bitNames(Circuit circuit) {
    return circuit.bitRegisters().stream()
        .map(register -> register.element(0))
        .collect(Collectors.toSet());
  }

  private static Set<String> inputs(Circuit circuit, String type) {
    return circuit.declarations().stream()
        .filter(each -> KeptText.normal(each.text()).matches("input " + type + " \\w+ ;"))
        .map(Declaration::name)
        .collect(Collectors.toSet());
  }

  private void place(Block block, BitSet zeroInputs) {
    for (int op = 0; op < block.size(); op++) {
      for (int wire : block.instruction(op) instanceof Barrier ? new int[0] : block.wires(op)) {
        if (places[wire] < 0) {
          zero.set(qubits, zeroInputs.get(wire));
          places[wire] = qubits++;
        }
      }
    }
  }

  private Finding compare(List<String> names) {
    double[] start = Amplitudes.random(qubits, zero, 1);

    for (int values = 0; values < 1 << Math.min(names.size(), MOST_INPUTS); values++) {
      Map<String, Long> inputs = new HashMap<>();
      for (int i = 0; i < names.size(); i++) {
        inputs.put(names.get(i), (values >> (i % MOST_INPUTS)) & 1L);
      }
      double gap = gap(start, inputs);
      if (Double.isNaN(gap)) {
        return Unknown.NO_PROOF;
      }
      if (differs(gap)) {
        return symbols.mayBeRelated() ? Unknown.RELATED : different(inputs);
      }
      worst = Math.max(worst, gap);
    }
    // The random state and the probe each have that small a share in any one direction.
    int free = qubits - zero.cardinality();
    double dilution = Math.sqrt(Math.scalb(1.0, free + qubits + (rules.measured() ? free : 0)));
    double bound = (worst + 1e-17) * dilution * UNLUCKY;
    return bound <= rules.tolerance()
        ? Finding.Equal.numerical(symbols.qualify("simulation of every outcome"), bound)
        : Unknown.NO_PROOF;
  }

  /** Operators that are some distance apart give density matrices at most twice as far apart. */
  private boolean differs(double gap) {
    return gap > 2 * rules.tolerance() + NOISE;
  }

  private Finding different(Map<String, Long> inputs) {
    return new Finding.Different(
        (rules.measured() ? "the odds of the results differ" : "the results or their states differ")
            + (inputs.isEmpty() ? "" : " with the inputs " + new TreeMap<>(inputs)),
        Witnesses.find(qubits, zero, Double.MAX_VALUE, state -> differs(gap(state, inputs)))
            .map(input -> Witnesses.spread(input, places)));
  }

  /** Returns NaN if a program cannot be run. */
  private double gap(double[] start, Map<String, Long> inputs) {
    double[] probe = Amplitudes.random(qubits, new BitSet(), 2);
    Summary first = new Summary(probe);
    Summary second = new Summary(probe);
    if (!executions.get(0).run(start, inputs, first)
        || !executions.get(1).run(start, inputs, second)) {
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
          memory.ones.stream()
              .filter(bit -> !waiting.containsValue(bit))
              .mapToDouble(this::turn)
              .sum());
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
