package dev.qpare.passes.transforms.search;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Budget;
import dev.qpare.passes.shared.cutting.Stretches;
import dev.qpare.passes.shared.cutting.UnionFind;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The most moves that a CNOT gets at effort 1. It depends on how many CNOTs its qubits are
 * connected to, and so not on what stands beside them.
 */
final class MoveLimits {
  // A fixed number, which small circuits need only part of, and a linear term.
  private static final double FIXED_MOVES = 280_000;
  private static final double MOVES_PER_CNOT = 32;
  // The first few moves on a gate gain most, so a long circuit gets little more than those.
  private static final long LONG_CIRCUIT = 20_000;
  private static final double MOVES_PER_FURTHER_CNOT = 8;
  // What a small circuit can use.
  private static final double MOVES_PER_FIRST_CNOT = 1500;
  private static final double MOVES_PER_SQUARED_CNOT = 40;

  // Only sizes the rounds and the population of a timed search; MovesBenchmark measures it.
  private static final double MOVES_PER_SECOND = 500_000;

  private final int[] leaders;
  private final long[] cnots;
  private final long total;

  MoveLimits(Block block) {
    leaders = IntStream.range(0, block.wireCount()).toArray();
    cnots = new long[block.wireCount()];
    for (int op = 0; op < block.size(); op++) {
      if (block.arity(op) > 1 && !(block.instruction(op) instanceof Barrier)) {
        int leader = UnionFind.leader(leaders, block.wire(op, 0));
        for (int i = 1; i < block.arity(op); i++) {
          int other = UnionFind.leader(leaders, block.wire(op, i));
          cnots[leader] += other == leader ? 0 : cnots[other];
          leaders[other] = leader;
        }
        cnots[leader] += block.gate(op) == Gate.CX ? 1 : 0;
        for (Block region : block.instruction(op).regions()) {
          cnots[leader] += Counts.of(region).cx();
        }
      }
    }
    total =
        IntStream.range(0, cnots.length)
            .filter(w -> leaders[w] == w)
            .mapToLong(w -> cnots[w])
            .sum();
  }

  /** Returns the moves for so many CNOTs on these qubits. */
  double moves(int[] qubits, int count) {
    long connected =
        qubits[0] == Stretches.UNKNOWN_QUBIT
            ? total
            : Arrays.stream(qubits)
                .mapToLong(q -> cnots[UnionFind.leader(leaders, q)])
                .max()
                .orElse(0);
    return count
        * Math.min(
            Math.max(MOVES_PER_FIRST_CNOT, MOVES_PER_SQUARED_CNOT * count),
            movesInAll(Math.max(count, connected)) / Math.max(count, connected));
  }

  /** Returns the moves that a budget is likely to allow. */
  static long expected(Budget budget) {
    return budget.expected(MOVES_PER_SECOND);
  }

  private static double movesInAll(long cnots) {
    return FIXED_MOVES
        + MOVES_PER_CNOT * Math.min(cnots, LONG_CIRCUIT)
        + MOVES_PER_FURTHER_CNOT * Math.max(0, cnots - LONG_CIRCUIT);
  }
}
