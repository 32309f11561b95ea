package dev.qpare.passes.checker.methods;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Modifier;
import dev.qpare.ir.internal.ControlledGate;
import dev.qpare.passes.checker.Finding;
import dev.qpare.passes.checker.Primitives;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Compares two circuits of controlled gates term by term, as sums over paths in which the k-th
 * Hadamards on a wire share a variable. Where terms are left over, it tries both values of their
 * first variable. A ladder over n controls so takes n + 1 cases: one for each control that is the
 * first to fail, and one in which none does.
 */
public final class CaseProof {
  private static final long MOST_STEPS = 30_000_000;
  private static final int MOST_SPLITS = 2_000;
  private static final double NEGLIGIBLE = 1e-13;
  private static final double ROUNDING = 1e-15;

  /** The relative phase of a Toffoli at some values, which only its inverse can take away. */
  private record Relative(Gate gate, List<Integer> values) {}

  private sealed interface Step {}

  private record Hadamard(int wire) implements Step {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Flip(int[] controls, int target) implements Step {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Phase(Angle angle, int[] controls) implements Step {}

  @SuppressWarnings("ArrayRecordComponent")
  private record RelativeFlip(Gate gate, int[] wires) implements Step {}

  private final List<List<Step>> sides = List.of(new ArrayList<>(), new ArrayList<>());
  private final int width;
  // A variable's rank is its wire, then the number of Hadamards before it.
  private int rounds;
  private final Map<Integer, Integer> fixed = new HashMap<>();
  private long steps;
  private double error;

  private CaseProof(int width) {
    this.width = width;
  }

  /** Shows that blocks are equal, phase included, where some wires start at 0 or 1; or nothing. */
  public static Finding compare(Block a, Block b, Map<Integer, Integer> constants) {
    CaseProof proof = new CaseProof(a.wireCount());
    int[] wires = Primitives.firstWires(a.wireCount());
    if (!read(a, wires, proof.sides.get(0)) || !read(b, wires, proof.sides.get(1))) {
      return Finding.Unknown.NO_PROOF;
    }
    int[] counts = proof.hadamards(0);
    proof.rounds = Arrays.stream(counts).max().orElse(0) + 1;
    if (!Arrays.equals(counts, proof.hadamards(1))
        || (long) proof.rounds * proof.width > MOST_STEPS) {
      return Finding.Unknown.NO_PROOF;
    }
    constants.forEach((wire, value) -> proof.fixed.put(wire * proof.rounds, value));
    return proof.holds(0)
        ? Finding.Equal.proof("cases of the controls", proof.error)
        : Finding.Unknown.NO_PROOF;
  }

  private int[] hadamards(int side) {
    int[] counts = new int[width];
    for (Step step : sides.get(side)) {
      if (step instanceof Hadamard hadamard) {
        counts[hadamard.wire()]++;
      }
    }
    return counts;
  }

  private static boolean read(Block given, int[] places, List<Step> out) {
    int width = Arrays.stream(places).max().orElse(-1) + 1;
    Block block = new BlockBuilder(width, given.size()).inline(given, places).build();
    out.add(new Phase(block.globalPhase(), new int[0]));
    return IntStream.range(0, block.size()).allMatch(op -> read(block, op, out));
  }

  private static boolean read(Block block, int op, List<Step> out) {
    Gate gate = block.gate(op);
    int[] wires = block.wires(op);
    ControlledGate controlled = ControlledGate.of(block, op);
    if (controlled != null) {
      read(controlled, out);
    } else if (gate == Gate.H) {
      out.add(new Hadamard(wires[0]));
    } else if (gate == Gate.X || gate == Gate.CX || gate == Gate.CCX) {
      out.add(flip(wires));
    } else if (gate == Gate.CZ || gate == Gate.CCZ || (gate != null && gate.isPhase())) {
      out.add(new Phase(gate.isPhase() ? block.phaseOf(op) : Angle.PI, wires));
    } else if (gate == Gate.RCCX || gate == Gate.RC3X) {
      out.add(new RelativeFlip(gate, wires));
    } else if (!(block.instruction(op) instanceof Barrier) && !readFlip(block, op, out)) {
      Block parts = ControlledGate.step(block, op);
      parts = parts == null && gate != null ? gate.decomposition(block.angles(op)) : parts;
      return parts != null && read(parts, wires, out);
    }
    return true;
  }

  /** Reads a controlled rx(pi) without Hadamards. The name says to try, and the body decides. */
  private static boolean readFlip(Block block, int op, List<Step> out) {
    if (!(block.instruction(op) instanceof GateCall call)
        || !call.name().equals("#flip")
        || call.modifiers().size() != 1
        || call.body() == null
        || call.body().size() != 1
        || !call.body().globalPhase().isWholeTurns()) {
      return false;
    }
    Block body = call.body();
    int[] wires = block.wires(op);
    if (call.modifiers().get(0).equals(new Modifier.Control(wires.length - 1, false))
        && body.gate(0) == Gate.RX
        && body.angles(0).get(0).eighths() == 4) {
      out.add(new Phase(body.angles(0).get(0).half().negate(), flip(wires).controls()));
      out.add(flip(wires));
      return true;
    }
    return false;
  }

  private static Flip flip(int[] wires) {
    return new Flip(Arrays.copyOf(wires, wires.length - 1), wires[wires.length - 1]);
  }

  private static void read(ControlledGate gate, List<Step> out) {
    int[] controls = gate.controls();
    int[] all = IntStream.concat(Arrays.stream(controls), IntStream.of(gate.target())).toArray();
    out.addAll(
        switch (gate.kind()) {
          case PHASE -> List.of(new Phase(gate.angle(), controls));
          case ROTATION ->
              List.of(
                  new Phase(gate.angle(), all), new Phase(gate.angle().half().negate(), controls));
          case NOT ->
              List.of(
                  new Hadamard(gate.target()),
                  new Phase(Angle.PI, all),
                  new Hadamard(gate.target()));
        });
  }

  private boolean holds(int splits) {
    int rank = new Case().firstOpenRank();
    if (rank < 0 || rank == Integer.MAX_VALUE || steps > MOST_STEPS || splits > MOST_SPLITS) {
      return rank < 0;
    }
    boolean holds = true;
    for (int value = Products.ZERO; value <= Products.ONE && holds; value++) {
      fixed.put(rank, value);
      holds = holds(splits + 1);
    }
    fixed.remove(rank);
    return holds;
  }

  /** Both sides under the values that are fixed. */
  private final class Case {
    private final Products products = new Products();
    private final Map<Integer, Integer> variables = new HashMap<>(fixed);
    // By value, the first side's phase less the second's.
    private final Map<Integer, Angle> phases = new HashMap<>();
    private final Map<Relative, Integer> relatives = new HashMap<>();
    private double slack;

    /** Returns -1 if the sides agree, and else the lowest rank in what is left. */
    int firstOpenRank() {
      int[] first = run(0);
      int[] second = run(1);
      IntStream.Builder open = IntStream.builder();
      for (int wire = 0; wire < width; wire++) {
        if (first[wire] != second[wire]) {
          open.add(products.plus(first[wire], second[wire]));
        }
      }
      relatives.keySet().forEach(relative -> relative.values().forEach(open::add));
      // A sign on a sum is a sign on each of its terms.
      new HashMap<>(phases)
          .forEach(
              (value, angle) -> {
                if (angle.eighths() == 4 && products.terms(value).size() > 1) {
                  phases.remove(value);
                  products.terms(value).forEach(term -> add(term, Angle.PI));
                }
              });
      phases.forEach(
          (value, angle) -> {
            double size =
                angle.isSymbolic() ? 1 : Math.abs(Math.IEEEremainder(angle.radians(), 2 * Math.PI));
            if (size > NEGLIGIBLE) {
              open.add(value);
            }
            slack += size;
          });
      int rank = open.build().map(products::lowestRank).min().orElse(-1);
      error = rank < 0 ? Math.max(error, slack) : error;
      return rank;
    }

    private int[] run(int side) {
      int[] values = IntStream.range(0, width).map(wire -> variable(wire * rounds)).toArray();
      int[] seen = new int[width];
      steps += sides.get(side).size() + width;
      for (Step step : sides.get(side)) {
        if (step instanceof Hadamard hadamard) {
          int wire = hadamard.wire();
          int next = variable(wire * rounds + ++seen[wire]);
          add(products.product(new int[] {0, 1}, new int[] {values[wire], next}), Angle.PI);
          values[wire] = next;
        } else if (step instanceof Phase phase) {
          add(
              products.product(phase.controls(), values),
              side == 0 ? phase.angle() : phase.angle().negate());
        } else if (step instanceof Flip flip) {
          apply(flip, values);
        } else if (step instanceof RelativeFlip relative) {
          apply(relative, values, side == 0 ? 1 : -1);
        }
      }
      return values;
    }

    private void apply(Flip flip, int[] values) {
      values[flip.target()] =
          products.plus(values[flip.target()], products.product(flip.controls(), values));
    }

    /** An rccx is its own inverse, and so is an rc3x between X gates on its target. */
    private void apply(RelativeFlip step, int[] values, int sign) {
      Relative before = relative(step, values, Products.ZERO);
      apply(flip(step.wires()), values);
      Relative undone =
          relative(step, values, step.gate() == Gate.RC3X ? Products.ONE : Products.ZERO);
      boolean undoes = relatives.getOrDefault(undone, 0) * sign > 0;
      relatives.merge(
          undoes ? undone : before, undoes ? -sign : sign, (a, b) -> a + b == 0 ? null : a + b);
    }

    private Relative relative(RelativeFlip step, int[] values, int onTarget) {
      int[] seen = Arrays.stream(step.wires()).map(wire -> values[wire]).toArray();
      seen[seen.length - 1] = products.plus(seen[seen.length - 1], onTarget);
      return new Relative(step.gate(), Arrays.stream(seen).boxed().toList());
    }

    private int variable(int rank) {
      return variables.computeIfAbsent(rank, products::variable);
    }

    private void add(int value, Angle angle) {
      if (value > Products.ONE && products.terms(value).get(0) == Products.ONE) {
        add(Products.ONE, angle);
        add(products.plus(value, Products.ONE), angle.negate());
      } else if (value != Products.ZERO) {
        Angle sum = phases.getOrDefault(value, Angle.ZERO).plus(angle);
        slack += ROUNDING * Math.abs(sum.remainder());
        phases.compute(value, (key, old) -> sum.isWholeTurns() ? null : sum);
      }
    }
  }
}
