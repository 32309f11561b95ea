package dev.qpare.passes.onequbit;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Shortens runs of one-qubit gates, the converse of lowering. In a Clifford+T circuit only the
 * Cliffords between T gates are rewritten, so that it stays in those gates.
 */
public final class CleanUp {
  private static final int LONGEST_REMEMBERED = 7;

  // By a run of gates without angles, a byte for each, its shortest form.
  private final Map<Long, Block> fusedWords = new HashMap<>();
  private final CliffordWords cliffords = new CliffordWords();
  private final Set<Gate> fusable = EnumSet.noneOf(Gate.class);
  private final boolean cliffordT;
  private final RunFusion fusion;

  private CleanUp(boolean cliffordT, Set<String> keptNames, double tolerance) {
    this.cliffordT = cliffordT;
    fusion = new RunFusion(cliffords, tolerance);
    for (Gate gate : Gate.values()) {
      if (cliffordT ? cliffords.isLetter(gate) : gate.qubitCount() == 1) {
        fusable.add(gate);
      }
    }
    for (String name : keptNames) {
      fusable.remove(Gate.named(name));
    }
  }

  /** Cleans up a block and its regions, leaving the gates with these names as they are. */
  public static Block shorten(Block block, Set<String> keptNames, double tolerance) {
    return new CleanUp(Counts.of(block).rotations() == 0, keptNames, tolerance).rewrite(block);
  }

  private Block rewrite(Block block) {
    return new Sweep(block.mapRegions(this::rewrite)).run();
  }

  /** One pass over one block, with the run that is open on each wire. */
  private final class Sweep {
    private final Block block;
    private final int[][] runs;
    private final int[] lengths;
    private final BitSet replaced = new BitSet();
    private final Map<Integer, Block> replacements = new HashMap<>();

    Sweep(Block block) {
      this.block = block;
      runs = new int[block.wireCount()][4];
      lengths = new int[block.wireCount()];
    }

    Block run() {
      for (int op = 0; op < block.size(); op++) {
        if (fusable.contains(block.gate(op))) {
          extend(block.wire(op, 0), op);
        } else {
          for (int i = 0; i < block.arity(op); i++) {
            close(block.wire(op, i));
          }
        }
      }
      for (int wire = 0; wire < lengths.length; wire++) {
        close(wire);
      }
      return replaced.isEmpty() ? block : rebuild();
    }

    private void extend(int wire, int op) {
      if (lengths[wire] == runs[wire].length) {
        runs[wire] = Arrays.copyOf(runs[wire], 2 * lengths[wire]);
      }
      runs[wire][lengths[wire]++] = op;
    }

    private void close(int wire) {
      int length = lengths[wire];
      lengths[wire] = 0;
      if (length > 1) {
        int[] ops = runs[wire];
        Block shorter = cliffordT ? shorterWord(ops, length) : fused(ops, length);
        if (shorter != null && shorter.size() < length) {
          replacements.put(ops[0], shorter);
          for (int i = 0; i < length; i++) {
            replaced.set(ops[i]);
          }
        }
      }
    }

    private @Nullable Block shorterWord(int[] ops, int length) {
      int element = 0;
      for (int i = 0; i < length; i++) {
        element = cliffords.then(element, (Gate) block.instruction(ops[i]));
      }
      return cliffords.word(element).size() < length ? cliffords.block(element) : null;
    }

    private Block fused(int[] ops, int length) {
      long word = length <= LONGEST_REMEMBERED ? 1 : 0;
      for (int i = 0; i < length && word != 0; i++) {
        Gate gate = (Gate) block.instruction(ops[i]);
        word = gate.angleCount() == 0 ? (word << Byte.SIZE) | gate.ordinal() : 0;
      }
      return word == 0
          ? fusion.shortest(gates(ops, length))
          : fusedWords.computeIfAbsent(word, key -> fusion.shortest(gates(ops, length)));
    }

    private Block gates(int[] ops, int length) {
      BlockBuilder run = new BlockBuilder(1, length);
      for (int i = 0; i < length; i++) {
        run.append(block.instruction(ops[i]), block.angles(ops[i]), 0);
      }
      return run.build();
    }

    private Block rebuild() {
      BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
      for (int op = 0; op < block.size(); op++) {
        if (!replaced.get(op)) {
          out.copy(block, op);
        } else if (replacements.containsKey(op)) {
          out.at(block, op).inline(replacements.get(op), block.wire(op, 0));
        }
      }
      return out.addGlobalPhase(block.globalPhase()).build();
    }
  }
}
