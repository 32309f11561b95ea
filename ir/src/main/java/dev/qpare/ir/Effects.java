package dev.qpare.ir;

import dev.qpare.ir.Statement.Jump;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an instruction, an expression or a block may do. It is an upper bound that includes all that
 * its regions and calls may do. The qubits that an operation may touch are its operands.
 */
public final class Effects {
  /**
   * Storage that is read or written.
   *
   * @param variable the variable
   * @param index one of its bits or elements, or {@link #WHOLE} for any of them
   */
  public record Cell(Variable variable, int index) {
    /** Stands for the whole of a variable. */
    public static final int WHOLE = -1;

    // Written out because a record's own methods take tens of milliseconds to link.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Cell that && index == that.index && variable.equals(that.variable);
    }

    @Override
    public int hashCode() {
      return 31 * variable.hashCode() + index;
    }
  }

  // The lowest bits are the jumps, by their ordinals.
  private static final int JUMPS = 0xf;
  private static final int QUBITS = 0x10;
  private static final int EVERY_QUBIT = 0x20;
  private static final int MEASURES = 0x40;
  private static final int ANY_VARIABLE = 0x80;
  private static final int SEEN_OUTSIDE = 0x100;
  private static final int UNKNOWN = 0x200;
  private static final int LEAVES_SOMEHOW = 0x400;

  /** Nothing at all. */
  public static final Effects NONE = of(0);

  /** Those of text that nobody has read: it may do anything to its operands and to any variable. */
  public static final Effects WIDEST =
      of(QUBITS | MEASURES | ANY_VARIABLE | SEEN_OUTSIDE | UNKNOWN | LEAVES_SOMEHOW);

  static final Effects OUTSIDE = of(SEEN_OUTSIDE);
  private static final Effects GATE = of(QUBITS);

  private final int flags;
  private final Set<Cell> reads;
  private final Set<Cell> writes;

  private Effects(int flags, Set<Cell> reads, Set<Cell> writes) {
    this.flags = flags;
    this.reads = reads;
    this.writes = writes;
  }

  private static Effects of(int flags) {
    return new Effects(flags, Set.of(), Set.of());
  }

  static Effects of(Expression expression) {
    return new Sum().evaluate(expression).build();
  }

  static Effects of(Instruction instruction) {
    if (instruction instanceof Gate || instruction instanceof GateCall) {
      return GATE;
    }
    return instruction instanceof Subroutine ? NONE : new Sum().run(instruction).build();
  }

  /** Text that leaves its block takes every wire, so text that lacks one stays. */
  static Effects of(Block block, int op) {
    Sum sum = new Sum().add(block.instruction(op).effects());
    block.angles(op).forEach(sum::evaluate);
    sum.flags &= block.arity(op) < block.wireCount() ? ~LEAVES_SOMEHOW : -1;
    return sum.build();
  }

  static Effects of(Block block) {
    Sum sum = new Sum();
    Set<Variable> locals = new HashSet<>();
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      if (gate == null) {
        sum.add(of(block, op));
        if (block.instruction(op) instanceof Statement.Declare declare) {
          locals.add(declare.variable());
        }
      } else {
        sum.flags |= QUBITS;
        block.angles(op).forEach(sum::evaluate);
      }
    }
    return sum.evaluate(block.globalPhase()).without(locals).build();
  }

  static Effects ofCalling(List<Variable> parameters, Block body) {
    Sum sum = new Sum().add(body.effects()).without(new HashSet<>(parameters));
    sum.flags &= ~bit(Jump.Kind.RETURN);
    return sum.build();
  }

  /** Returns what may be read, besides what {@link #usesAnyVariable} allows. */
  public Set<Cell> reads() {
    return Collections.unmodifiableSet(reads);
  }

  /** Returns what may be written or declared, besides what {@link #usesAnyVariable} allows. */
  public Set<Cell> writes() {
    return Collections.unmodifiableSet(writes);
  }

  /** Returns whether every variable may be read and written, as by a pragma. */
  public boolean usesAnyVariable() {
    return has(ANY_VARIABLE);
  }

  /** Returns whether some part of a variable may be read. */
  public boolean mayRead(Variable variable) {
    return usesAnyVariable() || mentions(reads, variable);
  }

  /** Returns whether some part of a variable may be written. */
  public boolean mayWrite(Variable variable) {
    return usesAnyVariable() || mentions(writes, variable);
  }

  /** Returns whether any qubit may be acted on, timed or held. */
  public boolean touchesQubits() {
    return has(QUBITS);
  }

  /** Returns whether every qubit of the program is, named or not, as by {@code barrier;}. */
  public boolean touchesEveryQubit() {
    return has(EVERY_QUBIT);
  }

  /** Returns whether a qubit may be measured. */
  public boolean measures() {
    return has(MEASURES);
  }

  /** Returns whether control may go elsewhere than to the next operation. */
  public boolean mayLeave() {
    return has(JUMPS | LEAVES_SOMEHOW);
  }

  /** Returns whether control may leave by this jump. */
  public boolean mayLeaveBy(Jump.Kind jump) {
    return has(bit(jump) | LEAVES_SOMEHOW);
  }

  /** Returns whether something may show outside the program's state: time, or a host's function. */
  public boolean isSeenOutside() {
    return has(SEEN_OUTSIDE);
  }

  /** Returns whether these effects are a guess, for text that nobody has read. */
  public boolean isUnknown() {
    return has(UNKNOWN);
  }

  /** Returns whether nothing happens but that variables are read. */
  public boolean onlyReads() {
    return flags == 0 && writes.isEmpty();
  }

  private boolean has(int mask) {
    return (flags & mask) != 0;
  }

  private static int bit(Jump.Kind jump) {
    return 1 << jump.ordinal();
  }

  private static boolean mentions(Set<Cell> cells, Variable variable) {
    for (Cell cell : cells) {
      if (cell.variable().equals(variable)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Effects that
        && flags == that.flags
        && reads.equals(that.reads)
        && writes.equals(that.writes);
  }

  @Override
  public int hashCode() {
    return (31 * flags + reads.hashCode()) * 31 + writes.hashCode();
  }

  /** Adds effects up. */
  private static final class Sum {
    int flags;
    private final Set<Cell> reads = new HashSet<>();
    private final Set<Cell> writes = new HashSet<>();

    Effects build() {
      return new Effects(flags, reads, writes);
    }

    Sum add(Effects other) {
      flags |= other.flags;
      reads.addAll(other.reads);
      writes.addAll(other.writes);
      return this;
    }

    Sum without(Collection<Variable> locals) {
      if (!locals.isEmpty()) {
        reads.removeIf(cell -> locals.contains(cell.variable()));
        writes.removeIf(cell -> locals.contains(cell.variable()));
      }
      return this;
    }

    Sum run(Instruction instruction) {
      if (instruction instanceof Statement statement) {
        runStatement(statement);
      } else if (instruction instanceof ControlFlow flow) {
        runFlow(flow);
      } else if (instruction instanceof Verbatim text) {
        runText(text.directive());
      } else if (instruction instanceof Measure measure) {
        flags |= QUBITS | MEASURES;
        access(measure.bit(), writes);
      } else {
        flags |= QUBITS;
      }
      return this;
    }

    private void runText(Verbatim.@Nullable Directive known) {
      flags |=
          known == null
              ? WIDEST.flags
              : QUBITS
                  | ANY_VARIABLE
                  | SEEN_OUTSIDE
                  | (known.everyQubit() ? EVERY_QUBIT : 0)
                  | (known.measures() ? MEASURES : 0);
    }

    private void runFlow(ControlFlow flow) {
      flow.regions().forEach(region -> add(region.effects()));
      if (flow.isLoop()) {
        flags &= ~(bit(Jump.Kind.BREAK) | bit(Jump.Kind.CONTINUE));
      }
      Variable index = flow.head().index();
      without(index == null ? List.of() : List.of(index));
      flow.head().expressions().forEach(this::evaluate);
      flags |= flow.kind() == ControlFlow.Kind.BOX ? SEEN_OUTSIDE : 0;
    }

    private void runStatement(Statement statement) {
      if (statement instanceof Statement.Assign assign) {
        access(assign.target(), writes);
        evaluate(assign.operator() == null ? Expression.Atom.ABSENT : assign.target());
        evaluate(assign.value());
        return;
      }
      statement.expressions().forEach(this::evaluate);
      if (statement instanceof Statement.Declare declare) {
        access(declare.variable(), writes);
      } else if (statement instanceof Jump jump) {
        flags |= bit(jump.kind());
      } else if (statement instanceof Statement.Action action) {
        flags |= QUBITS | (action.operands().isEmpty() ? EVERY_QUBIT : 0);
        flags |= action.kind() == Statement.Action.Kind.DELAY ? SEEN_OUTSIDE : 0;
      } else if (statement instanceof Statement.Apply gate) {
        boolean plain = gate.definition() != null && gate.duration() == Expression.Atom.ABSENT;
        flags |= QUBITS | (plain ? 0 : SEEN_OUTSIDE);
      }
    }

    Sum evaluate(Angle angle) {
      if (angle.isSymbolic()) {
        // A symbol is a value, whatever its text.
        angle.symbols().keySet().forEach(symbol -> readAll(angle.expressionOf(symbol)));
      }
      return this;
    }

    Sum evaluate(Expression node) {
      if (node instanceof Variable || node instanceof Expression.Index) {
        access(node, reads);
      } else if (node instanceof Expression.DurationOf) {
        readAll(node);
      } else {
        for (Expression child : node.children()) {
          evaluate(child);
        }
        flags |= node instanceof Expression.Measurement ? QUBITS | MEASURES : 0;
        flags |= node instanceof Expression.Text ? WIDEST.flags : 0;
      }
      if (node instanceof Expression.Call call) {
        add(call.routine().effects());
        List<Variable> parameters = call.routine().parameters();
        for (int i = 0; i < parameters.size(); i++) {
          flags |= parameters.get(i).type().is(Type.Kind.QUBIT) ? QUBITS : 0;
          if (parameters.get(i).role() == Variable.Role.MUTABLE) {
            access(call.arguments().get(i), writes);
          }
        }
      }
      return this;
    }

    private void readAll(Expression node) {
      if (node instanceof Variable variable) {
        reads.add(new Cell(variable, Cell.WHOLE));
      }
      node.children().forEach(this::readAll);
    }

    /** Notes the storage that a place names, and evaluates its indices. */
    private void access(Expression place, Set<Cell> cells) {
      if (place instanceof Variable variable) {
        cells.add(new Cell(variable, Cell.WHOLE));
      } else if (place instanceof Expression.Index index) {
        if (index.base() instanceof Variable variable) {
          cells.add(new Cell(variable, index.element()));
        } else {
          access(index.base(), cells);
        }
        index.selectors().forEach(this::evaluate);
      } else if (place instanceof Expression.Binary joined
          && joined.operator() == Operator.CONCATENATE) {
        access(joined.left(), cells);
        access(joined.right(), cells);
      } else {
        evaluate(place);
      }
    }
  }
}
