package dev.qpare.ir.evaluation;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Binary;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Rational;
import dev.qpare.ir.Type;
import dev.qpare.ir.Type.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes known values as expressions that evaluate to them again. */
public final class Literals {
  private static final BigInteger EXACT_SCALE = BigInteger.TEN.pow(Quantity.EXACT_PLACES);

  private Literals() {}

  /** Returns a value that has this type, as an expression of that type. */
  public static Expression of(Quantity value, Type type) {
    BigInteger whole = value.whole();
    if (whole != null && type.is(Kind.BOOL)) {
      return Expression.of(whole.signum() != 0);
    } else if (whole != null && type.is(Kind.BIT) && type.width() > 0) {
      return new Expression.Literal(new BigDecimal(whole), type, "");
    }
    Expression number = number(value);
    return number.type().equals(type) ? number : new Expression.Cast(type, number);
  }

  /** Returns a value as a plain integer or real. */
  static Expression number(Quantity value) {
    Rational exact = value.exact();
    if (exact == null || exact.numerator().abs().doubleValue() >= Quantity.LARGEST_EXACT) {
      return exact != null && value.integer()
          ? Expression.of(exact.numerator())
          : of(value.angle());
    }
    return value.integer() ? Expression.of(exact.numerator()) : real(exact);
  }

  /** Returns an angle as a real, whatever the types of its symbols. */
  public static Expression of(Angle angle) {
    Expression sum = null;
    for (Map.Entry<String, Rational> term : angle.symbols().entrySet()) {
      sum = plus(sum, term.getValue(), angle.expressionOf(term.getKey()));
    }
    if (angle.piMultiple().signum() != 0) {
      sum = plus(sum, angle.piMultiple(), Expression.Atom.PI);
    }
    double rest = angle.remainder();
    return sum != null && rest == 0
        ? sum
        : plus(sum, rest < 0, decimal(BigDecimal.valueOf(Math.abs(rest))));
  }

  private static Expression plus(@Nullable Expression sum, Rational factor, Expression unit) {
    BigInteger size = factor.numerator().abs();
    boolean negative = factor.signum() < 0;
    // An integer would be divided as one, and an unsigned one or an angle would wrap.
    boolean real = unit.type().is(Kind.FLOAT) || unit instanceof Expression.Text;
    Expression term = unit;
    if (!real || !size.equals(BigInteger.ONE)) {
      Expression multiple = real ? Expression.of(size) : decimal(new BigDecimal(size));
      term = new Binary(Operator.TIMES, sum == null ? signed(negative, multiple) : multiple, unit);
    } else if (sum == null) {
      term = signed(negative, unit);
    }
    if (!factor.isInteger()) {
      term = new Binary(Operator.DIVIDE, term, Expression.of(factor.denominator()));
    }
    return sum == null ? term : plus(sum, negative, term);
  }

  private static Expression plus(@Nullable Expression sum, boolean negative, Expression term) {
    return sum == null
        ? signed(negative, term)
        : new Binary(negative ? Operator.MINUS : Operator.PLUS, sum, term);
  }

  private static Expression real(Rational value) {
    BigDecimal size = new BigDecimal(value.numerator().abs());
    boolean negative = value.signum() < 0;
    if (EXACT_SCALE.mod(value.denominator()).signum() == 0) {
      return signed(negative, decimal(size.divide(new BigDecimal(value.denominator()))));
    }
    return new Binary(
        Operator.DIVIDE, signed(negative, decimal(size)), Expression.of(value.denominator()));
  }

  /** Returns a real literal, the same for every way of writing it. */
  public static Expression decimal(BigDecimal size) {
    return new Expression.Literal(size.stripTrailingZeros(), Type.of(Kind.FLOAT), "");
  }

  private static Expression signed(boolean negative, Expression size) {
    return negative ? new Expression.Unary(Operator.NEGATE, size) : size;
  }
}
