package dev.qpare.passes.transforms.schedule;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Pipeline;
import dev.qpare.pass.Settings;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import java.util.BitSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScheduleTest {
  private static final PassRegistry REGISTRY = PassRegistry.load();

  private static Block run(Circuit circuit, Settings settings) {
    return REGISTRY.parse("schedule").run(circuit, PassContext.of(settings)).body();
  }

  private static Block run(Block block) {
    return run(Circuit.of(block), Settings.defaults());
  }

  /** Returns gadgets of both kinds, some of them spoilt, among other gates. */
  private static Block gadgets(int seed) {
    Random random = new Random(seed);
    BlockBuilder gates = new BlockBuilder(6);
    Gate[] strays = {Gate.H, Gate.X, Gate.Y, Gate.T, Gate.S};
    for (int k = 0; k < 14; k++) {
      int a = random.nextInt(6);
      int b = (a + 1 + random.nextInt(5)) % 6;
      gates.append(Gate.CX, a, b);
      switch (random.nextInt(3)) {
        case 0 -> gates.append(Gate.H, a).append(Gate.T, a).append(Gate.H, a);
        default -> gates.append(Gate.T, b);
      }
      while (random.nextInt(3) == 0) {
        gates.append(strays[random.nextInt(strays.length)], random.nextBoolean() ? a : b);
      }
      if (random.nextInt(6) > 0) {
        gates.append(Gate.CX, a, b);
      }
    }
    return gates.build();
  }

  @Test
  void keepsTheOperatorAndTheCountsAndNeverDeepens() {
    int shallower = 0;
    for (int seed = 0; seed < 300; seed++) {
      Block input =
          seed % 3 > 0
              ? gadgets(seed)
              : seed % 2 == 0
                  ? RandomCircuits.dynamic(seed, 5, 30)
                  : RandomCircuits.cliffordT(seed, 6, 40);
      BitSet zero = BitSet.valueOf(new long[] {seed % 4 == 0 ? seed / 4 % 32 : 0});
      Block output = run(Circuit.of(input).withZeroQubits(zero), Settings.defaults());
      Simulator.assertEquivalent(input, output, zero);
      assertEquals(Counts.of(input).cx(), Counts.of(output).cx());
      assertTrue(Counts.of(output).cxDepth() <= Counts.of(input).cxDepth());
      assertTrue(
          seed % 3 == 0
              || IntStream.range(0, output.size())
                  .allMatch(op -> output == input || output.gate(op).isPrimitive()));
      shallower += Counts.of(output).cxDepth() < Counts.of(input).cxDepth() ? 1 : 0;
    }
    assertTrue(shallower > 130, shallower + " became shallower");
  }

  private static Block chainOfGadgets(int width) {
    BlockBuilder gates = new BlockBuilder(width);
    for (int wire = 1; wire < width; wire++) {
      gates
          .append(Gate.CX, wire - 1, wire)
          .phase(Angle.ofRadians(0.3), wire)
          .append(Gate.CX, wire - 1, wire);
    }
    return gates.build();
  }

  @Test
  void aChainOfCommutingGadgetsTakesTwoRoundsOnItsOwnPairs() {
    Circuit chain = Circuit.of(chainOfGadgets(3000));
    Coupling line = Coupling.usedBy(chain);
    assertEquals(4, Counts.of(run(chain, Settings.defaults().withCoupling(line))).cxDepth());
  }

  @Test
  void keptGatesStayInPlace() {
    Block chain = chainOfGadgets(6);
    assertSame(chain, run(Circuit.of(chain), Settings.defaults().withKeep(Set.of("cx"))));
  }

  @Test
  void gatesCommuteThroughHadamards() {
    String cz = "h %2$d; cx %1$d %2$d; h %2$d";
    Block input =
        Blocks.parse(
            4, String.join("; ", cz.formatted(0, 1), cz.formatted(1, 2), cz.formatted(2, 3)));
    assertEquals(2, Counts.of(run(input)).cxDepth());
  }

  @Test
  void laddersAndFanOutsOntoZeroQubitsBecomeTrees() {
    for (boolean ladder : new boolean[] {true, false}) {
      BlockBuilder gates = new BlockBuilder(128).append(Gate.H, 0);
      for (int wire = 1; wire < 128; wire++) {
        gates.append(Gate.CX, ladder ? wire - 1 : 0, wire);
      }
      Circuit input = Circuit.of(gates.build());
      BitSet zero = new BitSet();
      zero.set(0, 128);
      assertEquals(7, Counts.of(run(input.withZeroQubits(zero), Settings.defaults())).cxDepth());
      assertEquals(127, Counts.of(run(input, Settings.defaults())).cxDepth());
    }
  }

  @Test
  void aPieceGainsTheSameBesideAThousandOtherQubits() {
    BlockBuilder gates =
        new BlockBuilder(1040).inline(chainOfGadgets(40), IntStream.range(0, 40).toArray());
    IntStream.range(20, 520).forEach(pair -> gates.append(Gate.CX, 2 * pair, 2 * pair + 1));
    assertEquals(4, Counts.of(run(gates.build())).cxDepth());
  }

  @Test
  void aLongCircuitIsScheduledOnBothSidesOfTheRangeLimit() {
    for (int size : new int[] {250_000, 250_001}) {
      // Each lap of this ring of commuting gates takes four layers as written, and needs two.
      BlockBuilder ring = new BlockBuilder(4);
      for (int op = 0; op < size; op++) {
        ring.append(Gate.CX, (op + 1) % 4 / 2 * 2, op % 4 / 2 * 2 + 1);
      }
      Block input = ring.build();
      Block output = run(input);
      assertEquals(size, Counts.of(input).cxDepth());
      assertEquals(size / 2.0, (double) Counts.of(output).cxDepth(), 3);
      Simulator.assertEquivalent(input, output);
    }
  }

  @Test
  void aCircuitOverTheLimitIsLeftAsItIs() {
    Pipeline schedule = REGISTRY.parse("schedule{most=1}");
    String ring = "cx 0 1; cx 2 1; cx 2 3; cx 0 3";
    PassContext context = PassContext.of(Settings.defaults());
    assertEquals(
        2, Counts.of(schedule.run(Circuit.of(Blocks.parse(4, ring)), context).body()).cxDepth());
    assertEquals(
        4,
        Counts.of(schedule.run(Circuit.of(Blocks.parse(4, ring + "; t 0")), context).body())
            .cxDepth());
  }
}
