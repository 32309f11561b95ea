package dev.qpare.grammar.qasm;

import dev.qpare.grammar.antlr.QasmLexer;
import dev.qpare.grammar.antlr.QasmParser.BinaryContext;
import dev.qpare.grammar.antlr.QasmParser.CastContext;
import dev.qpare.grammar.antlr.QasmParser.DurationOfContext;
import dev.qpare.grammar.antlr.QasmParser.ElementContext;
import dev.qpare.grammar.antlr.QasmParser.ExpressionContext;
import dev.qpare.grammar.antlr.QasmParser.FunctionContext;
import dev.qpare.grammar.antlr.QasmParser.GroupContext;
import dev.qpare.grammar.antlr.QasmParser.IndexContext;
import dev.qpare.grammar.antlr.QasmParser.JoinContext;
import dev.qpare.grammar.antlr.QasmParser.JoinedContext;
import dev.qpare.grammar.antlr.QasmParser.NameContext;
import dev.qpare.grammar.antlr.QasmParser.NumberContext;
import dev.qpare.grammar.antlr.QasmParser.OperandContext;
import dev.qpare.grammar.antlr.QasmParser.RangeContext;
import dev.qpare.grammar.antlr.QasmParser.SelectorContext;
import dev.qpare.grammar.antlr.QasmParser.UnaryContext;
import dev.qpare.grammar.antlr.QasmParser.ValueContext;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Expression.Qubits;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Type;
import dev.qpare.ir.Type.Kind;
import dev.qpare.ir.evaluation.Draft;
import dev.qpare.ir.evaluation.Literals;
import dev.qpare.ir.evaluation.Operands;
import dev.qpare.ir.evaluation.Quantity;
import dev.qpare.ir.evaluation.RuntimeGates;
import dev.qpare.ir.evaluation.Selection;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Builds the typed tree of an expression or an operand, with its names resolved in a scope. */
final class Expressions {
  // Chains of operators nest without any bracket to count, and every pass walks the tree.
  private static final int DEPTH_PER_NESTING = 5;
  private static final Pattern UNIT = Pattern.compile("(.*?)[ \\t]*(im|dt|[nuµμm]?s)");
  private static final Map<String, Operator> INFIX = new HashMap<>();

  static {
    for (Operator operator : Operator.values()) {
      if (!operator.isUnary()) {
        INFIX.put(operator.symbol(), operator);
      }
    }
  }

  private final Scope scope;
  private final Program program;
  private final Types types;
  private boolean inAngle;
  private int depth;

  Expressions(Scope scope) {
    this.scope = scope;
    program = scope.program;
    types = new Types(scope);
  }

  static int at(ParserRuleContext node) {
    return node.getStart().getStartIndex();
  }

  static @Nullable Operator infix(String symbol) {
    return INFIX.get(symbol);
  }

  /** Returns the result of a computation, whose faults are errors at a node. */
  <T extends @Nullable Object> T checked(ParserRuleContext node, Supplier<T> computation) {
    try {
      return computation.get();
    } catch (ArithmeticException fault) {
      throw program.error(at(node), String.valueOf(fault.getMessage()));
    }
  }

  /** Returns null for a value that is known only at run time. */
  @Nullable Quantity valueOf(ParserRuleContext node, Expression tree) {
    return this.<@Nullable Quantity>checked(node, () -> scope.evaluator().value(tree));
  }

  @Nullable Integer integer(ExpressionContext node) {
    Expression tree = classical(node);
    return this.<@Nullable Integer>checked(node, () -> scope.evaluator().integer(tree));
  }

  /** Reads a gate's argument. There OpenQASM 2 has only reals. */
  Expression angle(ExpressionContext node) {
    inAngle = true;
    Expression tree = classical(node);
    inAngle = false;
    return tree;
  }

  Expression classical(ExpressionContext node) {
    return types.classical(node, read(node));
  }

  /** Reads the right side of a declaration, an assignment or a return. */
  Expression value(ValueContext node) {
    if (node.operand() != null) {
      if (node.getParent() instanceof ValueContext) {
        throw program.error(at(node), "a measurement cannot stand in a list");
      }
      return new Expression.Measurement(qubits(node.operand()));
    }
    return node.expression() != null
        ? classical(node.expression())
        : new Expression.Members(node.value().stream().map(this::value).toList());
  }

  /** Reads any expression, qubits too. */
  Expression read(ExpressionContext node) {
    checkDepth(node, ++depth);
    Expression tree = build(node);
    depth--;
    return tree;
  }

  private Expression build(ExpressionContext node) {
    if (node instanceof GroupContext group) {
      return read(group.expression());
    } else if (node instanceof NumberContext number) {
      return number(number);
    } else if (node instanceof NameContext) {
      return scope.require(at(node), node.getText());
    } else if (node instanceof UnaryContext unary) {
      return unary(unary);
    } else if (node instanceof BinaryContext binary) {
      return binary(binary);
    } else if (node instanceof FunctionContext call) {
      return new Calls(scope, this).read(call, call.getStart().getText(), call.expressions(), null);
    } else if (node instanceof CastContext cast) {
      return new Expression.Cast(types.read(cast.type()), classical(cast.expression()));
    } else if (node instanceof ElementContext element) {
      return indexed(read(element.expression()), element.index());
    } else if (node instanceof DurationOfContext duration) {
      return durationOf(duration);
    }
    return node instanceof JoinedContext joined ? join(joined.join()) : literal(node.getStart());
  }

  private Expression number(NumberContext node) {
    String text = node.getText().replace("_", "").toLowerCase(Locale.ROOT);
    int radix =
        text.startsWith("0x") ? 16 : text.startsWith("0o") ? 8 : text.startsWith("0b") ? 2 : 10;
    return node.Real() != null
        ? Literals.decimal(decimal(at(node), text))
        : Expression.of(new BigInteger(text.substring(radix == 10 ? 0 : 2), radix));
  }

  private BigDecimal decimal(int at, String text) {
    double value = Double.parseDouble(text);
    if (Double.isInfinite(value)) {
      throw program.error(at, "a number must be finite");
    }
    return value == 0 ? BigDecimal.ZERO : new BigDecimal(text);
  }

  private Expression literal(Token token) {
    String text = token.getText();
    int at = token.getStartIndex();
    if (token.getType() == QasmLexer.Physical || token.getType() == QasmLexer.Mark) {
      return token.getType() == QasmLexer.Mark ? marked(token) : physical(token);
    } else if (token.getType() == QasmLexer.Text) {
      String digits = text.substring(1, text.length() - 1).replace("_", "");
      if (digits.isEmpty() || !digits.chars().allMatch(digit -> digit == '0' || digit == '1')) {
        throw program.error(at, "a string in an expression can hold only bits");
      } else if (digits.length() > program.options.limits().digits()) {
        throw program.error(
            at, "a number is past the limit of " + program.options.limits().digits() + " digits");
      }
      BigDecimal value = new BigDecimal(new BigInteger(digits, 2));
      return new Expression.Literal(value, Type.of(Kind.BIT, digits.length()), "");
    }
    Matcher measured = UNIT.matcher(text.replace("_", ""));
    if (token.getType() != QasmLexer.Measurement || !measured.matches()) {
      return Expression.of(text.equals("true"));
    }
    Type type = Type.of(measured.group(2).equals("im") ? Kind.COMPLEX : Kind.DURATION);
    return new Expression.Literal(decimal(at, measured.group(1)), type, measured.group(2));
  }

  private Expression unary(UnaryContext node) {
    Expression operand = classical(node.expression());
    Operator operator =
        switch (node.op.getText()) {
          case "-" -> Operator.NEGATE;
          case "!" -> Operator.NOT;
          case "~" -> Operator.COMPLEMENT;
          default -> null;
        };
    if (operator == null) {
      return operand;
    }
    types.checkOperands(at(node), operator, operand.type(), operand.type());
    return new Expression.Unary(operator, operand);
  }

  /** Reads a chain of operators from the left in a loop, since it may outgrow the stack. */
  private Expression binary(BinaryContext last) {
    Deque<BinaryContext> links = new ArrayDeque<>(List.of(last));
    while (links.getFirst().expression(0) instanceof BinaryContext before) {
      links.addFirst(before);
    }
    Expression tree = classical(links.getFirst().expression(0));
    for (BinaryContext link : links) {
      tree = applied(link, tree, classical(link.expression(1)));
    }
    if (depth + links.size() <= deepest()) {
      return tree;
    }
    tree = LongChains.regrouped(tree, inAngle);
    checkDepth(last, depth + LongChains.length(tree));
    return tree;
  }

  private long deepest() {
    return (long) DEPTH_PER_NESTING * program.options.limits().nesting();
  }

  private void checkDepth(ExpressionContext node, int reached) {
    if (reached > deepest()) {
      throw program.error(
          at(node),
          "this has more than " + deepest() + " operators in a chain; raise the limit on nesting");
    }
  }

  private Expression applied(BinaryContext node, Expression left, Expression right) {
    Operator operator =
        node.op.getType() == QasmLexer.Power
            ? Operator.POWER
            : Objects.requireNonNull(infix(node.op.getText()));
    types.checkOperands(node.op.getStartIndex(), operator, left.type(), right.type());
    if (operator == Operator.DIVIDE && left.type().isIntegral() && right.type().isIntegral()) {
      if (inAngle && !program.version3) {
        left = new Expression.Binary(Operator.TIMES, Literals.decimal(BigDecimal.ONE), left);
      } else {
        warnOfDivision(node.op.getStartIndex(), left, right);
      }
    }
    return new Expression.Binary(operator, left, right);
  }

  private void warnOfDivision(int at, Expression left, Expression right) {
    Quantity first = scope.evaluator().valueIfSound(left);
    Quantity second = scope.evaluator().valueIfSound(right);
    BigInteger top = first == null ? null : first.whole();
    BigInteger bottom = second == null ? null : second.whole();
    if (top == null || bottom == null) {
      if (inAngle) {
        program.warn(
            at,
            "this divides integers, which drops the fraction in OpenQASM 3 though tools disagree");
      }
    } else if (bottom.signum() != 0 && top.remainder(bottom).signum() != 0 && program.version3) {
      program.warn(
          at,
          (top + "/" + bottom + " is the integer " + top.divide(bottom))
              + (" in OpenQASM 3, though tools disagree; write " + top + ".0 for a fraction"));
    }
  }

  private Expression durationOf(DurationOfContext node) {
    Scope inner = scope.inner();
    inner.kept = true;
    inner.timed = true;
    node.block().statement().forEach(statement -> program.statements().read(statement, inner));
    List<Statement> statements = new ArrayList<>();
    for (Draft.Step step : inner.out.steps()) {
      if (!(step.instruction() instanceof Statement statement)
          || statement instanceof Statement.Declare
          || statement instanceof Statement.Jump) {
        throw program.error(
            at(node), "control flow and declarations inside durationof are not supported");
      }
      statements.add(statement.map(part -> Operands.moved(part, i -> step.wires()[i])));
    }
    return new Expression.DurationOf(statements);
  }

  Expression range(RangeContext node) {
    return new Expression.Range(bound(node.first), bound(node.step), bound(node.last));
  }

  private Expression bound(@Nullable ExpressionContext node) {
    return node == null ? Atom.ABSENT : types.integral(node, read(node), "an index");
  }

  /** Reads a variable or qubits, with their indices. */
  Expression place(OperandContext node) {
    Expression place =
        node.Identifier() != null
            ? scope.require(at(node), node.Identifier().getText())
            : node.join() != null ? join(node.join()) : literal(node.getStart());
    for (IndexContext index : node.index()) {
      place = indexed(place, index);
    }
    return place;
  }

  Expression qubits(OperandContext node) {
    Expression place = place(node);
    if (!place.type().is(Kind.QUBIT) && !(place instanceof Expression.Text)) {
      throw program.error(at(node), "'" + node.getStart().getText() + "' is not a qubit");
    }
    return place;
  }

  private Expression join(JoinContext node) {
    return joined(node, place(node.operand(0)), place(node.operand(1)));
  }

  Expression joined(ParserRuleContext node, Expression left, Expression right) {
    if (left.type().is(Kind.QUBIT) != right.type().is(Kind.QUBIT)) {
      throw program.error(at(node), "qubits cannot be joined to a classical value");
    }
    program.checkWidth(at(node), (long) left.type().width() + right.type().width());
    Expression both = new Expression.Binary(Operator.CONCATENATE, left, right);
    return checked(node, () -> Selection.resolved(both, scope.evaluator()));
  }

  private Expression indexed(Expression base, IndexContext node) {
    Type type = base.type();
    boolean single =
        type.is(Kind.QUBIT)
            ? RuntimeGates.isOneQubit(base)
            : type.is(Kind.BIT) && type.width() == Type.UNSIZED;
    int most = type.is(Kind.ARRAY) ? type.dimensions().size() : single ? 0 : 1;
    if (!type.is(Kind.UNKNOWN) && Math.max(1, node.selector().size()) > most) {
      throw program.error(at(node), "too many indices");
    } else if (type.is(Kind.BOOL)
        || !(Types.hasBits(type) || type.is(Kind.QUBIT) || type.is(Kind.ARRAY))) {
      throw program.error(at(node), "a value of type " + type + " cannot be indexed");
    }
    boolean outer = inAngle;
    inAngle = false;
    List<Expression> selectors = new ArrayList<>();
    if (node.set() != null) {
      List<ExpressionContext> members = node.set().expressions().expression();
      selectors.add(new Expression.Members(members.stream().map(this::bound).toList()));
    }
    for (SelectorContext selector : node.selector()) {
      selectors.add(
          selector.range() != null ? range(selector.range()) : bound(selector.expression()));
    }
    inAngle = outer;
    if (!program.version3 && !(selectors.get(0) instanceof Expression.Range)) {
      checkVersion2(node, selectors.get(0));
    }
    Expression part = new Expression.Index(base, selectors);
    return checked(node, () -> Selection.resolved(part, scope.evaluator()));
  }

  private void checkVersion2(IndexContext node, Expression selector) {
    Quantity index = selector instanceof Expression.Members ? null : valueOf(node, selector);
    if (index == null ? !(selector instanceof Expression.Members) : index.doubleValue() < 0) {
      throw program.error(at(node), "the index is not a constant, or is out of range");
    }
  }

  private Expression physical(Token token) {
    if (scope.timed) {
      // Nothing runs on it, and the time is that of this very qubit of the device.
      return new Expression.Text(token.getText());
    } else if (scope.inDefinition()) {
      throw program.error(
          token.getStartIndex(), "physical qubits inside a definition are not supported");
    }
    return Qubits.of(program.physical(token.getStartIndex(), token.getText()));
  }

  private Expression marked(Token token) {
    String text = token.getText();
    int[] wires = Objects.requireNonNull(program.marks);
    List<Integer> chosen = new ArrayList<>();
    for (String place : text.substring(text.indexOf(' ') + 1, text.length() - 1).split(",", -1)) {
      if (place.length() > 9 || (!place.isEmpty() && Integer.parseInt(place) >= wires.length)) {
        throw program.error(token.getStartIndex(), "the operation has no operand " + place);
      } else if (!place.isEmpty()) {
        chosen.add(wires[Integer.parseInt(place)]);
      }
    }
    return new Qubits(chosen, text.startsWith("<qubit ") && chosen.size() == 1);
  }
}
