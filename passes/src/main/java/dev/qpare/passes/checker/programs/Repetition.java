package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.evaluation.Subroutines;
import dev.qpare.passes.checker.Finding;
import dev.qpare.passes.checker.Finding.Equal;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/** Bounds how often each body of a program runs, since its error counts each time. */
final class Repetition {
  private static final double UNKNOWN = Double.POSITIVE_INFINITY;
  // More than this in a body that may run any number of times is no longer rounding.
  private static final double ROUNDING_PER_GATE = 2e-14;
  private static final int LEAST_GATES = 10;

  private final Block program;
  private final Map<String, Double> calls = new HashMap<>();

  Repetition(Circuit circuit) {
    program = circuit.body();
  }

  /** Returns how often a statement may run a region: infinity if that is not known. */
  double rounds(Instruction statement) {
    if (statement instanceof Subroutine subroutine) {
      return calls(subroutine.name());
    }
    long rounds = statement instanceof ControlFlow flow && flow.isLoop() ? Values.rounds(flow) : 1;
    return rounds < 0 ? UNKNOWN : (double) rounds;
  }

  private double calls(String name) {
    // A subroutine that is met again while it is being counted is recursive.
    Double known = calls.putIfAbsent(name, UNKNOWN);
    if (known != null) {
      return known;
    }
    double count = mentions(program, name);
    calls.put(name, count);
    return count;
  }

  private double mentions(Block block, String name) {
    double count = 0;
    for (int op = 0; op < block.size(); op++) {
      if (block.gate(op) == null) {
        Instruction statement = block.instruction(op);
        double inside = statement.regions().stream().mapToDouble(r -> mentions(r, name)).sum();
        for (Expression part : statement.expressions()) {
          inside +=
              part.effects().isUnknown()
                  ? UNKNOWN
                  : Collections.frequency(Subroutines.calledBy(part), name);
        }
        inside += statement instanceof Verbatim text && text.directive() == null ? UNKNOWN : 0;
        count += inside == 0 ? 0 : inside * Math.max(1, rounds(statement));
      }
    }
    return count;
  }

  /** Returns the finding for so many rounds of two bodies, given that for one round. */
  static Finding of(Finding once, double rounds, Block a, Block b) {
    if (!(once instanceof Equal equal)) {
      return Finding.Unknown.NO_PROOF;
    } else if (rounds < UNKNOWN) {
      return new Equal(equal.methods(), equal.proved(), equal.error() * rounds, equal.perRound());
    }
    return equal.error() <= ROUNDING_PER_GATE * (LEAST_GATES + size(a) + size(b))
        ? new Equal(equal.methods(), equal.proved(), equal.error(), equal.error() > 0)
        : Finding.Unknown.NO_PROOF;
  }

  private static long size(Block block) {
    long size = block.size();
    for (int op = 0; op < block.size(); op++) {
      size += block.instruction(op).regions().stream().mapToLong(Repetition::size).sum();
    }
    return size;
  }
}
