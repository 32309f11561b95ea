package dev.qpare.testkit;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Register;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The reference for what a whole program means: the odds of each value of its bits, and the mixed
 * state that goes with it. It follows every outcome, condition, loop and call, on random and on
 * basis states, and for several values of the inputs. Zero qubits and layouts are honoured.
 *
 * <p>A {@code while} loop is left after a few rounds, a number that varies from trial to trial. So
 * an endless loop can be compared too, by what holds after any number of rounds.
 */
public final class Interpreter {
  /** What a comparison looks at. */
  public enum Scope {
    /** The odds of the results. */
    RESULTS,
    /** Those, and the state after each result. */
    STATES,
    /** Those, and the global phase of a run that neither measures nor resets. */
    PHASES
  }

  private static final double TOLERANCE = 1e-9;
  private static final int RANDOM_STATES = 4;
  private static final int TRIALS = 6;
  private static final int FEWEST_ROUNDS = 2;

  private static final String PURE = "the run that neither measures nor resets";

  private Interpreter() {}

  /** Fails unless the programs agree in their results and states. */
  public static void assertSameMeaning(Circuit a, Circuit b) {
    assertAgree(a, b, Scope.STATES);
  }

  /** Fails unless the programs agree on the inputs in which the zero qubits of the first are 0. */
  public static void assertAgree(Circuit a, Circuit b, Scope scope) {
    if (!agree(a, b, scope)) {
      throw new AssertionError(
          "the programs differ in "
              + scope
              + "\n  first:  "
              + a.body()
              + "\n  second: "
              + b.body());
    }
  }

  /** Returns whether they agree on the inputs in which the zero qubits of the first are 0. */
  public static boolean agree(Circuit a, Circuit b, Scope scope) {
    int width = Math.max(a.qubitCount(), b.qubitCount());
    int[] starts = places(a, true, width);
    BitSet zero = new BitSet();
    IntStream.range(0, width).filter(q -> a.zeroQubits().get(starts[q])).forEach(zero::set);
    for (int trial = 0; trial < TRIALS; trial++) {
      int ones = trial == RANDOM_STATES ? 0 : new SplittableRandom(trial).nextInt(1 << width);
      State start =
          trial < RANDOM_STATES
              ? State.random(width, zero, trial)
              : State.basis(width, ones & ~zero.stream().map(q -> 1 << q).sum());
      Map<String, State> first = summary(a, run(a, start, trial), scope);
      Map<String, State> second = summary(b, run(b, start, trial), scope);
      if (!first.containsKey(PURE) || !second.containsKey(PURE)) {
        first.remove(PURE);
        second.remove(PURE);
      }
      Set<String> results = new HashSet<>(first.keySet());
      results.addAll(second.keySet());
      State none = new State(width);
      for (String result : results) {
        State other = second.getOrDefault(result, none);
        if (first.getOrDefault(result, none).distanceTo(other) > TOLERANCE) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * Returns the odds of each result, such as {@code c[1] d} for the bits that end as 1, from the
   * basis state in which qubit q is bit q of {@code input}.
   */
  public static SortedMap<String, Double> distribution(Circuit circuit, int input) {
    SortedMap<String, Double> odds = new TreeMap<>();
    for (Branch branch : run(circuit, State.basis(circuit.qubitCount(), input), 0)) {
      odds.merge(result(circuit, branch), branch.probability, Double::sum);
    }
    return odds;
  }

  private static List<Branch> run(Circuit circuit, State start, int trial) {
    int width = start.qubits();
    Block body = circuit.body();
    Circuit wide =
        circuit.withBody(
            new BlockBuilder(width)
                .inline(body, IntStream.range(0, body.wireCount()).toArray())
                .build());
    List<Branch> ends =
        new Machine(wide, trial, FEWEST_ROUNDS + trial % 2)
            .run(start.moved(places(circuit, true, width)));
    int[] places = places(circuit, false, width);
    int[] back = new int[width];
    IntStream.range(0, width).forEach(qubit -> back[places[qubit]] = qubit);
    ends.forEach(end -> end.state = end.state.moved(back));
    return ends;
  }

  private static int[] places(Circuit circuit, boolean atStart, int width) {
    int[] given =
        circuit
            .layout()
            .map(layout -> atStart ? layout.initialWires() : layout.finalWires())
            .orElse(new int[0]);
    return IntStream.range(0, width).map(q -> q < given.length ? given[q] : q).toArray();
  }

  /** Returns, for each result, its density matrix times a fixed random vector. */
  private static Map<String, State> summary(Circuit circuit, List<Branch> ends, Scope scope) {
    int width = ends.get(0).state.qubits();
    State probe = State.random(width, new BitSet(), -1);
    Map<String, State> images = new TreeMap<>();
    for (Branch end : ends) {
      images
          .computeIfAbsent(result(circuit, end), result -> new State(width))
          .addProjection(probe, scope == Scope.RESULTS ? probe : end.state, end.probability);
      if (scope == Scope.PHASES && !end.collapsed) {
        images.put(PURE, end.state);
      }
    }
    return images;
  }

  private static String result(Circuit circuit, Branch end) {
    return String.join(
        " ",
        bits(circuit).stream()
            .flatMap(bits -> IntStream.range(0, bits.size()).mapToObj(bits::element))
            .filter(bit -> end.get(bit) != 0)
            .sorted()
            .toList());
  }

  /** A circuit that was built without bits has those that {@link Blocks} measures into. */
  static List<Register> bits(Circuit circuit) {
    return circuit.bitRegisters().isEmpty()
        ? List.of(Register.of("c", circuit.qubitCount()))
        : circuit.bitRegisters();
  }
}
