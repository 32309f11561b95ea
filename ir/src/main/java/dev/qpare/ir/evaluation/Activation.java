package dev.qpare.ir.evaluation;

import dev.qpare.ir.Expression;
import dev.qpare.ir.Routine;
import dev.qpare.ir.Variable;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The program or one call, as a {@link Walk} goes through it. */
final class Activation {
  /** What each local of the source has become: a literal, or a variable of the result. */
  final Map<Variable, Expression> bindings = new HashMap<>();

  /** The routine whose call is being opened, if any. */
  final @Nullable Routine opened;

  final @Nullable Activation caller;

  /** How many branches and loops of the result stand around the call. */
  final int keptAround;

  /** Where the returned value goes. */
  Expression result = Expression.Atom.ABSENT;

  /** Set by a {@code return} within a loop, which can only leave that loop. */
  @Nullable Variable returned;

  /** Set by a {@code break}, where each round of the innermost loop has become a loop itself. */
  @Nullable Variable broken;

  Activation(@Nullable Routine opened, @Nullable Activation caller, int keptAround) {
    this.opened = opened;
    this.caller = caller;
    this.keptAround = keptAround;
  }
}
