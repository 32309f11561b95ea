package dev.qpare.grammar.qir.writing;

import dev.qpare.grammar.qir.syntax.LlvmType;
import dev.qpare.ir.CircuitException;
import org.jspecify.annotations.Nullable;

/**
 * A value of LLVM, and what the IR knows of it besides.
 *
 * @param name how an instruction names it
 * @param type its type
 * @param unsigned whether an integer has no sign
 * @param width the bits of an integer that count, or 0 for a number of any size
 * @param constant an integer's value, if it is known
 */
record Held(String name, LlvmType type, boolean unsigned, int width, @Nullable Long constant) {
  static final LlvmType TRUTH = LlvmType.integer(1);
  static final LlvmType WIDE = LlvmType.integer(Long.SIZE);

  static Held of(boolean truth) {
    return new Held(Boolean.toString(truth), TRUTH, true, 1, truth ? 1L : 0L);
  }

  static Held of(long number) {
    return new Held(Long.toString(number), WIDE, false, 0, number);
  }

  static Held of(double number) {
    if (!Double.isFinite(number)) {
      throw new CircuitException("cannot convert a number that is not finite to QIR");
    }
    return named(Double.toString(number), LlvmType.DOUBLE);
  }

  static Held named(String name, LlvmType type) {
    boolean truth = type.equals(TRUTH);
    return new Held(name, type, truth, truth ? 1 : 0, null);
  }

  /** Returns a value like this one under another name. */
  Held as(String other) {
    return new Held(other, type, unsigned, width, null);
  }

  boolean isTruth() {
    return type.equals(TRUTH);
  }

  boolean isReal() {
    return type.is(LlvmType.Kind.REAL);
  }

  String typed() {
    return type.text() + " " + name;
  }
}
