package dev.qpare.passes.targets.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.MapConformance;
import dev.qpare.passes.transforms.basis.Basis;
import dev.qpare.passes.transforms.basis.Translation;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.Interpreter;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeviceTest {
  private static Set<Gate> gates(String names) {
    Set<Gate> gates = EnumSet.noneOf(Gate.class);
    for (String name : names.split(",", -1)) {
      gates.add(Gate.named(name));
    }
    return gates;
  }

  private static Block translated(Block block, String names) {
    return Translation.of(block, new Basis(gates(names)), Set.of(), null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cx,rz,sx,x",
        "cz,rz,sx,x",
        "ecr,rz,sx,x",
        "cx,u3",
        "cz,rx,rz",
        "cx,r,rz",
        "cz,rx,rz,sx,x",
        "cx,h,t",
        "cz,h,s,sdg,t,tdg,x,z"
      })
  void translationIsExactAndInTheBasis(String names) {
    Basis basis = new Basis(gates(names));
    for (int seed = 0; seed < 90; seed++) {
      int qubits = 1 + seed % 4;
      Block input =
          basis.isDiscrete()
              ? RandomCircuits.cliffordT(seed, qubits, 40)
              : seed % 3 == 0
                  ? RandomCircuits.dynamic(seed, qubits, 40)
                  : RandomCircuits.anyGates(seed, qubits, 12);
      Block output = translated(input, names);
      Simulator.assertEquivalent(input, output);
      assertTrue(basis.holds(output));
      assertEquals(Counts.of(input).cx(), Counts.of(output).cx());
      assertTrue(
          names.equals("cx,h,t")
              || names.equals("cx,r,rz")
              || Counts.of(output).nonClifford() <= Counts.of(input).nonClifford());
    }
  }

  @Test
  void runsAreShort() {
    Block run = RandomCircuits.anyGates(1, 1, 50);
    assertEquals(1, translated(run, "cx,u3").size());
    assertEquals(2, translated(run, "cx,r,rz").size());
    assertEquals(3, translated(run, "cx,rx,rz").size());
    assertEquals(5, translated(run, "cx,rz,sx,x").size());
    assertEquals(3, translated(Blocks.parse(1, "sx 0; t 0; sx 0"), "cx,rz,sx,x").size());
    assertEquals(1, translated(Blocks.parse(2, "ecr 0 1"), "ecr,rz,sx,x").size());
  }

  @Test
  void refusesAnAngleThatTheBasisLacks() {
    Block input = Blocks.parse(1, "h 0; rz(0.3) 0");
    assertEquals(
        2,
        assertThrows(CircuitException.class, () -> translated(input, "cx,h,t")).position().line());
  }

  @Test
  void refusesAGateOffTheMap() {
    MapConformance placement =
        new MapConformance(
            Circuit.of(Blocks.parse(3, "cx 1 0; h 2; cz 0 2")),
            Coupling.of(List.of(new int[] {0, 1}, new int[] {1, 2}), true));
    assertEquals(3, assertThrows(CircuitException.class, placement::check).position().line());
  }

  @Test
  void detectsTheInputsBasis() {
    assertEquals(Gate.CZ, Basis.of(Blocks.parse(2, "rz(pi/2) 0; cz 0 1; measure 0")).entangler());
    assertNull(Basis.of(Blocks.parse(2, "rz(0.1) 0; h 0; cx 0 1")));
    assertNull(Basis.of(Blocks.parse(2, "x 0; cx 0 1")));
    assertEquals(gates("rxx,r,rz"), Basis.of(Blocks.parse(2, "r(1,2) 0; rxx(1) 0 1")).gates());
    assertEquals(
        gates("cz,rzz,rx,rz,sx"),
        Basis.of(Blocks.parse(2, "rx(1) 0; sx 1; rzz(1) 0 1; cz 0 1")).gates());
    assertNull(Basis.of(Blocks.parse(2, "rx(1) 0; rxx(1) 0 1; rzz(1) 0 1")));
  }

  @Test
  void aLoopThatHidesGatesOutsideTheBasisIsOpened() {
    Circuit input =
        new CircuitReader()
            .read(
                "OPENQASM 3.0; include \"stdgates.inc\"; qubit[3] q; for int i in [0:2] { ry(0.1*(i+1)) q[i]; }");
    Set<Gate> gates = Set.of(Gate.CZ, Gate.RZ, Gate.SX, Gate.X);
    Circuit output = Optimizer.atLevel(1).optimize(input, Settings.defaults().withBasis(gates));
    for (int op = 0; op < output.body().size(); op++) {
      assertTrue(output.body().instruction(op) instanceof Gate gate && gates.contains(gate));
    }
    Interpreter.assertSameMeaning(input, output);
  }
}
