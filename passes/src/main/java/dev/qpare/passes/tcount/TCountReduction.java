package dev.qpare.passes.tcount;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** Runs TODD on bounded slices of a circuit of CNOTs, X gates and phase gates. */
final class TCountReduction {
  private static final int MAX_WIRES = 40;
  private static final int MAX_T_GATES = 480;

  /** The smallest identity has 15 rotations, so fewer than 8 are never exchanged for fewer. */
  private static final int MIN_T_GATES = 8;

  // After so many slices in a row without a gain, ever fewer are tried, down to one in 16.
  private static final int PATIENCE = 32;
  private static final int MOST_SKIPPED = 15;

  private final int effort;
  private final boolean mayAddCnots;
  private final BooleanSupplier stop;
  private int failures;
  private int skipped;

  TCountReduction(int effort, boolean mayAddCnots, BooleanSupplier stop) {
    this.effort = effort;
    this.mayAddCnots = mayAddCnots;
    this.stop = stop;
  }

  static boolean accepts(Gate gate) {
    return gate == Gate.CX || gate == Gate.X || gate.isPhase();
  }

  /** Rewrites a block of accepted gates, or returns it if nothing is gained. */
  Block reduce(Block gates) {
    BlockBuilder out = new BlockBuilder(gates.wireCount(), gates.size());
    int[] compact = new int[gates.wireCount()];
    boolean changed = false;
    int op = 0;
    while (op < gates.size()) {
      List<Integer> wires = new ArrayList<>();
      BlockBuilder builder = new BlockBuilder(Math.min(MAX_WIRES, gates.wireCount()));
      for (int t = 0; op < gates.size() && t < MAX_T_GATES && wires.size() + 2 <= MAX_WIRES; op++) {
        for (int wire : gates.wires(op)) {
          if (!wires.contains(wire)) {
            compact[wire] = wires.size();
            wires.add(wire);
          }
        }
        t += eighths(gates, op) % 2 == 1 ? 1 : 0;
        builder.copy(gates, op, compact);
      }
      Block slice = builder.build();
      Block reduced = stop.getAsBoolean() ? slice : reduceSlice(slice, wires.size());
      changed |= reduced != slice;
      out.inline(reduced, wires.stream().mapToInt(Integer::intValue).toArray());
    }
    return changed ? out.addGlobalPhase(gates.globalPhase()).build() : gates;
  }

  private Block reduceSlice(Block slice, int wireCount) {
    EighthPolynomial polynomial = new EighthPolynomial();
    long[] parities = inputParities(wireCount);
    boolean[] negated = new boolean[wireCount];
    int globalEighths = 0;
    for (int op = 0; op < slice.size(); op++) {
      int wire = slice.wire(op, 0);
      int eighths = eighths(slice, op);
      if (slice.gate(op) == Gate.CX) {
        parities[slice.wire(op, 1)] ^= parities[wire];
        negated[slice.wire(op, 1)] ^= negated[wire];
      } else if (slice.gate(op) == Gate.X) {
        negated[wire] = !negated[wire];
      } else if (eighths >= 0) {
        polynomial.add(parities[wire], negated[wire] ? -eighths : eighths);
        globalEighths += negated[wire] ? eighths : 0;
      }
    }
    Set<Long> odd = polynomial.oddParities();
    if (odd.size() < MIN_T_GATES) {
      return slice;
    }
    if (!mayAddCnots && skipped++ < Math.min(MOST_SKIPPED, failures - PATIENCE)) {
      return slice;
    }
    skipped = 0;
    failures++;
    Set<Long> fewer = Todd.reduce(odd, wireCount, (long) effort * odd.size());
    if (fewer.size() == odd.size() || !polynomial.exchangeOddParities(fewer, wireCount)) {
      return slice;
    }
    Block result = write(slice, wireCount, polynomial, globalEighths);
    if (!mayAddCnots && Counts.of(result).cx() > Counts.of(slice).cx()) {
      return slice;
    }
    failures = 0;
    return result;
  }

  /** Keeps the slice's CNOTs, and first makes those parities that they never put on a wire. */
  private static Block write(Block slice, int wireCount, EighthPolynomial terms, int phase) {
    BlockBuilder skeleton = new BlockBuilder(slice.wireCount());
    long[] parities = inputParities(wireCount);
    boolean[] negated = new boolean[wireCount];
    for (int wire = 0; wire < wireCount; wire++) {
      skeleton.phase(Angle.ofEighths(terms.remove(parities[wire])), wire);
    }
    for (int op = 0; op < slice.size(); op++) {
      int wire = slice.wire(op, 0);
      if (eighths(slice, op) < 0) {
        skeleton.copy(slice, op);
      }
      if (slice.gate(op) == Gate.X) {
        negated[wire] = !negated[wire];
      } else if (slice.gate(op) == Gate.CX) {
        int sum = slice.wire(op, 1);
        parities[sum] ^= parities[wire];
        negated[sum] ^= negated[wire];
        int eighths = terms.remove(parities[sum]);
        skeleton.phase(Angle.ofEighths(negated[sum] ? -eighths : eighths), sum);
        skeleton.addGlobalPhase(Angle.ofEighths(negated[sum] ? eighths : 0));
      }
    }
    BlockBuilder out = new BlockBuilder(slice.wireCount()).addGlobalPhase(Angle.ofEighths(phase));
    int[] identity = new int[wireCount];
    for (int wire = 0; wire < wireCount; wire++) {
      identity[wire] = wire;
      visitParities(out, wire, terms);
    }
    return out.inline(skeleton.build(), identity).build();
  }

  /** Walks one wire through all the remaining parities that hold it, nearest first, and home. */
  private static void visitParities(BlockBuilder out, int wire, EighthPolynomial terms) {
    long home = 1L << wire;
    Set<Long> pending = terms.parities();
    pending.removeIf(parity -> (parity & home) == 0);
    long held = home;
    while (held != home || !pending.isEmpty()) {
      long from = held;
      held =
          pending.isEmpty()
              ? home
              : Collections.min(pending, Comparator.comparingInt(p -> Long.bitCount(p ^ from)));
      pending.remove(held);
      for (long rest = from ^ held; rest != 0; rest &= rest - 1) {
        out.append(Gate.CX, Long.numberOfTrailingZeros(rest), wire);
      }
      out.phase(Angle.ofEighths(terms.remove(held)), wire);
    }
  }

  private static long[] inputParities(int wireCount) {
    long[] parities = new long[wireCount];
    for (int wire = 0; wire < wireCount; wire++) {
      parities[wire] = 1L << wire;
    }
    return parities;
  }

  /** Returns a phase gate's angle in units of pi/4, or -1 for any other angle or gate. */
  private static int eighths(Block gates, int op) {
    Gate gate = gates.gate(op);
    return gate != null && gate.isPhase() ? gates.phaseOf(op).eighths() : -1;
  }
}
