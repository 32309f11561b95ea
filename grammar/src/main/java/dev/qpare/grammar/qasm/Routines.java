package dev.qpare.grammar.qasm;

import dev.qpare.grammar.antlr.QasmParser.ExternContext;
import dev.qpare.grammar.antlr.QasmParser.ExternTypeContext;
import dev.qpare.grammar.antlr.QasmParser.ParameterContext;
import dev.qpare.grammar.antlr.QasmParser.SubroutineContext;
import dev.qpare.grammar.antlr.QasmParser.TypeContext;
import dev.qpare.ir.Block;
import dev.qpare.ir.Effects;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Register;
import dev.qpare.ir.Routine;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Type;
import dev.qpare.ir.Type.Kind;
import dev.qpare.ir.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Reads the signatures of subroutines and externs, and makes them known to later calls. */
record Routines(Program program) {
  Routine extern(ExternContext node, Scope scope) {
    Types types = new Types(scope);
    List<Variable> parameters = new ArrayList<>();
    for (ExternTypeContext parameter : node.externType()) {
      Type type =
          parameter.type() != null
              ? types.read(parameter.type())
              : Type.of(Kind.BIT, types.width(parameter.size()));
      parameters.add(Variable.of("", type, roleOf(parameter)));
    }
    String name = node.Identifier().getText();
    Routine routine = Routine.extern(name, parameters, result(node.type(), types));
    announce(Expressions.at(node), routine);
    return routine;
  }

  /** The body is read into the scope that it is given, twice if the subroutine calls itself. */
  Subroutine define(SubroutineContext node, Scope scope, Consumer<Scope> body) {
    String name = node.Identifier().getText();
    Type result = result(node.type(), new Types(scope));
    announce(Expressions.at(node), new Routine(name, List.of(), result, Effects.NONE));
    Subroutine defined = read(node, scope, result, Effects.NONE, body);
    Routine routine = Objects.requireNonNull(defined.routine());
    if (defined.isCalledBy(defined)) {
      defined = read(node, scope, result, routine.effects(), body);
    }
    program.routines.put(name, Objects.requireNonNull(defined.routine()));
    program.subroutines.put(name, defined);
    return defined;
  }

  /** The effects are those that a call within the body is taken to have. */
  private Subroutine read(
      SubroutineContext node, Scope scope, Type result, Effects effects, Consumer<Scope> body) {
    int[] width = {0};
    Scope inner = scope.definition(() -> width[0]);
    Types types = new Types(scope);
    List<Variable> parameters = new ArrayList<>();
    for (ParameterContext parameter : node.parameter()) {
      String name = parameter.Identifier().getText();
      int at = Expressions.at(parameter);
      if (parameter.type() != null || parameter.getStart().getText().equals("creg")) {
        Type type =
            parameter.type() != null
                ? types.read(parameter.type())
                : Type.of(Kind.BIT, types.width(parameter.size()));
        parameters.add(inner.declare(at, Variable.of(name, type, roleOf(parameter))));
        continue;
      }
      Register register = types.register(name, parameter.size());
      Expression.Qubits qubits = Scope.qubits(register, width[0]);
      inner.alias(at, name, qubits);
      parameters.add(inner.unhidden(Variable.of(name, qubits.type())));
      width[0] += register.size();
      program.checkWidth(at, width[0]);
    }
    String name = node.Identifier().getText();
    Routine own = new Routine(name, parameters, result, effects);
    inner.routine = own;
    program.routines.put(name, own);
    body.accept(inner);
    Block block = inner.out.build();
    return Subroutine.of(Routine.of(name, parameters, result, block), block);
  }

  private void announce(int at, Routine routine) {
    if (program.isGlobal(routine.name()) || program.gateNames.contains(routine.name())) {
      throw program.error(at, "'" + routine.name() + "' is already declared");
    }
    program.globalNames.add(routine.name());
    program.routines.put(routine.name(), routine);
  }

  private static Type result(@Nullable TypeContext type, Types types) {
    return type == null ? Type.of(Kind.VOID) : types.read(type);
  }

  /** An array is passed by reference, whether or not the parameter says so. */
  private static Variable.Role roleOf(ParserRuleContext parameter) {
    return switch (parameter.getStart().getText()) {
      case "readonly" -> Variable.Role.READONLY;
      case "mutable", "array" -> Variable.Role.MUTABLE;
      default -> Variable.Role.PLAIN;
    };
  }
}
