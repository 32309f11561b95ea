package dev.qpare.ir;

import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Type.Kind;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** Writes types, expressions and statements as OpenQASM 3, with no more brackets than they need. */
final class Notation {
  private static final int TIGHTEST = Operator.POWER.precedence + 1;
  private static final int MOST_PLAIN_PLACES = 30;

  private final StringBuilder text = new StringBuilder();
  private final boolean symbol;

  private Notation(boolean symbol) {
    this.symbol = symbol;
  }

  static String of(Expression expression) {
    return new Notation(false).write(expression, 0).text.toString();
  }

  /** Returns the name of a symbol: it has no spaces, and can stand as a factor. */
  static String ofSymbol(Expression expression) {
    return expression instanceof Variable variable
        ? variable.name()
        : new Notation(true).write(expression, TIGHTEST).text.toString();
  }

  static String of(Type type) {
    String name = lower(type.kind());
    Type element = type.element();
    if (element == null) {
      return type.width() == Type.UNSIZED ? name : name + "[" + type.width() + "]";
    }
    StringJoiner parts = new StringJoiner(", ", name + "[", "]").add(of(element));
    if (type.dimensions().contains(Type.UNSIZED)) {
      parts.add("#dim = " + type.dimensions().size());
    } else {
      type.dimensions().forEach(length -> parts.add(length.toString()));
    }
    return parts.toString();
  }

  static String of(Routine routine) {
    StringJoiner signature = new StringJoiner(", ", routine.name() + "(", ")");
    routine.parameters().forEach(parameter -> signature.add(declared(parameter).strip()));
    return signature + (routine.result().is(Kind.VOID) ? "" : " -> " + routine.result());
  }

  static String declared(Variable variable) {
    String role =
        switch (variable.role()) {
          case PLAIN -> "";
          case SYMBOL -> "input ";
          default -> lower(variable.role()) + " ";
        };
    return role + variable.type() + " " + variable.name();
  }

  static String of(Statement statement) {
    if (statement instanceof Statement.Declare declare) {
      return lines(declare.annotations())
          + declared(declare.variable())
          + after(" = ", declare.value(), "")
          + ";";
    } else if (statement instanceof Statement.Assign assign) {
      Operator operator = assign.operator();
      String sign = operator == null ? " = " : " " + operator.symbol() + "= ";
      return assign.target() + sign + assign.value() + ";";
    } else if (statement instanceof Statement.Evaluate evaluate) {
      return evaluate.value() + ";";
    } else if (statement instanceof Statement.Jump jump) {
      return lower(jump.kind()) + after(" ", jump.value(), "") + ";";
    } else if (statement instanceof Statement.Extern extern) {
      return lines(extern.annotations()) + "extern " + extern.routine() + ";";
    } else if (statement instanceof Statement.Action action) {
      return lower(action.kind())
          + after("[", action.duration(), "]")
          + list(" ", action.operands(), "")
          + ";";
    }
    Statement.Apply gate = (Statement.Apply) statement;
    List<String> angles = gate.arguments().stream().map(Notation::of).toList();
    StringBuilder text = new StringBuilder();
    for (Statement.Apply.Prefix prefix : gate.modifiers()) {
      if (prefix.modifier() instanceof Modifier.Control control) {
        text.append(control.negated() ? "negctrl" : "ctrl");
        text.append(control.count() == 1 ? "" : "(" + control.count() + ")");
      } else {
        text.append(prefix.argument() == Atom.ABSENT ? "inv" : "pow(" + prefix.argument() + ")");
      }
      text.append(" @ ");
    }
    return text
        + gate.name()
        + (angles.isEmpty() ? "" : "(" + String.join(",", angles) + ")")
        + after("[", gate.duration(), "]")
        + list(" ", gate.qubits(), "")
        + ";";
  }

  private static String lines(List<String> annotations) {
    return annotations.isEmpty() ? "" : String.join("\n", annotations) + "\n";
  }

  private static String after(String opening, Expression value, String closing) {
    return value == Atom.ABSENT ? "" : opening + value + closing;
  }

  /** Returns nothing for an empty list. */
  static String list(String opening, List<Expression> values, String closing) {
    return values.isEmpty()
        ? ""
        : new Notation(false).enclose(opening, values, closing).text.toString();
  }

  private static String lower(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private Notation enclose(String opening, List<Expression> values, String closing) {
    text.append(opening);
    for (int i = 0; i < values.size(); i++) {
      text.append(i == 0 ? "" : symbol ? "," : ", ");
      write(values.get(i), 0);
    }
    text.append(closing);
    return this;
  }

  /** Adds brackets if the node binds less tightly than its place asks. */
  private Notation write(Expression node, int least) {
    if (node instanceof Expression.Binary binary) {
      int level = binary.operator().precedence;
      boolean power = binary.operator() == Operator.POWER;
      String space = symbol ? "" : " ";
      text.append(level < least ? "(" : "");
      write(binary.left(), power ? level + 1 : level);
      text.append(space).append(binary.operator().symbol()).append(space);
      write(binary.right(), power ? level : level + 1);
      text.append(level < least ? ")" : "");
    } else if (node instanceof Expression.Unary unary) {
      boolean looser = unary.operator().precedence < least;
      text.append(looser ? "(" : "").append(unary.operator().symbol());
      write(unary.operand(), TIGHTEST);
      text.append(looser ? ")" : "");
    } else {
      writeAtom(node);
    }
    return this;
  }

  private void writeAtom(Expression node) {
    if (node instanceof Expression.Index index) {
      write(index.base(), TIGHTEST).enclose("[", index.selectors(), "]");
    } else if (node instanceof Expression.Range range) {
      write(range.first(), 0).text.append(range.step() == Atom.ABSENT ? "" : ":");
      write(range.step(), 0).text.append(':');
      write(range.last(), 0);
    } else if (node instanceof Expression.Members members) {
      enclose("{", members.values(), "}");
    } else if (node instanceof Expression.Cast cast) {
      enclose(cast.type() + "(", cast.children(), ")");
    } else if (node instanceof Expression.Function function) {
      enclose(function.function().qasmName() + "(", function.arguments(), ")");
    } else if (node instanceof Expression.Call call) {
      enclose(call.routine().name() + "(", call.arguments(), ")");
    } else if (node instanceof Expression.Measurement measurement) {
      enclose("measure ", measurement.children(), "");
    } else {
      text.append(leaf(node));
    }
  }

  private String leaf(Expression node) {
    if (node instanceof Variable variable) {
      // Two symbols must not have one name, though one holds a variable called pi.
      return symbol && variable.name().equals("pi") ? "(pi)" : variable.name();
    } else if (node instanceof Expression.Literal literal) {
      return number(literal.value(), literal.type()) + literal.unit();
    } else if (node instanceof Expression.Qubits qubits) {
      StringJoiner mark = new StringJoiner(",", qubits.scalar() ? "<qubit " : "<qubits ", ">");
      qubits.operands().forEach(operand -> mark.add(operand.toString()));
      return mark.toString();
    } else if (node instanceof Expression.DurationOf duration) {
      StringJoiner body = new StringJoiner(" ", "durationof({", "})");
      duration.statements().forEach(statement -> body.add(of(statement)));
      return body.toString();
    }
    return node instanceof Expression.Text given ? given.text() : node == Atom.PI ? "pi" : "";
  }

  private static String number(BigDecimal value, Type type) {
    if (type.is(Kind.BOOL)) {
      return Boolean.toString(value.signum() != 0);
    } else if (type.is(Kind.BIT)) {
      String digits = value.toBigInteger().toString(2);
      return '"' + "0".repeat(Math.max(0, type.width() - digits.length())) + digits + '"';
    }
    boolean plain = Math.abs((long) value.scale()) <= MOST_PLAIN_PLACES;
    String digits = plain ? value.toPlainString() : value.unscaledValue().toString();
    boolean pointed = (plain && value.scale() > 0) || (plain && !type.is(Kind.FLOAT));
    return digits + (pointed ? "" : ".0") + (plain ? "" : "e" + -(long) value.scale());
  }
}
