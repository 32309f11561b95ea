package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Effects;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.evaluation.Operands;
import dev.qpare.passes.checker.Primitives;
import dev.qpare.passes.checker.Symbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Control flow, a statement or text, where it stands in a block. Two programs must match at each.
 */
final class Checkpoint {
  final Instruction instruction;
  final Effects effects;
  final int[] wires;

  /** The same for two that choose alike among their regions, or that say the same. */
  final String key;

  // The wires that its expressions or its text name, in the order of their first use.
  private final int[] named;

  Checkpoint(Block block, int op) {
    instruction = block.instruction(op);
    effects = block.effects(op);
    wires = block.wires(op);
    int[] operands = Operands.named(instruction);
    int[] own = wires;
    if (instruction instanceof ControlFlow flow) {
      // Its regions are compared on the block's wires, so its head must name the very same.
      named = new int[0];
      key = keyOf(flow, operand -> own[operand]);
      return;
    }
    named = IntStream.of(operands).map(operand -> own[operand]).toArray();
    Map<Integer, Integer> places = new HashMap<>();
    IntStream.of(operands).forEach(operand -> places.put(operand, places.size()));
    key = keyOf(instruction, operand -> places.getOrDefault(operand, -1));
  }

  /**
   * Returns what an instruction says, apart from its regions, with these numbers for its qubits.
   */
  static String keyOf(Instruction instruction, IntUnaryOperator qubits) {
    UnaryOperator<Expression> plain = part -> unambiguous(Operands.moved(part, qubits));
    if (instruction instanceof Statement.Action action) {
      // It means the same with a list of qubits in place of their register.
      List<Expression> listed = new ArrayList<>();
      for (Expression operand : action.operands()) {
        listed.addAll(
            operand instanceof Expression.Qubits register
                ? register.operands().stream().map(Expression.Qubits::of).toList()
                : List.of(operand));
      }
      return new Statement.Action(action.kind(), action.duration(), listed).map(plain).toString();
    } else if (instruction instanceof Statement statement) {
      return statement.map(plain).toString();
    } else if (instruction instanceof ControlFlow flow) {
      ControlFlow head = new ControlFlow(flow.kind(), flow.head().map(plain), List.of(), null);
      return (flow.kind() + " " + head.header())
          + (head.labels().isEmpty() ? "" : " " + head.labels())
          + (flow.head().annotations().isEmpty() ? "" : " " + flow.head().annotations())
          + (" with " + flow.regions().size() + " block(s)");
    } else if (instruction instanceof Verbatim text) {
      Verbatim.Directive known = text.directive();
      return known == null || known.portable().isEmpty()
          ? text.text()
          : known.portable() + (known.named() == 0 ? "" : " on " + known.named() + " qubit(s)");
    }
    return "";
  }

  /** A program may have a variable that is called pi. */
  static Expression unambiguous(Expression expression) {
    return expression.rewrite(node -> node == Atom.PI ? new Expression.Text("<pi>") : node);
  }

  /** Returns whether this is control flow whose head does nothing but read variables. */
  static boolean isPlainFlow(Instruction instruction) {
    return instruction instanceof ControlFlow flow && flow.head().onlyReads();
  }

  /** Returns whether control may leave it, or one of its regions. */
  boolean jumps() {
    return effects.mayLeave() || leavesRegion(instruction);
  }

  static boolean leavesRegion(Instruction instruction) {
    return instruction.regions().stream().anyMatch(region -> region.effects().mayLeave());
  }

  /**
   * Returns whether both say that unread text may touch the same qubits. Otherwise a certificate
   * could drop an operand in one step, and move a gate across the text in the next.
   */
  boolean touchesAlike(Checkpoint other) {
    return !effects.isUnknown()
        || isPlainFlow(instruction)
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
   * Returns an unknown operator for this and then one for its equal in the other block: on each
   * wire, a Z and an X rotation by symbols. Those span all operators, so an equation that holds for
   * them with a constant phase holds for whatever the instruction does.
   */
  List<Block> unknowns(Checkpoint other, String name, int qubits) {
    BitSet shared = new BitSet();
    BitSet onlyRead = new BitSet();
    if (effects.mayLeave() || other.effects.mayLeave() || effects.touchesEveryQubit()) {
      shared.set(0, qubits);
    } else if (isPlainFlow(instruction)) {
      // The bodies are equal, so either stands for both.
      Checkpoint narrower =
          usedWires(true).cardinality() <= other.usedWires(true).cardinality() ? this : other;
      shared = narrower.usedWires(true);
      onlyRead.or(shared);
      onlyRead.andNot(narrower.usedWires(false));
    } else if (!(instruction instanceof Statement) || effects.isUnknown()) {
      markUnnamed(shared);
      other.markUnnamed(shared);
    }
    return List.of(
        unknown(name, shared, onlyRead, qubits), other.unknown(name, shared, onlyRead, qubits));
  }

  private void markUnnamed(BitSet marked) {
    BitSet own = new BitSet();
    IntStream.of(wires).forEach(own::set);
    IntStream.of(named).forEach(own::clear);
    marked.or(own);
  }

  private Block unknown(String name, BitSet shared, BitSet onlyRead, int qubits) {
    BlockBuilder out = new BlockBuilder(qubits);
    for (int operand = 0; operand < named.length; operand++) {
      appendUnknown(out, name + " operand " + operand, named[operand]);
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
        if (isPlainFlow(region.instruction(op))) {
          new Checkpoint(region, op)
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
