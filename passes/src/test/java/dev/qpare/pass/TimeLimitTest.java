package dev.qpare.pass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Block;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.passes.shared.cost.CostModel;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.Generators;
import dev.qpare.testkit.RandomCircuits;
import dev.qpare.testkit.Simulator;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A deadline that has passed, and one that is far away, need no clock to be tested. */
class TimeLimitTest {
  private static final PassRegistry REGISTRY = PassRegistry.load();
  private static final Settings LATE = Settings.defaults().withTimeLimit(Duration.ofSeconds(-1));

  private static Circuit run(String pipeline, Block body, PassContext context) {
    return Optimizer.of(REGISTRY.parse(pipeline)).optimize(Circuit.of(body), context);
  }

  private static List<String> passesRun(String pipeline, Settings settings) {
    List<String> names = new ArrayList<>();
    PassListener listener =
        new PassListener() {
          @Override
          public void afterPass(String name, Circuit circuit) {
            names.add(name);
          }
        };
    run(pipeline, Blocks.parse(1, "t 0; tdg 0"), PassContext.of(settings).listen(listener));
    return names;
  }

  @ParameterizedTest
  @EnumSource(Objective.class)
  void aLevelThatIsOutOfTimeStillGivesAnEqualCircuitThatIsNoWorse(Objective objective) {
    Settings settings = LATE.withObjective(objective);
    CostModel model = CostModel.of(settings);
    for (String level : List.of("O1", "O2", "O3")) {
      for (Block body : List.of(Generators.adder(2), RandomCircuits.rotations(1, 5, 80))) {
        Block output = run(level, body, PassContext.of(settings)).body();
        Simulator.assertEquivalent(body, output);
        assertTrue(model.change(model.cost(body), model.cost(output)) <= 0, level);
      }
    }
  }

  @Test
  void aSearchOfAnyEffortEndsAtTheDeadline() {
    Block body = RandomCircuits.rotations(2, 5, 80);
    long searched =
        Counts.of(run("search{effort=0.01}", body, PassContext.of(Settings.defaults())).body())
            .cx();
    assertTrue(
        searched < Counts.of(run("search{effort=1e6}", body, PassContext.of(LATE)).body()).cx());
  }

  @Test
  void alternativesAndRoundsAreLeftOutOnlyWhenTimeIsUp() {
    Settings early = Settings.defaults().withTimeLimit(Duration.ofDays(1));
    assertEquals(List.of("lower", "cancel", "best"), passesRun("best(lower,cancel)", early));
    assertEquals(List.of("lower", "best"), passesRun("best(lower,cancel)", LATE));
    assertEquals(List.of("cancel", "cancel", "repeat"), passesRun("repeat(cancel)", early));
    assertEquals(List.of("cancel", "repeat"), passesRun("repeat(cancel)", LATE));
  }

  @Test
  void aRunMayBeCancelledAfterAnyPass() {
    Block body = Generators.toffoliLadder(3);
    for (int passes = 1; passes < 12; passes++) {
      PassContext context = PassContext.of(Settings.defaults());
      AtomicInteger left = new AtomicInteger(passes);
      context.listen(
          new PassListener() {
            @Override
            public void afterPass(String name, Circuit circuit) {
              if (left.decrementAndGet() == 0) {
                context.cancel();
              }
            }
          });
      Simulator.assertEquivalent(body, run("O2", body, context).body());
      assertTrue(context.shouldStop());
    }
  }
}
