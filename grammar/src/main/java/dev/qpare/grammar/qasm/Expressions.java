package dev.qpare.grammar.qasm;

import dev.qpare.grammar.antlr.QasmParser.BinaryContext;
import dev.qpare.grammar.antlr.QasmParser.DurationOfContext;
import dev.qpare.grammar.antlr.QasmParser.ElementContext;
import dev.qpare.grammar.antlr.QasmParser.ExpressionContext;
import dev.qpare.grammar.antlr.QasmParser.FunctionContext;
import dev.qpare.grammar.antlr.QasmParser.GroupContext;
import dev.qpare.grammar.antlr.QasmParser.IndexContext;
import dev.qpare.grammar.antlr.QasmParser.LiteralContext;
import dev.qpare.grammar.antlr.QasmParser.NameContext;
import dev.qpare.grammar.antlr.QasmParser.NumberContext;
import dev.qpare.grammar.antlr.QasmParser.OperandContext;
import dev.qpare.grammar.antlr.QasmParser.RangeContext;
import dev.qpare.grammar.antlr.QasmParser.SetContext;
import dev.qpare.grammar.antlr.QasmParser.SizeContext;
import dev.qpare.grammar.antlr.QasmParser.UnaryContext;
import dev.qpare.ir.Register;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.jspecify.annotations.Nullable;

/** Evaluates expressions and operands in a scope. Null stands for "known only at run time". */
record Expressions(Scope scope) {
  static int at(ParserRuleContext node) {
    return node.getStart().getStartIndex();
  }

  @Nullable Quantity value(ExpressionContext node) {
    try {
      return compute(node);
    } catch (ArithmeticException e) {
      throw scope.program.error(at(node), String.valueOf(e.getMessage()));
    }
  }

  private @Nullable Quantity compute(ExpressionContext node) {
    if (node instanceof GroupContext group) {
      return value(group.expression());
    }
    if (node instanceof NumberContext number) {
      String text = number.getText().replace("_", "").toLowerCase(Locale.ROOT);
      int radix =
          text.startsWith("0x") ? 16 : text.startsWith("0o") ? 8 : text.startsWith("0b") ? 2 : 10;
      return number.Real() != null
          ? Quantity.ofDecimal(text)
          : Quantity.of(new BigInteger(text.substring(radix == 10 ? 0 : 2), radix));
    }
    if (node instanceof NameContext) {
      return scope.require(at(node), node.getText()) instanceof Scope.Classical known
          ? known.value()
          : null;
    }
    if (node instanceof UnaryContext unary) {
      Quantity inner = value(unary.expression());
      return inner == null
          ? null
          : switch (unary.op.getText()) {
            case "-" -> inner.negate();
            case "+" -> inner;
            default -> null;
          };
    }
    if (node instanceof BinaryContext binary) {
      Quantity left = value(binary.expression(0));
      Quantity right = value(binary.expression(1));
      return left == null || right == null
          ? null
          : switch (binary.op.getText()) {
            case "+" -> left.plus(right);
            case "-" -> left.plus(right.negate());
            case "*" -> left.times(right);
            case "/" -> quotient(binary.op.getStartIndex(), left, right);
            case "**" -> left.power(right);
            case "^" -> scope.program.version3 ? null : left.power(right);
            default -> null;
          };
    }
    if (node instanceof FunctionContext call
        && call.expressions() != null
        && call.expressions().expression().size() == 1) {
      Quantity argument = value(call.expressions().expression(0));
      return argument == null ? null : apply(call.getStart().getText(), argument);
    }
    return null;
  }

  private Quantity quotient(int at, Quantity left, Quantity right) {
    BigInteger top = left.whole();
    BigInteger bottom = right.whole();
    if (!scope.program.version3
        || !left.integer()
        || !right.integer()
        || top == null
        || bottom == null
        || bottom.signum() == 0) {
      return left.over(right);
    }
    BigInteger[] parts = top.divideAndRemainder(bottom);
    if (parts[1].signum() != 0) {
      scope.program.warn(
          at,
          top
              + "/"
              + bottom
              + " is the integer "
              + parts[0]
              + " in OpenQASM 3, though tools disagree; write "
              + top
              + ".0 for a fraction");
    }
    return Quantity.of(parts[0]);
  }

  private static @Nullable Quantity apply(String name, Quantity argument) {
    DoubleUnaryOperator function =
        switch (name) {
          case "sin" -> StrictMath::sin;
          case "cos" -> StrictMath::cos;
          case "tan" -> StrictMath::tan;
          case "arcsin", "asin" -> StrictMath::asin;
          case "arccos", "acos" -> StrictMath::acos;
          case "arctan", "atan" -> StrictMath::atan;
          case "exp" -> StrictMath::exp;
          case "ln", "log" -> StrictMath::log;
          case "sqrt" -> StrictMath::sqrt;
          default -> null;
        };
    if (function == null) {
      return null;
    }
    return argument.isSymbolic()
        ? Quantity.ofSymbol(name + "(" + argument.angle() + ")")
        : Quantity.of(function.applyAsDouble(argument.doubleValue()));
  }

  @Nullable Integer integer(ExpressionContext node) {
    Quantity value = value(node);
    if (value == null || value.isSymbolic()) {
      return null;
    }
    BigInteger whole = value.whole();
    if (whole == null) {
      throw scope.program.error(at(node), "expected an integer");
    }
    return whole.bitLength() < 32 ? Integer.valueOf(whole.intValue()) : null;
  }

  Register register(String name, @Nullable SizeContext size) {
    if (size == null) {
      return new Register(name, 1, true);
    }
    Integer count = integer(size.expression());
    if (count == null || count < 0) {
      throw scope.program.error(
          at(size),
          "a size must be a constant from 0 to the limit of "
              + scope.program.options.limits().qubits());
    }
    scope.program.checkWidth(at(size), count);
    return Register.of(name, count);
  }

  @Nullable List<Integer> members(SetContext set) {
    List<Integer> members = new ArrayList<>();
    for (ExpressionContext node : set.expressions().expression()) {
      Integer member = integer(node);
      if (member == null) {
        return null;
      }
      members.add(member);
    }
    return members;
  }

  /**
   * Returns a range's members: indices into {@code size} elements, or loop values if that is -1.
   */
  @Nullable List<Integer> members(RangeContext range, int size) {
    Integer step = range.step == null ? Integer.valueOf(1) : integer(range.step);
    if (step == null || (size < 0 && (range.first == null || range.last == null))) {
      return null;
    }
    if (step == 0) {
      throw scope.program.error(at(range), "a range's step cannot be 0");
    }
    Integer first = range.first == null ? Integer.valueOf(step > 0 ? 0 : -1) : integer(range.first);
    Integer last = range.last == null ? Integer.valueOf(step > 0 ? -1 : 0) : integer(range.last);
    if (first == null || last == null) {
      return null;
    }
    long from = size < 0 ? first : within(range, first, size);
    long to = size < 0 ? last : within(range, last, size);
    if (size < 0 && (to - from) / step > scope.program.options.limits().unrolling()) {
      return null;
    }
    List<Integer> members = new ArrayList<>();
    for (long i = from; step > 0 ? i <= to : i >= to; i += step) {
      members.add((int) i);
    }
    return members;
  }

  private int within(ParserRuleContext node, int index, int size) {
    if (index >= size || index < (scope.program.version3 ? -size : 0)) {
      throw scope.program.error(
          at(node), "index " + index + " is out of range for a register of " + size);
    }
    return index < 0 ? index + size : index;
  }

  private Scope.Qubits select(Scope.Qubits whole, List<IndexContext> indices) {
    Scope.Qubits part = whole;
    for (IndexContext index : indices) {
      if (part.scalar() || index.selector().size() > 1) {
        throw scope.program.error(at(index), "too many indices");
      }
      List<Integer> wires = part.wires();
      List<Integer> chosen;
      boolean single = index.set() == null && index.selector(0).range() == null;
      if (single) {
        Integer one = integer(index.selector(0).expression());
        chosen = one == null ? null : List.of(one);
      } else {
        chosen =
            index.set() != null
                ? members(index.set())
                : members(index.selector(0).range(), wires.size());
      }
      if (chosen == null || !part.exact()) {
        if (!scope.program.version3) {
          throw scope.program.error(at(index), "the index is not a constant in range");
        }
        return new Scope.Qubits(wires, false, false);
      }
      part =
          new Scope.Qubits(
              chosen.stream().map(i -> wires.get(within(index, i, wires.size()))).toList(),
              single,
              true);
    }
    return part;
  }

  Scope.Qubits qubits(OperandContext node) {
    if (node.Physical() != null) {
      return new Scope.Qubits(List.of(physical(node.getStart())), true, true);
    }
    if (scope.require(at(node), node.Identifier().getText()) instanceof Scope.Qubits whole) {
      return select(whole, node.index());
    }
    throw scope.program.error(at(node), "'" + node.Identifier().getText() + "' is not a qubit");
  }

  private int physical(Token token) {
    if (scope.parameters >= 0) {
      throw scope.program.error(
          token.getStartIndex(), "physical qubits inside a definition are not supported");
    }
    return scope.program.physical(token.getStartIndex(), token.getText());
  }

  @Nullable List<String> bits(OperandContext node) {
    if (!(scope.require(at(node), node.getStart().getText()) instanceof Scope.Bits bits)) {
      if (scope.find(node.getStart().getText()) instanceof Scope.Qubits) {
        throw scope.program.error(at(node), "a measurement needs bits to write to");
      }
      return null;
    }
    Scope.Qubits chosen = select(Scope.qubits(bits.register(), 0), node.index());
    return chosen.exact() ? chosen.wires().stream().map(bits.register()::element).toList() : null;
  }

  /** Adds every wire that kept text may touch, and checks that its names are declared. */
  void touched(ParseTree node, Set<Integer> wires) {
    if (node instanceof DurationOfContext) {
      return;
    }
    if (node instanceof OperandContext operand
        && (operand.Physical() != null
            || scope.require(at(operand), operand.getStart().getText()) instanceof Scope.Qubits)) {
      wires.addAll(qubits(operand).wires());
    } else if (node instanceof NameContext name
        && scope.require(at(name), name.getText()) instanceof Scope.Qubits whole) {
      wires.addAll(
          (name.getParent() instanceof ElementContext element
                  ? select(whole, List.of(element.index()))
                  : whole)
              .wires());
    } else if (node instanceof LiteralContext literal && literal.Physical() != null) {
      wires.add(physical(literal.getStart()));
    }
    for (int i = 0; i < node.getChildCount(); i++) {
      touched(node.getChild(i), wires);
    }
  }
}
