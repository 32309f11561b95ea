package dev.qpare.testkit;

import dev.qpare.testkit.Outline.Span;
import dev.qpare.testkit.Syntax.Expression;
import dev.qpare.testkit.Syntax.Parameter;
import dev.qpare.testkit.Syntax.Statement;
import dev.qpare.testkit.Syntax.TypeName;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Parses the statements of OpenQASM 2 and 3. Timing, barriers, pragmas and annotations become
 * nothing. Arrays, complex numbers, externs and calibrations are refused.
 */
final class Parser {
  private static final Set<String> MODIFIERS = Set.of("ctrl", "negctrl", "inv", "pow");
  private static final Set<String> ASSIGNMENTS =
      Set.of("=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", "**=");

  final Outline outline = new Outline();
  final ExpressionParser expressions;

  private final Tokens tokens;
  private boolean version2;
  private boolean inGate;

  /** A header in the text overrides the version. */
  Parser(String text, boolean version2) {
    tokens = new Tokens(text);
    expressions = new ExpressionParser(tokens, outline);
    this.version2 = version2;
  }

  List<Statement> file() {
    return statementsUpTo("");
  }

  /** Parses all of the text as an expression. */
  Expression wholeExpression() {
    return expressions.closedBy("");
  }

  private List<Statement> statementsUpTo(String end) {
    List<Statement> statements = new ArrayList<>();
    int first = tokens.position();
    while (!tokens.peek().equals(end)) {
      int start = tokens.position();
      statements.add(statement());
      if (!inGate) {
        outline.statements.add(spanFrom(start));
      }
    }
    outline.scopes.add(spanFrom(first));
    tokens.expect(end);
    return statements;
  }

  private Span spanFrom(int start) {
    return new Span(start, tokens.position());
  }

  private Statement body() {
    if (tokens.peek().equals("{")) {
      return statement();
    }
    int start = tokens.position();
    Statement only = statement();
    outline.scopes.add(spanFrom(start));
    return new Syntax.Scoped(List.of(only));
  }

  private Statement statement() {
    String first = tokens.peek();
    if (Tokens.isLine(first)) {
      return tokens.next().startsWith("@") ? statement() : Syntax.NOTHING;
    }
    return switch (first) {
      case "{" -> after(() -> new Syntax.Scoped(statementsUpTo("}")));
      case "OPENQASM", "include", "barrier", "delay", "nop", "opaque", "duration", "stretch" -> {
        version2 = first.equals("OPENQASM") ? tokens.peek(1).startsWith("2") : version2;
        tokens.skipPast(";");
        yield Syntax.NOTHING;
      }
      case "box" -> {
        tokens.skipPast("{");
        yield new Syntax.Scoped(statementsUpTo("}"));
      }
      case "if" ->
          after(
              () ->
                  new Syntax.If(
                      condition(), body(), tokens.take("else") ? body() : Syntax.NOTHING));
      case "while" -> after(() -> new Syntax.While(condition(), body()));
      case "switch" -> after(this::cases);
      case "break", "continue", "end", "return" ->
          ended(
              new Syntax.Jump(
                  tokens.next(), tokens.peek().equals(";") ? null : expressions.expression()));
      case "reset" -> after(() -> ended(new Syntax.Reset(expressions.operand())));
      case "measure" -> {
        Expression measurement = expressions.expression();
        yield ended(
            tokens.take("->")
                ? new Syntax.Assign(expressions.operand(), measurement)
                : new Syntax.Evaluate(measurement));
      }
      case "for", "gate", "def", "let", "const", "input", "output", "qreg", "creg" -> binding();
      default -> ExpressionParser.TYPES.contains(first) ? binding() : assignmentOrCall();
    };
  }

  private Statement after(Supplier<Statement> rest) {
    tokens.next();
    return rest.get();
  }

  private Statement ended(Statement statement) {
    tokens.expect(";");
    return statement;
  }

  private Expression condition() {
    tokens.expect("(");
    return expressions.closedBy(")");
  }

  private Statement cases() {
    Expression value = condition();
    List<Syntax.Case> cases = new ArrayList<>();
    tokens.expect("{");
    while (!tokens.take("}")) {
      if (!tokens.take("default")) {
        tokens.expect("case");
      }
      List<Expression> labels = expressions.list(expressions::expression, "{");
      cases.add(new Syntax.Case(labels, new Syntax.Scoped(statementsUpTo("}"))));
    }
    return new Syntax.Switch(value, cases);
  }

  /** Parses a statement that declares names. */
  private Statement binding() {
    int start = tokens.position();
    List<Integer> names = new ArrayList<>();
    String keyword = ExpressionParser.TYPES.contains(tokens.peek()) ? "" : tokens.next();
    Statement statement =
        switch (keyword) {
          case "for" -> loop(names);
          case "gate" -> gate(names);
          case "def" -> subroutine(names);
          case "let" -> {
            String name = declared(names);
            tokens.expect("=");
            yield new Syntax.Alias(name, expressions.closedBy(";"));
          }
          case "qreg", "creg" -> {
            Parameter register = oldRegister(keyword, names);
            yield ended(new Syntax.Declare("", register.type(), register.name(), null));
          }
          default ->
              ended(
                  new Syntax.Declare(
                      keyword,
                      expressions.type(),
                      declared(names),
                      tokens.take("=") ? expressions.expression() : null));
        };
    for (int i = 0; i < names.size(); i++) {
      boolean isParameter = i > 0 || keyword.equals("for");
      outline.binders.add(new Outline.Binder(names.get(i), spanFrom(start), isParameter));
    }
    return statement;
  }

  private String declared(List<Integer> names) {
    names.add(tokens.position());
    return tokens.word();
  }

  private Parameter oldRegister(String keyword, List<Integer> names) {
    String name = declared(names);
    return new Parameter(expressions.sized(keyword.equals("qreg") ? "qubit" : "bit"), name);
  }

  private Parameter parameter(List<Integer> names) {
    return tokens.peek().equals("qreg") || tokens.peek().equals("creg")
        ? oldRegister(tokens.next(), names)
        : new Parameter(expressions.type(), declared(names));
  }

  private Statement loop(List<Integer> names) {
    Parameter variable =
        tokens.peek(1).equals("in")
            ? new Parameter(new TypeName("int", null), declared(names))
            : parameter(names);
    tokens.expect("in");
    return new Syntax.For(variable, expressions.loopValues(), body());
  }

  private Statement gate(List<Integer> names) {
    String name = declared(names);
    List<String> angles =
        tokens.take("(") ? expressions.list(() -> declared(names), ")") : List.of();
    List<String> qubits = expressions.list(() -> declared(names), "{");
    inGate = true;
    List<Statement> body = statementsUpTo("}");
    inGate = false;
    return new Syntax.DefineGate(name, angles, qubits, body);
  }

  private Statement subroutine(List<Integer> names) {
    String name = declared(names);
    tokens.expect("(");
    List<Parameter> parameters = expressions.list(() -> parameter(names), ")");
    TypeName result = tokens.take("->") ? expressions.type() : null;
    return new Syntax.DefineSubroutine(name, parameters, result, body());
  }

  private Statement assignmentOrCall() {
    if (tokens.peek(1).equals("[") || ASSIGNMENTS.contains(tokens.peek(1))) {
      Expression target = expressions.operand();
      if (!ASSIGNMENTS.contains(tokens.peek())) {
        throw tokens.unexpected("an assignment");
      }
      String operator = tokens.next().replace("=", "");
      Expression value = expressions.closedBy(";");
      return new Syntax.Assign(
          target, operator.isEmpty() ? value : new Syntax.Binary(operator, target, value));
    }
    if (!Tokens.isWord(tokens.peek())) {
      return new Syntax.Evaluate(expressions.closedBy(";"));
    }
    List<Syntax.Modifier> modifiers = new ArrayList<>();
    while (!version2 && MODIFIERS.contains(tokens.peek())) {
      modifiers.add(
          new Syntax.Modifier(
              tokens.next(), tokens.take("(") ? expressions.closedBy(")") : Syntax.ONE));
      tokens.expect("@");
    }
    String name = tokens.word();
    List<Expression> arguments =
        tokens.take("(")
            ? expressions.list(
                version2 ? expressions::realExpression : expressions::expression, ")")
            : List.of();
    List<Expression> operands = expressions.list(expressions::operand, ";");
    return operands.isEmpty() && !name.equals("gphase")
        ? new Syntax.Evaluate(new Syntax.Call(name, arguments))
        : new Syntax.ApplyGate(modifiers, name, arguments, operands);
  }
}
