package dev.qpare.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Angle;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.ir.GateCall;
import dev.qpare.ir.Instruction;
import dev.qpare.ir.Measure;
import dev.qpare.ir.Reset;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.PassRegistry;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.Generators;
import dev.qpare.testkit.Interpreter;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EquivalenceCheckerTest {
  private static final BitSet NONE = new BitSet();
  // Every so many mutants have 6 to 20 qubits. Each of those takes about half a second.
  private static final int WIDE_EVERY = Integer.getInteger("wideMutantEvery", 80);

  @Test
  void mutantsAreDecidedAsTheDenseSimulatorDecidesThem() {
    int equal = 0;
    for (int seed = 0; seed < 1200; seed++) {
      Random random = new Random(seed * 7919L);
      int qubits = seed % WIDE_EVERY == 0 ? 6 + seed / WIDE_EVERY % 15 : 3 + random.nextInt(3);
      Block original =
          switch (random.nextInt(3)) {
            case 0 -> RandomCircuits.cliffordT(seed, qubits, 6 * qubits);
            case 1 -> RandomCircuits.rotations(seed, qubits, 4 * qubits);
            default -> RandomCircuits.reversible(seed, qubits, 2 + qubits);
          };
      Block mutant = mutate(Expansion.toPrimitives(original), random);
      BitSet zero = BitSet.valueOf(new long[] {random.nextInt(2) * random.nextLong(1L << qubits)});
      boolean phase = random.nextBoolean();
      Verdict verdict = check(original, mutant, zero, phase);
      boolean expected = Simulator.equivalent(original, mutant, zero, phase);
      assertFalse(verdict instanceof Verdict.Undecided, "seed " + seed);
      assertEquals(expected, verdict instanceof Verdict.Equal, "seed " + seed + ": " + verdict);
      equal += expected ? 1 : 0;
    }
    assertTrue(equal > 50 && equal < 600, "both answers must occur: " + equal);
  }

  @Test
  void idleQubitsChangeNoAnswerAndEachWitnessSeparatesTheCircuits() {
    int witnesses = 0;
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed);
      Block original =
          switch (seed % 3) {
            case 0 -> RandomCircuits.cliffordT(seed, 4, 30);
            case 1 -> RandomCircuits.rotations(seed, 4, 12);
            default -> RandomCircuits.reversible(seed, 4, 6);
          };
      Block mutant = mutate(Expansion.toPrimitives(original), random);
      BitSet zero = BitSet.valueOf(new long[] {random.nextInt(2) * random.nextLong(16)});
      boolean phase = random.nextBoolean();
      Verdict verdict = check(widened(original), widened(mutant), zero, phase);
      boolean expected = Simulator.equivalent(original, mutant, zero, phase);
      assertEquals(expected, verdict instanceof Verdict.Equal, "seed " + seed + ": " + verdict);
      if (verdict instanceof Verdict.Different different && different.witness().isPresent()) {
        String input = different.witness().get();
        BitSet all = BitSet.valueOf(new long[] {15});
        assertTrue(zero.stream().allMatch(wire -> input.charAt(wire) == '0'), input);
        assertFalse(
            Simulator.equivalent(from(input, original), from(input, mutant), all, phase),
            "seed " + seed + ": " + input);
        witnesses++;
      }
    }
    assertTrue(witnesses > 200, "witnesses: " + witnesses);
  }

  private static Block widened(Block block) {
    return new BlockBuilder(30).inline(block, 0, 1, 2, 3).build();
  }

  private static Block from(String input, Block block) {
    BlockBuilder out = new BlockBuilder(4);
    for (int wire = 0; wire < 4; wire++) {
      if (input.charAt(wire) != '0') {
        out.append(input.charAt(wire) == '1' ? Gate.X : Gate.H, wire);
      }
    }
    return out.inline(block, 0, 1, 2, 3).build();
  }

  @Test
  void mutantsOfASearchedCircuitAreRefutedBeyondTheReachOfSimulation() {
    Block adder = Generators.adder(11);
    Optimizer search = Optimizer.of(PassRegistry.load().parse("toffoli,fold,search{effort=0.02}"));
    Block searched = Expansion.toPrimitives(search.optimize(Circuit.of(adder)).body());
    int refuted = 0;
    for (int seed = 0; seed < 12; seed++) {
      Block mutant = mutate(searched, new Random(seed * 7919L));
      Verdict verdict = check(adder, mutant, NONE, false);
      assertEquals(
          agreeWhereTheyDiffer(searched, mutant), verdict instanceof Verdict.Equal, "seed " + seed);
      assertFalse(verdict instanceof Verdict.Undecided, "seed " + seed);
      refuted += verdict instanceof Verdict.Different ? 1 : 0;
    }
    assertTrue(refuted > 3, "refuted: " + refuted);
  }

  @Test
  void noDynamicMutantGetsAWrongAnswer() {
    for (int seed = 0; seed < 150; seed++) {
      Block original = RandomCircuits.dynamic(seed, 3, 12);
      Block lowered = Expansion.toPrimitives(original);
      assertProved(check(original, lowered, NONE, false));
      Block mutant = mutate(lowered, new Random(seed * 7919L));
      Verdict verdict = check(original, mutant, NONE, false);
      if (!(verdict instanceof Verdict.Undecided)) {
        boolean expected =
            Interpreter.agree(Circuit.of(original), Circuit.of(mutant), Interpreter.Scope.STATES);
        assertEquals(expected, verdict instanceof Verdict.Equal, "seed " + seed + ": " + verdict);
      }
    }
  }

  @Test
  void aTinyAngleIsCaughtBeyondTheReachOfSimulation() {
    Block wide = Generators.galoisMultiplier(12);
    Block nudged = builder(wide).phase(Angle.ofRadians(1e-6), 0).build();
    assertProved(check(wide, Expansion.toPrimitives(wide), NONE, false));
    assertInstanceOf(Verdict.Different.class, check(wide, nudged, NONE, false));
  }

  @Test
  void toffoliIdentitiesAndZeroQubitsAreProved() {
    Block nested = Blocks.parse(5, "ccx 0 1 3; ccx 2 3 4; ccx 0 1 3; ccx 2 3 4");
    assertProved(check(nested, Blocks.parse(5, "c3x 0 1 2 4"), NONE, true));
    Block clean = Blocks.parse(5, "rccx 0 1 3; ccx 2 3 4; rccx 0 1 3");
    assertProved(check(nested, clean, BitSet.valueOf(new long[] {8}), true));
    assertInstanceOf(Verdict.Different.class, check(nested, clean, NONE, false));
  }

  @Test
  void longNetworksOfMergedAndPairedToffolisAreProved() {
    Optimizer toffolis =
        Optimizer.of(PassRegistry.load().parse("toffoli,fold,search{effort=0.01}"));
    for (int seed = 0; seed < 4; seed++) {
      BlockBuilder gates = new BlockBuilder(12);
      Random random = new Random(seed);
      for (int piece = 0; piece < 40; piece++) {
        int[] wires = random.ints(0, 12).distinct().limit(5).toArray();
        gates.inline(
            Blocks.parse(5, "cx 4 0; ccx 0 1 3; ccx 2 3 4; ccx 0 1 3; ccx 0 1 2; cx 2 1"), wires);
      }
      Block network = gates.build();
      assertProved(check(network, toffolis.optimize(Circuit.of(network)).body(), NONE, false));
    }
  }

  @Test
  void resynthesisedPairsAreFollowedAtAnyWidthAndTheirMutantsAreNot() {
    Optimizer numerical = Optimizer.of(PassRegistry.load().parse("two-qubit-resynth,basis"));
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      BlockBuilder gates = new BlockBuilder(40);
      for (int piece = 0; piece < 60; piece++) {
        int first = piece % 39;
        gates.inline(RandomCircuits.rotations(random.nextLong(), 2, 50), first, first + 1);
      }
      Block input = gates.build();
      Block output = numerical.optimize(Circuit.of(input)).body();
      assertTrue(Counts.of(output).cx() < Counts.of(input).cx());
      assertInstanceOf(Verdict.Equal.class, check(input, output, NONE, true));
      Block turned = builder(output).addGlobalPhase(Angle.ofRadians(1e-6)).build();
      Block nudged = builder(output).phase(Angle.ofRadians(1e-6), seed).build();
      assertFalse(
          check(input, seed < 2 ? turned : nudged, NONE, seed < 2) instanceof Verdict.Equal);
    }
  }

  @Test
  void aConditionalBodyEqualsItsGatesUnderThatConditionOneByOne() {
    Block whole = new BlockBuilder(2).append(guarded("h 0; cx 0 1", 2), List.of(), 0, 1).build();
    for (String first : List.of("h 0", "x 0")) {
      Block split =
          new BlockBuilder(2)
              .append(guarded(first, 1), List.of(), 0)
              .append(guarded("cx 1 0", 2), List.of(), 1, 0)
              .build();
      assertEquals(first.equals("h 0"), check(whole, split, NONE, false) instanceof Verdict.Equal);
    }
  }

  private static ControlFlow guarded(String gates, int qubits) {
    return ControlFlow.of(ControlFlow.Kind.IF, "c==1", Blocks.parse(qubits, gates));
  }

  @Test
  void aWitnessSeparatesTheCircuits() {
    Verdict verdict = check(Blocks.parse(2, "t 1"), Blocks.parse(2, "s 1"), NONE, false);
    assertEquals(Optional.of("0+"), assertInstanceOf(Verdict.Different.class, verdict).witness());
  }

  @Test
  void globalPhaseCountsOnlyOnRequest() {
    Block rz = Blocks.parse(1, "rz(pi/2) 0");
    assertProved(check(rz, Blocks.parse(1, "s 0"), NONE, false));
    assertInstanceOf(Verdict.Different.class, check(rz, Blocks.parse(1, "s 0"), NONE, true));
  }

  @Test
  void gatesCrossOnlyWhatTheyCommuteWith() {
    Measure measure = new Measure("c[0]");
    assertProved(
        check(around("t 0", measure, "id 0"), around("id 0", measure, "t 0"), NONE, false));
    assertInstanceOf(
        Verdict.Different.class,
        check(around("x 0", measure, "id 0"), around("id 0", measure, "x 0"), NONE, false));
    Reset reset = new Reset();
    assertProved(check(around("t 0", reset, "cx 0 1"), around("id 0", reset, "id 0"), NONE, false));
    GateCall opaque = new GateCall("box", List.of(), null);
    assertProved(check(around("h 1", opaque, "id 0"), around("id 0", opaque, "h 1"), NONE, false));
    assertInstanceOf(
        Verdict.Undecided.class,
        check(around("t 0", opaque, "id 0"), around("id 0", opaque, "t 0"), NONE, false));
  }

  @Test
  void aLoopEqualsItsRoundsButNotALoopWithAnotherBody() {
    Block rounds = Blocks.parse(1, "t 0; t 0");
    ControlFlow loop =
        new ControlFlow(
            ControlFlow.Kind.FOR, "i in [0:1]", List.of(Blocks.parse(1, "t 0")), List.of(), rounds);
    Block looped = around("id 0", loop, "id 0");
    assertProved(check(looped, Blocks.parse(2, "s 0"), NONE, true));
    Block changed = around("id 0", loop.withRegions(List.of(Blocks.parse(1, "h 0"))), "id 0");
    assertInstanceOf(Verdict.Different.class, check(looped, changed, NONE, false));
  }

  private static Block around(String before, Instruction event, String after) {
    return builder(Blocks.parse(2, before))
        .append(event, List.of(), 0)
        .inline(Blocks.parse(2, after), 0, 1)
        .build();
  }

  private static BlockBuilder builder(Block start) {
    BlockBuilder out = new BlockBuilder(start.wireCount()).addGlobalPhase(start.globalPhase());
    for (int op = 0; op < start.size(); op++) {
      out.copy(start, op);
    }
    return out;
  }

  /** Simulates only the gates between two blocks' common start and end, on just their wires. */
  private static boolean agreeWhereTheyDiffer(Block a, Block b) {
    List<String> first = List.of(a.toString().split("; "));
    List<String> second = List.of(b.toString().split("; "));
    int shorter = Math.min(a.size(), b.size());
    int start = 0;
    while (start < shorter && first.get(start).equals(second.get(start))) {
      start++;
    }
    int end = 0;
    while (start + end < shorter
        && first.get(a.size() - 1 - end).equals(second.get(b.size() - 1 - end))) {
      end++;
    }
    Map<Integer, Integer> narrow = new HashMap<>();
    List<Block> middles = new ArrayList<>();
    for (Block block : List.of(a, b)) {
      BlockBuilder middle = new BlockBuilder(8);
      for (int op = start; op < block.size() - end; op++) {
        int[] wires =
            Arrays.stream(block.wires(op))
                .map(wire -> narrow.computeIfAbsent(wire, unused -> narrow.size()))
                .toArray();
        middle.append(block.instruction(op), block.angles(op), wires);
      }
      middles.add(middle.build());
    }
    return Simulator.equivalent(middles.get(0), middles.get(1), NONE, false);
  }

  /** Drops, moves, reverses or nudges one gate. */
  private static Block mutate(Block block, Random random) {
    BlockBuilder out = new BlockBuilder(block.wireCount()).addGlobalPhase(block.globalPhase());
    int chosen = random.nextInt(block.size());
    int kind = random.nextInt(4);
    int destination = Math.min(block.size() - 1, chosen + 1 + random.nextInt(3));
    for (int op = 0; op < block.size(); op++) {
      Gate gate = block.gate(op);
      if (op != chosen || gate == null) {
        out.copy(block, op);
      } else if (kind == 2 && gate == Gate.CX) {
        out.append(gate, block.wire(op, 1), block.wire(op, 0));
      } else if (kind == 2) {
        out.inline(gate.inverse(block.angles(op)), block.wires(op));
      } else if (kind == 3) {
        out.copy(block, op).phase(Angle.ofRadians(1e-6), block.wire(op, 0));
      }
      if (kind == 1 && op == destination && block.gate(chosen) != null) {
        out.copy(block, chosen);
      }
    }
    return out.build();
  }

  private static Verdict check(Block a, Block b, BitSet zero, boolean phase) {
    return new EquivalenceChecker()
        .withGlobalPhase(phase)
        .check(Circuit.of(a).withZeroQubits(zero), Circuit.of(b));
  }

  private static void assertProved(Verdict verdict) {
    assertTrue(verdict instanceof Verdict.Equal equal && equal.proved(), verdict.describe());
  }

  @Test
  void toffoliRulesAreFollowedInANetworkWhoseWholeSumWouldNotFit() {
    Random random = new Random(1);
    BlockBuilder gates = new BlockBuilder(24);
    for (int piece = 0; piece < 1500; piece++) {
      gates.inline(
          Blocks.parse(5, "cx 4 0; ccx 0 1 3; ccx 2 3 4; ccx 0 1 3; cx 2 1; cx 4 3"),
          random.ints(0, 24).distinct().limit(5).toArray());
    }
    Block network = gates.build();
    Optimizer toffolis = Optimizer.of(PassRegistry.load().parse("toffoli"));
    assertProved(check(network, toffolis.optimize(Circuit.of(network)).body(), NONE, true));
  }

  @Test
  void runsThatWereFittedOnThreeWiresAreFollowedWithoutSimulation() {
    Random random = new Random(1);
    BlockBuilder gates = new BlockBuilder(6);
    for (int first : new int[] {0, 2, 1, 3}) {
      gates.inline(
          RandomCircuits.rotations(random.nextLong(), 3, 500), first, first + 1, first + 2);
    }
    Block input = gates.build();
    Block output =
        Optimizer.of(PassRegistry.load().parse("three-qubit-resynth"))
            .optimize(Circuit.of(input))
            .body();
    assertTrue(2 * Counts.of(output).cx() < Counts.of(input).cx());
    Verdict verdict = check(input, output, NONE, true);
    assertTrue(verdict.describe().startsWith("equal, by local matrices"), verdict.describe());
  }

  @Test
  void commutingEighthTurnsThatComeToACliffordAreTakenForIt() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      // T gates on all 15 parities of four wires cancel, and on 14 they do not.
      BlockBuilder with = new BlockBuilder(4);
      BlockBuilder without = new BlockBuilder(4);
      int missing = seed % 3 == 0 ? 1 + random.nextInt(15) : 0;
      for (int parity : random.ints(1, 16).distinct().limit(15).toArray()) {
        int quarters = random.nextInt(4);
        turnParity(with, parity, 2 * quarters + (parity == missing ? 0 : 1), random.nextBoolean());
        turnParity(without, parity, 2 * quarters, false);
      }
      Verdict verdict = check(with.build(), without.build(), NONE, false);
      assertTrue(
          verdict.describe().startsWith(missing == 0 ? "equal, proved by rotation" : "different"),
          seed + ": " + verdict.describe());
    }
  }

  private static void turnParity(BlockBuilder out, int parity, int eighths, boolean flipped) {
    int[] wires = BitSet.valueOf(new long[] {parity}).stream().toArray();
    for (int end = 0; end < 2; end++) {
      Arrays.stream(wires).skip(1).forEach(wire -> out.append(Gate.CX, wire, wires[0]));
      if (flipped) {
        out.append(Gate.X, wires[0]);
      }
      if (end == 0) {
        out.phase(Angle.ofEighths(flipped ? -eighths : eighths), wires[0]);
      }
    }
  }
}
