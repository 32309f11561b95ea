package dev.qpare.passes.combinators;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Counts;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Verbatim;
import dev.qpare.passes.cost.Gain;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Keeps a pipeline's result only if it gains. To give back the parts that did not, it hides them
 * behind opaque stand-ins and runs the pipeline again: splicing the two circuits would lose the
 * global phase, of which only the total is known.
 */
public final class IfBetter {
  // Past this size nobody reads the output, and a second run would cost more than it is worth.
  private static final int LARGEST_REFINED = 50_000;

  private final UnaryOperator<Block> pipeline;
  private final Gain gain;

  public IfBetter(UnaryOperator<Block> pipeline, Gain gain) {
    this.pipeline = pipeline;
    this.gain = gain;
  }

  public Block apply(Block before) {
    Block after = pipeline.apply(before);
    if (after == before) {
      return before;
    }
    Block best = gain.isGain(Counts.of(before), Counts.of(after)) ? after : before;
    if (Math.max(before.size(), after.size()) > LARGEST_REFINED) {
      return best;
    }
    PartsWithoutGain unimproved = new PartsWithoutGain(before, after, gain);
    BitSet parts = unimproved.parts();
    BitSet statements = unimproved.statements();
    // Where the whole gained nothing, a part may still hold a gain that expansion outweighed.
    if (best == before && !statements.isEmpty()) {
      Block refined = runAround(before, statements);
      if (gain.isGain(Counts.of(before), Counts.of(refined))) {
        return refined;
      }
    }
    statements.or(parts);
    for (BitSet hidden : statements.equals(parts) ? List.of(parts) : List.of(statements, parts)) {
      if (!hidden.isEmpty() && hidden.cardinality() < before.size()) {
        Block refined = runAround(before, hidden);
        Counts counts = Counts.of(refined);
        if (gain.compare(Counts.of(best), counts) <= 0 && gain.isGain(Counts.of(before), counts)) {
          return refined;
        }
      }
    }
    return best;
  }

  private Block runAround(Block block, BitSet hidden) {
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
    Block result = pipeline.apply(masked.addGlobalPhase(block.globalPhase()).build());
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
    return out.addGlobalPhase(result.globalPhase()).build();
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
