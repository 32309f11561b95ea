package dev.qpare.passes.transforms.relaxing;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Instruction;
import dev.qpare.pass.Objective;
import dev.qpare.pass.PassContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The rotations that could be rounded, numbered from 0 in program order. They are those that run at
 * most once, since an error in a loop or a subroutine would be made an unknown number of times.
 */
final class RotationOffers {
  // A rotation between two CNOTs on one pair keeps both from cancelling. Any other only hinders the
  // search, and one that lacks a CNOT before or after it not even that.
  private static final double WORTH_BETWEEN_CNOTS = 0.5;
  private static final double WORTH_AT_AN_END = 0.05;
  private static final int REACH = 16;

  private final Block body;
  private final OpenGates open;
  private final PassContext context;
  private final double budget;
  private final List<Offer> offers = new ArrayList<>();
  private int site;

  RotationOffers(Block body, double budget, PassContext context) {
    this.body = body;
    this.budget = budget;
    this.context = context;
    open = new OpenGates(context.settings());
    gather(body);
  }

  List<Offer> offers() {
    return offers;
  }

  /** Returns the body with the rotations at these sites rounded. */
  Block rounded(Set<Integer> sites) {
    site = 0;
    return round(body, sites);
  }

  private static boolean runsAtMostOnce(Instruction instruction) {
    return instruction instanceof ControlFlow flow
        && flow.kind() != ControlFlow.Kind.FOR
        && flow.kind() != ControlFlow.Kind.WHILE
        && flow.unrolled() == null;
  }

  private void gather(Block block) {
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      if (open.isNumericRotation(block, op)) {
        double error = Rounding.errorOf(block.phaseOf(op));
        if (error <= budget) {
          offers.add(new Offer(site, error, worthOf(block, op)));
        }
        site++;
      } else if (runsAtMostOnce(instruction)) {
        instruction.regions().forEach(this::gather);
      } else if (block.gate(op) == null
          && instruction.regions().stream().anyMatch(region -> Counts.of(region).rotations() > 0)) {
        context.skipped("the rotations in loops and subroutines, whose errors would repeat");
      }
    }
  }

  private double worthOf(Block block, int op) {
    if (context.settings().objective() == Objective.T) {
      return 1;
    }
    int earlier = op;
    int later = op;
    for (int step = 0; step < REACH && earlier != Block.NONE && block.arity(earlier) == 1; step++) {
      earlier = block.definition(block.operand(earlier, 0));
    }
    for (int step = 0; step < REACH && later != Block.NONE && block.arity(later) == 1; step++) {
      later = block.use(block.result(later, 0));
    }
    if (earlier == Block.NONE || later == Block.NONE) {
      return WORTH_AT_AN_END;
    }
    boolean enclosed =
        block.gate(earlier) == Gate.CX
            && block.gate(later) == Gate.CX
            && block.wire(earlier, 0) + block.wire(earlier, 1)
                == block.wire(later, 0) + block.wire(later, 1);
    return !enclosed ? WORTH_BETWEEN_CNOTS : Rounding.givesPauli(block.phaseOf(op)) ? 2 : 1;
  }

  private Block round(Block block, Set<Integer> sites) {
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      if (open.isNumericRotation(block, op) && sites.contains(site++)) {
        Rounding.append(block, op, out);
      } else if (runsAtMostOnce(instruction)) {
        List<Block> regions = new ArrayList<>(instruction.regions());
        regions.replaceAll(region -> round(region, sites));
        out.at(block, op)
            .append(instruction.withRegions(regions), block.angles(op), block.wires(op));
      } else {
        out.copy(block, op);
      }
    }
    return out.addGlobalPhase(block.globalPhase()).build();
  }
}
