package dev.qpare.ir.evaluation;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Expression.Atom;
import dev.qpare.ir.Expression.Qubits;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Modifier;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Rational;
import dev.qpare.ir.Statement.Apply;
import dev.qpare.ir.Subroutine;
import dev.qpare.ir.Type;
import dev.qpare.ir.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Goes between an {@link Apply} and the gates that it stands for. */
public final class RuntimeGates {
  private final Evaluator arguments;
  private final IdentityHashMap<Block, Block> done = new IdentityHashMap<>();

  private RuntimeGates(List<Angle> angles) {
    Map<Variable, Quantity> values = new HashMap<>();
    angles.forEach(angle -> values.put(Apply.parameter(values.size()), Quantity.of(angle)));
    arguments = new Evaluator(values::get, null);
  }

  /** Returns one statement for each element of its registers, or itself if that would not do. */
  public static List<Apply> rounds(Apply gate) {
    int[] sizes =
        gate.qubits().stream()
            .filter(operand -> !isOneQubit(operand))
            .mapToInt(operand -> operand instanceof Qubits known ? known.operands().size() : -1)
            .distinct()
            .toArray();
    if (sizes.length != 1
        || sizes[0] < 0
        || gate.definition() == null
        || !gate.expressions().stream().allMatch(part -> part.effects().onlyReads())) {
      return List.of(gate);
    }
    return IntStream.range(0, sizes[0])
        .mapToObj(round -> on(gate, gate.qubits().stream().map(q -> element(q, round)).toList()))
        .toList();
  }

  /** Returns whether an operand is one qubit, known or not. */
  public static boolean isOneQubit(Expression operand) {
    return operand instanceof Qubits known
        ? known.scalar()
        : operand instanceof Expression.Index index && index.isSingle();
  }

  private static Expression element(Expression operand, int round) {
    return operand instanceof Qubits register && !register.scalar()
        ? Qubits.of(register.operands().get(round))
        : operand;
  }

  private static Apply on(Apply gate, List<Expression> qubits) {
    return new Apply(
        gate.name(),
        gate.modifiers(),
        gate.arguments(),
        gate.duration(),
        qubits,
        gate.definition());
  }

  /** Returns the qubits of a statement on single, known and distinct ones, and otherwise null. */
  public static int @Nullable [] fixedQubits(Apply gate) {
    int[] named = Operands.named(gate.qubits());
    return named.length == gate.qubits().size()
            && gate.qubits().stream().allMatch(q -> q instanceof Qubits known && known.scalar())
        ? named
        : null;
  }

  /**
   * Returns what one round of a statement does, with wire i for its qubit i. It is null if an
   * argument has no angle, or the statement is more than a gate.
   */
  public static @Nullable Block gates(Apply gate, Function<Expression, @Nullable Quantity> values) {
    Block definition = gate.definition();
    List<Modifier> modifiers = modifiers(gate, values);
    List<Angle> angles = new ArrayList<>();
    for (Expression argument : gate.arguments()) {
      Quantity value = values.apply(argument);
      if (value == null) {
        return null;
      }
      angles.add(value.angle());
    }
    if (definition == null || modifiers == null || gate.duration() != Atom.ABSENT) {
      return null;
    }
    Block body = new RuntimeGates(angles).substituted(definition);
    if (modifiers.isEmpty()) {
      return body;
    }
    GateCall call =
        body.size() == 1 && body.instruction(0) instanceof GateCall own
            ? new GateCall(own.name(), modifiers, own.body())
            : new GateCall(
                body.size() == 1 ? ((Gate) body.instruction(0)).qasmName() : gate.name(),
                modifiers,
                body);
    int[] wires = IntStream.range(0, gate.qubits().size()).toArray();
    return new BlockBuilder(wires.length, 1)
        .append(call, body.size() == 1 ? body.angles(0) : angles, wires)
        .build();
  }

  /** Returns the modifiers, or null if a power is not known to be a fraction. */
  public static @Nullable List<Modifier> modifiers(
      Apply gate, Function<Expression, @Nullable Quantity> values) {
    List<Modifier> modifiers = new ArrayList<>();
    for (Apply.Prefix prefix : gate.modifiers()) {
      if (prefix.argument() == Atom.ABSENT) {
        modifiers.add(prefix.modifier());
        continue;
      }
      Quantity exponent = values.apply(prefix.argument());
      if (exponent == null || exponent.exact() == null) {
        return null;
      }
      modifiers.add(new Modifier.Power(exponent.exact()));
    }
    return modifiers;
  }

  private Block substituted(Block block) {
    Block known = done.get(block);
    if (known != null) {
      return known;
    }
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    for (int op = 0; op < block.size(); op++) {
      Instruction instruction = block.instruction(op);
      if (instruction instanceof GateCall call && call.body() != null) {
        instruction = new GateCall(call.name(), call.modifiers(), substituted(call.body()));
      }
      List<Angle> angles = new ArrayList<>(block.angles(op));
      angles.replaceAll(angle -> substituted(angle));
      if (instruction instanceof Gate) {
        angles.replaceAll(angle -> angle.snapped(2 * Math.ulp(angle.remainder())));
      }
      out.append(instruction, angles, block.wires(op));
    }
    Block result = out.addGlobalPhase(substituted(block.globalPhase())).build();
    done.put(block, result);
    return result;
  }

  private Angle substituted(Angle angle) {
    Angle sum = angle.constantPart();
    for (Map.Entry<String, Rational> term : angle.symbols().entrySet()) {
      Quantity value = arguments.value(angle.expressionOf(term.getKey()));
      if (value == null) {
        throw new ArithmeticException("a gate's body cannot be evaluated for these arguments");
      }
      sum = sum.plus(value.angle().times(term.getValue()));
    }
    return sum;
  }

  /**
   * Returns a value as a linear form. Each part that is neither known nor a real sum or multiple
   * becomes the symbol that the function gives. It is null unless the expression only reads.
   */
  private static @Nullable Quantity linear(Expression node, Function<Expression, Angle> symbols) {
    Quantity value = Evaluator.OF_CONSTANTS.valueIfSound(node);
    if (value != null || !node.effects().onlyReads()) {
      return value;
    }
    if (node.type().is(Type.Kind.FLOAT) && node instanceof Expression.Unary negated) {
      Quantity operand = linear(negated.operand(), symbols);
      return operand == null ? null : operand.negate();
    }
    if (node.type().is(Type.Kind.FLOAT) && node instanceof Expression.Binary binary) {
      Operator operator = binary.operator();
      Quantity left = linear(binary.left(), symbols);
      Quantity right = linear(binary.right(), symbols);
      if (left != null
          && right != null
          && (operator == Operator.PLUS
              || operator == Operator.MINUS
              || operator == Operator.TIMES
              || (operator == Operator.DIVIDE
                  && (right.isSymbolic() || right.doubleValue() != 0)))) {
        return Arithmetic.binary(operator, left, right);
      }
    }
    return Quantity.of(symbols.apply(node));
  }

  /** Gives other gates for those of an {@link Apply}. */
  @FunctionalInterface
  public interface Rewriting {
    /**
     * Returns table gates that equal these, or the block itself.
     *
     * @param gates with symbols for the angles that are not known
     * @param qubits the program's qubit for each wire, if all are known
     */
    Block apply(Apply statement, Block gates, int @Nullable [] qubits);
  }

  /** Returns a program with the gates of each {@link Apply} rewritten, as further statements. */
  public static Block rewritten(Block program, Rewriting rewriting) {
    return rewritten(program, IntStream.range(0, program.wireCount()).toArray(), rewriting);
  }

  private static Block rewritten(Block block, int @Nullable [] qubits, Rewriting rewriting) {
    Map<Integer, Draft> replacements = new HashMap<>();
    for (int op = 0; op < block.size(); op++) {
      if (block.gate(op) == null) {
        Draft replacement = new Draft(block::wireCount).at(block.position(op));
        if (replace(block, op, qubits, rewriting, replacement)) {
          replacements.put(op, replacement);
        }
      }
    }
    if (replacements.isEmpty()) {
      return block;
    }
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    for (int op = 0; op < block.size(); op++) {
      Draft replacement = replacements.get(op);
      if (replacement == null) {
        out.copy(block, op);
      } else {
        replacement.drainInto(out);
      }
    }
    return out.addGlobalPhase(block.globalPhase()).build();
  }

  private static boolean replace(
      Block block, int op, int @Nullable [] qubits, Rewriting rewriting, Draft out) {
    Instruction instruction = block.instruction(op);
    int[] wires = block.wires(op);
    if (!(instruction instanceof Apply relative)) {
      int[] inner =
          qubits == null || instruction instanceof Subroutine
              ? null
              : Draft.wiresOf(block, op, qubits);
      List<Block> regions =
          instruction.regions().stream().map(each -> rewritten(each, inner, rewriting)).toList();
      if (regions.equals(instruction.regions())) {
        return false;
      }
      out.add(instruction.withRegions(regions), block.angles(op), wires);
      return true;
    }
    Block gates = gatesInSymbols(relative, Angle::ofSymbol);
    boolean changed = false;
    for (Apply round : rounds((Apply) relative.map(part -> Operands.moved(part, i -> wires[i])))) {
      int[] fixed = fixedQubits(round);
      int[] places =
          fixed == null || qubits == null
              ? null
              : IntStream.of(fixed).map(i -> qubits[i]).toArray();
      Block other = gates;
      try {
        if (gates != null
            && round.qubits().stream().allMatch(q -> isOneQubit(q) && q.effects().onlyReads())) {
          other = rewriting.apply(round, gates, places);
        }
      } catch (CircuitException refusal) {
        throw new CircuitException(String.valueOf(refusal.getMessage()), out.position());
      }
      if (other == null || other == gates || !isInTable(other)) {
        out.add(round);
      } else {
        statements(other, round.qubits()).forEach(out::add);
        changed = true;
      }
    }
    return changed;
  }

  private static boolean isInTable(Block block) {
    return IntStream.range(0, block.size()).allMatch(op -> block.gate(op) != null);
  }

  /** Returns the gates of one round, with symbols for the angles that are not known, or null. */
  public static @Nullable Block gatesInSymbols(Apply gate, Function<Expression, Angle> symbols) {
    try {
      return gates(gate, argument -> linear(argument, symbols));
    } catch (ArithmeticException fault) {
      return null;
    }
  }

  /** Returns statements for table gates and their phase, with wire i on qubit i of these. */
  private static List<Apply> statements(Block gates, List<Expression> qubits) {
    List<Apply> statements = new ArrayList<>();
    for (int op = 0; op < gates.size(); op++) {
      Gate gate = (Gate) gates.instruction(op);
      List<Angle> generic =
          IntStream.range(0, gate.angleCount()).mapToObj(RuntimeGates::parameter).toList();
      statements.add(
          new Apply(
              gate.qasmName(),
              List.of(),
              gates.angles(op).stream().map(Literals::of).toList(),
              Atom.ABSENT,
              IntStream.of(gates.wires(op)).mapToObj(qubits::get).toList(),
              gate.alone(generic)));
    }
    if (!gates.globalPhase().isWholeTurns()) {
      Block phase = new BlockBuilder(0).addGlobalPhase(parameter(0)).build();
      List<Expression> angle = List.of(Literals.of(gates.globalPhase()));
      statements.add(new Apply("gphase", List.of(), angle, Atom.ABSENT, List.of(), phase));
    }
    return statements;
  }

  /** Returns the angle that stands for an argument in a definition. */
  public static Angle parameter(int index) {
    return Angle.ofSymbol(Apply.parameter(index));
  }
}
