package dev.qpare.ir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;

class BlockTest {
  private static final Block TWO_T =
      new BlockBuilder(1).append(Gate.T, 0).append(Gate.T, 0).build();

  @Test
  void valuesLinkTheirDefinitionAndUse() {
    Block block = new BlockBuilder(2).append(Gate.H, 1).addWires(1).append(Gate.CX, 2, 1).build();
    int value = block.result(0, 0);
    assertEquals(value, block.operand(1, 1));
    assertEquals(0, block.definition(value));
    assertEquals(1, block.use(value));
    assertEquals(Block.NONE, block.definition(block.operand(1, 0)));
    assertEquals(Block.NONE, block.use(block.result(1, 0)));
  }

  @Test
  void copiesKeepTheirPosition() {
    Block block = new BlockBuilder(1).at(7, 3).append(Gate.H, 0).build();
    assertEquals(new Position(7, 3), new BlockBuilder(1).copy(block, 0).build().position(0));
  }

  @Test
  void aBuilderIsSpentOnceBuilt() {
    BlockBuilder builder = new BlockBuilder(1);
    assertEquals(0, builder.build().size());
    assertThrows(IllegalStateException.class, () -> builder.append(Gate.H, 0));
  }

  @Test
  void aLoopCountsEveryRoundOfItsRewrittenBody() {
    Block unrolled = new BlockBuilder(1).inline(TWO_T, 0).inline(TWO_T, 0).build();
    ControlFlow loop =
        new ControlFlow(
            ControlFlow.Kind.FOR, "int i in [0:1]", List.of(TWO_T), List.of(), unrolled);
    Block block = new BlockBuilder(1).append(loop, List.of(), 0).build();
    assertSame(block, block.mapRegions(region -> region));
    assertEquals(4, Counts.of(block).t());
    Counts folded = Counts.of(block.mapRegions(region -> Gate.S.alone(List.of())));
    assertEquals(0, folded.t());
    assertEquals(2, folded.gates());
  }

  @Test
  void countsNestedCallsWithoutExpandingThem() {
    Block block = Gate.CCX.alone(List.of());
    for (int level = 0; level < 40; level++) {
      GateCall call = new GateCall("g" + level, List.of(), block);
      block =
          new BlockBuilder(3)
              .append(call, List.of(), 0, 1, 2)
              .append(call, List.of(), 2, 1, 0)
              .build();
    }
    Counts counts = Counts.of(block);
    assertEquals(List.of(2L, 6L << 40, 7L << 40), List.of(counts.gates(), counts.cx(), counts.t()));
  }
}
