package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.ControlFlow;
import dev.qpare.passes.checker.Finding;
import dev.qpare.passes.checker.Finding.Equal;
import dev.qpare.passes.checker.Finding.Unknown;
import dev.qpare.passes.checker.Primitives;
import dev.qpare.passes.checker.Rules;
import dev.qpare.passes.checker.programs.ProgramProof.Lining;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Follows two programs whose gates have moved across control flow. At each statement, the second
 * program's state is a known circuit, the difference, applied to the first one's. If the difference
 * followed by the second body equals the first body followed by the difference, on the states that
 * the first program can be in, then it is still the difference after any number of rounds.
 */
final class Induction {
  // The difference is gone through again at each statement.
  private static final long MOST_GATES_CARRIED = 20_000_000;

  private final ProgramProof proof;
  private final Lining lining;
  private final Rules rules;
  private final Block nothing;
  private AffineFacts facts;
  private Block difference;
  private Equal found = Equal.TRIVIALLY;

  Induction(ProgramProof proof, Lining lining, Rules rules) {
    this.proof = proof;
    this.lining = lining;
    this.rules = rules;
    nothing = new BlockBuilder(lining.width()).build();
    facts = AffineFacts.ofZeros(lining.zero(), lining.width());
    difference = nothing;
  }

  Finding run() {
    Block a = lining.first().stretches.get(0);
    Block b = lining.second().stretches.get(0);
    long carried = 0;
    for (int i = 0; i < lining.first().statements.size(); i++) {
      Checkpoint one = lining.first().statements.get(i);
      Checkpoint other = lining.second().statements.get(i);
      Block callee = proof.calls.body(one, width());
      if (callee != null
          || (Checkpoint.isPlainFlow(one.instruction) && !one.jumps() && !other.jumps())) {
        passStretch(a, b);
        carried += difference.size();
        if (carried > MOST_GATES_CARRIED
            || !(callee != null ? passCall(callee, one, other) : passFlow(one, other))) {
          return Unknown.NO_PROOF;
        }
        a = nothing;
        b = nothing;
      } else if (proof.bodies(lining, i, rules) instanceof Equal bodies) {
        found = found.and(bodies);
        List<Block> unknowns = lining.unknowns(i);
        a = Primitives.inRow(a, unknowns.get(0));
        b = Primitives.inRow(b, unknowns.get(1));
        carried += a.size();
      } else {
        return Unknown.NO_PROOF;
      }
      a = Primitives.inRow(a, lining.first().stretches.get(i + 1));
      b = Primitives.inRow(b, lining.second().stretches.get(i + 1));
    }
    return leaves(nothing, a, b, facts, 1, rules) ? found : Unknown.NO_PROOF;
  }

  private int width() {
    return lining.width();
  }

  private void passStretch(Block a, Block b) {
    // With the difference gone, what the facts do not tell of the state is no longer needed.
    boolean met = leaves(nothing, a, b, facts, 1, rules.roundingOnly().quick());
    difference = met ? nothing : Primitives.inRow(Primitives.inverse(a), difference, b);
    facts = facts.after(a);
  }

  /** The subroutines of both programs are equal, so one body stands for both. */
  private boolean passCall(Block callee, Checkpoint one, Checkpoint other) {
    List<Block> body = List.of(callee);
    boolean passed = Arrays.equals(one.wires, other.wires) && passOneOf(body, body);
    facts = facts.after(callee);
    return passed;
  }

  private boolean passFlow(Checkpoint one, Checkpoint other) {
    ControlFlow flow = (ControlFlow) one.instruction;
    List<Block> a = one.regions(width());
    List<Block> b = other.regions(width());
    AffineFacts after = facts.through(flow, a);
    boolean passed =
        flow.runsOneRegion()
            ? passOneOf(a, b)
            : allLeave(
                difference, a, b, flow.isLoop() ? after : facts, proof.repetition.rounds(flow));
    facts = after;
    return passed;
  }

  /** Where one region must run, the difference may change, if it changes alike in all. */
  private boolean passOneOf(List<Block> a, List<Block> b) {
    if (allLeave(difference, a, b, facts, 1)) {
      return true;
    }
    if (!Primitives.allGates(a.get(0)) || !Primitives.allGates(b.get(0))) {
      return false;
    }
    Block changed = Primitives.inRow(Primitives.inverse(a.get(0)), difference, b.get(0));
    boolean passed = allLeave(changed, a, b, facts, 1);
    difference = changed;
    return passed;
  }

  private boolean allLeave(
      Block next, List<Block> a, List<Block> b, AffineFacts known, double rounds) {
    return IntStream.range(0, a.size())
        .allMatch(i -> leaves(next, a.get(i), b.get(i), known, rounds, rules));
  }

  /** Returns whether running a in one program and b in the other leaves the next difference. */
  private boolean leaves(
      Block next, Block a, Block b, AffineFacts known, double rounds, Rules how) {
    AffineFacts.Preparation start = known.preparation();
    Finding step =
        proof.blocks(
            Primitives.inRow(start.gates(), a, next),
            Primitives.inRow(start.gates(), difference, b),
            start.zero(),
            how,
            lining.scope() + ">");
    if (Repetition.of(step, rounds, a, b) instanceof Equal equal) {
      found = found.and(equal);
      return true;
    }
    return false;
  }
}
