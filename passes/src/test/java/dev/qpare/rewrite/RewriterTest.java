package dev.qpare.rewrite;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.ControlFlow;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Expression;
import dev.qpare.ir.Gate;
import dev.qpare.ir.IrVerifier;
import dev.qpare.ir.Register;
import dev.qpare.ir.Variable;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassListener;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Settings;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RewriterTest {
  /** Merges an rzz into an earlier one on the same wires. */
  private static final Pattern MERGE =
      (ir, op) -> {
        int earlier =
            ir.gate(op) == Gate.RZZ
                ? ir.findEarlier(op, other -> ir.gate(other) == Gate.RZZ)
                : Block.NONE;
        if (earlier != Block.NONE) {
          ir.replace(
              earlier,
              Gate.RZZ.alone(List.of(ir.angles(earlier).get(0).plus(ir.angles(op).get(0)))));
          ir.erase(op);
        }
      };

  /** Looks forwards only, so nested pairs need the worklist. */
  private static final Pattern NEXT_IS_INVERSE =
      (ir, op) -> {
        Gate gate = ir.gate(op);
        int next = ir.use(ir.result(op, 0));
        if (gate != null
            && gate.isSelfInverse()
            && ir.gate(next) == gate
            && IntStream.range(0, ir.arity(op))
                .allMatch(i -> ir.operand(next, i) == ir.result(op, i))) {
          ir.erase(op);
          ir.erase(next);
        }
      };

  private static final Pattern EXPAND =
      (ir, op) -> {
        Gate gate = ir.gate(op);
        if (gate != null && !gate.isPrimitive()) {
          ir.replace(op, gate.decomposition(ir.angles(op)));
        }
      };

  /** Turns cx a,b; cx b,c round, which takes a gate on wires that neither has together. */
  private static final Pattern TURN =
      (ir, op) -> {
        int first = ir.gate(op) == Gate.CX ? ir.definition(ir.operand(op, 0)) : Block.NONE;
        if (ir.gate(first) == Gate.CX
            && ir.result(first, 1) == ir.operand(op, 0)
            && ir.wire(first, 0) != ir.wire(op, 1)
            && ir.definition(ir.operand(op, 1)) == Block.NONE) {
          int[] values = {ir.operand(first, 0), ir.operand(first, 1), ir.operand(op, 1)};
          ir.erase(first);
          ir.erase(op);
          ir.insert(Blocks.parse(3, "cx 1 2; cx 0 2; cx 0 1"), values);
        }
      };

  private final List<String> skipped = new ArrayList<>();

  private PassContext context(String... kept) {
    return PassContext.of(Settings.defaults().withKeep(Set.of(kept)))
        .listen(
            new PassListener() {
              @Override
              public void skipped(String whatAndWhy) {
                skipped.add(whatAndWhy);
              }
            });
  }

  private Block run(Block block, Pattern... patterns) {
    return Rewriter.pass(patterns).run(Circuit.of(block), context()).body();
  }

  @Test
  void aPatternFindsItsPartnerThroughCommutingGatesAndKeepsItsPosition() {
    Block result =
        run(Blocks.parse(3, "h 2; rzz(a) 0 1; cx 0 2; t 1; rzz(b) 1 0; h 1; rzz(c) 0 1"), MERGE);
    assertEquals("h 2; rzz[a+b] 0 1; cx 0 2; t 1; h 1; rzz[c] 0 1", result.toString());
    assertEquals(2, result.position(1).line());
  }

  @Test
  void editsKeepTheMeaningInRegionsTooAndReachAFixedPoint() {
    for (int seed = 0; seed < 60; seed++) {
      for (Block block :
          List.of(RandomCircuits.anyGates(seed, 5, 25), RandomCircuits.dynamic(seed, 4, 25))) {
        Block result = run(block, MERGE, NEXT_IS_INVERSE, EXPAND);
        IrVerifier.verify(Circuit.of(result));
        Simulator.assertEquivalent(block, result);
        assertSame(result, run(result, MERGE, NEXT_IS_INVERSE, EXPAND));
      }
    }
    assertEquals(List.of(), skipped);
  }

  @Test
  void nestedPairsTakeLinearlyManyVisits() {
    BlockBuilder mirror = new BlockBuilder(1);
    int half = 5000;
    for (int i = 0; i < 2 * half; i++) {
      mirror.append(Math.min(i, 2 * half - 1 - i) % 2 == 0 ? Gate.H : Gate.X, 0);
    }
    AtomicInteger visits = new AtomicInteger();
    assertEquals(
        0, run(mirror.build(), (ir, op) -> visits.incrementAndGet(), NEXT_IS_INVERSE).size());
    assertTrue(visits.get() < 4 * half, visits + " visits");
  }

  @Test
  void gatesInsertedOnValuesComeOutInAnOrderThatDataFlowAllows() {
    Block block = Blocks.parse(4, "h 1; cx 0 1; measure 0; measure 3; cx 1 2; h 2");
    Block result = Rewriter.sweep(block, context(), TURN);
    assertEquals(block.size() + 1, result.size());
    Simulator.assertEquivalent(block, result);
    for (int seed = 0; seed < 100; seed++) {
      Block random = Expansion.toPrimitives(RandomCircuits.reversible(seed, 8, 12));
      Simulator.assertEquivalent(random, Rewriter.sweep(random, context(), TURN));
    }
  }

  @Test
  void anImpossibleInsertionIsRefused() {
    Block block = Blocks.parse(2, "h 0; cx 0 1; t 1");
    Pattern across =
        (ir, op) -> {
          if (op == 0) {
            ir.insert(Gate.CZ.alone(List.of()), ir.operand(0, 0), ir.result(2, 0));
          }
        };
    assertThrows(IllegalStateException.class, () -> Rewriter.sweep(block, context(), across));
  }

  @Test
  void keptGatesAreNeitherShownNorMatchedButStillCommute() {
    Block block = Blocks.parse(2, "rzz(a) 0 1; cz 0 1; cz 0 1; rzz(b) 0 1");
    Circuit result = Rewriter.pass(MERGE, NEXT_IS_INVERSE).run(Circuit.of(block), context("cz"));
    assertEquals("rzz[a+b] 0 1; cz 0 1; cz 0 1", result.body().toString());
    assertThrows(
        IllegalArgumentException.class,
        () -> Rewriter.sweep(block, context("cz"), (ir, op) -> ir.erase(1)));
  }

  @Test
  void commutationIsJudgedOnEachSharedWire() {
    List<Boolean> answers = new ArrayList<>();
    Rewriter.sweep(
        Blocks.parse(3, "cx 0 1; cx 0 2; cx 1 2; x 1; h 2; t 1"),
        context(),
        (ir, op) -> answers.add(ir.commute(0, op)));
    assertEquals(List.of(true, true, false, true, true, false), answers);
  }

  @Test
  void patternsThatNeverSettleAreStoppedAndReported() {
    Block block = Blocks.parse(1, "h 0");
    assertEquals("h 0", run(block, (ir, op) -> ir.replace(op, block)).toString());
    assertEquals(List.of("further rewrites, as the patterns do not settle"), skipped);
  }

  @Test
  void aCancelledRunStopsPartOfTheWayThroughALongCircuit() {
    BlockBuilder pairs = new BlockBuilder(1);
    for (int i = 0; i < 2 * Driver.POLLING_INTERVAL; i++) {
      pairs.append(Gate.H, 0);
    }
    PassContext context = context();
    context.cancel();
    assertEquals(
        Driver.POLLING_INTERVAL, Rewriter.sweep(pairs.build(), context, NEXT_IS_INVERSE).size());
    assertEquals(1, skipped.size());
  }

  @Test
  void runsAreAsLongAsTheyCanBeAndEndAtKeptGates() {
    Block block =
        Blocks.parse(3, "h 1; t 0; cx 0 1; s 1; cx 1 0; h 2; x 1; cx 1 2; cz 1 2; t 2; cx 2 1");
    List<String> seen = new ArrayList<>();
    Runs.Rule note =
        run -> {
          seen.add(run.toBlock().toString());
          return null;
        };
    assertSame(block, Runs.onTwoQubits(block, context("cz"), (b, op) -> true, note));
    assertEquals(List.of("t 0; h 1; cx 0 1; s 1; cx 1 0; x 1", "h 1; cx 0 1", "t 0; cx 0 1"), seen);
  }

  @Test
  void aRunMayBeReplacedByAnyEqualBlock() {
    Runs.Rule expand = run -> Expansion.toPrimitives(run.toBlock());
    for (int seed = 0; seed < 60; seed++) {
      for (Block block :
          List.of(RandomCircuits.anyGates(seed, 5, 40), RandomCircuits.dynamic(seed, 3, 25))) {
        Simulator.assertEquivalent(
            block, Runs.onOneQubit(block, context(), (b, op) -> true, expand));
        Simulator.assertEquivalent(
            block, Runs.onTwoQubits(block, context(), (b, op) -> op % 7 != 0, expand));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "WHILE,c,t 0; x 1,1",
    "IF,c,cx 0 1,1",
    "WHILE,c,t 1,3",
    "BOX,'',t 0; x 1,3",
    "WHILE,f(q),t 0; x 1,3",
    "IF,c,t 0; x 1; reset 0,3"
  })
  void gatesCancelAcrossControlFlowThatCommutesWithThem(
      ControlFlow.Kind kind, String header, String body, int size) {
    // Only the head that is text may do anything.
    Expression head =
        header.equals("c")
            ? Variable.of(Register.of("c", 1))
            : header.isEmpty() ? Expression.Atom.ABSENT : new Expression.Text(header);
    Block block =
        new BlockBuilder(2)
            .append(Gate.CX, 0, 1)
            .append(ControlFlow.of(kind, head, Blocks.parse(2, body)), List.of(), 0, 1)
            .append(Gate.CX, 0, 1)
            .build();
    assertEquals(
        size, PassRegistry.load().parse("cancel").run(Circuit.of(block), context()).body().size());
  }

  @Test
  void runsAreReplacedInOrderHoweverManyWaitBehindAnOpenOne() {
    for (boolean idleWire : new boolean[] {false, true}) {
      BlockBuilder gates = new BlockBuilder(5);
      if (idleWire) {
        gates.append(Gate.Y, 4);
      }
      Block input = gates.inline(RandomCircuits.rotations(7, 4, 60_000), 0, 1, 2, 3).build();
      PassContext context = PassContext.of(Settings.defaults());
      Runs.Rule lower = run -> Expansion.toPrimitives(run.toBlock());
      for (Block output :
          List.of(
              Runs.onOneQubit(input, context, (block, op) -> true, lower),
              Runs.onTwoQubits(input, context, (block, op) -> true, lower))) {
        assertNotSame(input, output);
        Simulator.assertEquivalent(input, output);
      }
    }
  }
}
