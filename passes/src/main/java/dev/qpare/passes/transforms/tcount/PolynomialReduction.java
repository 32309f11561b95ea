package dev.qpare.passes.transforms.tcount;

import dev.qpare.ir.Block;
import dev.qpare.pass.Budget;
import java.util.List;
import java.util.SplittableRandom;

/** The search for fewer T gates, for a pass that has made one phase polynomial of its gates. */
public final class PolynomialReduction {
  /** On more wires, the polynomial would be taken in parts. */
  public static final int MOST_WIRES = Long.SIZE;

  public static final int FEWEST_T_GATES = TCountSearch.FEWEST_T_GATES;

  private PolynomialReduction() {}

  /** Returns a block that equals one of {@code cx}, {@code x} and phase gates. */
  public static Block of(Block gates, long seed, Budget budget) {
    List<RotationSequence> stages =
        new TCountSearch(Mode.THOROUGH, new SplittableRandom(seed), budget)
            .run(RotationSequence.of(gates));
    return stages.size() == 1 ? gates : SequenceWriter.write(gates, stages.get(stages.size() - 1));
  }
}
