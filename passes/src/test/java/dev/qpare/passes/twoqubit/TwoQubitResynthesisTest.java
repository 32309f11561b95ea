package dev.qpare.passes.twoqubit;

import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Block;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.passes.algebra.Kak;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import org.junit.jupiter.api.Test;

class TwoQubitResynthesisTest {
  @Test
  void anyTwoQubitCircuitTakesThreeCnots() {
    for (int seed = 0; seed < 300; seed++) {
      Block input = Expansion.toPrimitives(RandomCircuits.anyGates(seed, 2, 1 + seed % 12));
      Block output = Kak.synthesize(input);
      assertNotNull(output, input.toString());
      Simulator.assertEquivalent(input, output);
      assertTrue(Counts.of(output).cx() <= Math.min(3, Counts.of(input).cx()), input.toString());
    }
  }

  @Test
  void rewritingIsExactAndNeverWorse() {
    long saved = 0;
    for (int seed = 0; seed < 80; seed++) {
      Block input =
          seed % 2 == 0
              ? RandomCircuits.dynamic(seed, 3, 60)
              : RandomCircuits.rotations(seed, 3, 90);
      Block output = TwoQubitResynthesis.rewrite(input);
      Simulator.assertEquivalent(input, output);
      assertTrue(Counts.of(output).cx() <= Counts.of(input).cx());
      assertTrue(Counts.of(output).nonClifford() <= Counts.of(input).nonClifford());
      saved += Counts.of(input).cx() - Counts.of(output).cx();
    }
    assertTrue(saved > 80);
  }
}
