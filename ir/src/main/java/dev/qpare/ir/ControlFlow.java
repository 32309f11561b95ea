package dev.qpare.ir;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement that holds regions. Wire i of each region is the operation's operand i: its value
 * comes in as a block argument and goes out as a block result.
 *
 * @param kind which statement this is
 * @param header the classical part as written: a condition, {@code int i in [0:3]}, a switch's
 *     value or a box's duration
 * @param regions the body; for {@code if}, perhaps an else branch too; for a switch, each case
 * @param labels for a switch, each region's values, empty for the default; otherwise no labels
 * @param unrolled for a constant loop within the reader's limit, all its rounds in a row; for a
 *     scope around a call of a subroutine, the gates of that call
 */
public record ControlFlow(
    Kind kind, String header, List<Block> regions, List<String> labels, @Nullable Block unrolled)
    implements Instruction {

  /** The statements that hold regions. */
  public enum Kind {
    /** Runs its first region if the condition holds, and otherwise its second, if any. */
    IF,
    /** Runs its region once for each value of a variable. */
    FOR,
    /** Runs its region while the condition holds. */
    WHILE,
    /** Runs the region whose label matches. */
    SWITCH,
    /** Runs its region once; no gate may enter or leave. */
    BOX,
    /** Runs its region once, in a scope of its own. */
    SCOPE
  }

  /** Copies the lists. */
  public ControlFlow {
    regions = List.copyOf(regions);
    labels = List.copyOf(labels);
  }

  /** Returns a statement without labels or an unrolled form. */
  public static ControlFlow of(Kind kind, String header, Block... regions) {
    return new ControlFlow(kind, header, List.of(regions), List.of(), null);
  }

  /**
   * Returns whether the statement has an unrolled form, but is itself written in kept text, as a
   * loop is whose qubits depend on its index. Passes see its gates only once it is opened.
   */
  public boolean isOpaqueUnlessOpened() {
    return unrolled != null && holdsKeptText(regions.get(0));
  }

  private static boolean holdsKeptText(Block block) {
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      if (instruction instanceof Verbatim
          || instruction.regions().stream().anyMatch(ControlFlow::holdsKeptText)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public ControlFlow withRegions(List<Block> regions) {
    int rounds = identicalRounds();
    if (rounds == 0) {
      return new ControlFlow(kind, header, regions, labels, unrolled);
    }
    // The unrolled form follows the body where it can, so that counts show what the body gained.
    Block body = regions.get(0);
    BlockBuilder repeated = new BlockBuilder(body.wireCount(), rounds * body.size());
    int[] wires = Block.firstWires(body.wireCount());
    for (int round = 0; round < rounds; round++) {
      repeated.inline(body, wires);
    }
    return new ControlFlow(kind, header, regions, labels, repeated.build());
  }

  /** Returns how often the unrolled form repeats the body, or 0 if it is anything else. */
  private int identicalRounds() {
    if (unrolled == null) {
      return 0;
    }
    Block body = regions.get(0);
    if (body.size() == 0 || unrolled.size() % body.size() != 0) {
      return 0;
    }
    for (int op = 0; op < unrolled.size(); op++) {
      int same = op % body.size();
      if (!isSame(unrolled.instruction(op), body.instruction(same))
          || !unrolled.angles(op).equals(body.angles(same))
          || !Arrays.equals(unrolled.wires(op), body.wires(same))) {
        return 0;
      }
    }
    int rounds = unrolled.size() / body.size();
    Angle drift = unrolled.globalPhase().minus(body.globalPhase().times(Rational.of(rounds, 1)));
    return drift.snapped(Angle.DEFAULT_TOLERANCE).isWholeTurns() ? rounds : 0;
  }

  private static boolean isSame(Instruction a, Instruction b) {
    return (a instanceof GateCall first && b instanceof GateCall second)
        ? first.name().equals(second.name()) && first.modifiers().equals(second.modifiers())
        : a.equals(b);
  }
}
