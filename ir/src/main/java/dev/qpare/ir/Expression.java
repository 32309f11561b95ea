package dev.qpare.ir;

import dev.qpare.ir.Type.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A typed tree in which every name is resolved. Its {@code toString} is OpenQASM 3, with {@code
 * <qubit i>} or {@code <qubits i,j>} for operands of the operation that holds it.
 */
public sealed interface Expression
    permits Variable,
        Expression.Atom,
        Expression.Literal,
        Expression.Index,
        Expression.Range,
        Expression.Members,
        Expression.Cast,
        Expression.Unary,
        Expression.Binary,
        Expression.Function,
        Expression.Call,
        Expression.Qubits,
        Expression.Measurement,
        Expression.DurationOf,
        Expression.Text {

  /** Returns the type of the value. */
  Type type();

  /** Returns the expressions directly below this one, in the order of their evaluation. */
  default List<Expression> children() {
    return List.of();
  }

  /** Returns the like node over as many other children. */
  default Expression withChildren(List<Expression> children) {
    return this;
  }

  /** Returns this tree with each node replaced, children first. What stays is not copied. */
  default Expression rewrite(UnaryOperator<Expression> replacement) {
    List<Expression> old = children();
    List<Expression> rewritten = new ArrayList<>(old.size());
    boolean changed = false;
    for (Expression child : old) {
      Expression next = child.rewrite(replacement);
      changed |= next != child;
      rewritten.add(next);
    }
    return replacement.apply(changed ? withChildren(rewritten) : this);
  }

  /** Returns whether some node of this tree passes a test. */
  default boolean holds(Predicate<Expression> test) {
    if (test.test(this)) {
      return true;
    }
    for (Expression child : children()) {
      if (child.holds(test)) {
        return true;
      }
    }
    return false;
  }

  /** Returns what evaluating this may do. */
  default Effects effects() {
    return Effects.of(this);
  }

  /** Returns an integer. */
  static Expression of(long value) {
    return of(BigInteger.valueOf(value));
  }

  /** Returns an integer. */
  static Expression of(BigInteger value) {
    Literal size = new Literal(new BigDecimal(value.abs()), Type.of(Kind.INT), "");
    return value.signum() < 0 ? new Unary(Operator.NEGATE, size) : size;
  }

  /** Returns a truth value. */
  static Expression of(boolean value) {
    return new Literal(value ? BigDecimal.ONE : BigDecimal.ZERO, Type.of(Kind.BOOL), "");
  }

  /** The leaves that hold nothing. */
  enum Atom implements Expression {
    /** The number pi. */
    PI,
    /** Stands where a program may leave an expression out, and does. */
    ABSENT;

    @Override
    public Type type() {
      return Type.of(this == PI ? Kind.FLOAT : Kind.VOID);
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }

  /**
   * A number, a truth value or a string of bits.
   *
   * @param value the number, which is not negative
   * @param type its type
   * @param unit that of a duration, {@code im} for an imaginary number, and otherwise empty
   */
  record Literal(BigDecimal value, Type type, String unit) implements Expression {
    @Override
    public String toString() {
      return Notation.of(this);
    }
  }

  /**
   * A part of a register, an array or a number.
   *
   * @param base the whole
   * @param selectors for each dimension that is indexed, an integer, a {@link Range} or {@link
   *     Members}; a negative integer counts from the end
   */
  record Index(Expression base, List<Expression> selectors) implements Expression {
    /** Copies the list. */
    public Index {
      selectors = List.copyOf(selectors);
    }

    /** Returns one element. */
    public static Index of(Expression base, int element) {
      return new Index(base, List.of(Expression.of(element)));
    }

    /** Returns the index if it is a literal that counts from the start, and otherwise -1. */
    public int element() {
      return selectors.size() == 1
              && selectors.get(0) instanceof Literal number
              && number.type().is(Kind.INT)
              && number.value().precision() - number.value().scale() < 10
          ? number.value().intValue()
          : -1;
    }

    /** Returns whether no selector is a range or a set. */
    public boolean isSingle() {
      for (Expression selector : selectors) {
        if (selector instanceof Range || selector instanceof Members) {
          return false;
        }
      }
      return true;
    }

    @Override
    public Type type() {
      Type whole = base.type();
      if (whole.is(Kind.QUBIT)) {
        return Type.of(Kind.QUBIT);
      } else if (whole.is(Kind.UNKNOWN) || !isSingle()) {
        return Type.of(Kind.UNKNOWN);
      }
      Type element = whole.element();
      if (element == null) {
        return Type.of(Kind.BIT);
      }
      List<Integer> lengths = whole.dimensions();
      return selectors.size() >= lengths.size()
          ? element
          : new Type(
              Kind.ARRAY, Type.UNSIZED, element, lengths.subList(selectors.size(), lengths.size()));
    }

    @Override
    public List<Expression> children() {
      List<Expression> all = new ArrayList<>(selectors);
      all.add(0, base);
      return all;
    }

    @Override
    public Expression withChildren(List<Expression> children) {
      return new Index(children.get(0), children.subList(1, children.size()));
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }

  /**
   * The integers from one to another, both included. Each part may be {@link Atom#ABSENT}.
   *
   * @param first the first
   * @param step the distance between them
   * @param last the bound
   */
  record Range(Expression first, Expression step, Expression last) implements Expression {
    @Override
    public Type type() {
      return Type.of(Kind.UNKNOWN);
    }

    @Override
    public List<Expression> children() {
      return List.of(first, step, last);
    }

    @Override
    public Expression withChildren(List<Expression> children) {
      return new Range(children.get(0), children.get(1), children.get(2));
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }

  /**
   * Values in braces: a set of indices, a loop's values, or an array.
   *
   * @param values the values in order
   */
  record Members(List<Expression> values) implements Expression {
    /** Copies the list. */
    public Members {
      values = List.copyOf(values);
    }

    @Override
    public Type type() {
      return Type.of(Kind.UNKNOWN);
    }

    @Override
    public List<Expression> children() {
      return values;
    }

    @Override
    public Expression withChildren(List<Expression> children) {
      return new Members(children);
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }

  /**
   * A value as another type.
   *
   * @param type that type
   * @param value the value
   */
  record Cast(Type type, Expression value) implements Expression {
    @Override
    public List<Expression> children() {
      return List.of(value);
    }

    @Override
    public Expression withChildren(List<Expression> children) {
      return new Cast(type, children.get(0));
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }

  /**
   * An operator on one value.
   *
   * @param operator the operator
   * @param operand the value
   */
  record Unary(Operator operator, Expression operand) implements Expression {
    @Override
    public Type type() {
      Type type = operand.type();
      return operator.resultOf(type, type);
    }

    @Override
    public List<Expression> children() {
      return List.of(operand);
    }

    @Override
    public Expression withChildren(List<Expression> children) {
      return new Unary(operator, children.get(0));
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }

  /**
   * An operator on two values.
   *
   * @param operator the operator
   * @param left the value that is evaluated first
   * @param right the other
   * @param type the type of the result
   */
  record Binary(Operator operator, Expression left, Expression right, Type type)
      implements Expression {
    /** Infers the type. */
    public Binary(Operator operator, Expression left, Expression right) {
      this(operator, left, right, operator.resultOf(left.type(), right.type()));
    }

    @Override
    public List<Expression> children() {
      return List.of(left, right);
    }

    @Override
    public Expression withChildren(List<Expression> children) {
      return new Binary(operator, children.get(0), children.get(1));
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }

  /**
   * A built-in function's value.
   *
   * @param function the function
   * @param arguments one or two values
   */
  record Function(BuiltIn function, List<Expression> arguments) implements Expression {
    /** Copies the list. */
    public Function {
      arguments = List.copyOf(arguments);
    }

    @Override
    public Type type() {
      Type first = arguments.get(0).type();
      return function.resultOf(first, arguments.size() == 1 ? first : arguments.get(1).type());
    }

    @Override
    public List<Expression> children() {
      return arguments;
    }

    @Override
    public Expression withChildren(List<Expression> children) {
      return new Function(function, children);
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }

  /**
   * A call of a subroutine or an {@code extern}.
   *
   * @param routine what is called
   * @param arguments one for each parameter
   */
  record Call(Routine routine, List<Expression> arguments) implements Expression {
    /** Copies the list. */
    public Call {
      arguments = List.copyOf(arguments);
    }

    @Override
    public Type type() {
      return routine.result();
    }

    @Override
    public List<Expression> children() {
      return arguments;
    }

    @Override
    public Expression withChildren(List<Expression> children) {
      return new Call(routine, children);
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }

  /**
   * Qubits, whatever names or aliases the source had for them.
   *
   * @param operands their places among the operands of the operation that holds this
   * @param scalar whether it is one qubit, and not a register
   */
  record Qubits(List<Integer> operands, boolean scalar) implements Expression {
    /** Copies the list. */
    public Qubits {
      operands = List.copyOf(operands);
    }

    /** Returns one qubit. */
    public static Qubits of(int operand) {
      return new Qubits(List.of(operand), true);
    }

    @Override
    public Type type() {
      return Type.of(Kind.QUBIT, scalar ? Type.UNSIZED : operands.size());
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }

  /**
   * The outcome of measuring qubits. It is the whole value of a statement, never a part.
   *
   * @param qubits what is measured
   */
  record Measurement(Expression qubits) implements Expression {
    @Override
    public Type type() {
      return qubits instanceof Qubits known
          ? Type.of(Kind.BIT, known.type().width())
          : Type.of(qubits instanceof Index one && one.isSingle() ? Kind.BIT : Kind.UNKNOWN);
    }

    @Override
    public List<Expression> children() {
      return List.of(qubits);
    }

    @Override
    public Expression withChildren(List<Expression> children) {
      return new Measurement(children.get(0));
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }

  /**
   * The time that statements would take. They do not run.
   *
   * @param statements the statements
   */
  record DurationOf(List<Statement> statements) implements Expression {
    /** Copies the list. */
    public DurationOf {
      statements = List.copyOf(statements);
    }

    @Override
    public Type type() {
      return Type.of(Kind.DURATION);
    }

    @Override
    public List<Expression> children() {
      List<Expression> all = new ArrayList<>();
      statements.forEach(statement -> all.addAll(statement.expressions()));
      return all;
    }

    @Override
    public Expression withChildren(List<Expression> children) {
      List<Statement> rebuilt = new ArrayList<>();
      int from = 0;
      for (Statement statement : statements) {
        int to = from + statement.expressions().size();
        rebuilt.add(statement.withExpressions(children.subList(from, to)));
        from = to;
      }
      return new DurationOf(rebuilt);
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }

  /**
   * What a program handed over as a string. It has the widest effects.
   *
   * @param text the string
   */
  record Text(String text) implements Expression {
    @Override
    public Type type() {
      return Type.of(Kind.UNKNOWN);
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }
}
