package dev.qpare.grammar.names;

import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Statement;

/** Spells expressions for the IR's text, where reading them back must give the same trees. */
public final class Spelled {
  private Spelled() {}

  /** Returns a statement's text. */
  public static String inIr(Statement statement) {
    return statement.map(Spelled::inIr).toString();
  }

  /** Returns control flow whose header and labels are its text. */
  public static ControlFlow inIr(ControlFlow flow) {
    return new ControlFlow(
        flow.kind(), flow.head().map(Spelled::inIr), flow.regions(), flow.unrolled());
  }

  /** A program may have a variable {@code pi}, and only an alias can join registers in OpenQASM. */
  private static Expression inIr(Expression expression) {
    return expression.rewrite(
        node -> {
          if (node instanceof Expression.Binary joined
              && joined.operator() == Operator.CONCATENATE) {
            return new Expression.Text("<join>(" + joined.left() + ", " + joined.right() + ")");
          }
          return node == Atom.PI ? new Expression.Text("π") : node;
        });
  }
}
