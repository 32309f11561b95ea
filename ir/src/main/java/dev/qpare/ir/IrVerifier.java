package dev.qpare.ir;

import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/** Checks the IR's invariants, in every region and gate body. */
public final class IrVerifier {
  private final Set<Block> checked = Collections.newSetFromMap(new IdentityHashMap<>());

  private IrVerifier() {}

  /** Throws a {@link CircuitException} that names the first broken invariant, if there is one. */
  public static void verify(Circuit circuit) {
    long declared = 0;
    for (Register register : circuit.qubitRegisters()) {
      declared += register.size();
    }
    if (declared != circuit.qubitCount()) {
      throw new CircuitException(
          "the registers hold " + declared + " qubits, but the body has " + circuit.qubitCount());
    }
    if (circuit.zeroQubits().length() > declared) {
      throw new CircuitException("a qubit that starts in the zero state is not declared");
    }
    new IrVerifier().check(circuit.body());
  }

  private void check(Block block) {
    if (!checked.add(block)) {
      return;
    }
    BitSet consumed = new BitSet(block.valueCount());
    for (int op = 0; op < block.size(); op++) {
      for (int i = 0; i < block.arity(op); i++) {
        int value = block.operand(op, i);
        if (value >= block.result(op, 0)) {
          throw broken(block, op, "takes wire " + block.wire(op, i) + " twice");
        }
        if (consumed.get(value)) {
          throw broken(block, op, "consumes %" + value + ", which is already consumed");
        }
        consumed.set(value);
      }
      checkShape(block, op);
    }
  }

  private void checkShape(Block block, int op) {
    Instruction instruction = block.instruction(op);
    for (Expression part : instruction.expressions()) {
      if (part.holds(node -> namesOtherOperand(node, block.arity(op)))) {
        throw broken(block, op, "names an operand that it lacks");
      }
    }
    if (instruction instanceof Gate gate) {
      expectArity(block, op, gate.qubitCount());
    } else if (instruction instanceof Measure || instruction instanceof Reset) {
      expectArity(block, op, 1);
    } else if (instruction instanceof GateCall call && call.body() != null) {
      expectArity(block, op, call.controlCount() + call.body().wireCount());
      check(call.body());
    } else if (instruction instanceof Verbatim text
        && text.directive() != null
        && text.directive().named() > block.arity(op)) {
      throw broken(block, op, "names an operand that it lacks");
    } else if (instruction instanceof Statement.Jump && block.arity(op) < block.wireCount()) {
      throw broken(block, op, "leaves its block, and so must take every wire");
    } else if (instruction instanceof ControlFlow flow) {
      for (Block region : flow.regions()) {
        expectArity(block, op, region.wireCount());
        check(region);
      }
      if (flow.unrolled() != null) {
        expectArity(block, op, flow.unrolled().wireCount());
        check(flow.unrolled());
      }
    } else if (instruction instanceof Subroutine subroutine) {
      expectArity(block, op, 0);
      if (subroutine.qubits().stream().mapToLong(Register::size).sum()
          != subroutine.body().wireCount()) {
        throw broken(block, op, "has other qubits than its body");
      }
      check(subroutine.body());
    }
  }

  private static boolean namesOtherOperand(Expression node, int arity) {
    return node instanceof Expression.Qubits qubits
        && qubits.operands().stream().anyMatch(operand -> operand < 0 || operand >= arity);
  }

  private static void expectArity(Block block, int op, int expected) {
    if (block.arity(op) != expected) {
      throw broken(block, op, "has " + block.arity(op) + " operands, not " + expected);
    }
  }

  private static CircuitException broken(Block block, int op, String cause) {
    return new CircuitException("operation " + op + " " + cause, block.position(op));
  }
}
