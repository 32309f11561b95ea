package dev.qpare.grammar.qasm;

import dev.qpare.grammar.antlr.QasmParser.ExpressionContext;
import dev.qpare.grammar.antlr.QasmParser.SizeContext;
import dev.qpare.grammar.antlr.QasmParser.TypeContext;
import dev.qpare.grammar.reading.Refusal;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Register;
import dev.qpare.ir.Type;
import dev.qpare.ir.Type.Kind;
import dev.qpare.ir.Variable;
import dev.qpare.ir.evaluation.Quantity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Reads types, and says what is wrong where a value has the wrong one. */
record Types(Scope scope) {
  private static final int MOST_DIMENSIONS = 32;

  Type read(TypeContext node) {
    Kind kind = Kind.valueOf(node.kind.getText().toUpperCase(Locale.ROOT));
    Type element = node.type() == null ? null : read(node.type());
    if (kind != Kind.ARRAY) {
      return new Type(kind, width(node.size()), element, List.of());
    }
    if (node.expressions() == null) {
      int count = size(node.expression(), MOST_DIMENSIONS);
      return new Type(kind, Type.UNSIZED, element, Collections.nCopies(count, Type.UNSIZED));
    }
    List<Integer> lengths = new ArrayList<>();
    node.expressions().expression().forEach(length -> lengths.add(size(length, Integer.MAX_VALUE)));
    return new Type(kind, Type.UNSIZED, element, lengths);
  }

  int width(@Nullable SizeContext size) {
    if (size == null) {
      return Type.UNSIZED;
    }
    int width = size(size.expression(), Integer.MAX_VALUE);
    scope.program.checkWidth(Expressions.at(size), width);
    return width;
  }

  Register register(String name, @Nullable SizeContext size) {
    return size == null ? new Register(name, 1, true) : Register.of(name, width(size));
  }

  private int size(ExpressionContext node, int most) {
    Integer count = new Expressions(scope).integer(node);
    if (count == null || count < 0 || count > most) {
      throw error(
          node,
          "a size must be a constant from 0 to the limit of "
              + Math.min(most, scope.program.options.limits().qubits()));
    }
    return count;
  }

  /** Refuses qubits, and the call of a routine that returns nothing. */
  Expression classical(ParserRuleContext node, Expression value) {
    Type type = value.type();
    if (type.is(Kind.QUBIT) || type.is(Kind.VOID)) {
      throw error(
          node,
          type.is(Kind.QUBIT)
              ? "a qubit has no value until it is measured"
              : "this call returns no value");
    }
    return value;
  }

  /** Refuses what is no real number. A truth value is one. */
  Expression real(ParserRuleContext node, Expression value, String role) {
    Type type = classical(node, value).type();
    if (type.isTime() || type.is(Kind.ARRAY) || type.is(Kind.COMPLEX)) {
      throw error(node, role + " cannot be of type " + type);
    }
    return value;
  }

  /** Refuses what is no integer, unless it is a constant that is whole. */
  Expression integral(ParserRuleContext node, Expression value, String role) {
    Type type = real(node, value, role).type();
    if (!type.isIntegral() && !type.is(Kind.UNKNOWN) && scope.gate == null) {
      Quantity known = scope.evaluator().valueIfSound(value);
      if (known == null || known.whole() == null) {
        throw error(node, "expected an integer, not a value of type " + type);
      }
    }
    return value;
  }

  Expression iterable(ParserRuleContext node, Expression value) {
    Type type = classical(node, value).type();
    if (!type.is(Kind.BIT) && !type.is(Kind.ARRAY) && !type.is(Kind.UNKNOWN)) {
      throw error(
          node, "a loop needs a range, a set, bits or an array, not a value of type " + type);
    }
    return value;
  }

  Expression duration(ParserRuleContext node, Expression value) {
    Type type = classical(node, value).type();
    if (!type.isTime() && !type.is(Kind.UNKNOWN) && !value.equals(Expression.of(0))) {
      throw error(node, "expected a duration, such as 10ns, not a value of type " + type);
    }
    return value;
  }

  void checkOperands(int at, Operator operator, Type left, Type right) {
    boolean wrong = left.is(Kind.ARRAY) || right.is(Kind.ARRAY);
    if (operator.isBitwise()) {
      wrong |= !hasBits(left) || !hasBits(right);
    } else if (operator == Operator.AND || operator == Operator.OR || operator == Operator.NOT) {
      wrong |= left.isTime() || right.isTime();
    } else if (operator == Operator.PLUS || operator == Operator.MINUS || operator.isComparison()) {
      wrong |= left.isTime() != right.isTime() && !left.is(Kind.UNKNOWN) && !right.is(Kind.UNKNOWN);
    }
    if (wrong) {
      throw scope.program.error(
          at,
          "'"
              + operator.symbol()
              + "' cannot take "
              + left
              + (operator.isUnary() ? "" : " and " + right));
    }
  }

  static boolean hasBits(Type type) {
    return type.isIntegral() || type.is(Kind.ANGLE) || type.is(Kind.UNKNOWN);
  }

  /** Refuses a value that cannot be stored as a type. */
  Expression storable(ParserRuleContext node, Expression value, Type target) {
    Type type = classical(node, value).type();
    if (value instanceof Expression.Members
        ? !target.is(Kind.ARRAY) && !target.is(Kind.UNKNOWN)
        : !fits(type, target) && !(target.isTime() && value.equals(Expression.of(0)))) {
      String what = value instanceof Expression.Members ? "a list" : "a value of type " + type;
      throw error(node, "cannot store " + what + " as " + target);
    }
    return value;
  }

  private boolean fits(Type type, Type target) {
    if (type.is(Kind.UNKNOWN) || target.is(Kind.UNKNOWN)) {
      return true;
    } else if (type.is(Kind.BIT) && target.is(Kind.BIT)) {
      // Quantinuum's registers are numbers of any width.
      return Math.abs(type.width()) == Math.abs(target.width()) || !scope.program.version3;
    }
    return type.isTime() == target.isTime()
        && type.is(Kind.ARRAY) == target.is(Kind.ARRAY)
        && (!type.is(Kind.COMPLEX) || target.is(Kind.COMPLEX))
        && !(type.is(Kind.FLOAT) && target.is(Kind.BIT));
  }

  /** Refuses a place that cannot be written to. */
  Expression writable(ParserRuleContext node, Expression place) {
    Expression root = place;
    while (root instanceof Expression.Index index) {
      root = index.base();
    }
    if (root instanceof Expression.Binary joined && joined.operator() == Operator.CONCATENATE) {
      writable(node, joined.left());
      writable(node, joined.right());
    } else if (!(root instanceof Variable variable)
        || variable.role() == Variable.Role.CONST
        || variable.role() == Variable.Role.READONLY) {
      String what =
          root.type().is(Kind.QUBIT)
              ? "a qubit"
              : root instanceof Variable array && array.role() == Variable.Role.READONLY
                  ? "readonly"
                  : "a constant";
      throw error(node, "cannot write to '" + node.getStart().getText() + "', which is " + what);
    }
    return place;
  }

  private Refusal error(ParserRuleContext node, String message) {
    return scope.program.error(Expressions.at(node), message);
  }
}
