package dev.qpare.testkit;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Gate;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GateTableTest {
  private static List<Angle> anglesFor(Gate gate) {
    return List.of("a", "b", "c", "d").stream()
        .limit(gate.angleCount())
        .map(name -> Angle.ofSymbol(name).plus(Angle.ofPi(9, 7)))
        .toList();
  }

  @ParameterizedTest
  @EnumSource(Gate.class)
  void decompositionMatchesMatrix(Gate gate) {
    Simulator.assertEquivalent(gate.alone(anglesFor(gate)), gate.decomposition(anglesFor(gate)));
  }

  @ParameterizedTest
  @EnumSource(Gate.class)
  void inverseUndoesMatrix(Gate gate) {
    Block alone = gate.alone(anglesFor(gate));
    BlockBuilder both = new BlockBuilder(gate.qubitCount());
    both.inline(alone, alone.wires(0)).inline(gate.inverse(anglesFor(gate)), alone.wires(0));
    Simulator.assertEquivalent(Blocks.parse(gate.qubitCount(), ""), both.build());
  }
}
