package dev.qpare.passes.transforms.lowering;

import static dev.qpare.testkit.Blocks.parse;
import static dev.qpare.testkit.Simulator.assertEquivalent;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Modifier;
import dev.qpare.ir.Rational;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Pipeline;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.cutting.Stretches;
import dev.qpare.passes.transforms.folding.Cancellation;
import dev.qpare.passes.transforms.folding.PhaseFolding;
import dev.qpare.passes.transforms.lowering.Lowering.Borrowing;
import dev.qpare.testkit.RandomCircuits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LoweringTest {
  private static final Pipeline CLEAN_UP = PassRegistry.load().parse("clean-up");

  private static Block lower(Block block) {
    return new Lowering(Set.of(), Borrowing.WHERE_CHEAPER).lower(block);
  }

  private static Block cleanUp(Block block) {
    return CLEAN_UP.run(Circuit.of(block), PassContext.of(Settings.defaults())).body();
  }

  private static Block call(String gate, int arity, int idle, Modifier... modifiers) {
    GateCall call = new GateCall("g", List.of(modifiers), parse(arity, gate));
    int[] wires = IntStream.range(0, arity + call.controlCount()).toArray();
    return new BlockBuilder(wires.length + idle).append(call, List.of(), wires).build();
  }

  private static void assertExpands(Block block) {
    Block expanded = Expansion.toPrimitives(block);
    assertEquivalent(block, expanded);
    for (int op = 0; op < expanded.size(); op++) {
      assertTrue(Objects.requireNonNull(expanded.gate(op)).isPrimitive());
    }
    assertEquals(Counts.of(expanded).cx(), Counts.of(block).cx());
    assertEquals(Counts.of(expanded).t(), Counts.of(block).t());
    assertEquals(Counts.of(expanded).rotations(), Counts.of(block).rotations());
    assertEquals(Counts.of(expanded).cxDepth(), Counts.of(block).cxDepth());
    assertEquals(Counts.of(expanded).tDepth(), Counts.of(block).tDepth());
  }

  @Test
  void everyGateExpandsUnderEveryModifier() {
    for (Gate gate : Gate.values()) {
      List<Angle> angles =
          IntStream.range(0, gate.angleCount()).mapToObj(i -> Angle.ofRadians(4.1 - i)).toList();
      List<List<Modifier>> stacks = new ArrayList<>();
      stacks.add(List.of());
      stacks.add(List.of(new Modifier.Control(1, false), new Modifier.Inverse()));
      stacks.add(List.of(new Modifier.Power(Rational.of(-3, 1)), new Modifier.Control(2, true)));
      if (gate.qubitCount() == 1) {
        stacks.add(List.of(new Modifier.Control(1, false), new Modifier.Power(Rational.of(1, 3))));
      }
      for (List<Modifier> modifiers : stacks) {
        GateCall call = new GateCall(gate.qasmName(), modifiers, gate.alone(angles));
        int[] wires = IntStream.range(0, gate.qubitCount() + call.controlCount()).toArray();
        assertExpands(new BlockBuilder(wires.length).append(call, angles, wires).build());
      }
    }
  }

  @Test
  void manyControlsLowerWithAnyNumberOfIdleQubits() {
    for (String gate : List.of("x 0", "z 0", "ry(0.7) 0", "t 0")) {
      for (int controls = 3; controls <= 7; controls++) {
        for (int idle = 0; idle <= 8 - controls; idle++) {
          Block block = call(gate, 1, idle, new Modifier.Control(controls, false));
          assertEquivalent(block, lower(block));
          assertTrue(Counts.of(lower(block)).cx() <= Counts.of(block).cx());
        }
      }
    }
  }

  @Test
  void manyControlsCostQuadraticallyAloneAndLinearlyWithAnIdleQubit() {
    Modifier forty = new Modifier.Control(40, false);
    assertTrue(Counts.of(call("x 0", 1, 0, forty)).cx() < 12 * 40 * 40);
    assertTrue(Counts.of(lower(call("x 0", 1, 1, forty))).cx() < 24 * 40);
  }

  @Test
  void borrowingCanKeepToCliffordT() {
    for (int controls = 3; controls <= 5; controls++) {
      for (int idle = 0; idle <= 2; idle++) {
        Block block = call("x 0", 1, idle, new Modifier.Control(controls, false));
        Block result = new Lowering(Set.of(), Borrowing.FOR_CLIFFORD_T).lower(block);
        assertEquivalent(block, result);
        assertTrue(idle == 0 ? result.size() == 1 : Counts.of(result).rotations() == 0);
      }
    }
  }

  @Test
  void loweringStretchesAndCleanUpKeepTheMeaning() {
    for (int seed = 0; seed < 60; seed++) {
      for (Block block :
          List.of(
              RandomCircuits.anyGates(seed, 5, 20),
              RandomCircuits.reversible(seed, 4, 20),
              RandomCircuits.cliffordT(seed, 2, 60),
              RandomCircuits.rotations(seed, 2, 60),
              RandomCircuits.dynamic(seed, 3, 20))) {
        Block lowered = lower(block);
        assertEquivalent(block, lowered);
        assertEquivalent(
            block,
            Stretches.rewrite(block, gate -> gate != Gate.H, (stretch, wires) -> lower(stretch)));
        for (Block input : List.of(block, lowered)) {
          Block clean = cleanUp(input);
          assertEquivalent(block, clean);
          assertTrue(Counts.of(clean).gates() <= Counts.of(input).gates());
          assertTrue(Counts.of(clean).nonClifford() <= Counts.of(input).nonClifford());
        }
      }
    }
  }

  @Test
  void keptGatesStayWhole() {
    Block result =
        new Lowering(Set.of("ccx"), Borrowing.NEVER).lower(parse(3, "ccx 0 1 2; swap 0 1"));
    assertEquals("ccx 0 1 2; cx 0 1; cx 1 0; cx 0 1", result.toString());
  }

  @Test
  void toffolisTakeTheSignThatCancels() {
    Block lowered = lower(parse(4, "ccx 0 1 2; ccx 0 1 3"));
    Block folded = Cancellation.cancel(PhaseFolding.fold(lowered, new BitSet(), 0, 1));
    assertEquals(8, Counts.of(folded).cx());
  }

  @Test
  void cleanUpUndoesLowering() {
    for (String gate : List.of("rx(0.3) 0", "ry(pi/8) 0", "u3(0.3,pi/8,0.5) 0", "u2(0.1,0.2) 0")) {
      Block block = parse(1, gate);
      Block result = cleanUp(Cancellation.cancel(lower(block)));
      assertEquivalent(block, result);
      assertEquals(1, result.size(), gate);
    }
  }

  @Test
  void cliffordTStaysInItsGates() {
    assertEquals("h 0; t 0; x 0", cleanUp(parse(1, "h 0; t 0; h 0; s 0; s 0; h 0")).toString());
  }
}
