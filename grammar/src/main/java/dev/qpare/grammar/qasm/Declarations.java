package dev.qpare.grammar.qasm;

import dev.qpare.grammar.antlr.QasmParser.AliasContext;
import dev.qpare.grammar.antlr.QasmParser.BareContext;
import dev.qpare.grammar.antlr.QasmParser.ExternContext;
import dev.qpare.grammar.antlr.QasmParser.GateContext;
import dev.qpare.grammar.antlr.QasmParser.IncludeContext;
import dev.qpare.grammar.antlr.QasmParser.OpaqueContext;
import dev.qpare.grammar.antlr.QasmParser.OperandContext;
import dev.qpare.grammar.antlr.QasmParser.ParameterContext;
import dev.qpare.grammar.antlr.QasmParser.QubitsContext;
import dev.qpare.grammar.antlr.QasmParser.RegisterContext;
import dev.qpare.grammar.antlr.QasmParser.StatementContext;
import dev.qpare.grammar.antlr.QasmParser.SubroutineContext;
import dev.qpare.grammar.antlr.QasmParser.ValueContext;
import dev.qpare.grammar.antlr.QasmParser.VariableContext;
import dev.qpare.grammar.antlr.QasmParser.VersionContext;
import dev.qpare.grammar.names.Library;
import dev.qpare.ir.Declaration;
import dev.qpare.ir.Gate;
import dev.qpare.ir.Register;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Verbatim;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the statements that introduce names. */
final class Declarations {
  private final Program program;
  private final Statements statements;
  private final Gates gates;

  /** The words whose use keeps a declaration in its place. */
  private final Set<String> anchors = new HashSet<>(Set.of("sizeof", "durationof"));

  Declarations(Program program, Statements statements, Gates gates) {
    this.program = program;
    this.statements = statements;
    this.gates = gates;
  }

  /** Returns false if the statement declares nothing. */
  boolean read(StatementContext statement, Scope scope) {
    BareContext node = statement.bare();
    Expressions expressions = new Expressions(scope);
    int at = Expressions.at(node);
    if (node instanceof VariableContext variable) {
      variable(statement, variable, scope);
      return true;
    }
    if (node instanceof AliasContext alias) {
      alias(statement, alias, scope);
      return true;
    }
    if (node instanceof VersionContext version) {
      String number = version.getChild(1).getText();
      if (at != program.source.skipSpace(0)) {
        throw program.error(at, "the version must come first");
      }
      if (!number.matches(program.version3 ? "3(\\.\\d+)?" : "2(\\.\\d+)?")) {
        throw program.error(at, "cannot read version " + number + " here");
      }
    } else if (node instanceof IncludeContext include) {
      if (scope.parent == null) {
        String quoted = include.Text().getText();
        include(at, quoted.substring(1, quoted.length() - 1));
      }
    } else if (node instanceof RegisterContext register) {
      program.declare(
          at,
          expressions.register(register.Identifier().getText(), register.size()),
          register.kind.getText().equals("qreg"));
    } else if (node instanceof QubitsContext qubits) {
      program.declare(at, expressions.register(qubits.Identifier().getText(), qubits.size()), true);
    } else if (node instanceof GateContext gate) {
      gates.define(at, gate.Identifier().getText(), gate.parameters, gate.wires, gate.block());
      hoist("gate", gate.Identifier().getText(), statement);
    } else if (node instanceof OpaqueContext opaque) {
      gates.define(at, opaque.Identifier().getText(), opaque.parameters, opaque.wires, null);
      hoist("opaque", opaque.Identifier().getText(), statement);
    } else if (node instanceof ExternContext extern) {
      program.routines.add(extern.Identifier().getText());
      statements.keep(statement, statements.text(statement), scope);
    } else if (node instanceof SubroutineContext subroutine) {
      subroutine(subroutine, scope);
    } else {
      return false;
    }
    if (scope.parent != null) {
      throw program.error(at, "this is allowed only at the top level");
    }
    if (!(node instanceof GateContext || node instanceof ExternContext)) {
      refuseAnnotations(statement);
    }
    return true;
  }

  private void refuseAnnotations(StatementContext statement) {
    if (!statement.Annotation().isEmpty()) {
      throw program.error(
          Expressions.at(statement), "an annotation on this declaration is not supported");
    }
  }

  /** Moves a declaration to the top of the file, unless it needs something that stays below. */
  private void hoist(String keyword, String name, StatementContext statement) {
    String text = statements.text(statement);
    if (!program.version3 || !Statements.mentions(statement, anchors)) {
      program.declarations.add(new Declaration(keyword, name, text));
      return;
    }
    int at = Expressions.at(statement);
    if (keyword.equals("gate") && Gate.named(name) != null) {
      throw program.error(
          at, "redefining '" + name + "' from sizeof or durationof is not supported; rename it");
    }
    anchors.add(name);
    // Every wire, so that no pass moves a use above it.
    statements.global.add(at, new Verbatim(text), List.of(), statements.global.everyWire());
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
    Expressions expressions = new Expressions(scope);
    int at = Expressions.at(node);
    String name = node.Identifier().getText();
    String role = node.role == null ? "" : node.role.getText();
    String kind = node.type().kind.getText();
    ValueContext initial = node.value();
    if (kind.equals("bit") && role.isEmpty() && scope.parent == null) {
      refuseAnnotations(statement);
      Register register = expressions.register(name, node.type().size());
      program.declare(at, register, false);
      if (initial != null
          && (initial.operand() == null
              || !statements.measure(
                  initial.operand(),
                  Scope.run(0, register.size()).stream().map(register::element).toList(),
                  false,
                  scope))) {
        statements.keep(initial, name + " = " + statements.text(initial) + ";", scope);
      }
      return;
    }
    Quantity value = null;
    // An assignment abandons an unrolling, so within one every variable is a constant.
    boolean constant = role.equals("const") || scope.constantOnly;
    if (constant && initial != null && initial.expression() != null) {
      value = expressions.converted(expressions.value(initial.expression()), node.type());
    }
    if (role.equals("input") && kind.equals("float") && program.admitSymbol(name)) {
      value = Quantity.ofSymbol(name);
    }
    if (scope.parent == null && (role.equals("input") || role.equals("const"))) {
      hoist(role, name, statement);
    } else if (!scope.constantOnly || value == null || kind.equals("bit")) {
      statements.keep(statement, statements.text(statement), scope);
    }
    declareLocal(
        at,
        name,
        kind.equals("bit") && value == null
            ? new Scope.Bits(expressions.register(name, node.type().size()))
            : new Scope.Classical(value),
        scope);
  }

  // Output names qubits by register and moves symbols about, so neither may be hidden.
  private void declareLocal(int at, String name, Scope.Meaning meaning, Scope scope) {
    if (scope.parent != null) {
      program.varies(name);
      if (scope.find(name) instanceof Scope.Qubits
          && program.registers.containsKey(name)
          && scope.parameters < 0) {
        throw program.error(at, "hiding the register '" + name + "' is not supported; rename it");
      }
    }
    scope.declare(at, name, meaning);
  }

  private void alias(StatementContext statement, AliasContext node, Scope scope) {
    int at = Expressions.at(node);
    Scope.Meaning meaning = new Scope.Classical(null);
    OperandContext first = node.operand(0);
    if (first.Physical() != null
        || scope.require(at, first.getStart().getText()) instanceof Scope.Qubits) {
      List<Scope.Qubits> parts =
          node.operand().stream().map(new Expressions(scope)::qubits).toList();
      program.checkWidth(at, parts.stream().mapToLong(part -> part.wires().size()).sum());
      meaning =
          new Scope.Qubits(
              parts.stream().flatMap(part -> part.wires().stream()).toList(),
              parts.size() == 1 && parts.get(0).scalar(),
              parts.stream().allMatch(Scope.Qubits::exact));
    }
    if (!scope.constantOnly || !(meaning instanceof Scope.Qubits)) {
      scope.add(at, new Verbatim(statements.text(statement)), List.of(), List.of());
    }
    declareLocal(at, node.Identifier().getText(), meaning, scope);
  }

  private void subroutine(SubroutineContext node, Scope scope) {
    Expressions expressions = new Expressions(scope);
    Scope inner = new Scope(program, scope);
    List<Register> qubits = new ArrayList<>();
    inner.parameters = 0;
    inner.repeats = true;
    for (ParameterContext parameter : node.parameter()) {
      String name = parameter.Identifier().getText();
      Scope.Meaning meaning = new Scope.Classical(null);
      if (Set.of("qubit", "qreg").contains(parameter.getStart().getText())) {
        Register register = expressions.register(name, parameter.size());
        qubits.add(register);
        meaning = Scope.qubits(register, inner.parameters);
        inner.parameters += register.size();
        program.checkWidth(Expressions.at(parameter), inner.parameters);
      }
      inner.declare(Expressions.at(parameter), name, meaning);
    }
    program.routines.add(node.Identifier().getText());
    node.block().statement().forEach(statement -> statements.read(statement, inner));
    statements.regions.define(node);
    String header =
        program
            .source
            .text()
            .substring(node.Identifier().getSymbol().getStartIndex(), Expressions.at(node.block()))
            .replaceAll("//.*", "")
            .strip();
    scope.add(
        Expressions.at(node),
        new Subroutine(header, qubits, inner.build(Scope.run(0, inner.parameters))),
        List.of(),
        List.of());
  }
}
