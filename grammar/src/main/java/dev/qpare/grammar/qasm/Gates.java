package dev.qpare.grammar.qasm;

import dev.qpare.grammar.antlr.QasmParser.AssignmentContext;
import dev.qpare.grammar.antlr.QasmParser.BareContext;
import dev.qpare.grammar.antlr.QasmParser.BlockContext;
import dev.qpare.grammar.antlr.QasmParser.CallContext;
import dev.qpare.grammar.antlr.QasmParser.ExpressionContext;
import dev.qpare.grammar.antlr.QasmParser.MeasureContext;
import dev.qpare.grammar.antlr.QasmParser.ModifierContext;
import dev.qpare.grammar.antlr.QasmParser.NamesContext;
import dev.qpare.grammar.antlr.QasmParser.OperandContext;
import dev.qpare.grammar.antlr.QasmParser.ResetContext;
import dev.qpare.grammar.antlr.QasmParser.StatementContext;
import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Gate definitions and calls. A definition's body is built once for each list of arguments. */
final class Gates {
  private record Definition(
      Source source,
      List<String> parameters,
      List<String> wires,
      @Nullable BlockContext body,
      long size,
      int depth,
      Map<List<Angle>, Block> instances) {}

  private final Program program;
  private final Statements statements;
  private final Map<String, Definition> definitions = new HashMap<>();
  private long drySize;
  private int dryDepth;

  Gates(Program program, Statements statements) {
    this.program = program;
    this.statements = statements;
  }

  void define(
      int at,
      String name,
      @Nullable NamesContext parameterList,
      NamesContext wireList,
      @Nullable BlockContext body) {
    if (definitions.containsKey(name)) {
      throw program.error(at, "the gate '" + name + "' is already defined");
    }
    List<String> parameters = names(parameterList);
    List<String> wires = names(wireList);
    BlockContext known = body;
    drySize = 0;
    dryDepth = 0;
    if (body != null) {
      try {
        run(parameters, parameters.stream().map(Angle::ofSymbol).toList(), wires, body, true);
      } catch (Scope.NotConstant e) {
        known = null;
      }
    }
    if (dryDepth >= program.options.limits().nesting()) {
      throw program.error(at, "definitions are nested past the limit of " + dryDepth + " levels");
    }
    definitions.put(
        name,
        new Definition(
            program.source,
            parameters,
            wires,
            known,
            Math.max(1, drySize),
            dryDepth + 1,
            new HashMap<>()));
    program.gateNames.add(name);
  }

  private static List<String> names(@Nullable NamesContext list) {
    return list == null
        ? List.of()
        : list.Identifier().stream().map(TerminalNode::getText).toList();
  }

  private Scope run(
      List<String> parameters,
      List<Angle> arguments,
      List<String> wires,
      BlockContext body,
      boolean dry) {
    Scope scope = new Scope(program, statements.global);
    scope.constantOnly = true;
    scope.dry = dry;
    scope.parameters = wires.size();
    for (int i = 0; i < parameters.size(); i++) {
      scope.declare(
          Expressions.at(body),
          parameters.get(i),
          new Scope.Classical(Quantity.of(arguments.get(i))));
    }
    for (int i = 0; i < wires.size(); i++) {
      scope.declare(Expressions.at(body), wires.get(i), new Scope.Qubits(List.of(i), true, true));
    }
    for (StatementContext statement : body.statement()) {
      BareContext bare = statement.bare();
      if (bare instanceof MeasureContext
          || bare instanceof ResetContext
          || bare instanceof AssignmentContext) {
        throw program.error(Expressions.at(bare), "a gate's body can hold only gates");
      }
      statements.read(statement, scope);
    }
    return scope;
  }

  private @Nullable Block instance(Definition definition, List<Angle> arguments) {
    Block block = definition.instances().get(arguments);
    if (block == null && definition.body() != null) {
      Source caller = program.source;
      program.source = definition.source();
      try {
        block =
            run(definition.parameters(), arguments, definition.wires(), definition.body(), false)
                .build(Scope.run(0, definition.wires().size()));
      } finally {
        program.source = caller;
      }
      definition.instances().put(arguments, block);
    }
    return block;
  }

  /** Adds a call, and returns false if it must be kept as text instead. */
  boolean call(CallContext node, Scope scope) {
    Expressions expressions = new Expressions(scope);
    int at = Expressions.at(node);
    String name = node.Identifier().getText();
    Definition definition = definitions.get(name);
    Gate gate =
        definition != null
            ? null
            : Gate.named(
                switch (name) {
                  case "u0" -> "id";
                  case "ZZ" -> "rzz";
                  default -> name;
                });
    boolean isPhase = definition == null && name.equals("gphase");
    if (definition == null && gate == null && !isPhase) {
      if (program.routines.contains(name) || scope.find(name) instanceof Scope.Classical) {
        return false;
      }
      Set<String> known = new HashSet<>(definitions.keySet());
      for (Gate standard : Gate.values()) {
        known.add(standard.qasmName());
      }
      throw program.error(at, "unknown gate '" + name + "'" + Spelling.hint(name, known));
    }
    List<Angle> angles = new ArrayList<>();
    List<ExpressionContext> arguments =
        node.expressions() == null ? List.of() : node.expressions().expression();
    int angleCount =
        definition != null
            ? definition.parameters().size()
            : gate == null || name.equals("u0") ? 1 : name.equals("ZZ") ? 0 : gate.angleCount();
    if (arguments.size() != angleCount) {
      throw program.error(
          at, "'" + name + "' takes " + angleCount + " angle(s), not " + arguments.size());
    }
    for (ExpressionContext argument : arguments) {
      Quantity value = expressions.value(argument);
      if (value == null) {
        if (!program.version3) {
          throw program.error(Expressions.at(argument), "this is not a real number");
        }
        return false;
      }
      angles.add(value.angle().snapped(program.options.tolerance()));
    }
    if (gate != null && angleCount != gate.angleCount()) {
      angles = gate == Gate.ID ? List.of() : List.of(Angle.ofEighths(2));
    }
    List<Modifier> modifiers = modifiers(node, expressions);
    List<Scope.Qubits> operands =
        node.operands() == null
            ? List.of()
            : node.operands().operand().stream().map(expressions::qubits).toList();
    if (modifiers == null
        || node.size() != null
        || !operands.stream().allMatch(Scope.Qubits::exact)) {
      return false;
    }
    if (isPhase && modifiers.isEmpty()) {
      scope.addPhase(angles.get(0));
      return true;
    }
    long arity =
        (long) new GateCall(name, modifiers, null).controlCount()
            + (definition != null
                ? definition.wires().size()
                : gate != null ? gate.qubitCount() : 0);
    if (operands.size() != arity) {
      throw program.error(
          at, "'" + name + "' takes " + arity + " qubit(s), not " + operands.size());
    }
    int rounds = rounds(at, operands);
    long size = definition == null ? 1 : definition.size();
    if (scope.dry) {
      drySize = Math.min(drySize + size, Long.MAX_VALUE >> 2);
      dryDepth = Math.max(dryDepth, definition == null ? 0 : definition.depth());
    } else if (scope.parameters < 0 || !scope.constantOnly) {
      program.count(at, (long) ((double) size * rounds));
    }
    Instruction instruction;
    if (definition != null) {
      instruction = new GateCall(name, modifiers, scope.dry ? null : instance(definition, angles));
    } else if (gate == null) {
      instruction =
          new GateCall(name, modifiers, new BlockBuilder(0).addGlobalPhase(angles.get(0)).build());
    } else {
      instruction =
          modifiers.isEmpty() ? gate : new GateCall(gate.qasmName(), modifiers, gate.alone(angles));
    }
    for (int round = 0; round < rounds; round++) {
      Set<Integer> wires = new LinkedHashSet<>();
      for (int i = 0; i < operands.size(); i++) {
        if (!wires.add(operands.get(i).wires().get(operands.get(i).scalar() ? 0 : round))) {
          OperandContext operand = node.operands().operand(i);
          throw program.error(
              Expressions.at(operand), "the qubit " + operand.getText() + " is repeated");
        }
      }
      scope.add(at, instruction, angles, List.copyOf(wires));
    }
    return true;
  }

  private int rounds(int at, List<Scope.Qubits> operands) {
    int[] sizes =
        operands.stream()
            .filter(operand -> !operand.scalar())
            .mapToInt(operand -> operand.wires().size())
            .distinct()
            .toArray();
    if (sizes.length > 1) {
      throw program.error(at, "the registers differ in size: " + sizes[0] + " and " + sizes[1]);
    }
    return sizes.length == 0 ? 1 : sizes[0];
  }

  private @Nullable List<Modifier> modifiers(CallContext node, Expressions expressions) {
    List<Modifier> modifiers = new ArrayList<>();
    for (ModifierContext modifier : node.modifier()) {
      String kind = modifier.kind.getText();
      ExpressionContext argument = modifier.expression();
      if (kind.equals("inv") && argument == null) {
        modifiers.add(new Modifier.Inverse());
      } else if (kind.equals("pow") && argument != null) {
        Quantity exponent = expressions.value(argument);
        if (exponent == null || exponent.exact() == null) {
          return null;
        }
        modifiers.add(new Modifier.Power(exponent.exact()));
      } else {
        Integer count = argument == null ? Integer.valueOf(1) : expressions.integer(argument);
        if (!kind.endsWith("ctrl")
            || count == null
            || count < 1
            || count > program.options.limits().qubits()) {
          throw program.error(
              Expressions.at(modifier), "'" + kind + "' has a wrong or missing argument");
        }
        modifiers.add(new Modifier.Control(count, kind.equals("negctrl")));
      }
    }
    return modifiers;
  }
}
