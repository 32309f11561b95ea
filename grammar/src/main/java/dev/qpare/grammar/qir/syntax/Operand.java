package dev.qpare.grammar.qir.syntax;

import java.util.List;

/** A value as an instruction names it, with its type. */
public sealed interface Operand {
  LlvmType type();

  /** A parameter, or the result of a step. */
  record Local(LlvmType type, String name) implements Operand {}

  /** The address of a constant or a function. */
  record Global(LlvmType type, String name) implements Operand {}

  /** An integer, or zero of any type. */
  record Whole(LlvmType type, long value) implements Operand {}

  /** A floating-point number. */
  record Real(LlvmType type, double value) implements Operand {}

  /** {@code undef} or {@code poison}. */
  record Undefined(LlvmType type) implements Operand {}

  /** A string, as {@link Escapes#plain} spells it. */
  record Bytes(LlvmType type, String text) implements Operand {}

  /** The elements of an array. */
  record Elements(LlvmType type, List<Operand> values) implements Operand {}

  /** A constant expression. */
  record Computed(LlvmType type, Step step) implements Operand {}
}
