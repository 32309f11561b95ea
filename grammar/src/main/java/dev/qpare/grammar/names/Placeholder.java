package dev.qpare.grammar.names;

import dev.qpare.ir.Expression;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Type;
import java.math.BigDecimal;
import java.util.List;

/** What a box holds on a qubit that it times, though nothing else in it names the qubit. */
public final class Placeholder {
  /** A delay of zero on its one operand. */
  public static final Statement DELAY =
      new Statement.Action(
          Statement.Action.Kind.DELAY,
          new Expression.Literal(BigDecimal.ZERO, Type.of(Type.Kind.DURATION), "ns"),
          List.of(Expression.Qubits.of(0)));

  private Placeholder() {}
}
