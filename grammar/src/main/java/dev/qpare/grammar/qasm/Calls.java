package dev.qpare.grammar.qasm;

import dev.qpare.grammar.antlr.QasmParser.ExpressionContext;
import dev.qpare.grammar.antlr.QasmParser.ExpressionsContext;
import dev.qpare.grammar.antlr.QasmParser.OperandContext;
import dev.qpare.grammar.antlr.QasmParser.OperandsContext;
import dev.qpare.ir.BuiltIn;
import dev.qpare.ir.Effects;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Routine;
import dev.qpare.ir.Type;
import dev.qpare.ir.Type.Kind;
import dev.qpare.ir.Variable;
import dev.qpare.ir.evaluation.Literals;
import dev.qpare.ir.evaluation.Quantity;
import dev.qpare.ir.evaluation.RuntimeGates;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Reads the call of a subroutine, an {@code extern} or a built-in function. */
record Calls(Scope scope, Expressions expressions) {
  private static final Map<String, BuiltIn> BUILT_IN = builtIn();
  // Toolkits write these for their own parameter expressions, with no declaration.
  private static final Set<String> TOOLKIT_FUNCTIONS =
      Set.of("abs", "Abs", "sign", "conj", "conjugate", "sinh", "cosh", "tanh", "ceil", "atan2");

  private static Map<String, BuiltIn> builtIn() {
    Map<String, BuiltIn> all = new HashMap<>();
    for (BuiltIn function : BuiltIn.values()) {
      all.put(function.qasmName(), function);
    }
    all.putAll(
        Map.of(
            "asin",
            BuiltIn.ARCSIN,
            "acos",
            BuiltIn.ARCCOS,
            "atan",
            BuiltIn.ARCTAN,
            "ln",
            BuiltIn.LOG));
    return Map.copyOf(all);
  }

  static boolean isBuiltIn(String name) {
    return BUILT_IN.containsKey(name);
  }

  /** The operands are those of the early syntax, in which a call looked like a gate. */
  Expression read(
      ParserRuleContext node,
      String name,
      @Nullable ExpressionsContext list,
      @Nullable OperandsContext operands) {
    Program program = scope.program;
    List<ParserRuleContext> places = new ArrayList<>();
    List<Expression> arguments = new ArrayList<>();
    for (ExpressionContext argument :
        list == null ? List.<ExpressionContext>of() : list.expression()) {
      places.add(argument);
      arguments.add(expressions.read(argument));
    }
    for (OperandContext operand :
        operands == null ? List.<OperandContext>of() : operands.operand()) {
      places.add(operand);
      arguments.add(expressions.place(operand));
    }
    Routine routine = program.routines.get(name);
    BuiltIn function = BUILT_IN.get(name);
    if (routine == null && function != null) {
      return function(node, function, places, arguments);
    } else if (routine == null) {
      routine = undeclared(node, name, arguments.size());
    } else if (scope.gate != null) {
      throw program.error(Expressions.at(node), "a gate cannot call '" + name + "'");
    } else if (scope.isLocal(name)) {
      throw program.error(Expressions.at(node), "'" + name + "' is a variable here");
    }
    checkCount(node, name, routine.parameters().size(), arguments.size());
    Set<Integer> taken = new HashSet<>();
    for (int i = 0; i < arguments.size(); i++) {
      check(places.get(i), arguments.get(i), routine.parameters().get(i), taken);
    }
    return new Expression.Call(routine, arguments);
  }

  /** Quantinuum's programs call the host's functions without declaring them. */
  private Routine undeclared(ParserRuleContext node, String name, int count) {
    Type unknown = Type.of(Kind.UNKNOWN);
    List<Variable> parameters = Collections.nCopies(count, Variable.of("", unknown));
    if (TOOLKIT_FUNCTIONS.contains(name)) {
      return new Routine(name, parameters, Type.of(Kind.FLOAT), Effects.NONE);
    } else if (scope.program.habits.isQuantinuum()) {
      return Routine.extern(name, parameters, unknown);
    }
    Set<String> known = new HashSet<>(scope.program.routines.keySet());
    known.addAll(BUILT_IN.keySet());
    throw scope.program.error(
        Expressions.at(node), "'" + name + "' is not declared" + Spelling.hint(name, known));
  }

  private Expression function(
      ParserRuleContext node,
      BuiltIn function,
      List<ParserRuleContext> places,
      List<Expression> arguments) {
    int count =
        switch (function) {
          case MOD, POW, ROTL, ROTR -> 2;
          case SIZEOF -> arguments.size() == 2 ? 2 : 1;
          default -> 1;
        };
    checkCount(node, function.qasmName(), count, arguments.size());
    for (int i = 0; i < count; i++) {
      new Types(scope).classical(places.get(i), arguments.get(i));
    }
    Expression tree = new Expression.Function(function, arguments);
    // A constant that is a size can then stand above its array.
    Quantity size = function == BuiltIn.SIZEOF ? expressions.valueOf(node, tree) : null;
    return size == null ? tree : Literals.of(size, tree.type());
  }

  private void checkCount(ParserRuleContext node, String name, int wanted, int given) {
    if (wanted != given) {
      throw scope.program.error(
          Expressions.at(node), "'" + name + "' takes " + wanted + " argument(s), not " + given);
    }
  }

  private void check(
      ParserRuleContext node, Expression argument, Variable parameter, Set<Integer> taken) {
    Types types = new Types(scope);
    if (!parameter.type().is(Kind.QUBIT)) {
      types.storable(node, argument, parameter.type());
      if (parameter.role() == Variable.Role.MUTABLE) {
        types.writable(node, argument);
      }
      return;
    }
    int wanted = Math.abs(parameter.type().width());
    int given =
        argument instanceof Expression.Qubits known
            ? known.operands().size()
            : RuntimeGates.isOneQubit(argument) ? 1 : wanted;
    if (!argument.type().is(Kind.QUBIT) || given != wanted) {
      throw scope.program.error(
          Expressions.at(node),
          ("expected " + wanted + " qubit(s), not ")
              + (argument.type().is(Kind.QUBIT) ? given : "a value of type " + argument.type()));
    } else if (argument instanceof Expression.Qubits known
        && !known.operands().stream().allMatch(taken::add)) {
      throw scope.program.error(
          Expressions.at(node), "the qubit " + node.getText() + " is repeated");
    }
  }
}
