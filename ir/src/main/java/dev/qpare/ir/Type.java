package dev.qpare.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The type of a variable or an expression.
 *
 * @param kind what sort of value it is
 * @param width its number of bits or qubits, or {@link #UNSIZED}
 * @param element the type of an array's elements or of a complex number's parts
 * @param dimensions an array's lengths; each is {@link #UNSIZED} if only their number is known
 */
public record Type(Kind kind, int width, @Nullable Type element, List<Integer> dimensions) {
  /** Stands for a width or a length that is not given. */
  public static final int UNSIZED = -1;

  /** The sorts of values. All but the last two are named as in OpenQASM 3. */
  public enum Kind {
    BOOL,
    BIT,
    INT,
    UINT,
    FLOAT,
    ANGLE,
    COMPLEX,
    DURATION,
    STRETCH,
    ARRAY,
    QUBIT,
    /** No value. */
    VOID,
    /** A value that its program does not describe, such as that of an undeclared function. */
    UNKNOWN
  }

  /** Copies the list. */
  public Type {
    dimensions = List.copyOf(dimensions);
  }

  /** Returns a type without a width. */
  public static Type of(Kind kind) {
    return of(kind, UNSIZED);
  }

  /** Returns a type such as {@code bit[4]}. */
  public static Type of(Kind kind, int width) {
    return new Type(kind, width, null, List.of());
  }

  /** Returns whether this is of that kind. */
  public boolean is(Kind other) {
    return kind == other;
  }

  /** Returns whether the values are whole numbers, as truth values and bits are too. */
  public boolean isIntegral() {
    return kind == Kind.BOOL || kind == Kind.BIT || kind == Kind.INT || kind == Kind.UINT;
  }

  /** Returns whether the values are lengths of time. */
  public boolean isTime() {
    return kind == Kind.DURATION || kind == Kind.STRETCH;
  }

  /** Returns the type as OpenQASM 3 writes it. */
  @Override
  public String toString() {
    return Notation.of(this);
  }
}
