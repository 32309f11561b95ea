package dev.qpare.testkit;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The tree that the interpreter runs. Its names are plain strings, looked up as it runs. */
final class Syntax {
  private Syntax() {}

  sealed interface Expression {}

  record Literal(Value value) implements Expression {}

  record Name(String name) implements Expression {}

  record Index(Expression base, Expression index) implements Expression {}

  /** Both ends belong to it. An end that is left out is that of the indexed register. */
  record Range(@Nullable Expression first, Expression step, @Nullable Expression last)
      implements Expression {}

  record Listed(List<Expression> members) implements Expression {}

  record Unary(String operator, Expression operand) implements Expression {}

  record Binary(String operator, Expression left, Expression right) implements Expression {}

  record Cast(TypeName type, Expression operand) implements Expression {}

  record Call(String name, List<Expression> arguments) implements Expression {}

  record Measurement(Expression qubits) implements Expression {}

  /** Some operands of the enclosing {@link OnWires}. */
  record Operands(List<Integer> positions, boolean single) implements Expression {}

  /** An angle of the IR. */
  record Radians(Angle angle) implements Expression {}

  record TypeName(String keyword, @Nullable Expression width) {}

  record Parameter(TypeName type, String name) {}

  record Modifier(String keyword, Expression argument) {}

  /** Without labels, the default. */
  record Case(List<Expression> labels, Statement body) {}

  sealed interface Statement {}

  /** The qualifier is {@code const}, {@code input}, {@code output} or empty. */
  record Declare(String qualifier, TypeName type, String name, @Nullable Expression value)
      implements Statement {}

  record Alias(String name, Expression target) implements Statement {}

  record Assign(Expression target, Expression value) implements Statement {}

  record Evaluate(Expression expression) implements Statement {}

  record Reset(Expression qubits) implements Statement {}

  record ApplyGate(
      List<Modifier> modifiers, String name, List<Expression> angles, List<Expression> operands)
      implements Statement {}

  record DefineGate(String name, List<String> angles, List<String> qubits, List<Statement> body)
      implements Statement {}

  record DefineSubroutine(
      String name, List<Parameter> parameters, @Nullable TypeName result, Statement body)
      implements Statement {}

  /** Statements in a scope of their own. */
  record Scoped(List<Statement> statements) implements Statement {}

  record If(Expression condition, Statement then, Statement otherwise) implements Statement {}

  record For(Parameter variable, Expression values, Statement body) implements Statement {}

  record While(Expression condition, Statement body) implements Statement {}

  record Switch(Expression value, List<Case> cases) implements Statement {}

  record Jump(String keyword, @Nullable Expression value) implements Statement {}

  /** An operation of the IR, on these wires of its block. */
  record OnWires(List<Integer> wires, Statement statement) implements Statement {}

  /** A gate of the IR, on all operands of the enclosing {@link OnWires}. */
  record BlockGate(Block block, int op) implements Statement {}

  static final Statement NOTHING = new Scoped(List.of());
  static final Expression ONE = new Literal(Value.of(1));
}
