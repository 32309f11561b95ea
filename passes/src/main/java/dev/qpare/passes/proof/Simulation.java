package dev.qpare.passes.proof;

import dev.qpare.ir.Block;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Measure;
import dev.qpare.verify.Verdict;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;

/** Runs two blocks on one random state, for each outcome of their measurements and resets. */
final class Simulation {
  private static final int MAX_QUBITS = 22;
  private static final double MAX_UPDATES = 8e9;
  static final double TOLERANCE = 1e-8;
  private static final int SAMPLED_BRANCHES = 32;
  private static final int WITNESS_TRIES = 24;

  private final Block a;
  private final Block b;
  private final BitSet zero;
  private final boolean phase;
  private final Random random = new Random(1);
  private final Map<Integer, Integer> bitOfWire = new HashMap<>();
  private final Symbols symbols = new Symbols();
  private final Map<String, Boolean> outcomes = new TreeMap<>();
  private int outcomeCount;

  Simulation(Block a, Block b, BitSet zero, boolean phase) {
    this.a = a;
    this.b = b;
    this.zero = zero;
    this.phase = phase;
    for (Block block : new Block[] {a, b}) {
      outcomeCount = 0;
      for (int op = 0; op < block.size(); op++) {
        outcomeCount += block.gate(op) == null ? 1 : 0;
        for (int wire : block.wires(op)) {
          bitOfWire.putIfAbsent(wire, bitOfWire.size());
        }
      }
    }
  }

  static Verdict.Different different(Optional<String> witness) {
    return new Verdict.Different("the output states differ", witness);
  }

  Verdict run() {
    int qubits = bitOfWire.size();
    double runs = MAX_UPDATES / Math.scalb(a.size() + b.size() + 50.0, qubits);
    if (qubits > MAX_QUBITS || runs < 1) {
      return new Verdict.Undecided(
          "no proof was found, and "
              + (a.size() + b.size())
              + " gates on "
              + qubits
              + " qubits are too much to simulate");
    }
    double[] start = randomState();
    boolean exhaustive = outcomeCount <= 12 && (1 << outcomeCount) <= runs;
    int branches = exhaustive ? 1 << outcomeCount : (int) Math.min(runs, SAMPLED_BRANCHES);
    for (int branch = 0; branch < branches; branch++) {
      outcomes.clear();
      if (differ(start, exhaustive ? branch : -1)) {
        return symbols.mayBeRelated()
            ? new Verdict.Undecided(
                "the circuits differ unless their angle expressions are related")
            : different(witness((int) runs - 1));
      }
    }
    return exhaustive
        ? new Verdict.Equal("simulation", false, TOLERANCE)
        : new Verdict.Undecided("no proof was found, and there are too many outcomes to simulate");
  }

  private double[] randomState() {
    int zeroBits = 0;
    for (Map.Entry<Integer, Integer> entry : bitOfWire.entrySet()) {
      zeroBits |= zero.get(entry.getKey()) ? 1 << entry.getValue() : 0;
    }
    double[] state = new double[2 << bitOfWire.size()];
    for (int i = 0; i < state.length; i++) {
      state[i] = ((i / 2) & zeroBits) == 0 ? random.nextDouble() - 0.5 : 0;
    }
    return state;
  }

  private Optional<String> witness(int affordable) {
    for (int attempt = 0; attempt < Math.min(affordable, WITNESS_TRIES); attempt++) {
      StringBuilder input = new StringBuilder();
      int ones = 0;
      int pluses = 0;
      for (int wire = 0; wire < a.wireCount(); wire++) {
        Integer bit = bitOfWire.get(wire);
        int choice = 0;
        if (bit != null && !zero.get(wire)) {
          choice = attempt < 2 ? 2 * attempt : random.nextInt(3);
          ones |= choice == 1 ? 1 << bit : 0;
          pluses |= choice == 2 ? 1 << bit : 0;
        }
        input.append("01+".charAt(choice));
      }
      double[] state = new double[2 << bitOfWire.size()];
      for (int i = 0; i < state.length / 2; i++) {
        state[2 * i] = (i & ~pluses) == ones ? 1 : 0;
      }
      if (differ(state, -1)) {
        return Optional.of(input.toString());
      }
    }
    return Optional.empty();
  }

  private boolean differ(double[] start, int branch) {
    double[] u = evolve(a, start.clone(), branch);
    double[] v = evolve(b, start.clone(), branch);
    double re = 0;
    double im = 0;
    double norm = 0;
    for (int i = 0; i < u.length; i += 2) {
      re += u[i] * v[i] + u[i + 1] * v[i + 1];
      im += u[i] * v[i + 1] - u[i + 1] * v[i];
      norm += start[i] * start[i] + start[i + 1] * start[i + 1];
    }
    double turn =
        phase ? symbols.radians(a.globalPhase().minus(b.globalPhase())) : Math.atan2(im, re);
    double cos = Math.cos(turn);
    double sin = Math.sin(turn);
    double distance = 0;
    for (int i = 0; i < u.length; i += 2) {
      double real = v[i] - (cos * u[i] - sin * u[i + 1]);
      double imaginary = v[i + 1] - (sin * u[i] + cos * u[i + 1]);
      distance += real * real + imaginary * imaginary;
    }
    return distance > TOLERANCE * TOLERANCE * norm;
  }

  /** The bits of the branch give the outcomes; if it is negative, they are drawn. */
  private double[] evolve(Block block, double[] state, int branch) {
    int[] resets = new int[block.wireCount()];
    for (int op = 0; op < block.size(); op++) {
      int wire = block.wire(op, block.arity(op) - 1);
      int target = 2 << bitOfWire.getOrDefault(wire, 0);
      Gate gate = block.gate(op);
      if (gate == null) {
        String name =
            block.instruction(op) instanceof Measure measure
                ? measure.target()
                : wire + " " + resets[wire]++;
        boolean one =
            outcomes.computeIfAbsent(
                name,
                key -> branch < 0 ? draw(state, target) : ((branch >> outcomes.size()) & 1) != 0);
        for (int i = 0; i < state.length; i++) {
          state[i] = ((i & target) != 0) == one ? state[i] : 0;
        }
        if (one && !(block.instruction(op) instanceof Measure)) {
          Amplitudes.flip(state, 0, target);
        }
      } else if (gate == Gate.H) {
        Amplitudes.hadamard(state, target);
      } else if (gate == Gate.X || gate == Gate.CX) {
        Amplitudes.flip(
            state, gate == Gate.X ? 0 : 2 << bitOfWire.getOrDefault(block.wire(op, 0), 0), target);
      } else {
        Amplitudes.rotate(state, target, symbols.radians(block.phaseOf(op)));
      }
    }
    return state;
  }

  private boolean draw(double[] state, int target) {
    double total = 0;
    double high = 0;
    for (int i = 0; i < state.length; i++) {
      total += state[i] * state[i];
      high += (i & target) == 0 ? 0 : state[i] * state[i];
    }
    return random.nextDouble() * total < high;
  }
}
