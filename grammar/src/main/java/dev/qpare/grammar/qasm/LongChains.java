package dev.qpare.grammar.qasm;

import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Binary;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Type;
import dev.qpare.ir.Type.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Brackets a long sum or parity into a shallow tree, where brackets do not change its value. */
final class LongChains {
  private static final Set<Operator> ASSOCIATIVE =
      EnumSet.of(Operator.BIT_XOR, Operator.BIT_AND, Operator.BIT_OR, Operator.AND, Operator.OR);

  private LongChains() {}

  /** Returns how many operators stand on the way down to the first operand. */
  static int length(Expression chain) {
    int length = 0;
    for (Expression rest = chain; rest instanceof Binary link; rest = link.left()) {
      length++;
    }
    return length;
  }

  /**
   * Returns the tree itself if its value depends on the brackets.
   *
   * @param inAngle whether it is a gate's argument, where reals are not rounded as variables are
   */
  static Expression regrouped(Expression chain, boolean inAngle) {
    if (!(chain instanceof Binary last)) {
      return chain;
    }
    Operator joint = isSum(last.operator()) ? Operator.PLUS : last.operator();
    List<Expression> terms = new ArrayList<>();
    Expression rest = chain;
    while (rest instanceof Binary link
        && (link.operator() == joint || (isSum(joint) && isSum(link.operator())))) {
      terms.add(
          link.operator() == Operator.MINUS
              ? new Expression.Unary(Operator.NEGATE, link.right())
              : link.right());
      rest = link.left();
    }
    terms.add(rest);
    Collections.reverse(terms);
    Set<Type> types = terms.stream().map(Expression::type).collect(Collectors.toSet());
    return areFree(joint, types, inAngle) ? joined(joint, terms) : chain;
  }

  private static boolean areFree(Operator joint, Set<Type> types, boolean inAngle) {
    if (!isSum(joint)) {
      return types.size() == 1 && ASSOCIATIVE.contains(joint);
    }
    Type integer = Type.of(Kind.INT);
    return types.stream()
        .allMatch(type -> type.equals(integer) || (inAngle && type.is(Kind.FLOAT)));
  }

  private static boolean isSum(Operator operator) {
    return operator == Operator.PLUS || operator == Operator.MINUS;
  }

  private static Expression joined(Operator joint, List<Expression> terms) {
    int half = terms.size() / 2;
    return half == 0
        ? terms.get(0)
        : new Binary(
            joint,
            joined(joint, terms.subList(0, half)),
            joined(joint, terms.subList(half, terms.size())));
  }
}
