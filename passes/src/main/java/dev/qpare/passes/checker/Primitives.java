package dev.qpare.passes.checker;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Instruction;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Puts blocks together and takes them apart. */
public final class Primitives {
  private Primitives() {}

  public static int[] firstWires(int count) {
    return IntStream.range(0, count).toArray();
  }

  /** Returns the blocks in a row, on at least so many wires. */
  public static Block inRow(int width, List<Block> blocks) {
    int wires = Math.max(width, blocks.stream().mapToInt(Block::wireCount).max().orElse(0));
    if (blocks.size() == 1 && blocks.get(0).wireCount() == wires) {
      return blocks.get(0);
    }
    BlockBuilder out = new BlockBuilder(wires, blocks.stream().mapToInt(Block::size).sum());
    blocks.forEach(block -> out.inline(block, firstWires(block.wireCount())));
    return out.build();
  }

  public static Block inRow(Block... blocks) {
    return inRow(0, List.of(blocks));
  }

  /** Returns the inverse of a block of primitives. */
  public static Block inverse(Block block) {
    BlockBuilder out = new BlockBuilder(block.wireCount(), block.size());
    for (int op = block.size() - 1; op >= 0; op--) {
      if (isPhase(block, op)) {
        out.phase(block.phaseOf(op).negate(), block.wire(op, 0));
      } else {
        out.copy(block, op);
      }
    }
    return out.addGlobalPhase(block.globalPhase().negate()).build();
  }

  /** Returns a block of primitives with every event's symbol at 0. */
  public static Block withoutEvents(Block block) {
    return only(block, op -> block.gate(op) != Gate.P || !Symbols.holdsEvent(block.phaseOf(op)));
  }

  public static Block onlyGates(Block block) {
    return only(block, op -> block.gate(op) != null);
  }

  /** Returns the chosen operations and the global phase: the block itself, if that is all. */
  public static Block only(Block block, IntPredicate chosen) {
    if (IntStream.range(0, block.size()).allMatch(chosen)) {
      return block;
    }
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    IntStream.range(0, block.size()).filter(chosen).forEach(op -> out.copy(block, op));
    return out.addGlobalPhase(block.globalPhase()).build();
  }

  public static void swap(BlockBuilder out, int one, int other) {
    out.append(Gate.CX, one, other).append(Gate.CX, other, one).append(Gate.CX, one, other);
  }

  public static boolean isPhase(Block block, int op) {
    Gate gate = block.gate(op);
    return gate != null && gate.isPhase();
  }

  public static boolean allGates(Block block) {
    return IntStream.range(0, block.size()).allMatch(op -> block.gate(op) != null);
  }

  /** Returns whether any instruction but a gate, at any depth, passes the test. */
  public static boolean holds(Block block, Predicate<Instruction> test) {
    for (int op = 0; op < block.size(); op++) {
      if (block.gate(op) == null && holds(block.instruction(op), test)) {
        return true;
      }
    }
    return false;
  }

  public static boolean holds(Instruction instruction, Predicate<Instruction> test) {
    return test.test(instruction)
        || instruction.regions().stream().anyMatch(region -> holds(region, test));
  }
}
