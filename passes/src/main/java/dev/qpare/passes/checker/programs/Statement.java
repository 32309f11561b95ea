package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.internal.Portable;
import dev.qpare.passes.checker.Primitives;
import dev.qpare.passes.checker.Symbols;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Control flow or kept text, where it stands in a block. */
final class Statement {
  final Instruction instruction;
  final int[] wires;

  /** The same for two statements that choose alike among their regions, or that say the same. */
  final String key;

  Statement(Block block, int op) {
    instruction = block.instruction(op);
    wires = block.wires(op);
    String text = KeptText.normal(KeptText.of(instruction));
    key =
        instruction instanceof ControlFlow flow
            ? flow.kind() + " " + text + " with " + flow.regions().size() + " block(s)"
            : text;
  }

  static boolean loops(ControlFlow flow) {
    return flow.kind() == ControlFlow.Kind.FOR || flow.kind() == ControlFlow.Kind.WHILE;
  }

  /** Returns whether exactly one of the regions runs, exactly once. */
  static boolean runsOneRegion(ControlFlow flow) {
    return switch (flow.kind()) {
      case IF -> flow.regions().size() == 2;
      case SWITCH -> flow.labels().contains("");
      case BOX, SCOPE -> true;
      case FOR, WHILE -> false;
    };
  }

  boolean jumps() {
    return Primitives.holds(instruction, KeptText::jumps);
  }

  /**
   * Returns whether both say that their text may touch the same qubits. Otherwise a certificate
   * could drop an operand in one step, and move a gate across the statement in the next.
   */
  boolean touchesAlike(Statement other) {
    return KeptText.isPlainFlow(instruction)
        || jumps()
        || Arrays.equals(
            IntStream.of(wires).sorted().toArray(), IntStream.of(other.wires).sorted().toArray());
  }

  /** Returns the regions on the wires of a block of this width. */
  List<Block> regions(int width) {
    return instruction.regions().stream()
        .map(region -> new BlockBuilder(width, region.size()).inline(region, wires).build())
        .toList();
  }

  /**
   * Returns an unknown operator for this statement and then one for its equal in the other block:
   * on each wire, a Z and an X rotation by symbols. Those span all operators, so an equation that
   * holds for them with a constant phase holds for whatever the statement does.
   */
  List<Block> unknowns(Statement other, String name, int qubits) {
    int marks = instruction instanceof Verbatim kept ? markedOperands(kept) : 0;
    BitSet shared = new BitSet();
    BitSet onlyRead = new BitSet();
    if (jumps()) {
      shared.set(0, qubits);
    } else if (KeptText.isPlainFlow(instruction)) {
      // The bodies are equal, so either stands for both.
      Statement narrower =
          usedWires(true).cardinality() <= other.usedWires(true).cardinality() ? this : other;
      shared = narrower.usedWires(true);
      onlyRead.or(shared);
      onlyRead.andNot(narrower.usedWires(false));
    } else {
      Arrays.stream(wires).skip(marks).forEach(shared::set);
      Arrays.stream(other.wires).skip(marks).forEach(shared::set);
    }
    return List.of(
        unknown(name, marks, shared, onlyRead, qubits),
        other.unknown(name, marks, shared, onlyRead, qubits));
  }

  /** Text that has been made portable names its leading operands by their places. */
  private int markedOperands(Verbatim kept) {
    String[] names = new String[wires.length];
    Arrays.setAll(names, operand -> "\0" + operand + "\0");
    String text = Portable.text(kept, names);
    int count = text.equals(kept.text()) ? 0 : wires.length;
    while (count > 0 && !text.contains(names[count - 1])) {
      count--;
    }
    return count;
  }

  private Block unknown(String name, int marks, BitSet shared, BitSet onlyRead, int qubits) {
    BlockBuilder out = new BlockBuilder(qubits);
    for (int operand = 0; operand < Math.min(marks, wires.length); operand++) {
      appendUnknown(out, name + " operand " + operand, wires[operand]);
    }
    for (int wire : shared.stream().toArray()) {
      if (onlyRead.get(wire)) {
        out.phase(Symbols.ofEvent(name + " wire " + wire), wire);
      } else {
        appendUnknown(out, name + " wire " + wire, wire);
      }
    }
    return out.build();
  }

  static void appendUnknown(BlockBuilder out, String name, int wire) {
    for (Angle angle : List.of(Symbols.ofEvent(name + " z"), Symbols.ofEvent(name + " x"))) {
      out.phase(angle, wire).append(Gate.H, wire);
    }
  }

  /** A wire is only read by what commutes with its Z. */
  private BitSet usedWires(boolean withRead) {
    BitSet used = new BitSet();
    for (Block region : instruction.regions()) {
      for (int op = 0; op < region.size(); op++) {
        if (KeptText.isPlainFlow(region.instruction(op))) {
          new Statement(region, op)
              .usedWires(withRead).stream().forEach(wire -> used.set(wires[wire]));
        } else if (!withRead && region.gate(op) == Gate.CX) {
          used.set(wires[region.wire(op, 1)]);
        } else if (!(region.instruction(op) instanceof Barrier)
            && (withRead || !Primitives.isPhase(region, op))) {
          Arrays.stream(region.wires(op)).forEach(wire -> used.set(wires[wire]));
        }
      }
    }
    return used;
  }
}
