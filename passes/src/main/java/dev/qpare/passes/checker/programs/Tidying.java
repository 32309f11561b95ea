package dev.qpare.passes.checker.programs;

import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Verbatim;
import dev.qpare.passes.checker.Finding;
import dev.qpare.passes.checker.Primitives;
import dev.qpare.passes.checker.Rules;
import dev.qpare.passes.checker.methods.Unitaries;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Exact rewrites of a program in primitives, which bring two ways of writing it nearer to each
 * other. Each returns the block itself if it changes nothing.
 */
final class Tidying {
  private Tidying() {}

  /**
   * Joins consecutive branches on one condition, as OpenQASM 2 has one gate to each, and removes
   * the statements that are shown to do nothing.
   */
  static Block statements(Block block, Rules rules) {
    Block source = joined(block.mapRegions(region -> statements(region, rules)));
    BitSet idle = new BitSet();
    for (int op = 0; op < source.size(); op++) {
      Instruction instruction = source.instruction(op);
      if (surelyEnds(instruction)
          && instruction.regions().stream().allMatch(region -> doesNothing(region, rules))) {
        idle.set(op);
      }
    }
    return idle.isEmpty() ? source : joined(without(source, idle));
  }

  /** A box takes time even if it is empty. */
  private static boolean surelyEnds(Instruction instruction) {
    return instruction instanceof ControlFlow flow
        && Checkpoint.isPlainFlow(flow)
        && flow.kind() != ControlFlow.Kind.WHILE
        && flow.kind() != ControlFlow.Kind.BOX;
  }

  private static boolean doesNothing(Block region, Rules rules) {
    Block nothing = new BlockBuilder(region.wireCount()).build();
    return Primitives.allGates(region)
        && Unitaries.compare(region, nothing, new BitSet(), rules.roundingOnly().quick())
            instanceof Finding.Equal equal
        && equal.error() == 0;
  }

  private static Block joined(Block block) {
    BlockBuilder out = new BlockBuilder(block.wireCount()).addGlobalPhase(block.globalPhase());
    for (int from = 0, to; from < block.size(); from = to) {
      Expression condition = condition(block, from);
      to = from + 1;
      while (condition != null && to < block.size() && condition.equals(condition(block, to))) {
        to++;
      }
      if (condition == null || to == from + 1) {
        out.copy(block, from);
      } else {
        appendJoined(out, block, from, to, condition);
      }
    }
    return out.size() == block.size() ? block : out.build();
  }

  private static void appendJoined(
      BlockBuilder out, Block block, int from, int to, Expression condition) {
    int[] wires =
        IntStream.range(from, to)
            .flatMap(op -> Arrays.stream(block.wires(op)))
            .sorted()
            .distinct()
            .toArray();
    BlockBuilder body = new BlockBuilder(wires.length);
    for (int op = from; op < to; op++) {
      body.inline(
          block.instruction(op).regions().get(0),
          Arrays.stream(block.wires(op)).map(wire -> Arrays.binarySearch(wires, wire)).toArray());
    }
    out.append(ControlFlow.of(ControlFlow.Kind.IF, condition, body.build()), List.of(), wires);
  }

  /** Returns null unless this is an {@code if} that cannot change its own condition. */
  private static @Nullable Expression condition(Block block, int op) {
    return block.instruction(op) instanceof ControlFlow flow
            && flow.kind() == ControlFlow.Kind.IF
            && flow.regions().size() == 1
            && Checkpoint.isPlainFlow(flow)
            && !Primitives.holds(
                flow.regions().get(0), step -> !(step instanceof GateCall || step instanceof Reset))
        ? flow.head().value()
        : null;
  }

  /** Removes the phase gates on a value that is measured or reset: each outcome has one phase. */
  static Block unseenPhases(Block block) {
    Block source = block.mapRegions(Tidying::unseenPhases);
    BitSet unseen = new BitSet();
    for (boolean backwards : new boolean[] {false, true}) {
      boolean[] collapsed = new boolean[source.wireCount()];
      for (int i = 0; i < source.size(); i++) {
        int op = backwards ? source.size() - 1 - i : i;
        Instruction instruction = source.instruction(op);
        if (instruction instanceof Measure || instruction instanceof Reset) {
          collapsed[source.wire(op, 0)] = true;
        } else if (instruction == Gate.H || instruction == Gate.CX) {
          collapsed[source.wire(op, source.arity(op) - 1)] = false;
        } else if (source.arity(op) > 0
            && onlyTurns(source, op)
            && Arrays.stream(source.wires(op)).allMatch(wire -> collapsed[wire])) {
          unseen.set(op);
        } else if (source.gate(op) == null && source.effects(op).mayLeave()) {
          Arrays.fill(collapsed, false);
        } else if (!(instruction instanceof Gate || instruction instanceof Barrier)) {
          Arrays.stream(source.wires(op)).forEach(wire -> collapsed[wire] = false);
        }
      }
    }
    return without(source, unseen);
  }

  private static boolean onlyTurns(Block block, int op) {
    return Primitives.isPhase(block, op)
        || (surelyEnds(block.instruction(op))
            && block.instruction(op).regions().stream()
                .allMatch(
                    region ->
                        IntStream.range(0, region.size()).allMatch(i -> onlyTurns(region, i))));
  }

  /** Removes what has no path to a classical result. */
  static Block unmeasured(Block block) {
    BitSet dead = new BitSet();
    boolean[] live = new boolean[block.wireCount()];
    for (int op = block.size() - 1; op >= 0; op--) {
      Instruction instruction = block.instruction(op);
      int[] wires = block.wires(op);
      if (instruction instanceof Barrier
          || (Arrays.stream(wires).noneMatch(wire -> live[wire])
              && !Primitives.holds(instruction, Tidying::isObserved))) {
        dead.set(op);
      } else {
        Arrays.stream(wires).forEach(wire -> live[wire] = !(instruction instanceof Reset));
      }
    }
    return without(block, dead);
  }

  private static boolean isObserved(Instruction instruction) {
    return instruction instanceof Measure measure
        ? measure.bit() != Atom.ABSENT
        : instruction instanceof Subroutine
            || instruction instanceof Verbatim
            || instruction instanceof Statement
            || (instruction instanceof ControlFlow && !surelyEnds(instruction));
  }

  private static Block without(Block block, BitSet ops) {
    return Primitives.only(block, op -> !ops.get(op));
  }
}
