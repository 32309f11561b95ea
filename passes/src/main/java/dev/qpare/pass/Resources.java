package dev.qpare.pass;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Effects;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Variable;
import dev.qpare.ir.internal.Probe;
import dev.qpare.ir.internal.ScratchBits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a circuit asks of a fault-tolerant machine.
 *
 * @param t the T gates as written, in all branches
 * @param expectedT the T gates of an average run. A rotation's fallback counts by its chance, and
 *     any other branch in full
 * @param toffolis the gates {@code ccx}, {@code ccz} and {@code cswap}, and the ANDs that are
 *     written with four T gates on their target. The T gates of all these are in {@code t}
 * @param measurementDepth the most measurements on any path along qubits, or from an outcome to the
 *     gates that it decides
 * @param peakQubits the most qubits in use at once. An added ancilla is in use from a gate until
 *     its next reset, or its last gate
 */
public record Resources(
    long t, double expectedT, long toffolis, long measurementDepth, int peakQubits) {
  private static final int T_GATES_PER_AND = 4;

  /** Counts a circuit. Loops count as in {@link Counts}. */
  public static Resources of(Circuit circuit) {
    Block body = circuit.body();
    long t = Counts.of(body).t();
    long[] depths = new long[body.wireCount()];
    followMeasurements(body, depths, new HashMap<>());
    return new Resources(
        t,
        (double) t - spared(ScratchBits.joinCorrections(body), circuit.zeroQubits()),
        toffolis(body),
        Arrays.stream(depths).max().orElse(0),
        peakQubits(circuit));
  }

  /** Returns how many of the T gates in fallbacks an average run does not meet. */
  private static double spared(Block block, BitSet zero) {
    double spared = 0;
    for (int op = 0; op + 1 < block.size(); op++) {
      Variable tested = ScratchBits.correctedBy(block, op + 1);
      if (tested != null
          && block.instruction(op) instanceof Measure measure
          && tested.equals(ScratchBits.variableOf(measure.bit()))) {
        long inside = Counts.of(block.instruction(op + 1).regions().get(0)).t();
        Probe probe = inside == 0 ? null : Probe.endingAt(block, op, zero);
        spared += probe == null ? 0 : (double) inside * probe.chance(0);
      }
    }
    return spared;
  }

  private static List<Block> counted(Block block, int op) {
    Instruction instruction = block.instruction(op);
    if (instruction instanceof GateCall call) {
      Block inside = Expansion.of(call);
      return inside == null ? List.of() : List.of(inside);
    } else if (instruction instanceof ControlFlow flow && flow.unrolled() != null) {
      return List.of(flow.unrolled());
    }
    return instruction instanceof Subroutine called && called.isUnrolledIn(block)
        ? List.of()
        : instruction.regions();
  }

  private static long toffolis(Block block) {
    long count = 0;
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      if (gate == Gate.CCX || gate == Gate.CCZ || gate == Gate.CSWAP || gate == Gate.RCCX) {
        count++;
      } else if (gate == Gate.H) {
        count += opensAnd(block, op) ? 1 : 0;
      } else if (gate == null) {
        count += counted(block, op).stream().mapToLong(Resources::toffolis).sum();
      }
    }
    return count;
  }

  private static boolean opensAnd(Block block, int hadamard) {
    int wire = block.wire(hadamard, 0);
    Set<Integer> controls = new HashSet<>();
    int tGates = 0;
    int op = block.use(block.result(hadamard, 0));
    for (; op != Block.NONE; op = block.use(block.result(op, block.arity(op) - 1))) {
      Gate gate = block.gate(op);
      if (gate == Gate.CX && block.wire(op, 1) == wire) {
        controls.add(block.wire(op, 0));
      } else if (gate != null && gate.isPhase()) {
        tGates += block.phaseOf(op).eighths() % 2 == 1 ? 1 : 0;
      } else {
        return gate == Gate.H && tGates == T_GATES_PER_AND && controls.size() == 2;
      }
    }
    return false;
  }

  private static void followMeasurements(Block block, long[] depths, Map<Variable, Long> known) {
    for (int op = 0; op < block.size(); op++) {
      int[] wires = block.wires(op);
      long depth = Arrays.stream(wires).mapToLong(wire -> depths[wire]).max().orElse(0);
      if (block.instruction(op) instanceof ControlFlow
          || block.instruction(op) instanceof Statement
          || block.instruction(op) instanceof Measure) {
        depth = afterClassical(block, op, depth, known);
      }
      for (int wire : wires) {
        depths[wire] = depth;
      }
    }
  }

  private static long afterClassical(Block block, int op, long before, Map<Variable, Long> known) {
    Effects effects = block.effects(op);
    long depth = before;
    for (Effects.Cell read : effects.reads()) {
      depth = Math.max(depth, known.getOrDefault(read.variable(), 0L));
    }
    long start = depth;
    for (Block region : counted(block, op)) {
      long[] inside = new long[region.wireCount()];
      Arrays.fill(inside, start);
      followMeasurements(region, inside, known);
      depth = Math.max(depth, Arrays.stream(inside).max().orElse(0));
    }
    depth += effects.measures() && block.instruction(op).regions().isEmpty() ? 1 : 0;
    for (Effects.Cell written : effects.writes()) {
      known.merge(written.variable(), depth, Math::max);
    }
    return depth;
  }

  private static int peakQubits(Circuit circuit) {
    Block body = circuit.body();
    if (circuit.isPlaced() || circuit.ancillas().count() == 0) {
      return circuit.qubitCount();
    }
    int first = circuit.ancillas().first();
    BitSet busy = new BitSet();
    int peak = 0;
    for (int op = 0; op < body.size(); op++) {
      Arrays.stream(body.wires(op)).filter(wire -> wire >= first).forEach(busy::set);
      peak = Math.max(peak, busy.cardinality());
      for (int i = 0; i < body.arity(op); i++) {
        if (body.instruction(op) instanceof Reset || body.use(body.result(op, i)) == Block.NONE) {
          busy.clear(body.wire(op, i));
        }
      }
    }
    return first + peak;
  }
}
