package dev.qpare.passes.transforms.onequbit;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Analysis;
import dev.qpare.pass.PassContext;
import dev.qpare.passes.algebra.OneQubitCliffords;
import dev.qpare.rewrite.Run;
import dev.qpare.rewrite.Runs;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Shortens runs of one-qubit gates, the converse of lowering. In a Clifford+T circuit only the
 * Cliffords between T gates are rewritten, so that it stays in those gates.
 */
final class CleanUp {
  private static final int LONGEST_REMEMBERED = 7;

  // By a run of gates without angles, a byte for each, its shortest form.
  private final Map<Long, Block> fusedWords = new HashMap<>();
  private final Block[] cliffordWords = new Block[192];
  private final RunFusion fusion;

  private CleanUp(double tolerance) {
    fusion = new RunFusion(tolerance);
  }

  static Circuit shorten(Circuit circuit, PassContext context) {
    CleanUp cleanUp = new CleanUp(context.settings().angleTolerance());
    return circuit.withBody(
        context.analysis(Analysis.COUNTS, circuit).rotations() == 0
            ? Runs.onOneQubit(
                circuit.body(), context, CleanUp::isCliffordLetter, cleanUp::shorterWord)
            : Runs.onOneQubit(circuit.body(), context, (block, op) -> true, cleanUp::fused));
  }

  private static boolean isCliffordLetter(Block block, int op) {
    return OneQubitCliffords.of((Gate) block.instruction(op)) >= 0;
  }

  private @Nullable Block shorterWord(Run run) {
    if (run.size() == 1) {
      return null;
    }
    int element = 0;
    for (int i = 0; i < run.size(); i++) {
      element = OneQubitCliffords.times(OneQubitCliffords.of(run.gate(i)), element);
    }
    if (cliffordWords[element] == null) {
      BlockBuilder word = new BlockBuilder(1);
      OneQubitCliffords.write(element, word, 0);
      cliffordWords[element] = word.build();
    }
    return ifShorter(cliffordWords[element], run);
  }

  private @Nullable Block fused(Run run) {
    if (run.size() == 1) {
      return null;
    }
    long word = run.size() <= LONGEST_REMEMBERED ? 1 : 0;
    for (int i = 0; i < run.size() && word != 0; i++) {
      word = run.gate(i).angleCount() == 0 ? (word << Byte.SIZE) | run.gate(i).ordinal() : 0;
    }
    return ifShorter(
        word == 0
            ? fusion.shortest(run.toBlock())
            : fusedWords.computeIfAbsent(word, key -> fusion.shortest(run.toBlock())),
        run);
  }

  private static @Nullable Block ifShorter(Block gates, Run run) {
    return gates.size() < run.size() ? gates : null;
  }
}
