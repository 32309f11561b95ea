package dev.qpare.ir;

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
 * @param unrolled for a constant loop within the reader's limit, all its rounds in a row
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

  @Override
  public ControlFlow withRegions(List<Block> regions) {
    return new ControlFlow(kind, header, regions, labels, unrolled);
  }
}
