package dev.qpare.ir.evaluation;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Effects;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Position;
import dev.qpare.ir.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Operations that wait for their block's wires to be known. They are given on the wires of the
 * whole program or subroutine, in their expressions too, and get the operands that they need.
 */
public final class Draft {
  /** An operation on such wires. Its instruction counts its own operands, as in a block. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Step(Instruction instruction, List<Angle> angles, int[] wires, Position position) {}

  private final IntSupplier width;
  private final List<Step> steps = new ArrayList<>();
  private Angle phase = Angle.ZERO;
  private Position position = new Position(0, 0);

  /** The width is asked for whenever an operation must take every wire. */
  public Draft(IntSupplier width) {
    this.width = width;
  }

  /** Returns an empty draft on the same wires, at the same position. */
  public Draft inner() {
    return new Draft(width).at(position);
  }

  /** Gives later operations this source position. */
  public Draft at(Position next) {
    position = next;
    return this;
  }

  /** Returns the position that the next operation gets. */
  public Position position() {
    return position;
  }

  /** Returns the operations, in a list that may be edited. */
  public List<Step> steps() {
    return steps;
  }

  /** Returns the last instruction, if any. */
  public @Nullable Instruction last() {
    return steps.isEmpty() ? null : steps.get(steps.size() - 1).instruction();
  }

  /** Multiplies the draft by e^(i angle). */
  public void addPhase(Angle angle) {
    phase = phase.plus(angle);
  }

  /** Appends an operation as it is. */
  public void add(Instruction instruction, List<Angle> angles, int... wires) {
    steps.add(new Step(instruction, angles, wires, position));
  }

  /** Appends an instruction on these wires first, and on all others if its effects need them. */
  public void addWide(Instruction instruction, int... wires) {
    add(instruction, List.of(), needsEveryWire(instruction.effects()) ? thenAll(wires) : wires);
  }

  /** Appends a statement whose expressions name the draft's wires. */
  public void add(Statement statement) {
    int[] named = Operands.named(statement);
    Map<Integer, Integer> places = new HashMap<>();
    for (int wire : named) {
      places.put(wire, places.size());
    }
    addWide(
        statement.map(part -> Operands.moved(part, wire -> places.getOrDefault(wire, -1))), named);
  }

  /** Appends control flow whose head names the draft's wires. It also takes the extra wires. */
  public void addFlow(
      ControlFlow.Kind kind,
      ControlFlow.Head head,
      List<Draft> regions,
      @Nullable Draft unrolled,
      int... extra) {
    BitSet used = new BitSet();
    Arrays.stream(extra).forEach(used::set);
    Arrays.stream(Operands.named(head.expressions())).forEach(used::set);
    regions.forEach(region -> region.markWires(used));
    if (unrolled != null) {
      unrolled.markWires(used);
    }
    if (needsEveryWire(head.value().effects())) {
      used.set(0, width.getAsInt());
    }
    int[] wires = used.stream().toArray();
    List<Block> blocks = new ArrayList<>();
    regions.forEach(region -> blocks.add(region.build(wires)));
    add(
        new ControlFlow(
            kind,
            head.map(part -> Operands.moved(part, wire -> Arrays.binarySearch(wires, wire))),
            blocks,
            unrolled == null ? null : unrolled.build(wires)),
        List.of(),
        wires);
  }

  /** Unread text is trusted to have the wires that it needs. */
  private static boolean needsEveryWire(Effects effects) {
    return effects.touchesEveryQubit() || (effects.mayLeave() && !effects.isUnknown());
  }

  /** Returns all wires, for an operation that takes them. */
  public int[] everyWire() {
    return thenAll(new int[0]);
  }

  private int[] thenAll(int[] first) {
    BitSet rest = new BitSet();
    rest.set(0, width.getAsInt());
    Arrays.stream(first).forEach(rest::clear);
    return IntStream.concat(Arrays.stream(first), rest.stream()).toArray();
  }

  private void markWires(BitSet used) {
    for (Step step : steps) {
      for (int wire : step.wires()) {
        used.set(wire);
      }
    }
  }

  /** Appends another draft and its phase. */
  public void absorb(Draft other) {
    steps.addAll(other.steps);
    addPhase(other.phase);
  }

  /**
   * Appends a block and its phase, with its wire w on {@code wires[w]}, at the present position.
   */
  public Draft inline(Block block, int... wires) {
    for (int op = 0; op < block.size(); op++) {
      add(block.instruction(op), block.angles(op), wiresOf(block, op, wires));
    }
    addPhase(block.globalPhase());
    return this;
  }

  /** Returns an operation's wires, where wire w of its block is {@code wires[w]}. */
  public static int[] wiresOf(Block block, int op, int[] wires) {
    int[] operands = block.wires(op);
    Arrays.setAll(operands, i -> wires[operands[i]]);
    return operands;
  }

  /** Returns whether this is a block, with its wire w on {@code wires[w]}, but for positions. */
  public boolean isSameAs(Block block, int[] wires) {
    boolean same = steps.size() == block.size() && phase.reduced().equals(block.globalPhase());
    for (int op = 0; same && op < block.size(); op++) {
      Step step = steps.get(op);
      same =
          step.instruction().equals(block.instruction(op))
              && step.angles().equals(block.angles(op))
              && (staysInLoop(step.instruction())
                  || Arrays.equals(step.wires(), wiresOf(block, op, wires)));
    }
    return same;
  }

  /** A draft gives such a jump every wire, but those of its loop are enough. */
  private static boolean staysInLoop(Instruction instruction) {
    return instruction instanceof Statement.Jump jump
        && (jump.kind() == Statement.Jump.Kind.BREAK
            || jump.kind() == Statement.Jump.Kind.CONTINUE);
  }

  /** Returns the block on every wire. */
  public Block build() {
    BlockBuilder out = new BlockBuilder(width.getAsInt(), steps.size());
    appendTo(out);
    return out.build();
  }

  /** Moves the operations and the phase to the end of a block on every wire. */
  public void drainInto(BlockBuilder out) {
    appendTo(out);
    steps.clear();
    phase = Angle.ZERO;
  }

  private void appendTo(BlockBuilder out) {
    for (Step step : steps) {
      append(out, step, step.wires());
    }
    out.addGlobalPhase(phase);
  }

  /** Returns the block whose wire i is {@code wires[i]}, which must be sorted. */
  public Block build(int[] wires) {
    BlockBuilder out = new BlockBuilder(wires.length, steps.size());
    for (Step step : steps) {
      int[] operands = new int[step.wires().length];
      Arrays.setAll(operands, i -> Arrays.binarySearch(wires, step.wires()[i]));
      append(out, step, operands);
    }
    return out.addGlobalPhase(phase).build();
  }

  private static void append(BlockBuilder out, Step step, int[] operands) {
    out.at(step.position().line(), step.position().column());
    out.append(step.instruction(), step.angles(), operands);
  }
}
