package dev.qpare.testkit;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Modifier;
import dev.qpare.ir.Rational;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class SimulatorTest {
  private static boolean same(String a, String b) {
    return Simulator.equivalent(Blocks.parse(2, a), Blocks.parse(2, b), new BitSet(), true);
  }

  private static Block holding(Instruction instruction, int... wires) {
    return new BlockBuilder(2).append(instruction, List.of(), wires).build();
  }

  @Test
  void seesGlobalPhaseAndSmallAngles() {
    assertTrue(same("rz(-3*pi/4+theta) 0", "p(theta-3*pi/4) 0; gphase(3*pi/8-theta/2)"));
    assertFalse(same("rz(pi/4) 0", "t 0"));
    assertFalse(same("p(1e-6) 0", ""));
    assertThrows(
        AssertionError.class,
        () ->
            Simulator.assertEquivalentUpToPhase(
                Blocks.parse(2, "cx 0 1"), Blocks.parse(2, "cx 1 0")));
  }

  @Test
  void assumesOnlyTheGivenZeroQubits() {
    BitSet first = BitSet.valueOf(new long[] {1});
    Simulator.assertEquivalent(Blocks.parse(2, "cx 0 1"), Blocks.parse(2, ""), first);
    assertFalse(Simulator.equivalent(Blocks.parse(2, "cx 1 0"), Blocks.parse(2, ""), first, false));
  }

  @Test
  void comparesBranchesUpToPhase() {
    assertTrue(same("t 0; measure 0", "measure 0"));
    assertFalse(same("h 0; measure 0", "measure 0; h 0"));
    assertFalse(same("cx 0 1; reset 0", "reset 0"));
    assertFalse(
        Simulator.equivalent(
            holding(ControlFlow.of(ControlFlow.Kind.IF, "c", Blocks.parse(1, "x 0")), 0),
            holding(ControlFlow.of(ControlFlow.Kind.IF, "d", Blocks.parse(1, "x 0")), 0),
            new BitSet(),
            false));
    Simulator.assertEquivalent(RandomCircuits.dynamic(1, 4, 80), RandomCircuits.dynamic(1, 4, 80));
  }

  @Test
  void appliesModifiers() {
    List<Modifier> modifiers =
        List.of(
            new Modifier.Control(1, true),
            new Modifier.Inverse(),
            new Modifier.Power(Rational.of(1, 2)));
    Simulator.assertEquivalent(
        Blocks.parse(2, "x 0; h 1; cp(-pi/2) 0 1; h 1; x 0"),
        holding(new GateCall("x", modifiers, Blocks.parse(1, "x 0")), 0, 1));
    Block body = RandomCircuits.anyGates(3, 2, 9);
    Simulator.assertEquivalent(
        new BlockBuilder(2).inline(body, 0, 1).inline(body, 0, 1).build(),
        holding(new GateCall("g", List.of(new Modifier.Power(Rational.of(2, 1))), body), 0, 1));
  }
}
