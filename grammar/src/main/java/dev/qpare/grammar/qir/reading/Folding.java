package dev.qpare.grammar.qir.reading;

import dev.qpare.grammar.qir.reading.Datum.Real;
import dev.qpare.grammar.qir.reading.Datum.Whole;
import dev.qpare.grammar.qir.syntax.LlvmType;
import dev.qpare.grammar.qir.syntax.Step;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Operator;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** LLVM's arithmetic on constants, which wraps around where that of OpenQASM does not. */
final class Folding {
  private Folding() {}

  /** Returns a step's value, or null unless its operands are numbers of the right kinds. */
  static @Nullable Datum of(Step step, List<Datum> operands) {
    Datum last = operands.get(operands.size() - 1);
    if (operands.get(0) instanceof Whole a && last instanceof Whole b && a.bits() == b.bits()) {
      return operands.size() == 1 ? converted(step, a) : wholes(step, a, b);
    } else if (operands.get(0) instanceof Real a && last instanceof Real b) {
      return reals(step, a.value(), b.value());
    }
    return null;
  }

  private static @Nullable Datum converted(Step step, Whole a) {
    LlvmType to = step.type();
    if (to.equals(LlvmType.DOUBLE)) {
      return switch (step.opcode()) {
        case "sitofp" -> new Real((double) a.signed());
        case "uitofp" -> new Real(Double.parseDouble(Long.toUnsignedString(a.unsigned())));
        default -> null;
      };
    }
    return switch (to.is(LlvmType.Kind.INTEGER) ? step.opcode() : "") {
      case "zext", "trunc" -> new Whole(a.unsigned(), to.bits());
      case "sext" -> new Whole(a.signed(), to.bits());
      default -> null;
    };
  }

  private static @Nullable Datum wholes(Step step, Whole a, Whole b) {
    String opcode = step.opcode();
    if (opcode.equals("icmp")) {
      int order =
          step.detail().startsWith("u")
              ? Long.compareUnsigned(a.unsigned(), b.unsigned())
              : Long.compare(a.signed(), b.signed());
      return Whole.of(holds(Computations.comparison(step), order));
    } else if ((opcode.endsWith("div") || opcode.endsWith("rem")) && b.value() == 0) {
      throw new CircuitException("division by zero");
    } else if (opcode.contains("sh") && Long.compareUnsigned(b.unsigned(), a.bits()) >= 0) {
      return Datum.Unknown.UNDEFINED;
    }
    Long value =
        switch (opcode) {
          case "add" -> a.value() + b.value();
          case "sub" -> a.value() - b.value();
          case "mul" -> a.value() * b.value();
          case "sdiv" -> a.signed() / b.signed();
          case "srem" -> a.signed() % b.signed();
          case "udiv" -> Long.divideUnsigned(a.unsigned(), b.unsigned());
          case "urem" -> Long.remainderUnsigned(a.unsigned(), b.unsigned());
          case "shl" -> a.value() << b.unsigned();
          case "lshr" -> a.unsigned() >>> b.unsigned();
          case "ashr" -> a.signed() >> b.unsigned();
          case "and" -> a.value() & b.value();
          case "or" -> a.value() | b.value();
          case "xor" -> a.value() ^ b.value();
          default -> null;
        };
    return value == null ? null : new Whole(value, a.bits());
  }

  private static boolean holds(Operator comparison, int order) {
    return switch (comparison) {
      case EQUAL -> order == 0;
      case UNEQUAL -> order != 0;
      case LESS -> order < 0;
      case AT_MOST -> order <= 0;
      case GREATER -> order > 0;
      default -> order >= 0;
    };
  }

  private static @Nullable Datum reals(Step step, double a, double b) {
    LlvmType type = step.type();
    if (step.opcode().equals("fcmp")) {
      return Whole.of(
          (Double.isNaN(a) || Double.isNaN(b))
              ? step.detail().startsWith("u")
              : holds(Computations.comparison(step), a < b ? -1 : a > b ? 1 : 0));
    } else if (step.opcode().startsWith("fpto") && type.is(LlvmType.Kind.INTEGER)) {
      return Double.isFinite(a)
          ? new Whole(new BigDecimal(a).longValue(), type.bits())
          : Datum.Unknown.UNDEFINED;
    }
    Double value =
        switch (step.opcode()) {
          case "fadd" -> a + b;
          case "fsub" -> a - b;
          case "fmul" -> a * b;
          case "fdiv" -> a / b;
          case "fneg" -> -a;
          case "fpext" -> a;
          default -> null;
        };
    return value == null ? null : new Real(type.bits() == Float.SIZE ? value.floatValue() : value);
  }
}
