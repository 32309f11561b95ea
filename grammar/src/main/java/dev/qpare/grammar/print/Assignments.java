package dev.qpare.grammar.print;

import dev.qpare.ir.Circuit;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Statement;
import dev.qpare.ir.Statement.Assign;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import dev.qpare.ir.evaluation.Evaluator;
import dev.qpare.ir.evaluation.Quantity;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Converts the assignments that mean the same in OpenQASM 3 and in Quantinuum's dialect: numbers,
 * and bit operations on bits or on registers of one width. Each method returns null for any other.
 */
final class Assignments {
  private final Set<Variable> registers = new HashSet<>();

  Assignments(Circuit circuit) {
    circuit.bitRegisters().forEach(register -> registers.add(Variable.of(register)));
  }

  /** OpenQASM 2 has no single bits, only registers of one. */
  @Nullable Expression bitInVersion2(Expression bit) {
    if (bit instanceof Variable variable) {
      return Expression.Index.of(variable, 0);
    }
    return bit instanceof Expression.Index index && index.element() >= 0 ? bit : null;
  }

  @Nullable Statement inVersion3(Assign assign) {
    Expression value = valueOf(assign, true);
    return value == null ? null : new Assign(assign.target(), value);
  }

  @Nullable Statement forQuantinuum(Assign assign) {
    Expression value = valueOf(assign, false);
    return value == null ? null : new Assign(place(assign.target(), false), value);
  }

  private @Nullable Expression valueOf(Assign assign, boolean version3) {
    Expression value =
        assign.operator() == null
            ? assign.value()
            : new Expression.Binary(assign.operator(), assign.target(), assign.value());
    return isPlace(assign.target()) ? value(value, assign.target().type().width(), version3) : null;
  }

  private boolean isPlace(Expression node) {
    return node instanceof Expression.Index bit
        ? bit.element() >= 0 && registers.contains(bit.base())
        : registers.contains(node);
  }

  private static Expression place(Expression node, boolean version3) {
    return !version3 && node instanceof Variable bit && bit.type().width() == Type.UNSIZED
        ? Expression.Index.of(bit, 0)
        : node;
  }

  private @Nullable Expression value(Expression node, int width, boolean version3) {
    int bits = Math.abs(width);
    Quantity known = Evaluator.OF_CONSTANTS.valueIfSound(node);
    BigInteger number = known == null ? null : known.whole();
    if (number != null) {
      Type type = version3 && width > 0 ? Type.of(Type.Kind.BIT, width) : Type.of(Type.Kind.INT);
      return number.signum() < 0 || number.bitLength() > bits
          ? null
          : new Expression.Literal(new BigDecimal(number), type, "");
    } else if (isPlace(node)) {
      return Math.abs(node.type().width()) == bits ? place(node, version3) : null;
    } else if (node instanceof Expression.Unary unary) {
      Expression operand = value(unary.operand(), width, version3);
      return operand == null || bitwise(unary.operator(), bits) == null
          ? null
          : new Expression.Unary(Operator.COMPLEMENT, operand);
    } else if (node instanceof Expression.Binary binary) {
      Operator operator = bitwise(binary.operator(), bits);
      Expression left = value(binary.left(), width, version3);
      Expression right = value(binary.right(), width, version3);
      return operator == null || left == null || right == null
          ? null
          : new Expression.Binary(operator, left, right);
    }
    return null;
  }

  private static @Nullable Operator bitwise(Operator operator, int bits) {
    return switch (operator) {
      case BIT_AND, BIT_OR, BIT_XOR, COMPLEMENT -> operator;
      case AND -> bits == 1 ? Operator.BIT_AND : null;
      case OR -> bits == 1 ? Operator.BIT_OR : null;
      case UNEQUAL -> bits == 1 ? Operator.BIT_XOR : null;
      case NOT -> bits == 1 ? Operator.COMPLEMENT : null;
      default -> null;
    };
  }
}
