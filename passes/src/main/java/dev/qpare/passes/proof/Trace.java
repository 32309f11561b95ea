package dev.qpare.passes.proof;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Barrier;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Reset;
import dev.qpare.ir.Subroutine;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A block in primitives, with a name for each other operation, called an event. Two blocks have the
 * same names when their events differ at most by an order that no classical state can observe.
 */
final class Trace {
  final Block block;
  final Map<String, Integer> events = new LinkedHashMap<>();
  private final Map<Integer, String> names = new HashMap<>();

  Trace(Block source) {
    block = Expansion.toPrimitives(source);
    Map<String, Integer> seen = new HashMap<>();
    int statements = 0;
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      if (instruction instanceof Gate || doesNothing(instruction)) {
        continue;
      }
      String wires = Arrays.toString(block.wires(op));
      String name;
      if (instruction instanceof Measure measure) {
        String write = "measure into " + measure.target() + " after statement " + statements;
        name = write + " #" + seen.merge(write, 1, Integer::sum) + " of " + wires;
      } else if (instruction instanceof Reset || instruction instanceof GateCall) {
        String call = describe(instruction) + block.angles(op) + wires;
        name = call + " #" + seen.merge(call, 1, Integer::sum);
      } else {
        statements++;
        name = "statement " + statements + ", " + describe(instruction) + block.angles(op);
      }
      events.put(name, op);
      names.put(op, name);
    }
  }

  private static boolean doesNothing(Instruction instruction) {
    return instruction instanceof Barrier
        || (instruction instanceof ControlFlow flow
            && flow.kind() == ControlFlow.Kind.IF
            && flow.header().indexOf('(') < 0
            && flow.regions().stream().allMatch(region -> region.size() == 0));
  }

  private static String describe(Instruction instruction) {
    if (instruction instanceof ControlFlow flow) {
      return flow.kind()
          + " "
          + flow.header().replaceAll("\\s*([=!<>]=?)\\s*", "$1")
          + flow.labels()
          + flow.regions().size();
    }
    return instruction instanceof Subroutine subroutine
        ? "def " + subroutine.header()
        : instruction.toString();
  }

  /** Returns the block with its constant loops written out. */
  static Block unrolled(Block block) {
    BlockBuilder out = new BlockBuilder(block.wireCount()).addGlobalPhase(block.globalPhase());
    Block source = block.mapRegions(Trace::unrolled);
    for (int op = 0; op < source.size(); op++) {
      if (source.instruction(op) instanceof ControlFlow flow && flow.unrolled() != null) {
        out.inline(unrolled(flow.unrolled()), source.wires(op));
      } else {
        out.copy(source, op);
      }
    }
    return out.build();
  }

  /** Returns whether every event is a measurement whose outcome is kept in a bit of its own. */
  boolean onlyRecordsOutcomes() {
    Set<String> targets = new HashSet<>(Set.of(""));
    return events.values().stream()
        .allMatch(op -> block.instruction(op) instanceof Measure m && targets.add(m.target()));
  }

  /** Returns whether a measurement or reset leaves global phase without a meaning. */
  boolean collapses() {
    return events.values().stream()
        .map(block::instruction)
        .anyMatch(event -> event instanceof Measure || event instanceof Reset);
  }

  int event(String name) {
    return Objects.requireNonNull(events.get(name));
  }

  /** Returns a region of an event on this block's wires; a subroutine's keeps its own. */
  Block region(String name, int index) {
    int op = event(name);
    Block region = block.instruction(op).regions().get(index);
    return block.instruction(op) instanceof Subroutine
        ? region
        : new BlockBuilder(block.wireCount()).inline(region, block.wires(op)).build();
  }

  /**
   * Returns primitives, measurements and resets only; each measurement's target is its name. Any
   * other event becomes a Z and an X rotation by fresh symbols on each wire that it has in either
   * trace. Those span all operators, so what holds for them holds for the event.
   */
  Block abstracted(Trace other) {
    BlockBuilder out = new BlockBuilder(block.wireCount(), block.size());
    out.addGlobalPhase(block.globalPhase());
    for (int op = 0; op < block.size(); op++) {
      String name = block.gate(op) == null ? names.get(op) : null;
      if (name == null) {
        if (block.gate(op) != null) {
          out.copy(block, op);
        }
      } else if (block.instruction(op) instanceof Measure) {
        out.append(new Measure(name), List.of(), block.wires(op));
      } else if (block.instruction(op) instanceof Reset) {
        out.copy(block, op);
      } else {
        BitSet wires = new BitSet();
        Arrays.stream(block.wires(op)).forEach(wires::set);
        Arrays.stream(other.block.wires(other.event(name))).forEach(wires::set);
        for (int wire : wires.stream().toArray()) {
          out.phase(Angle.ofSymbol(name + " z" + wire), wire).append(Gate.H, wire);
          out.phase(Angle.ofSymbol(name + " x" + wire), wire).append(Gate.H, wire);
        }
      }
    }
    return out.build();
  }
}
