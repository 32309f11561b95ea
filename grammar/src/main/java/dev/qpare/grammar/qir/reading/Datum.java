package dev.qpare.grammar.qir.reading;

import dev.qpare.grammar.qir.syntax.LlvmType;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is known of a value of LLVM on one path through a program. */
sealed interface Datum {
  Type BOOL = Type.of(Type.Kind.BOOL);
  Type DOUBLE = Type.of(Type.Kind.FLOAT, Double.SIZE);

  /** An integer, extended by its sign; but a truth value is 0 or 1. */
  record Whole(long value, int bits) implements Datum {
    public Whole {
      value = bits == 1 ? value & 1 : value << (Long.SIZE - bits) >> (Long.SIZE - bits);
    }

    static Whole of(boolean truth) {
      return new Whole(truth ? 1 : 0, 1);
    }

    long signed() {
      return bits == 1 ? -value : value;
    }

    long unsigned() {
      return value & (-1L >>> (Long.SIZE - bits));
    }
  }

  /** A floating-point number. */
  record Real(double value) implements Datum {}

  /** A pointer that is a number, as those to qubits and results are. */
  record Address(long number) implements Datum {}

  /**
   * A place that holds a value: some bytes into a constant or into a function's own memory.
   *
   * @param depth how many calls deep that function is, or {@link #GLOBAL}
   * @param name that of the constant, the allocation or the value
   * @param offset the bytes before it
   */
  record Place(int depth, String name, long offset) implements Datum {
    static final int GLOBAL = -1;
  }

  /** A number or a truth value that is known only at run time. */
  record Late(Variable variable) implements Datum {}

  /** A pointer that the runtime has handed out. */
  record Handle(Variable variable) implements Datum {}

  /** The values of which nothing can be said. */
  enum Unknown implements Datum {
    /** No correct program depends on it. */
    UNDEFINED,
    /** A pointer that differs from run to run, or from round to round. */
    VARYING
  }

  /** Returns the type of a variable that can hold this, if one can. */
  default @Nullable Type type() {
    if (this instanceof Whole whole) {
      return integer(whole.bits());
    }
    return this instanceof Late held
        ? held.variable().type()
        : this instanceof Real ? DOUBLE : null;
  }

  static Type integer(int bits) {
    return bits == 1 ? BOOL : Type.of(Type.Kind.INT, bits);
  }

  /** Returns the type of the variables for a type of LLVM. */
  static Type typeFor(LlvmType type) {
    if (type.equals(LlvmType.DOUBLE)) {
      return DOUBLE;
    } else if (type.is(LlvmType.Kind.INTEGER) && List.of(1, 8, 16, 32, 64).contains(type.bits())) {
      return integer(type.bits());
    }
    throw new CircuitException("computing with " + type.text() + " at run time is not supported");
  }

  /** Returns this as an expression of a type. What is undefined is zero. */
  default Expression as(Type type) {
    if (this == Unknown.UNDEFINED) {
      return (type.equals(DOUBLE) ? new Real(0) : new Whole(0, Math.abs(type.width()))).as(type);
    } else if (this == Unknown.VARYING) {
      throw new NotConstant("a value that is looked up at run time is not supported");
    } else if (!type.equals(type())) {
      throw new CircuitException("a value does not have the type that is given for it");
    } else if (this instanceof Whole whole) {
      return whole.bits() == 1 ? Expression.of(whole.value() != 0) : Expression.of(whole.value());
    } else if (this instanceof Real real) {
      if (!Double.isFinite(real.value())) {
        throw new CircuitException("a number is not finite");
      }
      BigDecimal size = BigDecimal.valueOf(Math.abs(real.value()));
      Expression literal = new Expression.Literal(size, Type.of(Type.Kind.FLOAT), "");
      return Math.copySign(1, real.value()) < 0
          ? new Expression.Unary(Operator.NEGATE, literal)
          : literal;
    }
    return ((Late) this).variable();
  }
}
