package dev.qpare.ir;

import java.util.Locale;

/** The built-in functions of OpenQASM 3. */
public enum BuiltIn {
  SIN,
  COS,
  TAN,
  ARCSIN,
  ARCCOS,
  ARCTAN,
  EXP,
  LOG,
  SQRT,
  FLOOR,
  CEILING,
  REAL,
  IMAG,
  POPCOUNT,
  SIZEOF,
  MOD,
  POW,
  ROTL,
  ROTR;

  /** Returns the name in OpenQASM 3. */
  public String qasmName() {
    return name().toLowerCase(Locale.ROOT);
  }

  Type resultOf(Type first, Type last) {
    return switch (this) {
      case POPCOUNT, SIZEOF -> Type.of(Type.Kind.INT);
      case MOD -> Operator.REMAINDER.resultOf(first, last);
      case POW -> Operator.POWER.resultOf(first, last);
      case ROTL, ROTR -> first;
      case EXP, SQRT -> first.is(Type.Kind.COMPLEX) ? first : Type.of(Type.Kind.FLOAT);
      default -> Type.of(Type.Kind.FLOAT);
    };
  }
}
