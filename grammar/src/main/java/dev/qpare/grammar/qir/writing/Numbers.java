package dev.qpare.grammar.qir.writing;

import dev.qpare.grammar.qir.syntax.LlvmType;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Type;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The instructions for OpenQASM's operators and casts. An integer of a width that machines lack
 * lives in 64 bits, and is cut back to its own where it must be.
 */
final class Numbers {
  private final Emitter out;

  Numbers(Emitter out) {
    this.out = out;
  }

  static CircuitException refusal(String what) {
    return new CircuitException("cannot convert " + what + " to QIR");
  }

  /** Returns the type of LLVM that holds the values of a type. */
  static LlvmType storage(Type type) {
    int width = type.width();
    if (type.is(Type.Kind.BOOL) || (type.is(Type.Kind.BIT) && Math.abs(width) == 1)) {
      return Held.TRUTH;
    } else if (type.is(Type.Kind.FLOAT) && (width == Type.UNSIZED || width == Double.SIZE)) {
      return LlvmType.DOUBLE;
    } else if (!type.isIntegral() || width > Long.SIZE) {
      throw refusal("a value of type " + type);
    }
    boolean own = !type.is(Type.Kind.BIT) && (width == 8 || width == 16 || width == 32);
    return own ? LlvmType.integer(width) : Held.WIDE;
  }

  Held cast(Held value, Type type) {
    LlvmType to = storage(type);
    if (to.equals(Held.TRUTH)) {
      return truth(value);
    } else if (to.equals(LlvmType.DOUBLE)) {
      return real(value);
    }
    boolean unsigned = !type.is(Type.Kind.INT);
    int width = type.width() == Type.UNSIZED ? Long.SIZE : type.width();
    Held sized =
        value.isReal() ? convert(unsigned ? "fptoui" : "fptosi", value, to) : resized(value, to);
    return wrapped(sized, unsigned, width);
  }

  private Held wrapped(Held value, boolean unsigned, int width) {
    int spare = value.type().bits() - width;
    Long known = value.constant();
    Held cut = value;
    if (known != null) {
      long top = known << (Long.SIZE - width);
      known = unsigned ? top >>> (Long.SIZE - width) : top >> (Long.SIZE - width);
      cut = resized(Held.of(known), value.type());
    } else if (spare > 0 && unsigned) {
      cut = instruction("and", value, Held.of((1L << width) - 1));
    } else if (spare > 0) {
      cut = instruction("ashr", instruction("shl", value, Held.of(spare)), Held.of(spare));
    }
    return new Held(cut.name(), cut.type(), unsigned, unsigned ? width : 0, known);
  }

  Held truth(Held value) {
    return value.isTruth() ? value : compare(Operator.UNEQUAL, value, Held.of(0));
  }

  Held real(Held value) {
    Long known = value.constant();
    if (known != null && (known >= 0 || !value.unsigned())) {
      return Held.of(known.doubleValue());
    }
    return value.isReal()
        ? value
        : convert(value.unsigned() ? "uitofp" : "sitofp", value, LlvmType.DOUBLE);
  }

  private Held resized(Held value, LlvmType to) {
    Long known = value.constant();
    if (known != null) {
      int spare = Long.SIZE - to.bits();
      return new Held(Long.toString(known << spare >> spare), to, false, 0, known);
    } else if (value.type().equals(to)) {
      return value;
    }
    return convert(
        to.bits() < value.type().bits() ? "trunc" : value.unsigned() ? "zext" : "sext", value, to);
  }

  private Held convert(String opcode, Held value, LlvmType to) {
    return out.compute(to, opcode + " " + value.typed() + " to " + to.text(), value);
  }

  private Held instruction(String opcode, Held a, Held b) {
    LlvmType type = opcode.contains("cmp") ? Held.TRUTH : a.type();
    return out.compute(type, opcode + " " + a.typed() + ", " + b.name(), a, b);
  }

  Held not(Held truth) {
    return logic(Operator.BIT_XOR, truth, Held.of(true));
  }

  /** Applies a bitwise operator to truth values. */
  Held logic(Operator operator, Held a, Held b) {
    Held known = a.constant() != null ? a : b;
    Held other = a.constant() != null ? b : a;
    if (known.equals(Held.of(operator == Operator.BIT_AND))) {
      return other;
    } else if (known.constant() != null && operator != Operator.BIT_XOR) {
      return known;
    }
    return other.constant() != null
        ? Held.of(!a.equals(b))
        : instruction(opcode(operator, false), a, b);
  }

  /** The result only has to be right in the bits of the type that is wanted. */
  Held unary(Operator operator, Held value, LlvmType wanted) {
    if (operator == Operator.NOT || (operator == Operator.COMPLEMENT && value.isTruth())) {
      return not(truth(value));
    } else if (operator == Operator.NEGATE) {
      return value.isReal()
          ? out.compute(value.type(), "fneg " + value.typed(), value)
          : binary(Operator.MINUS, Held.of(0), value, wanted);
    }
    Held flipped = binary(Operator.BIT_XOR, value, Held.of(-1), wanted);
    return value.width() == 0
        ? flipped
        : wrapped(flipped, true, Math.min(value.width(), flipped.type().bits()));
  }

  /** The result only has to be right in the bits of the type that is wanted. */
  Held binary(Operator operator, Held a, Held b, LlvmType wanted) {
    boolean shifts = operator == Operator.SHIFT_LEFT || operator == Operator.SHIFT_RIGHT;
    if (operator.isComparison()) {
      return compare(operator, a, b);
    } else if (a.isReal() || b.isReal()) {
      if (operator.isBitwise() || operator == Operator.REMAINDER) {
        throw refusal("'" + operator.symbol() + "' on a real number");
      }
      return instruction("f" + opcode(operator, false).replace("sdiv", "div"), real(a), real(b));
    } else if (operator.isBitwise() && !shifts && a.isTruth() && b.isTruth()) {
      return logic(operator, a, b);
    }
    boolean exact =
        operator == Operator.DIVIDE
            || operator == Operator.REMAINDER
            || operator == Operator.SHIFT_RIGHT;
    LlvmType shared =
        operator == Operator.SHIFT_RIGHT && a.type().equals(b.type()) && !a.isTruth()
            ? a.type()
            : shared(a, b);
    boolean narrow = wanted.is(LlvmType.Kind.INTEGER) && wanted.bits() > 1;
    LlvmType type = exact ? shared : narrow ? wanted : Held.WIDE;
    Long distance = b.constant();
    if (shifts && distance != null && (distance < 0 || distance >= type.bits())) {
      throw refusal("a shift by " + distance);
    }
    boolean unsigned = exact && isUnsigned(a, shifts ? a : b, type);
    Held result = instruction(opcode(operator, unsigned), resized(a, type), resized(b, type));
    if (a.width() > 0 && (shifts || (operator.isBitwise() && a.width() == b.width()))) {
      int width = Math.min(a.width(), type.bits());
      return operator == Operator.SHIFT_LEFT
          ? wrapped(result, true, width)
          : new Held(result.name(), type, true, width, null);
    }
    return new Held(
        result.name(), type, unsigned || a.width() == Long.SIZE || b.width() == Long.SIZE, 0, null);
  }

  /** Returns a type that holds both integers as they are. */
  private static LlvmType shared(Held a, Held b) {
    if (a.type().equals(b.type()) && a.unsigned() == b.unsigned() && !a.isTruth()) {
      return a.type();
    }
    return holds(a, b) ? a.type() : holds(b, a) ? b.type() : Held.WIDE;
  }

  private static boolean holds(Held value, Held other) {
    Long known = other.constant();
    return known != null
        && !value.isTruth()
        && (value.unsigned() ? known >= 0 : !other.unsigned())
        && BigInteger.valueOf(known).bitLength() < value.type().bits() + (value.unsigned() ? 1 : 0);
  }

  /** Returns whether the top bit of a type may be a part of either number. */
  private static boolean isUnsigned(Held a, Held b, LlvmType type) {
    boolean full =
        Stream.of(a, b)
            .anyMatch(
                each -> each.unsigned() && (each.width() == 0 || each.width() >= type.bits()));
    if (full
        && Stream.of(a, b)
            .anyMatch(
                each -> !each.unsigned() && Objects.requireNonNullElse(each.constant(), -1L) < 0)) {
      throw refusal("a mix of signed and 64-bit unsigned integers");
    }
    return full;
  }

  private static String opcode(Operator operator, boolean unsigned) {
    return switch (operator) {
      case PLUS -> "add";
      case MINUS -> "sub";
      case TIMES -> "mul";
      case DIVIDE -> unsigned ? "udiv" : "sdiv";
      case REMAINDER -> unsigned ? "urem" : "srem";
      case SHIFT_LEFT -> "shl";
      case SHIFT_RIGHT -> unsigned ? "lshr" : "ashr";
      case BIT_AND -> "and";
      case BIT_OR -> "or";
      case BIT_XOR -> "xor";
      default -> throw refusal("the operator '" + operator.symbol() + "'");
    };
  }

  private Held compare(Operator operator, Held a, Held b) {
    String predicate =
        switch (operator) {
          case EQUAL -> "eq";
          case UNEQUAL -> "ne";
          case LESS -> "lt";
          case AT_MOST -> "le";
          case GREATER -> "gt";
          default -> "ge";
        };
    boolean equality = operator == Operator.EQUAL || operator == Operator.UNEQUAL;
    if (a.isReal() || b.isReal()) {
      return instruction(
          (operator == Operator.UNEQUAL ? "fcmp u" : "fcmp o") + predicate, real(a), real(b));
    } else if (equality && isBit(a) && isBit(b)) {
      return operator == Operator.EQUAL && a.constant() == null && b.constant() == null
          ? instruction("icmp eq", a, b)
          : logic(Operator.BIT_XOR, bit(a), operator == Operator.EQUAL ? not(bit(b)) : bit(b));
    }
    LlvmType type = shared(a, b);
    boolean unsigned = isUnsigned(a, b, type);
    return instruction(
        "icmp " + (equality ? "" : unsigned ? "u" : "s") + predicate,
        resized(a, type),
        resized(b, type));
  }

  private static boolean isBit(Held value) {
    Long known = value.constant();
    return value.isTruth() || (known != null && (known == 0 || known == 1));
  }

  private static Held bit(Held value) {
    Long known = value.constant();
    return known == null ? value : Held.of(known != 0);
  }

  /** Returns one bit of an integer. */
  Held bitOf(Held number, int index) {
    Long known = number.constant();
    if (known != null) {
      return Held.of((known >> Math.min(index, Long.SIZE - 1) & 1) != 0);
    }
    Held wide = resized(number, Held.WIDE);
    return truth(instruction("and", wide, Held.of(1L << Math.min(index, Long.SIZE - 1))));
  }

  /** Returns the number that has these bits, the lowest first. */
  Held ofBits(List<Held> bits) {
    Held sum = Held.of(0);
    for (int i = 0; i < bits.size(); i++) {
      if (!bits.get(i).equals(Held.of(false))) {
        Held wide = resized(bits.get(i), Held.WIDE);
        Held term = i == 0 ? wide : instruction("shl", wide, Held.of(i));
        sum = sum.equals(Held.of(0)) ? term : instruction("or", sum, term);
      }
    }
    return new Held(sum.name(), Held.WIDE, true, bits.size(), sum.constant());
  }
}
