package dev.qpare.grammar.print;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Expression.Qubits;
import dev.qpare.ir.Expression.Text;
import dev.qpare.ir.Format;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Rational;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Verbatim;
import dev.qpare.ir.evaluation.Literals;
import dev.qpare.ir.evaluation.LocalNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Spells statements, heads and angles for one file, so that no name of the file captures any. */
final class ClassicalText {
  private static final Pattern MARK = Pattern.compile("<qubit(s?) ([\\d,]{1,100000}+)>");

  private final boolean version3;
  private final Preamble preamble;
  private final List<String> aliases = new ArrayList<>();
  private int aliasCount;

  ClassicalText(Circuit circuit, Preamble preamble) {
    version3 = circuit.format() == Format.QASM3;
    this.preamble = preamble;
  }

  /** Returns, and forgets, the {@code let} statements that must precede what was just spelled. */
  List<String> takeAliases() {
    List<String> taken = List.copyOf(aliases);
    aliases.clear();
    return taken;
  }

  /** Returns whether the one operation of a block would be preceded by an alias. */
  boolean needsAliases(Block block, QubitNames qubits) {
    int before = aliasCount;
    block.instruction(0).expressions().forEach(part -> spelled(part, qubits.on(block.wires(0))));
    aliasCount = before;
    return !takeAliases().isEmpty();
  }

  String statement(Statement statement, QubitNames qubits) {
    if (!version3 && statement instanceof Statement.Assign assign) {
      return assign.target() + " = " + bracketed(assign.value(), qubits, true) + ";";
    }
    String text = spelled(statement, qubits).toString();
    return version3 ? text : text.replace(", ", ",");
  }

  private Statement spelled(Statement given, QubitNames qubits) {
    Statement statement = given;
    if (given instanceof Statement.Action action && action.kind() != Statement.Action.Kind.RESET) {
      statement =
          new Statement.Action(action.kind(), action.duration(), listed(action.operands(), qubits));
    } else if (given instanceof Statement.Apply gate) {
      statement =
          new Statement.Apply(
              preamble.nameOf(gate.name()),
              gate.modifiers(),
              gate.arguments(),
              gate.duration(),
              gate.qubits(),
              gate.definition());
    }
    return statement.map(part -> spelled(part, qubits));
  }

  /** A delay or a barrier means the same with a list of qubits in place of their register. */
  private static List<Expression> listed(List<Expression> operands, QubitNames names) {
    List<Expression> listed = new ArrayList<>();
    for (Expression operand : operands) {
      if (operand instanceof Qubits qubits && names.wholeRegister(qubits.operands()) == null) {
        qubits.operands().forEach(each -> listed.add(Qubits.of(each)));
      } else {
        listed.add(operand);
      }
    }
    return listed;
  }

  /** Returns control flow whose header and labels are the text to write. */
  ControlFlow head(ControlFlow flow, QubitNames qubits) {
    ControlFlow.Head head =
        flow.head()
            .map(
                part ->
                    version3
                        ? spelled(part, qubits)
                        : new Text(bracketed(part, qubits, true).replace(" ", "")));
    return new ControlFlow(flow.kind(), head, flow.regions(), null);
  }

  /** Quantinuum's reader is given every bracket, as its own writer does. */
  private String bracketed(Expression node, QubitNames qubits, boolean outermost) {
    if (node instanceof Expression.Unary unary) {
      return "("
          + unary.operator().symbol()
          + " "
          + bracketed(unary.operand(), qubits, false)
          + ")";
    } else if (node instanceof Expression.Binary binary) {
      String text =
          (bracketed(binary.left(), qubits, false) + " " + binary.operator().symbol() + " ")
              + bracketed(binary.right(), qubits, false);
      return outermost ? text : "(" + text + ")";
    }
    return node instanceof Expression.Literal literal && literal.type().isIntegral()
        ? literal.value().toPlainString()
        : spelled(node, qubits).toString();
  }

  private Expression spelled(Expression node, QubitNames names) {
    if (node instanceof Qubits qubits) {
      String text =
          qubits.scalar() ? names.name(qubits.operands().get(0)) : names.slice(qubits.operands());
      if (qubits.operands().isEmpty()) {
        throw new CircuitException("cannot write a statement on a register of no qubits");
      }
      return text != null ? new Text(text) : alias(names.joined(qubits.operands()));
    } else if (node instanceof Expression.DurationOf timed) {
      return new Expression.DurationOf(
          timed.statements().stream().map(statement -> spelled(statement, names)).toList());
    } else if (node instanceof Text text) {
      return new Text(filled(text.text(), names));
    } else if (node == Atom.PI) {
      return new Text(preamble.pi());
    }
    List<Expression> children = new ArrayList<>();
    for (Expression child : node.children()) {
      children.add(spelled(child, names));
    }
    Expression spelled = node.withChildren(children);
    return node instanceof Expression.Binary binary && binary.operator() == Operator.CONCATENATE
        ? alias(spelled.toString())
        : spelled;
  }

  private Expression alias(String value) {
    String name = LocalNames.free("joined" + aliasCount++, preamble::has);
    aliases.add("let " + name + " = " + value + ";");
    return new Text(name);
  }

  /** A pragma's qubits may have moved, or have been named by an alias. */
  String text(Verbatim verbatim, QubitNames qubits) {
    Verbatim.Directive known = verbatim.directive();
    return filled(
        known == null || known.portable().isEmpty() ? verbatim.text() : known.portable(), qubits);
  }

  private static String filled(String text, QubitNames names) {
    return MARK.matcher(text)
        .replaceAll(
            mark -> {
              List<Integer> operands = new ArrayList<>();
              for (String place : mark.group(2).split(",", -1)) {
                if (place.isEmpty()
                    || place.length() > 9
                    || Integer.parseInt(place) >= names.size()) {
                  return Matcher.quoteReplacement(mark.group());
                }
                operands.add(Integer.parseInt(place));
              }
              String whole = mark.group(1).isEmpty() ? null : names.wholeRegister(operands);
              return Matcher.quoteReplacement(
                  whole != null
                      ? whole
                      : String.join(", ", operands.stream().map(names::name).toList()));
            });
  }

  /** A symbol may be an integer, which OpenQASM 3 would divide as one. */
  String angle(Angle angle) {
    if (!angle.isSymbolic()) {
      return withPi(Decimals.of(angle));
    } else if (!preamble.pi().equals("pi")) {
      return spelled(Literals.of(angle), QubitNames.of(List.of())).toString();
    }
    StringBuilder fractions = new StringBuilder();
    Angle rest = angle;
    for (Map.Entry<String, Rational> term : angle.symbols().entrySet()) {
      if (!term.getValue().isInteger()) {
        fractions.append(term.getValue().signum() < 0 ? "" : "+");
        fractions.append(Decimals.real(term.getValue())).append('*').append(term.getKey());
        rest = rest.minus(Angle.ofSymbol(term.getKey()).times(term.getValue()));
      }
    }
    return fractions.length() > 0 && rest.equals(Angle.ZERO)
        ? fractions.substring(fractions.charAt(0) == '+' ? 1 : 0)
        : rest.toString() + fractions;
  }

  private String withPi(String constant) {
    return constant.replace("pi", preamble.pi());
  }
}
