package dev.qpare.passes.transforms.combinators;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassListener;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Settings;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BestTest {
  /** Returns a ladder of CNOTs, of which two in a hundred cancel. */
  private static Circuit ladder(int size) {
    BlockBuilder gates = new BlockBuilder(size + 1);
    for (int op = 0; op < size; op++) {
      int rung = op % 100 == 21 ? op - 1 : op;
      gates.append(Gate.CX, rung, rung + 1);
    }
    return Circuit.of(gates.build());
  }

  /** Returns the size of each circuit that a pass is given. */
  private static List<Integer> sizesSeenBy(String pass, String pipeline, Circuit input) {
    List<Integer> sizes = new ArrayList<>();
    PassListener listener =
        new PassListener() {
          @Override
          public void beforePass(String name, String text, Circuit circuit) {
            if (name.equals(pass)) {
              sizes.add(circuit.body().size());
            }
          }
        };
    PassRegistry.load()
        .parse(pipeline)
        .run(input, PassContext.of(Settings.defaults()).listen(listener));
    return sizes;
  }

  @Test
  void trialPassesRunOnAShortCircuitButOnlyOnTheSampleOfALongOne() {
    String best = "best{then=(phase-fold),trial=(schedule),sample=100}(cancel,lower)";
    assertEquals(List.of(196, 200), sizesSeenBy("schedule", best, ladder(200)));
    assertEquals(List.of(98, 100), sizesSeenBy("schedule", best, ladder(201)));
    assertEquals(List.of(98, 100, 197), sizesSeenBy("phase-fold", best, ladder(201)));
  }

  @Test
  void onASampleAnEarlierAlternativeMustWinByTheMargin() {
    String best = "best{sample=100,margin=%s}(cancel,lower)";
    assertEquals(List.of(100, 1000), sizesSeenBy("cancel", best.formatted("0.01"), ladder(1000)));
    assertEquals(List.of(100), sizesSeenBy("cancel", best.formatted("0.2"), ladder(1000)));
    assertEquals(
        List.of(196), sizesSeenBy("schedule", best.formatted("0.2") + ",schedule", ladder(200)));
  }

  @Test
  void aSampleTooShortForItsWidthDoesNotSpeakAgainstTheFirstAlternative() {
    String best = "best{sample=100,margin=0.2}(lower,cancel)";
    // The sample has 101 wires, so a dense part needs 2,550 gates.
    assertEquals(List.of(100, 2500), sizesSeenBy("cancel", best, ladder(2500)));
    assertEquals(List.of(100), sizesSeenBy("cancel", best, ladder(2600)));
  }
}
