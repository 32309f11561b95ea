package dev.qpare.grammar.qasm;

import dev.qpare.grammar.antlr.QasmParser.BinaryContext;
import dev.qpare.grammar.antlr.QasmParser.CastContext;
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
import dev.qpare.grammar.antlr.QasmParser.TypeContext;
import dev.qpare.grammar.antlr.QasmParser.UnaryContext;
import dev.qpare.ir.Register;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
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
      return inner == null ? null : Constants.unary(unary.op.getText(), inner);
    }
    if (node instanceof BinaryContext binary) {
      return binary(binary);
    }
    if (node instanceof FunctionContext call) {
      return function(call);
    }
    if (node instanceof CastContext cast) {
      return converted(value(cast.expression()), cast.type());
    }
    if (node instanceof ElementContext element) {
      return bitsOf(value(element.expression()), element.index());
    }
    return node instanceof LiteralContext ? literal(node.getText()) : null;
  }

  private static @Nullable Quantity literal(String text) {
    if (text.matches("\"[01][01_]{0,999}\"")) {
      String digits = text.replaceAll("[^01]", "");
      return Constants.masked(new BigInteger(digits, 2), digits.length());
    }
    return text.equals("true") || text.equals("false") ? Quantity.of(text.equals("true")) : null;
  }

  private @Nullable Quantity binary(BinaryContext node) {
    Quantity left = value(node.expression(0));
    Quantity right = value(node.expression(1));
    if (left == null || right == null) {
      return null;
    }
    String operator = node.op.getText();
    if (operator.equals("/") && left.integer() && right.integer()) {
      return quotient(node.op.getStartIndex(), left, right);
    }
    return Constants.binary(
        operator.equals("^") && !scope.program.version3 ? "**" : operator, left, right);
  }

  private @Nullable Quantity function(FunctionContext call) {
    String name = call.getStart().getText();
    if (call.expressions() == null || scope.program.routines.contains(name)) {
      return null;
    }
    List<ExpressionContext> arguments = call.expressions().expression();
    Quantity first = arguments.size() > 2 ? null : value(arguments.get(0));
    if (first == null || arguments.size() == 1) {
      return first == null ? null : Constants.function(name, first);
    }
    Quantity second = value(arguments.get(1));
    return second == null ? null : Constants.function(name, first, second);
  }

  private @Nullable Quantity bitsOf(@Nullable Quantity number, IndexContext index) {
    BigInteger whole = number == null || !number.integer() ? null : number.whole();
    if (number == null || whole == null || number.width() == 0) {
      return null;
    }
    Scope.Qubits chosen =
        select(new Scope.Qubits(Scope.run(0, number.width()), false, true), List.of(index));
    BigInteger bits = BigInteger.ZERO;
    for (int i = 0; i < chosen.wires().size(); i++) {
      bits = whole.testBit(chosen.wires().get(i)) ? bits.setBit(i) : bits;
    }
    return chosen.exact() ? Constants.masked(bits, chosen.wires().size()) : null;
  }

  /** Returns a value as this type, or null where it is unknown or the type would overflow. */
  @Nullable Quantity converted(@Nullable Quantity value, TypeContext type) {
    Integer width = type.size() == null ? Integer.valueOf(0) : integer(type.size().expression());
    try {
      return value == null || width == null || width < 0
          ? null
          : Constants.cast(value, type.kind.getText(), width);
    } catch (ArithmeticException e) {
      throw scope.program.error(at(type), String.valueOf(e.getMessage()));
    }
  }

  /** Returns the qubits that an expression names, if it names any. */
  Scope.@Nullable Qubits qubits(ExpressionContext node) {
    if (node instanceof ElementContext element) {
      Scope.Qubits whole = qubits(element.expression());
      return whole == null ? null : select(whole, List.of(element.index()));
    }
    if (node instanceof LiteralContext literal && literal.Physical() != null) {
      return new Scope.Qubits(List.of(physical(literal.getStart())), true, true);
    }
    return node instanceof NameContext
            && scope.require(at(node), node.getText()) instanceof Scope.Qubits whole
        ? whole
        : null;
  }

  private Quantity quotient(int at, Quantity left, Quantity right) {
    BigInteger top = left.whole();
    BigInteger bottom = right.whole();
    if (!scope.program.version3 || top == null || bottom == null || bottom.signum() == 0) {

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
    // The specification lets a stepped range end just past its register, as in q[0:2:12] on 12.
    long to = size < 0 ? last : within(range, step > 1 && last == size ? last - 1 : last, size);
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
