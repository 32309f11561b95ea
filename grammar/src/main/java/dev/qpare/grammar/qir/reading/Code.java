package dev.qpare.grammar.qir.reading;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Position;
import dev.qpare.ir.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The statements that are left for run time, as a tree that grows at several leaves at once. Each
 * result is a variable here, until the registers are known.
 */
final class Code {
  final @Nullable Code parent;
  final int depth;
  final List<Node> nodes = new ArrayList<>();

  Code(@Nullable Code parent) {
    this.parent = parent;
    depth = parent == null ? 0 : parent.depth + 1;
  }

  /** Returns the innermost code that holds both this and another. */
  Code shared(Code other) {
    Code a = this;
    Code b = other;
    while (a != b) {
      if (a.depth >= b.depth) {
        a = Objects.requireNonNull(a.parent);
      } else {
        b = Objects.requireNonNull(b.parent);
      }
    }
    return a;
  }

  /** What a statement does. */
  sealed interface Action {}

  /** The actions that need nothing but the statement. */
  enum Plain implements Action {
    /** Stores its one value. */
    STORE,
    /** Runs its first arm if its one value holds, and otherwise its second. */
    BRANCH,
    /** Repeats its one arm. */
    LOOP,
    BREAK,
    CONTINUE,
    MEASURE,
    RESET,
    /** On every qubit if it names none. */
    BARRIER
  }

  /** A gate. Unless its angles are given, they are the statement's values. */
  record Apply(Gate gate, List<Angle> angles) implements Action {}

  /**
   * A call that is left to the runtime.
   *
   * @param function its name
   * @param arguments their texts; an empty one stands for the next of the statement's values
   * @param fence whether it may touch any qubit and any result
   * @param movable whether all qubits among its arguments are known to be qubits
   */
  record Call(String function, List<String> arguments, boolean fence, boolean movable)
      implements Action {}

  /** A statement. */
  static final class Node {
    final Action action;
    final Position position;
    final int[] wires;
    @Nullable Variable target;
    List<Expression> values = List.of();
    List<Code> arms = List.of();

    Node(Action action, Position position, int... wires) {
      this.action = action;
      this.position = position;
      this.wires = wires;
    }
  }
}
