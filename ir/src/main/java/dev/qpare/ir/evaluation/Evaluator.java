package dev.qpare.ir.evaluation;

import dev.qpare.ir.BuiltIn;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Type;
import dev.qpare.ir.Type.Kind;
import dev.qpare.ir.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gives expressions their values. Null stands for "known only at run time", and a fault such as a
 * division by zero is an {@link ArithmeticException}.
 */
public final class Evaluator {
  /** Another opinion on each value. One that it rejects counts as unknown. */
  @FunctionalInterface
  public interface Witness {
    boolean accepts(Expression node, Quantity value, Function<Variable, @Nullable Quantity> known);
  }

  /** Knows the constants and the symbols, and no other variable. */
  public static final Evaluator OF_CONSTANTS = new Evaluator(variable -> null, null);

  private static final int WIDEST = 1000;

  private final Function<Variable, @Nullable Quantity> known;
  private final @Nullable Witness witness;

  /** The function gives the present values of the variables that have one. */
  public Evaluator(Function<Variable, @Nullable Quantity> known, @Nullable Witness witness) {
    this.known = known;
    this.witness = witness;
  }

  /** Returns the value, which may hold symbols. */
  public @Nullable Quantity value(Expression node) {
    Quantity value = compute(node);
    return value == null || witness == null || witness.accepts(node, value, known) ? value : null;
  }

  /** Returns the value as a type; null too if it would overflow. */
  public @Nullable Quantity value(Expression node, Type type) {
    return value(new Expression.Cast(type, node));
  }

  /** Like {@link #value(Expression)}, but leaves a fault to run time, where it may never happen. */
  public @Nullable Quantity valueIfSound(Expression node) {
    try {
      return value(node);
    } catch (ArithmeticException fault) {
      return null;
    }
  }

  /** Returns whether a condition holds. */
  public @Nullable Boolean truth(Expression condition) {
    Quantity value = valueIfSound(new Expression.Cast(Type.of(Kind.BOOL), condition));
    return value == null ? null : value.doubleValue() != 0;
  }

  /** Returns a whole number, if it is known and fits an int. */
  public @Nullable Integer integer(Expression node) {
    Quantity value = value(node);
    if (value == null || value.isSymbolic()) {
      return null;
    }
    BigInteger whole = value.whole();
    if (whole == null) {
      throw new ArithmeticException("expected an integer");
    }
    return whole.bitLength() < Integer.SIZE ? Integer.valueOf(whole.intValue()) : null;
  }

  private @Nullable Quantity compute(Expression node) {
    if (node instanceof Expression.Literal literal) {
      return literal(literal);
    } else if (node instanceof Variable variable) {
      Quantity value = known.apply(variable);
      if (value == null && variable.role() == Variable.Role.SYMBOL) {
        return Quantity.ofSymbol(variable);
      }
      return value != null ? value : compute(variable.value());
    } else if (node instanceof Expression.Binary binary) {
      return binary(binary);
    } else if (node instanceof Expression.Unary unary) {
      Quantity operand = compute(unary.operand());
      return operand == null ? null : Arithmetic.unary(unary.operator(), operand);
    } else if (node instanceof Expression.Cast cast) {
      Quantity value = compute(cast.value());
      return value == null
          ? null
          : Arithmetic.cast(signed(value, cast.value().type(), cast.type()), cast.type());
    } else if (node instanceof Expression.Function function) {
      return function(function.function(), function.arguments());
    } else if (node instanceof Expression.Index index) {
      return bitsOf(index);
    }
    return node == Atom.PI ? Quantity.PI : null;
  }

  /** Bits become an integer of their own width in two's complement. */
  private static Quantity signed(Quantity value, Type from, Type to) {
    BigInteger whole = value.whole();
    return whole != null
            && from.is(Kind.BIT)
            && to.is(Kind.INT)
            && to.width() > 1
            && from.width() == to.width()
            && whole.testBit(to.width() - 1)
        ? Quantity.of(whole.subtract(BigInteger.ONE.shiftLeft(to.width())))
        : value;
  }

  private static @Nullable Quantity literal(Expression.Literal literal) {
    return switch (literal.type().kind()) {
      case INT -> Quantity.of(literal.value().toBigInteger());
      case FLOAT -> Quantity.ofDecimal(literal.value().doubleValue());
      case BOOL -> Quantity.of(literal.value().signum() != 0);
      case BIT ->
          literal.type().width() > WIDEST
              ? null
              : Arithmetic.masked(literal.value().toBigInteger(), literal.type().width());
      default -> null;
    };
  }

  private @Nullable Quantity binary(Expression.Binary node) {
    Quantity left = compute(node.left());
    if (left == null) {
      return null;
    }
    if (!left.isSymbolic()
        && node.operator() == (left.doubleValue() == 0 ? Operator.AND : Operator.OR)) {
      return Quantity.of(left.doubleValue() != 0);
    }
    Quantity right = compute(node.right());
    return right == null ? null : Arithmetic.binary(node.operator(), left, right);
  }

  private @Nullable Quantity function(BuiltIn function, List<Expression> arguments) {
    if (function == BuiltIn.SIZEOF) {
      return sizeOf(arguments);
    }
    Quantity first = compute(arguments.get(0));
    if (first == null || arguments.size() == 1) {
      return first == null ? null : Arithmetic.function(function, first);
    }
    Quantity second = compute(arguments.get(1));
    return second == null ? null : Arithmetic.function(function, first, second);
  }

  private @Nullable Quantity sizeOf(List<Expression> arguments) {
    List<Integer> lengths = arguments.get(0).type().dimensions();
    Integer dimension = arguments.size() == 1 ? Integer.valueOf(0) : integer(arguments.get(1));
    if (dimension == null || lengths.isEmpty() || !arguments.get(0).effects().onlyReads()) {
      return null;
    }
    int length = lengths.get(Selection.within(dimension, lengths.size()));
    return length == Type.UNSIZED ? null : Quantity.of(BigInteger.valueOf(length));
  }

  private @Nullable Quantity bitsOf(Expression.Index index) {
    Quantity number = compute(index.base());
    BigInteger whole = number == null || !number.integer() ? null : number.whole();
    int width = number == null ? 0 : Math.max(number.width(), index.base().type().width());
    List<Integer> chosen =
        width == 0 || index.selectors().size() > 1
            ? null
            : Selection.of(index.selectors().get(0), width, this);
    if (whole == null || chosen == null || chosen.isEmpty()) {
      return null;
    }
    BigInteger bits = BigInteger.ZERO;
    for (int i = 0; i < chosen.size(); i++) {
      bits = whole.testBit(chosen.get(i)) ? bits.setBit(i) : bits;
    }
    return Arithmetic.masked(bits, chosen.size());
  }

  /** Returns an equal expression of the same type, with literals for its known parts. */
  public Expression fold(Expression node) {
    return fold(node, false);
  }

  /** Like {@link #fold(Expression)}, for a place where only the number counts, not its width. */
  public Expression foldNumber(Expression node) {
    return fold(node, true);
  }

  /** Folds the indices of a place that is written to, and not the variable itself. */
  public Expression foldPlace(Expression place) {
    if (place instanceof Expression.Index index) {
      List<Expression> parts = new ArrayList<>(List.of(foldPlace(index.base())));
      index.selectors().forEach(selector -> parts.add(fold(selector, true)));
      return selected(rebuilt(place, parts));
    }
    return place instanceof Expression.Binary joined && joined.operator() == Operator.CONCATENATE
        ? selected(rebuilt(place, List.of(foldPlace(joined.left()), foldPlace(joined.right()))))
        : place;
  }

  private Expression selected(Expression place) {
    try {
      return Selection.resolved(place, this);
    } catch (ArithmeticException fault) {
      return place;
    }
  }

  private Expression fold(Expression node, boolean number) {
    if (node instanceof Expression.Literal || node instanceof Expression.DurationOf) {
      return node;
    }
    Quantity value = valueIfSound(node);
    Expression literal = value == null || value.isSymbolic() ? null : plain(value, node, number);
    if (literal != null) {
      return literal.equals(node) ? node : literal;
    } else if (node instanceof Expression.Index || node.type().is(Kind.QUBIT)) {
      return foldPlace(node);
    }
    boolean numbers =
        node instanceof Expression.Range
            || (node instanceof Expression.Members && number)
            || (node instanceof Expression.Binary binary && binary.operator().isComparison());
    List<Expression> parts = new ArrayList<>();
    for (Expression child : node.children()) {
      parts.add(fold(child, numbers && !child.type().is(Kind.BIT)));
    }
    return rebuilt(node, parts);
  }

  /** Returns null where a literal would need a cast to say what the node says. */
  private static @Nullable Expression plain(Quantity value, Expression node, boolean number) {
    Type type = node.type();
    if (type.is(Kind.BOOL)) {
      return Literals.of(value, type);
    }
    boolean bare = value.width() == 0 && value.kind() != Quantity.Kind.ANGLE;
    boolean same = type.is(value.integer() ? Kind.INT : Kind.FLOAT);
    return (bare && same) || (number && value.integer()) ? Literals.number(value) : null;
  }

  private static Expression rebuilt(Expression node, List<Expression> parts) {
    List<Expression> old = node.children();
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) != old.get(i)) {
        return node.withChildren(parts);
      }
    }
    return node;
  }
}
