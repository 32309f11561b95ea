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
import java.util.HashMap;
import java.util.Map;

/** Bounds how often each body of a program runs, since its error counts each time. */
final class Repetition {
  private static final double UNKNOWN = Double.POSITIVE_INFINITY;
  // More than this in a body that may run any number of times is no longer rounding.
  private static final double ROUNDING_PER_GATE = 2e-14;
  private static final int LEAST_GATES = 10;
  private static final String PROGRAM = "";

  // For each subroutine, how often one run of each of its callers may call it.
  private final Map<String, Map<String, Double>> callers = new HashMap<>();
  private final Map<String, Double> calls = new HashMap<>(Map.of(PROGRAM, 1.0));
  private boolean unread;

  Repetition(Circuit circuit) {
    noteCalls(circuit.body(), PROGRAM, 1);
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
    double count = unread ? UNKNOWN : 0;
    for (Map.Entry<String, Double> caller : callers.getOrDefault(name, Map.of()).entrySet()) {
      count += caller.getValue() * Math.max(1, calls(caller.getKey()));
    }
    calls.put(name, count);
    return count;
  }

  private void noteCalls(Block block, String caller, double times) {
    for (int op = 0; op < block.size(); op++) {
      Instruction statement = block.instruction(op);
      if (statement instanceof Subroutine subroutine) {
        noteCalls(subroutine.body(), subroutine.name(), 1);
      } else if (block.gate(op) == null) {
        double inside = times * Math.max(1, rounds(statement));
        statement.regions().forEach(region -> noteCalls(region, caller, inside));
        unread |= statement instanceof Verbatim text && text.directive() == null;
        for (Expression part : statement.expressions()) {
          unread |= part.effects().isUnknown();
          for (String name : Subroutines.calledBy(part)) {
            callers.computeIfAbsent(name, n -> new HashMap<>()).merge(caller, inside, Double::sum);
          }
        }
      }
    }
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
