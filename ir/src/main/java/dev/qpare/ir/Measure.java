package dev.qpare.ir;

/**
 * Measures one qubit in the computational basis.
 *
 * @param bit the bit that takes the result: a variable, an element of one at a literal index, or
 *     {@link Expression.Atom#ABSENT} if the result is discarded
 */
public record Measure(Expression bit) implements Instruction {
  private static final int MOST_DIGITS = 9;

  /** Measures into the bit of this name, such as {@code c[3]}, or with an empty one into none. */
  public Measure(String target) {
    this(bitNamed(target));
  }

  /** Returns the name of the bit, such as {@code c[3]}; empty if the result is discarded. */
  public String target() {
    return bit.toString();
  }

  private static Expression bitNamed(String target) {
    int bracket = target.indexOf('[');
    if (Angle.isName(target)) {
      return Variable.of(target, Type.of(Type.Kind.BIT));
    } else if (bracket > 0 && target.endsWith("]") && Angle.isName(target.substring(0, bracket))) {
      String digits = target.substring(bracket + 1, target.length() - 1);
      if (!digits.isEmpty()
          && digits.length() <= MOST_DIGITS
          && digits.chars().allMatch(digit -> digit >= '0' && digit <= '9')) {
        return Expression.Index.of(
            bitNamed(target.substring(0, bracket)), Integer.parseInt(digits));
      }
    }
    return target.isEmpty() ? Expression.Atom.ABSENT : new Expression.Text(target);
  }
}
