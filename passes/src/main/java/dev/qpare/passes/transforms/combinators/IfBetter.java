package dev.qpare.passes.transforms.combinators;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Verbatim;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.shared.cost.Cost;
import dev.qpare.passes.shared.cost.CostModel;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Keeps a pipeline's result only if it gains, and gives back the gates of what did not. A narrow
 * part on wires of its own is spliced in. For anything else the global phase is lost, of which only
 * the total is known, so those gates are hidden behind opaque stand-ins and a pipeline runs on the
 * rest.
 */
final class IfBetter {
  // Past this size nobody reads the output, and a second run would cost more than it is worth.
  private static final int LARGEST_REFINED = 50_000;
  private static final int ALWAYS_RETRIED = 200;
  private static final int MOST_OPEN_PER_HIDDEN = 10;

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
    Block restored =
        parts.isEmpty()
                || parts.cardinality() == before.size()
                || result.errorBound() > input.errorBound()
            ? null
            : unimproved.withPartsRestored();
    Circuit spliced = restored == null ? null : result.withBody(restored);
    boolean partsRestored = spliced != null && improvesOn(best, spliced);
    if (spliced != null && partsRestored) {
      context.derived(result, spliced);
      best = spliced;
    }
    Set<BitSet> masks = new LinkedHashSet<>();
    if (best == input) {
      // Where the whole gained nothing, a part may still hold a gain that expansion outweighed.
      masks.add((BitSet) statements.clone());
    }
    statements.or(parts);
    masks.add(statements);
    masks.add(parts);
    if (partsRestored) {
      masks.remove(parts);
    }
    return refine(best, masks);
  }

  /** All retries together see no more operations than the first run did, unless those are few. */
  private Circuit refine(Circuit best, Set<BitSet> masks) {
    int size = input.body().size();
    int allowance = Math.max(size, ALWAYS_RETRIED);
    for (BitSet hidden : masks) {
      int open = size - hidden.cardinality();
      boolean pays = size <= ALWAYS_RETRIED || open <= MOST_OPEN_PER_HIDDEN * hidden.cardinality();
      if (open > 0 && open < size && open <= allowance && pays && !context.shouldStop()) {
        allowance -= open;
        Circuit refined = runAround(hidden);
        if (improvesOn(best, refined)) {
          return refined;
        }
      }
    }
    return best;
  }

  private boolean improvesOn(Circuit best, Circuit refined) {
    return gains(refined) && model.change(Cost.of(best, context), Cost.of(refined, context)) <= 0;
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
