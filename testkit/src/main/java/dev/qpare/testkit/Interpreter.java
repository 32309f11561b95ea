package dev.qpare.testkit;

import dev.qpare.ir.Circuit;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The reference for what a whole program means: the odds of each value of its global bits and
 * outputs, and the mixed state that goes with it. It follows every outcome, condition, loop and
 * call, on random and on basis states, and for each choice of small inputs. Zero qubits and layouts
 * are honoured.
 *
 * <p>Text is parsed and its names are resolved here, apart from the reader, and what cannot be run
 * throws. Its loops must end. In a {@link Circuit} a {@code while} loop is left after a few rounds,
 * a number that varies from trial to trial. So an endless loop can be compared too, by what holds
 * after any number of rounds.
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
    return agree(
        CircuitSyntax.program(a),
        CircuitSyntax.program(b),
        scope,
        a.zeroQubits(),
        trial -> FEWEST_ROUNDS + trial % 2);
  }

  /** Returns whether two texts in OpenQASM 2 or 3 agree on all inputs. */
  public static boolean agree(String a, String b, Scope scope) {
    return agree(a, b, scope, new BitSet());
  }

  /** Returns whether two texts agree on the inputs in which these qubits of the first are 0. */
  public static boolean agree(String a, String b, Scope scope, BitSet zero) {
    return agree(Program.of(a), Program.of(b), scope, zero, trial -> Integer.MAX_VALUE);
  }

  private static boolean agree(
      Program a, Program b, Scope scope, BitSet zeroWires, IntUnaryOperator rounds) {
    int width = Math.max(a.width(), b.width());
    int[] starts = Program.places(a.starts(), width);
    BitSet zero = new BitSet();
    IntStream.range(0, width).filter(q -> zeroWires.get(starts[q])).forEach(zero::set);
    Map<String, Type> inputs = new TreeMap<>(b.inputs());
    inputs.putAll(a.inputs());
    int randomStates = Math.max(RANDOM_STATES, Trial.needed(inputs));
    for (int number = 0; number < randomStates + 2; number++) {
      int ones = number == randomStates ? 0 : new SplittableRandom(number).nextInt(1 << width);
      State start =
          number < randomStates
              ? State.random(width, zero, number)
              : State.basis(width, ones & ~zero.stream().map(q -> 1 << q).sum());
      Trial trial = new Trial(number, inputs, rounds.applyAsInt(number));
      Map<String, State> first = summary(a.run(start, trial), scope);
      Map<String, State> second = summary(b.run(start, trial), scope);
      if (!first.containsKey(PURE) || !second.containsKey(PURE)) {
        first.remove(PURE);
        second.remove(PURE);
      }
      Set<String> results = new HashSet<>(first.keySet());
      results.addAll(second.keySet());
      State none = new State(width);
      for (String result : results) {
        State other = second.getOrDefault(result, none);
        if (!(first.getOrDefault(result, none).distanceTo(other) <= TOLERANCE)) {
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
    return distribution(CircuitSyntax.program(circuit), input, FEWEST_ROUNDS);
  }

  /** Returns the same for a text. An output of another type shows as {@code n=3}. */
  public static SortedMap<String, Double> distribution(String text, int input) {
    return distribution(Program.of(text), input, Integer.MAX_VALUE);
  }

  private static SortedMap<String, Double> distribution(Program program, int input, int rounds) {
    SortedMap<String, Double> odds = new TreeMap<>();
    Trial trial = new Trial(0, program.inputs(), rounds);
    for (Program.Ending end : program.run(State.basis(program.width(), input), trial)) {
      odds.merge(end.result(), end.probability(), Double::sum);
    }
    return odds;
  }

  /** Returns, for each result, its density matrix times a fixed random vector. */
  private static Map<String, State> summary(List<Program.Ending> ends, Scope scope) {
    int width = ends.get(0).state().qubits();
    State probe = State.random(width, new BitSet(), -1);
    Map<String, State> images = new TreeMap<>();
    for (Program.Ending end : ends) {
      images
          .computeIfAbsent(end.result(), result -> new State(width))
          .addProjection(probe, scope == Scope.RESULTS ? probe : end.state(), end.probability());
      if (scope == Scope.PHASES && !end.collapsed()) {
        images.put(PURE, end.state());
      }
    }
    return images;
  }
}
