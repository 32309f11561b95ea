package dev.qpare.grammar.qir.writing;

import dev.qpare.grammar.qir.syntax.LlvmType;
import dev.qpare.grammar.qir.syntax.Qis;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Effects.Cell;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Rational;
import dev.qpare.ir.Register;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import dev.qpare.ir.evaluation.Evaluator;
import dev.qpare.ir.evaluation.Quantity;
import dev.qpare.ir.internal.QirNote;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The present value of each variable and bit, and the instructions for expressions over them. */
final class Variables {
  /** The value of a bit that its result holds. It is read from there each time that it is used. */
  static final Held IN_RESULT = Held.named("<result>", Held.TRUTH);

  final Map<Cell, Held> values = new HashMap<>();
  final Numbers numbers;
  int resultCount;

  private final Imports imports;
  private final boolean fromQir;
  private final Map<Variable, Integer> firstResults = new HashMap<>();
  private int scratch = -1;

  Variables(Circuit circuit, Emitter out, Imports imports) {
    this.imports = imports;
    numbers = new Numbers(out);
    fromQir = QirNote.MODULE.isIn(circuit);
    for (Register register : circuit.bitRegisters()) {
      Variable bits = Variable.of(register);
      firstResults.put(bits, resultCount);
      resultCount += register.size();
      cells(bits).forEach(cell -> values.put(cell, fromQir ? IN_RESULT : Held.of(false)));
    }
  }

  /** Returns a variable's storage: bits have a cell each, and others one in all. */
  static List<Cell> cells(Variable variable) {
    int count = variable.type().is(Type.Kind.BIT) ? Math.abs(variable.type().width()) : 1;
    return IntStream.range(0, count).mapToObj(i -> new Cell(variable, i)).toList();
  }

  /** Returns the storage that a place names. */
  static List<Cell> cells(Expression place) {
    if (place instanceof Variable variable) {
      return cells(variable);
    } else if (place instanceof Expression.Index index
        && index.base() instanceof Variable bits
        && bits.type().is(Type.Kind.BIT)
        && index.element() >= 0) {
      return List.of(new Cell(bits, index.element()));
    }
    throw Numbers.refusal("the place '" + place + "'");
  }

  void declare(Variable variable) {
    Type type = variable.type();
    Held zero = type.is(Type.Kind.BIT) ? Held.of(false) : numbers.cast(Held.of(0), type);
    cells(variable).forEach(cell -> values.put(cell, zero));
  }

  /** Returns whether a cell is a bit of the circuit's registers, each of which has a result. */
  boolean hasResult(Cell cell) {
    return firstResults.containsKey(cell.variable());
  }

  /** Returns the number of a bit's result; all other measurements share one. */
  Held result(@Nullable Cell cell) {
    Integer first = cell == null ? null : firstResults.get(cell.variable());
    if (cell != null && first != null) {
      return Held.of(first + cell.index());
    }
    scratch = scratch < 0 ? resultCount++ : scratch;
    return Held.of(scratch);
  }

  Held readResult(Held result) {
    String name = imports.first(Qis.READ_RESULT).orElse(Qis.READ_RESULT.get(0));
    return imports.call(imports.function(name, "br"), List.of(result));
  }

  Held read(Cell cell) {
    Held value = values.get(cell);
    if (value == null) {
      throw Numbers.refusal("'" + cell.variable() + "', which has no value,");
    }
    return value.equals(IN_RESULT) ? readResult(result(cell)) : value;
  }

  /** Returns whether an assignment to a bit leaves its value in its result. */
  boolean writesResults() {
    return imports.has(Qis.WRITE_RESULT);
  }

  void assign(Expression place, Expression expression) {
    List<Cell> cells = cells(place);
    Type type = place.type();
    if (!type.is(Type.Kind.BIT)) {
      values.put(cells.get(0), cast(expression, type));
      return;
    }
    List<Held> bits = bits(expression, cells.size());
    for (int i = 0; i < cells.size(); i++) {
      Cell cell = cells.get(i);
      if (writesResults() && IN_RESULT.equals(values.get(cell))) {
        imports.call(imports.declared(Qis.WRITE_RESULT), List.of(bits.get(i), result(cell)));
      } else {
        values.put(cell, bits.get(i));
      }
    }
  }

  private List<Held> bits(Expression expression, int count) {
    if (isRegister(expression) && cells(expression).size() == count) {
      return cells(expression).stream().map(this::read).toList();
    }
    Held value = value(expression);
    if (value.isReal() || count > Long.SIZE) {
      throw Numbers.refusal("the assignment of '" + expression + "' to bits");
    }
    return count == 1 && value.isTruth()
        ? List.of(value)
        : IntStream.range(0, count).mapToObj(i -> numbers.bitOf(value, i)).toList();
  }

  private static boolean isRegister(Expression node) {
    return node instanceof Variable variable
        && variable.role() != Variable.Role.CONST
        && node.type().is(Type.Kind.BIT);
  }

  Held truth(Expression node) {
    return isRegister(node)
        ? numbers.not(equality(node, BigInteger.ZERO))
        : numbers.truth(value(node));
  }

  Held cast(Expression node, Type type) {
    Type from = node.type();
    if (type.is(Type.Kind.BOOL)) {
      return truth(node);
    } else if (from.is(Type.Kind.BIT) && type.is(Type.Kind.INT) && from.width() == 1) {
      // One bit has no sign.
      return numbers.cast(
          value(node), Type.of(Type.Kind.INT, type.width() == 1 ? Long.SIZE : type.width()));
    }
    return numbers.cast(value(node, Numbers.storage(type)), type);
  }

  Held value(Expression node) {
    return value(node, Held.WIDE);
  }

  private Held value(Expression node, LlvmType wanted) {
    Held known = constant(node);
    if (known != null) {
      return known;
    } else if (node instanceof Expression.Cast cast) {
      return cast(cast.value(), cast.type());
    } else if (node instanceof Expression.Unary unary) {
      return unary.operator() == Operator.NOT
          ? numbers.not(truth(unary.operand()))
          : numbers.unary(unary.operator(), value(unary.operand()), wanted);
    } else if (node instanceof Expression.Binary binary) {
      return binary(binary, wanted);
    } else if (node instanceof Expression.Index index
        && index.element() >= 0
        && !isRegister(index.base())
        && index.base().type().isIntegral()) {
      return numbers.bitOf(value(index.base()), index.element());
    } else if (node instanceof Variable || node instanceof Expression.Index) {
      Numbers.storage(node.type());
      List<Held> parts = cells(node).stream().map(this::read).toList();
      return parts.size() == 1 ? parts.get(0) : numbers.ofBits(parts);
    }
    throw Numbers.refusal("the expression '" + node + "'");
  }

  private static @Nullable Held constant(Expression node) {
    Quantity known = Evaluator.OF_CONSTANTS.valueIfSound(node);
    if (known == null || known.isSymbolic()) {
      return null;
    }
    BigInteger whole = known.integer() ? known.whole() : null;
    if (whole == null) {
      boolean negated = node instanceof Expression.Unary && known.doubleValue() == 0;
      return Held.of(negated ? -0.0 : known.doubleValue());
    } else if (node.type().is(Type.Kind.BOOL)
        || (node.type().is(Type.Kind.BIT) && Math.abs(node.type().width()) == 1)) {
      return Held.of(whole.signum() != 0);
    } else if (whole.bitLength() > (whole.signum() < 0 ? Long.SIZE - 1 : Long.SIZE)) {
      throw Numbers.refusal("the number " + whole);
    }
    long value = whole.longValue();
    boolean unsigned = known.width() > 0 || whole.bitLength() == Long.SIZE;
    return new Held(
        Long.toString(value), Held.WIDE, unsigned, Math.min(known.width(), Long.SIZE), value);
  }

  private Held binary(Expression.Binary node, LlvmType wanted) {
    Operator operator = node.operator();
    if (operator == Operator.AND || operator == Operator.OR) {
      // Both sides are evaluated here, which a module that was read did too.
      if (!fromQir && node.right().holds(Variables::mayFail)) {
        throw Numbers.refusal("a division that '" + operator.symbol() + "' guards");
      }
      return numbers.logic(
          operator == Operator.AND ? Operator.BIT_AND : Operator.BIT_OR,
          truth(node.left()),
          truth(node.right()));
    }
    Quantity known =
        isRegister(node.left()) ? Evaluator.OF_CONSTANTS.valueIfSound(node.right()) : null;
    BigInteger whole = known == null || known.isSymbolic() ? null : known.whole();
    if (whole != null && (operator == Operator.EQUAL || operator == Operator.UNEQUAL)) {
      Held equal = equality(node.left(), whole);
      return operator == Operator.EQUAL ? equal : numbers.not(equal);
    }
    return numbers.binary(operator, value(node.left()), value(node.right()), wanted);
  }

  private static boolean mayFail(Expression node) {
    return node instanceof Expression.Binary binary
        && (binary.operator() == Operator.DIVIDE || binary.operator() == Operator.REMAINDER)
        && !(binary.right() instanceof Expression.Literal);
  }

  /** Compares a register bit by bit, which needs no integers and has no limit of width. */
  private Held equality(Expression register, BigInteger number) {
    List<Cell> cells = cells(register);
    Held all = Held.of(number.signum() >= 0 && number.bitLength() <= cells.size());
    for (Cell cell : cells) {
      Held bit = read(cell);
      all =
          numbers.logic(
              Operator.BIT_AND, all, number.testBit(cell.index()) ? bit : numbers.not(bit));
    }
    return all;
  }

  Held angle(Angle angle) {
    Angle fixed = angle.constantPart();
    boolean exact = fixed.remainder() == 0 && Math.abs(fixed.piMultiple().doubleValue()) > 2;
    // Whole turns change only the global phase, and would cost digits.
    Held sum = Held.of((exact ? fixed.reduced() : fixed).radians());
    for (Map.Entry<String, Rational> symbol : angle.symbols().entrySet()) {
      Held term = numbers.real(value(angle.expressionOf(symbol.getKey())));
      double factor = symbol.getValue().doubleValue();
      term = factor == 1 ? term : numbers.binary(Operator.TIMES, Held.of(factor), term, Held.WIDE);
      sum = sum.equals(Held.of(0.0)) ? term : numbers.binary(Operator.PLUS, sum, term, Held.WIDE);
    }
    return sum;
  }
}
