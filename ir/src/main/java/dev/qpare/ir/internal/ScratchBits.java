package dev.qpare.ir.internal;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Operator;
import dev.qpare.ir.Register;
import dev.qpare.ir.Variable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The registers {@code qpare_m0}, {@code qpare_m1} and so on, of one bit each. They take the
 * outcomes of added measurements, and are no part of a program's result.
 */
public final class ScratchBits {
  private static final String PREFIX = "qpare_m";

  private ScratchBits() {}

  /** Returns the register of a number. */
  public static Register register(int number) {
    return Register.of(PREFIX + number, 1);
  }

  /** Returns whether a register is one of them. */
  public static boolean isOne(Register register) {
    String name = register.name();
    return register.size() == 1 && name.startsWith(PREFIX) && name.matches(PREFIX + "\\d+");
  }

  /** Returns those that a circuit declares. */
  public static Set<Variable> of(Circuit circuit) {
    Set<Variable> bits = new LinkedHashSet<>();
    for (Register register : circuit.bitRegisters()) {
      if (isOne(register)) {
        bits.add(Variable.of(register));
      }
    }
    return bits;
  }

  /** Returns the variable that a place is, or is the first bit of; or else null. */
  public static @Nullable Variable variableOf(Expression place) {
    Expression whole =
        place instanceof Expression.Index bit && bit.element() == 0 ? bit.base() : place;
    return whole instanceof Variable variable ? variable : null;
  }

  /** Returns the place that an operation tests for 1, if it is an {@code if} with no else. */
  public static @Nullable Variable testedBy(Instruction instruction) {
    if (!(instruction instanceof ControlFlow flow)
        || flow.kind() != ControlFlow.Kind.IF
        || flow.regions().size() != 1) {
      return null;
    }
    Expression test = flow.head().value();
    return variableOf(
        test instanceof Expression.Binary equal
                && equal.operator() == Operator.EQUAL
                && equal.right() instanceof Expression.Literal one
                && one.type().isIntegral()
                && one.value().compareTo(BigDecimal.ONE) == 0
            ? equal.left()
            : test);
  }

  /** Joins the branches on one bit that stand in a row, as OpenQASM 2 has one for each gate. */
  public static Block joinCorrections(Block block) {
    BlockBuilder out = BlockBuilder.forRewriting(block, block.size());
    for (int from = 0, to; from < block.size(); from = to) {
      Variable bit = correctedBy(block, from);
      to = from + 1;
      while (bit != null && to < block.size() && bit.equals(correctedBy(block, to))) {
        to++;
      }
      if (to == from + 1) {
        out.copy(block, from);
        continue;
      }
      Map<Integer, Integer> places = new LinkedHashMap<>();
      BlockBuilder gates = new BlockBuilder(0);
      for (int op = from; op < to; op++) {
        int[] wires = block.wires(op);
        Arrays.setAll(
            wires, i -> places.computeIfAbsent(wires[i], key -> gates.addWires(1).wireCount() - 1));
        gates.inline(block.instruction(op).regions().get(0), wires);
      }
      out.at(block, from)
          .append(
              block.instruction(from).withRegions(List.of(gates.build())),
              List.of(),
              places.keySet().stream().mapToInt(Integer::intValue).toArray());
    }
    return out.addGlobalPhase(block.globalPhase()).build();
  }

  /** Returns the scratch bit on which an operation runs gates and nothing else, or null. */
  public static @Nullable Variable correctedBy(Block block, int op) {
    Variable bit = testedBy(block.instruction(op));
    if (bit == null) {
      return null;
    }
    Block region = block.instruction(op).regions().get(0);
    boolean scratch = isOne(Register.of(bit.name(), Math.abs(bit.type().width())));
    return scratch && IntStream.range(0, region.size()).allMatch(each -> region.gate(each) != null)
        ? bit
        : null;
  }
}
