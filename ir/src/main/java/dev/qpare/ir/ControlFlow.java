package dev.qpare.ir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A statement that holds regions. Wire i of each region is the operation's operand i: its value
 * comes in as a block argument and goes out as a block result.
 *
 * @param kind which statement this is
 * @param head the classical part
 * @param regions the body; for {@code if}, perhaps an else branch too; for a switch, each case
 * @param unrolled for a constant loop within the reader's limit, all its rounds in a row; for a
 *     scope around a call of a subroutine, the gates of that call
 */
public record ControlFlow(Kind kind, Head head, List<Block> regions, @Nullable Block unrolled)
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
    /** Runs its region once; no gate may enter or leave. An annotated statement is in one too. */
    BOX,
    /** Runs its region once, in a scope of its own. */
    SCOPE
  }

  /**
   * The classical part of a statement that holds regions.
   *
   * @param value a condition, a loop's values, a switch's value, a box's duration, or {@link
   *     Expression.Atom#ABSENT}
   * @param index the variable of a {@code for} loop
   * @param cases for a switch, each region's values, and none for the default
   * @param annotations for a box that only stands for an annotated statement, the lines before it
   */
  public record Head(
      Expression value,
      @Nullable Variable index,
      List<List<Expression>> cases,
      List<String> annotations) {
    /** Copies the lists. */
    public Head {
      cases = List.copyOf(cases);
      annotations = List.copyOf(annotations);
    }

    /** Returns a head that is one expression. */
    public static Head of(Expression value) {
      return new Head(value, null, List.of(), List.of());
    }

    /** Returns the value, and then those of the cases. */
    public List<Expression> expressions() {
      List<Expression> all = new ArrayList<>();
      all.add(value);
      cases.forEach(all::addAll);
      return all;
    }

    /** Returns this head with each of its {@link #expressions} replaced. */
    public Head map(UnaryOperator<Expression> replacement) {
      Expression newValue = replacement.apply(value);
      List<List<Expression>> newCases = new ArrayList<>();
      for (List<Expression> labels : cases) {
        newCases.add(labels.stream().map(replacement).toList());
      }
      return new Head(newValue, index, newCases, annotations);
    }

    /** Returns whether evaluating this does nothing but read variables. */
    public boolean onlyReads() {
      return value.effects().onlyReads();
    }
  }

  /** Copies the list. */
  public ControlFlow {
    regions = List.copyOf(regions);
  }

  /** Takes the head as text, which has the {@link Effects#WIDEST widest effects}. */
  public ControlFlow(
      Kind kind,
      String header,
      List<Block> regions,
      List<String> labels,
      @Nullable Block unrolled) {
    this(kind, headOf(header, labels), regions, unrolled);
  }

  private static Head headOf(String header, List<String> labels) {
    List<List<Expression>> cases = new ArrayList<>();
    for (String label : labels) {
      cases.add(label.isEmpty() ? List.of() : List.of(new Expression.Text(label)));
    }
    Expression value = header.isEmpty() ? Expression.Atom.ABSENT : new Expression.Text(header);
    return new Head(value, null, cases, List.of());
  }

  /** Returns a statement without labels or an unrolled form, whose head is text. */
  public static ControlFlow of(Kind kind, String header, Block... regions) {
    return new ControlFlow(kind, header, List.of(regions), List.of(), null);
  }

  /** Returns a statement whose head is one expression, such as a condition. */
  public static ControlFlow of(Kind kind, Expression value, Block... regions) {
    return new ControlFlow(kind, Head.of(value), List.of(regions), null);
  }

  /** Returns the head as text, without its cases: a condition, say, or {@code int i in [0:3]}. */
  public String header() {
    Variable index = head.index();
    Expression value = head.value();
    String text = value instanceof Expression.Range ? "[" + value + "]" : value.toString();
    return index == null ? text : Notation.declared(index) + " in " + text;
  }

  /** Returns, for a switch, each region's values as text, which is empty for the default. */
  public List<String> labels() {
    return head.cases().stream().map(values -> Notation.list("", values, "")).toList();
  }

  @Override
  public List<Expression> expressions() {
    return head.expressions();
  }

  /** Returns whether the region may run more than once. */
  public boolean isLoop() {
    return kind == Kind.FOR || kind == Kind.WHILE;
  }

  /** Returns whether exactly one of the regions runs, exactly once. */
  public boolean runsOneRegion() {
    return switch (kind) {
      case IF -> regions.size() == 2;
      case SWITCH -> head.cases().contains(List.of());
      case BOX, SCOPE -> true;
      case FOR, WHILE -> false;
    };
  }

  /**
   * Returns whether the statement has an unrolled form, but is itself written in statements, as a
   * loop is whose qubits depend on its index. Passes see its gates only once it is opened.
   */
  public boolean isOpaqueUnlessOpened() {
    return unrolled != null && holdsStatements(regions.get(0));
  }

  private static boolean holdsStatements(Block block) {
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      if (instruction instanceof Statement
          || instruction instanceof Verbatim
          || instruction.regions().stream().anyMatch(ControlFlow::holdsStatements)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public ControlFlow withRegions(List<Block> regions) {
    int rounds = identicalRounds();
    if (rounds == 0) {
      return new ControlFlow(kind, head, regions, unrolled);
    }
    // The unrolled form follows the body where it can, so that counts show what the body gained.
    Block body = regions.get(0);
    BlockBuilder repeated = new BlockBuilder(body.wireCount(), rounds * body.size());
    int[] wires = Block.firstWires(body.wireCount());
    for (int round = 0; round < rounds; round++) {
      repeated.inline(body, wires);
    }
    return new ControlFlow(kind, head, regions, repeated.build());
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
