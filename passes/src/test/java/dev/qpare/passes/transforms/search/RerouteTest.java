package dev.qpare.passes.transforms.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Block;
import dev.qpare.ir.Expansion;
import dev.qpare.passes.algebra.Xorshift;
import dev.qpare.passes.synthesis.skeleton.Emission;
import dev.qpare.passes.synthesis.skeleton.Skeleton;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RerouteTest {
  private static Slice whole(Skeleton skeleton) {
    int[] wires = IntStream.range(0, skeleton.wireCount()).toArray();
    int[] neighbours =
        Arrays.stream(wires).map(wire -> ((1 << wires.length) - 1) ^ (1 << wire)).toArray();
    return new Slice(wires, neighbours, skeleton.ops.clone());
  }

  /** Returns whether each of two gates that lead out of wires 0, 1 and 2 may be written first. */
  private static boolean mayChangePlaces(String between) {
    Slice slice =
        whole(
            Skeleton.of(
                Blocks.parse(6, "cx 0 1; cx 1 2; cx 0 3; " + between + "; cx 1 4; cx 1 2")));
    Window window = new Window(slice, new Xorshift(0));
    while (!window.choose(8) || window.start() != 0 || window.wires[2] != 2) {}
    Bystanders bystanders = new Bystanders(slice, window);
    bystanders.start(window.end());
    bystanders.meet(0, slice.size - 2, 4, /* label= */ 1);
    return bystanders.meet(1, 2, 3, /* label= */ 1) == 0;
  }

  @Test
  void gatesThatLeadOutKeepTheirOrderOnlyAlongAChainThatDoesNotCommute() {
    assertTrue(mayChangePlaces("t 3; t 4"));
    assertTrue(mayChangePlaces("cx 3 4"));
    assertTrue(mayChangePlaces("cx 5 3; cx 5 4"));
    assertFalse(mayChangePlaces("cx 3 4; t 4"));
    assertFalse(mayChangePlaces("cx 3 5; cx 4 5; cx 5 4; cx 4 5"));
  }

  @Test
  void aWindowWithOneWalkIsLeftAlone() {
    Slice slice = whole(Skeleton.of(Blocks.parse(3, "cx 0 1; t 1; h 1; t 1; h 1; t 1; cx 1 2")));
    Reroute reroute = new Reroute(slice, new Xorshift(0));
    for (int move = 0; move < 200; move++) {
      assertFalse(reroute.attempt(7, 0));
    }
  }

  @Test
  void hotMovesKeepTheOperatorAndItsPhaseAmongManyBystanders() {
    for (int seed = 0; seed < 40; seed++) {
      Block input =
          Expansion.toPrimitives(
              seed % 2 == 0
                  ? RandomCircuits.cliffordT(seed, 7, 120)
                  : RandomCircuits.rotations(seed, 7, 120));
      Skeleton start = Skeleton.of(input);
      Slice slice = whole(start);
      Xorshift random = new Xorshift(seed);
      Reroute reroute = new Reroute(slice, random);
      int changes = 0;
      for (int move = 0; move < 1500; move++) {
        changes += reroute.attempt(random.between(1, 8), 0.1) ? 1 : 0;
      }
      Skeleton end = Partition.join(start, List.of(slice));
      assertTrue(changes > 50);
      assertEquals(end.gateCount, slice.gateCount);
      Simulator.assertEquivalent(input, Emission.of(end));
    }
  }

  @Test
  void theStepsThatExposeAPauliAreThoseWhoseCosetHasIt() {
    for (int coset = 0; coset < Cosets.COUNT; coset += 7) {
      for (int pauli = 0; pauli < 64; pauli++) {
        int steps = 0;
        for (int step = 0; step < Cosets.STEPS; step++) {
          steps |= (int) ((Cosets.exposed(Cosets.neighbour(coset, step)) >>> pauli) & 1) << step;
        }
        assertEquals(steps, Cosets.stepsExposing(coset, pauli));
      }
    }
  }
}
