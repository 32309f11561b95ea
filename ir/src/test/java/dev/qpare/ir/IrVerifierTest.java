package dev.qpare.ir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;

class IrVerifierTest {
  private static CircuitException refusal(BlockBuilder builder) {
    Circuit circuit = Circuit.of(builder.build());
    return assertThrows(CircuitException.class, () -> IrVerifier.verify(circuit));
  }

  @Test
  void refusesARepeatedOperandAtItsPosition() {
    CircuitException refusal = refusal(new BlockBuilder(2).at(4, 2).append(Gate.CX, 1, 1));
    assertEquals("operation 0 takes wire 1 twice", refusal.getMessage());
    assertEquals(new Position(4, 2), refusal.position());
  }

  @Test
  void refusesAValueConsumedTwice() {
    BlockBuilder builder =
        new BlockBuilder(1).append(Gate.H, 0).appendOnValues(Gate.X, List.of(), 0);
    assertEquals(
        "operation 1 consumes %0, which is already consumed", refusal(builder).getMessage());
  }

  @Test
  void looksInsideRegions() {
    Block broken = new BlockBuilder(1).append(Gate.CX, 0).build();
    ControlFlow branch = ControlFlow.of(ControlFlow.Kind.IF, "c == 1", broken);
    assertEquals(
        "operation 0 has 1 operands, not 2",
        refusal(new BlockBuilder(1).append(branch, List.of(), 0)).getMessage());
  }

  @Test
  void refusesASubroutineWithOtherQubitsThanItsBody() {
    Subroutine routine =
        new Subroutine("f()", List.of(), new BlockBuilder(1).append(Gate.H, 0).build());
    assertEquals(
        "operation 0 has other qubits than its body",
        refusal(new BlockBuilder(1).append(routine, List.of())).getMessage());
  }
}
