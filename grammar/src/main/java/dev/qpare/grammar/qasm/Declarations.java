package dev.qpare.grammar.qasm;

import dev.qpare.grammar.antlr.QasmParser.AliasContext;
import dev.qpare.grammar.antlr.QasmParser.BareContext;
import dev.qpare.grammar.antlr.QasmParser.CallContext;
import dev.qpare.grammar.antlr.QasmParser.ExpressionContext;
import dev.qpare.grammar.antlr.QasmParser.ExternContext;
import dev.qpare.grammar.antlr.QasmParser.FunctionContext;
import dev.qpare.grammar.antlr.QasmParser.GateContext;
import dev.qpare.grammar.antlr.QasmParser.IncludeContext;
import dev.qpare.grammar.antlr.QasmParser.NameContext;
import dev.qpare.grammar.antlr.QasmParser.NamesContext;
import dev.qpare.grammar.antlr.QasmParser.OpaqueContext;
import dev.qpare.grammar.antlr.QasmParser.QubitsContext;
import dev.qpare.grammar.antlr.QasmParser.RegisterContext;
import dev.qpare.grammar.antlr.QasmParser.StatementContext;
import dev.qpare.grammar.antlr.QasmParser.SubroutineContext;
import dev.qpare.grammar.antlr.QasmParser.VariableContext;
import dev.qpare.grammar.antlr.QasmParser.VersionContext;
import dev.qpare.grammar.names.Library;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Routine;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import dev.qpare.ir.Variable.Role;
import dev.qpare.ir.evaluation.Literals;
import dev.qpare.ir.evaluation.Quantity;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Reads the statements that introduce names. */
final class Declarations {
  private final Program program;
  private final Statements statements;
  private final GateDefinitions gates;

  /** The global constants that stay in the body, where no gate's definition can see them. */
  private final Set<String> anchored = new HashSet<>();

  Declarations(Program program, Statements statements, GateDefinitions gates) {
    this.program = program;
    this.statements = statements;
    this.gates = gates;
  }

  /** Returns false if the statement declares nothing. */
  boolean read(StatementContext statement, Scope scope) {
    BareContext node = statement.bare();
    if (node instanceof VariableContext variable) {
      variable(statement, variable, scope);
    } else if (node instanceof AliasContext alias) {
      if (!statement.Annotation().isEmpty()) {
        program.warn(
            Expressions.at(statement),
            "this annotation is dropped with its alias, whose uses get what it stands for");
      }
      alias(alias, scope);
    } else if (node instanceof VersionContext
        || node instanceof IncludeContext
        || node instanceof RegisterContext
        || node instanceof QubitsContext
        || node instanceof GateContext
        || node instanceof OpaqueContext
        || node instanceof ExternContext
        || node instanceof SubroutineContext) {
      if (scope.parent != null) {
        throw program.error(Expressions.at(node), "this is allowed only at the top level");
      } else if (!(node instanceof GateContext || node instanceof ExternContext)) {
        refuseAnnotations(statement);
      }
      global(statement, scope);
    } else {
      return false;
    }
    return true;
  }

  private void global(StatementContext statement, Scope scope) {
    BareContext node = statement.bare();
    Types types = new Types(scope);
    int at = Expressions.at(node);
    if (node instanceof VersionContext version) {
      String number = version.getChild(1).getText();
      if (at != program.source.skipSpace(0)) {
        throw program.error(at, "the version must come first");
      }
      if (!number.matches(program.version3 ? "3(\\.\\d+)?" : "2(\\.\\d+)?")) {
        throw program.error(at, "cannot read version " + number + " here");
      }
    } else if (node instanceof IncludeContext include) {
      String quoted = include.Text().getText();
      include(at, quoted.substring(1, quoted.length() - 1));
    } else if (node instanceof RegisterContext register) {
      program.declare(
          at,
          types.register(register.Identifier().getText(), register.size()),
          register.kind.getText().equals("qreg"));
    } else if (node instanceof QubitsContext qubits) {
      program.declare(at, types.register(qubits.Identifier().getText(), qubits.size()), true);
    } else if (node instanceof GateContext gate) {
      gates.define(at, gate.Identifier().getText(), gate.parameters, gate.wires, gate.block());
      hoistGate("gate", gate.Identifier().getText(), statement);
    } else if (node instanceof OpaqueContext opaque) {
      gates.define(at, opaque.Identifier().getText(), opaque.parameters, opaque.wires, null);
      hoistGate("opaque", opaque.Identifier().getText(), statement);
    } else if (node instanceof ExternContext extern) {
      Routine routine = new Routines(program).extern(extern, scope);
      scope.add(at, new Statement.Extern(routine, Statements.annotations(statement)));
    } else if (node instanceof SubroutineContext subroutine) {
      Subroutine defined =
          new Routines(program)
              .define(
                  subroutine,
                  scope,
                  body ->
                      subroutine.block().statement().forEach(each -> statements.read(each, body)));
      scope.at(at).add(defined, List.of());
    }
  }

  private void refuseAnnotations(StatementContext statement) {
    if (!statement.Annotation().isEmpty()) {
      throw program.error(
          Expressions.at(statement), "an annotation on this declaration is not supported");
    }
  }

  /** Moves a gate's definition to the top of the file, with a number for each array's size. */
  private void hoistGate(String keyword, String name, StatementContext statement) {
    Set<String> uses = new TreeSet<>();
    StringBuilder text = new StringBuilder(statements.text(statement));
    scan(statement, Expressions.at(statement), uses, text);
    for (NamesContext own : statement.bare().getRuleContexts(NamesContext.class)) {
      own.Identifier().stream()
          .map(TerminalNode::getText)
          .filter(parameter -> !calls(statement, parameter))
          .forEach(uses::remove);
    }
    if (!Collections.disjoint(uses, anchored)) {
      throw program.error(
          Expressions.at(statement), "a gate that depends on durationof is not supported");
    }
    program.declarations.add(
        new Declaration(keyword, name, text.toString(), null, Collections.unmodifiableSet(uses)));
  }

  /** Goes from right to left, so that an edit moves nothing that is still to come. */
  private void scan(ParseTree node, int start, Set<String> uses, StringBuilder text) {
    if (node instanceof FunctionContext size && size.getStart().getText().equals("sizeof")) {
      Expression number = new Expressions(statements.global).read(size);
      text.replace(
          Expressions.at(size) - start, size.getStop().getStopIndex() + 1 - start, "" + number);
      return;
    } else if (node instanceof CallContext call) {
      uses.add(call.Identifier().getText());
    } else if (node instanceof NameContext name && program.isGlobal(name.getText())) {
      uses.add(name.getText());
    }
    for (int i = node.getChildCount() - 1; i >= 0; i--) {
      scan(node.getChild(i), start, uses, text);
    }
  }

  private static boolean calls(ParseTree node, String gate) {
    boolean found = node instanceof CallContext call && call.Identifier().getText().equals(gate);
    for (int i = 0; i < node.getChildCount() && !found; i++) {
      found = calls(node.getChild(i), gate);
    }
    return found;
  }

  private void include(int at, String name) {
    Library library = Library.included(name);
    if (library != null) {
      program.habits.includes.add(library);
      return;
    }
    String outer = program.includes.isEmpty() ? "" : program.includes.getLast();
    String path =
        name.startsWith("/") ? name : outer.substring(0, outer.lastIndexOf('/') + 1) + name;
    if (program.includes.contains(path)) {
      throw program.error(at, "'" + name + "' includes itself in a cycle");
    }
    if (program.includes.size() >= program.options.limits().includeDepth()) {
      throw program.error(at, "includes are nested past the limit of " + program.includes.size());
    }
    Source includer = program.source;
    try {
      program.source = Source.decode(path, program.options.includes().read(path));
    } catch (IOException e) {
      throw program.error(at, "cannot include '" + name + "': " + e.getMessage());
    }
    program.includes.addLast(path);
    QasmReader.readInto(program);
    program.includes.removeLast();
    program.source = includer;
  }

  private void variable(StatementContext statement, VariableContext node, Scope scope) {
    Types types = new Types(scope);
    int at = Expressions.at(node);
    String name = node.Identifier().getText();
    Role role =
        node.role == null ? Role.PLAIN : Role.valueOf(node.role.getText().toUpperCase(Locale.ROOT));
    Type type = types.read(node.type());
    // The value is read first: a name in it is not yet the new variable's.
    Expression value =
        node.value() == null ? Atom.ABSENT : new Expressions(scope).value(node.value());
    if (type.is(Type.Kind.BIT) && role == Role.PLAIN && scope.parent == null) {
      refuseAnnotations(statement);
      program.declare(at, types.register(name, node.type().size()), false);
      initialise(node, scope.require(at, name), value, scope);
      return;
    } else if (scope.parent != null && (role == Role.INPUT || role == Role.OUTPUT)) {
      throw program.error(at, "this is allowed only at the top level");
    } else if (node.value() != null) {
      types.storable(node.value(), value, type);
    }
    boolean symbol = role == Role.INPUT && type.is(Type.Kind.FLOAT) && program.isFixed(name);
    Variable variable =
        scope.declare(
            at,
            role == Role.CONST
                ? constant(node, type, value, scope)
                : Variable.of(name, type, symbol ? Role.SYMBOL : role));
    Statement.Declare declare =
        new Statement.Declare(variable, value, Statements.annotations(statement));
    boolean hoisted = scope.parent == null && (role == Role.INPUT || role == Role.CONST);
    Set<String> uses = new TreeSet<>();
    value.effects().reads().forEach(cell -> uses.add(cell.variable().name()));
    if (!hoisted) {
      scope.add(at, declare);
    } else if (value.holds(Expression.DurationOf.class::isInstance)
        || !Collections.disjoint(uses, anchored)) {
      anchored.add(name);
      scope.add(at, declare);
    } else {
      program.declarations.add(
          new Declaration(
              node.role.getText(),
              name,
              declare.toString(),
              declare,
              Collections.unmodifiableSet(uses)));
    }
  }

  private void initialise(VariableContext node, Expression bits, Expression value, Scope scope) {
    int at = Expressions.at(node);
    if (value instanceof Expression.Measurement measurement) {
      statements.measure(node, at, measurement.qubits(), bits, scope);
    } else if (node.value() != null) {
      new Types(scope).storable(node.value(), value, bits.type());
      scope.add(at, new Statement.Assign(bits, value));
    }
  }

  private Variable constant(VariableContext node, Type type, Expression value, Scope scope) {
    String name = node.Identifier().getText();
    if (node.value() == null) {
      throw program.error(Expressions.at(node), "the constant '" + name + "' needs a value");
    } else if (!value.effects().onlyReads()
        || (scope.parent == null && value.holds(Declarations::isVariable))) {
      throw program.error(
          Expressions.at(node.value()), "the value of a constant must be made of constants");
    }
    Quantity known = new Expressions(scope).valueOf(node.value(), new Expression.Cast(type, value));
    return known == null
        ? Variable.of(name, type, Role.CONST)
        : Variable.constant(name, type, Literals.of(known, type));
  }

  private static boolean isVariable(Expression node) {
    return node instanceof Variable variable
        && (variable.role() == Role.PLAIN || variable.role() == Role.OUTPUT);
  }

  private void alias(AliasContext node, Scope scope) {
    Expressions expressions = new Expressions(scope);
    int at = Expressions.at(node);
    String name = node.Identifier().getText();
    Expression meaning = null;
    for (ExpressionContext operand : node.expression()) {
      Expression part = expressions.read(operand);
      if (!isPlace(part)) {
        throw program.error(Expressions.at(operand), "an alias can name only qubits or a variable");
      }
      meaning = meaning == null ? part : expressions.joined(operand, meaning, part);
    }
    scope.alias(at, name, pinned(Objects.requireNonNull(meaning), at, name + "_index", scope));
  }

  private static boolean isPlace(Expression node) {
    return node instanceof Expression.Index part
        ? isPlace(part.base())
        : node instanceof Variable
            || node instanceof Expression.Qubits
            || (node instanceof Expression.Binary both && both.operator() == Operator.CONCATENATE);
  }

  /** An alias keeps the indices that it was made with, so those that may change are stored. */
  private Expression pinned(Expression place, int at, String name, Scope scope) {
    List<Expression> parts = new ArrayList<>();
    for (Expression child : place.children()) {
      boolean selects =
          !(place instanceof Expression.Binary)
              && !(place instanceof Expression.Index && parts.isEmpty());
      if (!selects || child instanceof Expression.Range || child instanceof Expression.Members) {
        parts.add(pinned(child, at, name, scope));
      } else if (child.effects().onlyReads() && !child.holds(this::mayChange)) {
        parts.add(child);
      } else {
        Variable index = scope.unhidden(Variable.of(name, Type.of(Type.Kind.INT)));
        scope.add(at, new Statement.Declare(index, child));
        parts.add(index);
      }
    }
    return place.withChildren(parts);
  }

  private boolean mayChange(Expression node) {
    return node instanceof Variable variable
        && variable.role() != Role.CONST
        && (variable.type().is(Type.Kind.BIT) || !program.isFixed(variable.name()));
  }
}
