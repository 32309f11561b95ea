package dev.qpare.passes.checker.programs;

import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Type;
import dev.qpare.ir.Type.Kind;
import dev.qpare.ir.Variable;
import dev.qpare.ir.evaluation.Quantity;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The checker's own evaluator, which shares nothing with the one that folds constants. It knows
 * integers, bits and doubles, and gives null for anything else, for an overflow, and wherever tools
 * disagree.
 */
final class Values {
  /**
   * A number.
   *
   * @param whole its exact value if its type is integral
   * @param bits its width if it is unsigned, and otherwise 0
   */
  record Value(double real, @Nullable BigInteger whole, int bits) {
    static Value of(BigInteger whole, int bits) {
      return new Value(whole.doubleValue(), whole, bits);
    }

    static Value of(boolean holds) {
      return of(holds ? BigInteger.ONE : BigInteger.ZERO, 1);
    }

    static @Nullable Value of(double real) {
      return Double.isFinite(real) ? new Value(real, null, 0) : null;
    }

    boolean holds() {
      return real != 0;
    }
  }

  /** Where variables are looked up. */
  interface Store {
    @Nullable Value read(Variable variable);

    /** Returns the value of a call that has been made, or null. */
    default @Nullable Value resultOf(Expression.Call call) {
      return null;
    }

    /** Returns one bit of a register of which others may be unset, or null if it has no such. */
    default @Nullable Value read(Variable register, int bit) {
      return null;
    }
  }

  static final Values OF_CONSTANTS = new Values(variable -> null);

  private static final int WIDEST = 1000;
  private static final int MOST_MEMBERS = 100_000;
  private static final double NEAR = 1e-9;

  private final Store store;

  Values(Store store) {
    this.store = store;
  }

  /** Returns false if this evaluator finds another number than the one that is claimed. */
  static boolean confirms(
      Expression node, Quantity claimed, Function<Variable, @Nullable Quantity> known) {
    Value own = new Values(variable -> of(known.apply(variable))).of(node);
    if (own == null || claimed.isSymbolic()) {
      return true;
    }
    return (own.whole() != null && claimed.whole() != null)
        ? own.whole().equals(claimed.whole())
        : Math.abs(own.real() - claimed.doubleValue()) <= NEAR * (1 + Math.abs(own.real()));
  }

  private static @Nullable Value of(@Nullable Quantity given) {
    if (given == null || given.isSymbolic() || given.kind() == Quantity.Kind.ANGLE) {
      return null;
    }
    BigInteger whole = given.integer() ? given.whole() : null;
    return whole != null ? Value.of(whole, given.width()) : Value.of(given.doubleValue());
  }

  /** Returns how often a {@code for} loop runs, or -1 if that is not known. */
  static long rounds(ControlFlow loop) {
    Expression values = loop.head().value();
    long[] range = values instanceof Expression.Range steps ? OF_CONSTANTS.range(steps, -1) : null;
    return range != null
        ? range[2]
        : values instanceof Expression.Members set ? set.values().size() : -1;
  }

  @Nullable Value of(Expression node) {
    if (node instanceof Expression.Literal literal) {
      Type type = literal.type();
      return type.isIntegral()
          ? Value.of(literal.value().toBigInteger(), type.is(Kind.INT) ? 0 : Math.abs(type.width()))
          : type.is(Kind.FLOAT) ? Value.of(literal.value().doubleValue()) : null;
    } else if (node instanceof Variable variable) {
      return variable.value() == Atom.ABSENT ? store.read(variable) : of(variable.value());
    } else if (node instanceof Expression.Cast cast) {
      return as(of(cast.value()), cast.value().type(), cast.type());
    } else if (node instanceof Expression.Unary unary) {
      return unary(unary.operator(), of(unary.operand()));
    } else if (node instanceof Expression.Binary binary) {
      Value left = of(binary.left());
      if (left != null && binary.operator() == (left.holds() ? Operator.OR : Operator.AND)) {
        return Value.of(left.holds());
      }
      return binary(binary.operator(), left, left == null ? null : of(binary.right()));
    } else if (node instanceof Expression.Index index) {
      return bitsOf(index);
    } else if (node instanceof Expression.Function function) {
      return function(function);
    } else if (node instanceof Expression.Call call) {
      return store.resultOf(call);
    }
    return node == Atom.PI ? Value.of(Math.PI) : null;
  }

  /** Returns the next call that evaluating an expression makes, of those that pass a test. */
  Expression.@Nullable Call nextCall(Expression node, Predicate<Expression.Call> pending) {
    for (Expression child :
        node instanceof Expression.DurationOf ? List.<Expression>of() : node.children()) {
      Expression.Call call = nextCall(child, pending);
      if (call != null) {
        return call;
      } else if (node instanceof Expression.Binary binary
          && (binary.operator() == Operator.AND || binary.operator() == Operator.OR)) {
        // Without a value on the left, the whole has none either.
        Value left = of(binary.left());
        if (left == null || left.holds() == (binary.operator() == Operator.OR)) {
          return null;
        }
      }
    }
    return node instanceof Expression.Call call && pending.test(call) ? call : null;
  }

  /** Returns a gate's argument, which may be an angle that its type holds without rounding. */
  @Nullable Value angle(Expression node) {
    Expression value =
        node instanceof Variable constant && constant.value() != Atom.ABSENT
            ? constant.value()
            : node;
    if (value instanceof Expression.Cast cast && cast.type().is(Kind.ANGLE)) {
      Value real = of(cast.value());
      double turns = real == null ? -1 : real.real() / (2 * Math.PI);
      double steps = Math.scalb(turns, cast.type().width() < 0 ? Long.SIZE : cast.type().width());
      return turns >= 0 && turns < 1 && Math.abs(steps - Math.rint(steps)) < NEAR ? real : null;
    }
    return of(node);
  }

  static @Nullable Value as(@Nullable Value value, Type from, Type type) {
    if (value == null) {
      return null;
    } else if (type.is(Kind.BOOL)) {
      return Value.of(value.holds());
    } else if (type.is(Kind.FLOAT)) {
      boolean wide = type.width() == Type.UNSIZED || type.width() >= Double.SIZE;
      return wide || (type.width() == Float.SIZE && (double) (float) value.real() == value.real())
          ? Value.of(value.real())
          : null;
    }
    BigInteger whole = value.whole() != null ? value.whole() : truncated(value.real());
    int width = type.width() != Type.UNSIZED ? type.width() : type.is(Kind.BIT) ? 1 : Long.SIZE;
    if (whole == null || !type.isIntegral()) {
      return null;
    } else if (!type.is(Kind.INT)) {
      return whole.signum() >= 0 && whole.bitLength() <= width ? Value.of(whole, width) : null;
    } else if (whole.bitLength() < width) {
      return Value.of(whole, 0);
    }
    return from.is(Kind.BIT) && from.width() == width && width > 1
        ? Value.of(whole.subtract(BigInteger.ONE.shiftLeft(width)), 0)
        : null;
  }

  /** Next to an integer, the rounding of earlier steps would decide. */
  private static @Nullable BigInteger truncated(double real) {
    double gap = Math.abs(real - Math.rint(real));
    return gap > 0 && gap < NEAR ? null : new BigDecimal(real).toBigInteger();
  }

  private static @Nullable Value unary(Operator operator, @Nullable Value value) {
    if (value == null) {
      return null;
    } else if (operator == Operator.NOT) {
      return Value.of(!value.holds());
    }
    BigInteger whole = value.whole();
    if (operator == Operator.NEGATE) {
      return whole != null ? Value.of(whole.negate(), 0) : Value.of(-value.real());
    }
    return whole == null ? null : masked(whole.not(), value.bits());
  }

  private static Value masked(BigInteger whole, int bits) {
    return Value.of(
        bits == 0 ? whole : whole.and(BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE)),
        bits);
  }

  static @Nullable Value binary(Operator operator, @Nullable Value left, @Nullable Value right) {
    if (left == null || right == null) {
      return null;
    } else if (operator == Operator.AND || operator == Operator.OR) {
      return Value.of(
          operator == Operator.AND ? left.holds() && right.holds() : left.holds() || right.holds());
    }
    BigInteger a = left.whole();
    BigInteger b = right.whole();
    if (operator.isComparison()) {
      double gap = a != null && b != null ? a.compareTo(b) : left.real() - right.real();
      boolean close = (a == null || b == null) && Math.abs(gap) <= NEAR * Math.abs(left.real());
      return gap != 0 && close ? null : Value.of(compare(operator, gap));
    } else if (a != null && b != null) {
      return onIntegers(operator, a, b, left.bits(), right.bits());
    }
    double x = left.real();
    double y = right.real();
    return switch (operator) {
      case PLUS -> Value.of(x + y);
      case MINUS -> Value.of(x - y);
      case TIMES -> Value.of(x * y);
      case DIVIDE -> Value.of(x / y);
      case POWER -> Value.of(Math.pow(x, y));
      case REMAINDER -> x < 0 || y < 0 ? null : Value.of(x % y);
      default -> null;
    };
  }

  private static boolean compare(Operator operator, double gap) {
    return switch (operator) {
      case EQUAL -> gap == 0;
      case UNEQUAL -> gap != 0;
      case LESS -> gap < 0;
      case AT_MOST -> gap <= 0;
      case GREATER -> gap > 0;
      default -> gap >= 0;
    };
  }

  private static @Nullable Value onIntegers(
      Operator operator, BigInteger a, BigInteger b, int leftBits, int rightBits) {
    int small = b.signum() >= 0 && b.bitLength() < 11 ? b.intValue() : -1;
    int shared = leftBits == rightBits ? leftBits : 0;
    if (a.bitLength() > WIDEST || b.bitLength() > WIDEST) {
      return null;
    }
    return switch (operator) {
      case PLUS -> Value.of(a.add(b), 0);
      case MINUS -> Value.of(a.subtract(b), 0);
      case TIMES -> Value.of(a.multiply(b), 0);
      case DIVIDE -> b.signum() == 0 ? null : Value.of(a.divide(b), 0);
      case REMAINDER -> a.signum() < 0 || b.signum() <= 0 ? null : Value.of(a.mod(b), 0);
      case POWER -> small < 0 || a.bitLength() * small > WIDEST ? null : Value.of(a.pow(small), 0);
      case SHIFT_LEFT -> small < 0 ? null : masked(a.shiftLeft(small), leftBits);
      case SHIFT_RIGHT -> small < 0 ? null : masked(a.shiftRight(small), leftBits);
      case BIT_AND -> masked(a.and(b), shared);
      case BIT_OR -> masked(a.or(b), shared);
      case BIT_XOR -> masked(a.xor(b), shared);
      default -> null;
    };
  }

  private @Nullable Value function(Expression.Function call) {
    Value first = of(call.arguments().get(0));
    if (first == null) {
      return null;
    }
    double x = first.real();
    BigInteger whole = first.whole();
    return switch (call.function()) {
      case SIN -> Value.of(Math.sin(x));
      case COS -> Value.of(Math.cos(x));
      case TAN -> Value.of(Math.tan(x));
      case ARCSIN -> Value.of(Math.asin(x));
      case ARCCOS -> Value.of(Math.acos(x));
      case ARCTAN -> Value.of(Math.atan(x));
      case EXP -> Value.of(Math.exp(x));
      case LOG -> Value.of(Math.log(x));
      case SQRT -> Value.of(Math.sqrt(x));
      case FLOOR -> truncated(x) == null ? null : Value.of(Math.floor(x));
      case CEILING -> truncated(x) == null ? null : Value.of(Math.ceil(x));
      case POPCOUNT ->
          whole == null || whole.signum() < 0
              ? null
              : Value.of(BigInteger.valueOf(whole.bitCount()), 0);
      case MOD -> binary(Operator.REMAINDER, first, of(call.arguments().get(1)));
      case POW -> binary(Operator.POWER, first, of(call.arguments().get(1)));
      default -> null;
    };
  }

  private @Nullable Value bitsOf(Expression.Index index) {
    Value base = of(index.base());
    int width = Math.max(index.base().type().width(), base == null ? 0 : base.bits());
    int[] chosen = index.selectors().size() == 1 ? chosen(index.selectors().get(0), width) : null;
    if (chosen == null || chosen.length == 0) {
      return null;
    }
    BigInteger whole = base == null ? null : base.whole();
    BigInteger bits = BigInteger.ZERO;
    for (int i = 0; i < chosen.length; i++) {
      Value bit =
          whole != null
              ? Value.of(whole.testBit(chosen[i]))
              : index.base() instanceof Variable register ? store.read(register, chosen[i]) : null;
      if (bit == null) {
        return null;
      }
      bits = bit.holds() ? bits.setBit(i) : bits;
    }
    return Value.of(bits, chosen.length);
  }

  /** Returns the places among so many that a selector chooses or, for a size of -1, its values. */
  int @Nullable [] chosen(Expression selector, int size) {
    if (selector instanceof Expression.Range steps) {
      long[] range = range(steps, size);
      return range == null || range[2] > MOST_MEMBERS
          ? null
          : IntStream.range(0, (int) range[2]).map(i -> (int) (range[0] + i * range[1])).toArray();
    }
    List<Expression> members =
        selector instanceof Expression.Members set ? set.values() : List.of(selector);
    int[] places = new int[members.size()];
    for (int i = 0; i < places.length; i++) {
      Long place = place(members.get(i), size);
      if (place == null) {
        return null;
      }
      places[i] = place.intValue();
    }
    return places;
  }

  /** Returns the first member, the step and the number of members. */
  private long @Nullable [] range(Expression.Range range, int size) {
    Long step = range.step() == Atom.ABSENT ? Long.valueOf(1) : place(range.step(), -1);
    if (step == null || step == 0) {
      return null;
    }
    Long first = end(range.first(), step < 0, size);
    Long last = end(range.last(), step > 0, size);
    return first == null || last == null
        ? null
        : new long[] {first, step, Math.max(0, Math.floorDiv(last - first, step) + 1)};
  }

  private @Nullable Long end(Expression given, boolean top, int size) {
    return given != Atom.ABSENT || size < 0 ? place(given, size) : Long.valueOf(top ? size - 1 : 0);
  }

  private @Nullable Long place(Expression node, int size) {
    Value value = of(node);
    BigInteger whole = value == null ? null : value.whole();
    if (whole == null || whole.bitLength() >= Integer.SIZE) {
      return null;
    }
    long place = whole.longValue();
    if (size >= 0 && (place >= size || place < -size)) {
      return null;
    }
    return size >= 0 && place < 0 ? place + size : place;
  }

  /** Returns the operands that an expression of qubits names. */
  int @Nullable [] qubits(Expression node) {
    if (node instanceof Expression.Qubits known) {
      return known.operands().stream().mapToInt(Integer::intValue).toArray();
    } else if (node instanceof Expression.Index index) {
      int[] whole = qubits(index.base());
      int[] chosen = whole == null ? null : chosen(index.selectors().get(0), whole.length);
      return whole == null || chosen == null
          ? null
          : IntStream.of(chosen).map(i -> whole[i]).toArray();
    }
    return null;
  }
}
