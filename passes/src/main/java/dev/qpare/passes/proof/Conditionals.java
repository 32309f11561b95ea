package dev.qpare.passes.proof;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** OpenQASM 2 has one gate to an {@code if}, so a body of several is written as several. */
final class Conditionals {
  private Conditionals() {}

  /** Joins the bodies of gates that are under one condition, with nothing else between them. */
  static Block joined(Block block) {
    BlockBuilder out = new BlockBuilder(block.wireCount()).addGlobalPhase(block.globalPhase());
    for (int from = 0, to; from < block.size(); from = to) {
      String condition = condition(block, from);
      to = from + 1;
      while (condition != null && to < block.size() && condition.equals(condition(block, to))) {
        to++;
      }
      if (condition == null) {
        out.copy(block, from);
      } else {
        appendJoined(out, block, from, to, condition);
      }
    }
    return out.build();
  }

  private static void appendJoined(
      BlockBuilder out, Block block, int from, int to, String condition) {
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
  private static @Nullable String condition(Block block, int op) {
    if (!(block.instruction(op) instanceof ControlFlow flow)
        || flow.kind() != ControlFlow.Kind.IF
        || flow.regions().size() != 1
        || flow.header().indexOf('(') >= 0) {
      return null;
    }
    Block body = flow.regions().get(0);
    return IntStream.range(0, body.size())
            .mapToObj(body::instruction)
            .allMatch(step -> step instanceof Gate || step instanceof GateCall)
        ? flow.header()
        : null;
  }
}
