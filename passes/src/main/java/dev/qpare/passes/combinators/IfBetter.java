package dev.qpare.passes.combinators;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Verbatim;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.cost.Cost;
import dev.qpare.passes.cost.CostModel;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Keeps a pipeline's result only if it gains. To give back the parts that did not, it hides them
 * behind opaque stand-ins and runs a pipeline again: splicing the two circuits would lose the
 * global phase, of which only the total is known.
 */
final class IfBetter {
  // Past this size nobody reads the output, and a second run would cost more than it is worth.
  private static final int LARGEST_REFINED = 50_000;

  private final Circuit input;
  private final Pass retry;
  private final PassContext context;
  private final CostModel model;

  IfBetter(Circuit input, Pass retry, PassContext context) {
    this.input = input;
    this.retry = retry;
    this.context = context;
    model = CostModel.of(context.settings());
  }

  /** Returns the input, the result, or the result's gains with the input's other gates. */
  Circuit choose(Circuit result) {
    if (result == input) {
      return input;
    }
    Circuit best = gains(result) ? result : input;
    Block before = input.body();
    if (Math.max(before.size(), result.body().size()) > LARGEST_REFINED
        || result.qubitCount() != input.qubitCount()
        || context.shouldStop()) {
      return best;
    }
    PartsWithoutGain unimproved = new PartsWithoutGain(before, result.body(), model.unplaced());
    BitSet parts = unimproved.parts();
    BitSet statements = unimproved.statements();
    Set<BitSet> masks = new LinkedHashSet<>();
    if (best == input) {
      // Where the whole gained nothing, a part may still hold a gain that expansion outweighed.
      masks.add((BitSet) statements.clone());
    }
    statements.or(parts);
    masks.add(statements);
    masks.add(parts);
    for (BitSet hidden : masks) {
      if (!hidden.isEmpty() && hidden.cardinality() < before.size() && !context.shouldStop()) {
        Circuit refined = runAround(hidden);
        if (gains(refined)
            && model.change(Cost.of(best, context), Cost.of(refined, context)) <= 0) {
          return refined;
        }
      }
    }
    return best;
  }

  private boolean gains(Circuit result) {
    return model.isGain(Cost.of(input, context), Cost.of(result, context));
  }

  private Circuit runAround(BitSet hidden) {
    Block block = input.body();
    Map<String, Integer> originals = new HashMap<>();
    BlockBuilder masked = BlockBuilder.forRewriting(block, block.size());
    for (int op = 0; op < block.size(); op++) {
      if (hidden.get(op)) {
        Instruction standIn = standIn(block, op);
        originals.put(nameOf(standIn), op);
        masked.at(block, op).append(standIn, List.of(), block.wires(op));
      } else {
        masked.copy(block, op);
      }
    }
    Circuit retried =
        retry.run(input.withBody(masked.addGlobalPhase(block.globalPhase()).build()), context);
    Block result = retried.body();
    BlockBuilder out = BlockBuilder.forRewriting(result, result.size());
    for (int op = 0; op < result.size(); op++) {
      Integer original = originals.get(nameOf(result.instruction(op)));
      if (original == null) {
        out.copy(result, op);
      } else {
        out.at(block, original)
            .append(block.instruction(original), block.angles(original), result.wires(op));
      }
    }
    return retried.withBody(out.addGlobalPhase(result.globalPhase()).build());
  }

  // Hashing the records themselves would cost 20 ms of start-up, for their generated methods.
  private static String nameOf(Instruction instruction) {
    return instruction instanceof GateCall call
        ? call.name()
        : instruction instanceof Verbatim verbatim ? verbatim.text() : "";
  }

  /** Returns what moves as the operation may, under a name that no source can hold. */
  private static Instruction standIn(Block block, int op) {
    String name = "<kept " + op + ">";
    return block.gate(op) != null || block.instruction(op) instanceof GateCall
        ? new GateCall(name, List.of(), null)
        : new Verbatim(name);
  }
}
