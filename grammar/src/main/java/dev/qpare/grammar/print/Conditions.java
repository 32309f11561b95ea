package dev.qpare.grammar.print;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Effects;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Binary;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import dev.qpare.ir.evaluation.Evaluator;
import dev.qpare.ir.evaluation.Quantity;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Says a condition in the few that OpenQASM 2 has: a register equal to a number or, for Quantinuum,
 * a register or one of its bits compared with a number.
 */
final class Conditions {
  // A condition on a register this narrow can be said as one branch for each value that meets it.
  private static final int WIDEST_LISTED = 8;
  private static final Map<Operator, Operator> OPPOSITE =
      Map.of(
          Operator.EQUAL, Operator.UNEQUAL,
          Operator.UNEQUAL, Operator.EQUAL,
          Operator.LESS, Operator.AT_LEAST,
          Operator.AT_LEAST, Operator.LESS,
          Operator.GREATER, Operator.AT_MOST,
          Operator.AT_MOST, Operator.GREATER);
  private static final Map<Operator, Operator> MIRRORED =
      Map.of(
          Operator.LESS, Operator.GREATER,
          Operator.GREATER, Operator.LESS,
          Operator.AT_MOST, Operator.AT_LEAST,
          Operator.AT_LEAST, Operator.AT_MOST);

  /** A register or a bit, compared with a number. */
  record Comparison(Expression place, Operator operator, BigInteger number) {
    Expression expression() {
      return new Binary(operator, place, Expression.of(number));
    }

    boolean isOnOneBit() {
      return Math.abs(place.type().width()) == 1;
    }
  }

  private final Set<Variable> registers = new HashSet<>();
  private final boolean quantinuum;

  Conditions(Circuit circuit, boolean quantinuum) {
    circuit.bitRegisters().forEach(register -> registers.add(Variable.of(register)));
    this.quantinuum = quantinuum;
  }

  /** OpenQASM 2 tests the condition again for each statement, so none may change it early. */
  static boolean isRepeatable(ControlFlow flow) {
    Block region = flow.regions().get(0);
    for (int op = 0; op < region.size(); op++) {
      if (region.instruction(op) instanceof ControlFlow
          || (op + 1 < region.size() && changes(region.effects(op), flow.head().value()))) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether something may write what a condition reads. Unread text may read any bit. */
  static boolean changes(Effects effects, Expression condition) {
    Effects tested = condition.effects();
    for (Effects.Cell written : effects.writes()) {
      if (tested.usesAnyVariable()
          || tested.reads().contains(written)
          || tested.reads().contains(new Effects.Cell(written.variable(), Effects.Cell.WHOLE))
          || (written.index() == Effects.Cell.WHOLE && tested.mayRead(written.variable()))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns conditions of which exactly one holds whenever this does, or null if there are none.
   */
  @Nullable List<Expression> say(Expression condition) {
    Comparison plain = comparison(condition, false);
    if (plain != null && plain.place().holds(registers::contains)) {
      Expression place = plain.place();
      // A register of one bit is that bit.
      if (place instanceof Expression.Index bit && bit.base().type().width() == 1) {
        place = quantinuum ? place : bit.base();
      }
      if (quantinuum || (place instanceof Variable && plain.operator() == Operator.EQUAL)) {
        return List.of(new Comparison(place, plain.operator(), plain.number()).expression());
      }
    }
    return listed(condition);
  }

  /** Returns a condition, or its negation, as one comparison if it is one. */
  static @Nullable Comparison comparison(Expression node, boolean negated) {
    if (node instanceof Expression.Unary unary && unary.operator() == Operator.NOT) {
      return comparison(unary.operand(), !negated);
    } else if (node instanceof Expression.Cast cast && cast.type().is(Type.Kind.BOOL)) {
      return comparison(cast.value(), negated);
    } else if (!(node instanceof Binary binary && binary.operator().isComparison())) {
      return comparison(node, Operator.UNEQUAL, Expression.of(0), negated);
    } else {
      Operator operator = binary.operator();
      Comparison found = comparison(binary.left(), operator, binary.right(), negated);
      return found != null
          ? found
          : comparison(
              binary.right(), MIRRORED.getOrDefault(operator, operator), binary.left(), negated);
    }
  }

  private static @Nullable Comparison comparison(
      Expression left, Operator given, Expression right, boolean negated) {
    Expression place =
        left instanceof Expression.Cast cast && keepsValue(cast) ? cast.value() : left;
    Quantity value = Evaluator.OF_CONSTANTS.valueIfSound(right);
    BigInteger number = value == null ? null : value.whole();
    boolean plain =
        place instanceof Variable
            || (place instanceof Expression.Index bit
                && bit.base() instanceof Variable
                && bit.element() >= 0);
    if (!plain || !place.type().is(Type.Kind.BIT) || number == null || number.signum() < 0) {
      return null;
    }
    Operator operator = negated ? OPPOSITE.getOrDefault(given, given) : given;
    Comparison found = new Comparison(place, operator, number);
    if (!found.isOnOneBit()) {
      return found;
    } else if (number.bitLength() > 1 || MIRRORED.containsKey(operator)) {
      return null;
    }
    return operator == Operator.EQUAL
        ? found
        : new Comparison(place, Operator.EQUAL, number.flipBit(0));
  }

  private static boolean keepsValue(Expression.Cast cast) {
    int room = cast.type().width() == Type.UNSIZED ? Long.SIZE : cast.type().width();
    int needed = Math.abs(cast.value().type().width());
    return switch (cast.type().kind()) {
      case UINT -> needed <= room;
      case INT -> needed < room;
      case BOOL -> needed == 1;
      default -> false;
    };
  }

  /** Tries each value of the one register that a condition reads. */
  private @Nullable List<Expression> listed(Expression condition) {
    Set<Variable> read = new HashSet<>();
    condition.effects().reads().forEach(cell -> read.add(cell.variable()));
    read.removeIf(variable -> variable.role() == Variable.Role.CONST);
    Variable register = read.size() == 1 ? read.iterator().next() : null;
    if (register == null
        || !registers.contains(register)
        || !condition.effects().onlyReads()
        || register.type().width() > WIDEST_LISTED) {
      return null;
    }
    List<Expression> values = new ArrayList<>();
    for (int value = 0; value < 1 << Math.abs(register.type().width()); value++) {
      Expression number = Expression.of(value);
      Quantity bits = Evaluator.OF_CONSTANTS.value(number, register.type());
      Boolean holds =
          new Evaluator(each -> each.equals(register) ? bits : null, null).truth(condition);
      if (holds == null) {
        return null;
      } else if (holds) {
        values.add(new Binary(Operator.EQUAL, register, number));
      }
    }
    return values;
  }
}
