package dev.qpare.pass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.inOrder;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Gate;
import dev.qpare.testkit.Blocks;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mockito.InOrder;

class PipelineTest {
  private final PassRegistry registry = PassRegistry.load();
  private final Circuit circuit = Circuit.of(Blocks.parse(1, "h 0; h 0"));

  @Test
  void textPrintsAsItParses() {
    String text = "lower,repeat{max=2}(cancel,best(O1,search{effort=0.5,fill=true}))";
    assertEquals(text, registry.parse(text.replace(",", " , ")).toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "lower,nope|column 7 of the pipeline: unknown pass 'nope'",
        "repeat(cancel|column 14 of the pipeline: expected ')'",
        "search{effort=x}|column 15 of the pipeline: bad value 'x' for effort, which is a number",
        "cancel{a=1}|column 8 of the pipeline: cancel has no option 'a'"
      })
  void badTextIsRefusedAtItsColumn(String text, String message) {
    assertEquals(
        message,
        assertThrows(IllegalArgumentException.class, () -> registry.parse(text)).getMessage());
  }

  @Test
  void listenersHearOfNestedPassesInOrder() {
    PassListener listener = mock(PassListener.class);
    Circuit result =
        registry
            .parse("seq(cancel)")
            .run(circuit, PassContext.of(Settings.defaults()).listen(listener));
    InOrder order = inOrder(listener);
    order.verify(listener).beforePass("seq", "seq(cancel)", circuit);
    order.verify(listener).beforePass("cancel", "cancel", circuit);
    order.verify(listener).afterPass(eq("cancel"), any());
    order.verify(listener).afterPass("seq", result);
  }

  @Test
  void anAnalysisIsComputedAgainOnlyForAnotherCircuit() {
    AtomicInteger runs = new AtomicInteger();
    Analysis<Integer> counting = any -> runs.incrementAndGet();
    PassContext context = PassContext.of(Settings.defaults());
    assertEquals(1, context.analysis(counting, circuit));
    assertEquals(1, context.analysis(counting, circuit));
    assertEquals(2, context.analysis(counting, circuit.withBody(Blocks.parse(1, "x 0"))));
    assertEquals(1, context.withSettings(Settings.defaults()).analysis(counting, circuit));
  }

  @Test
  void commonPassesRunOnceForAlternativesThatAgreeAndASampleChoosesForTheWhole() {
    BlockBuilder pairs = new BlockBuilder(1);
    for (int k = 0; k < 30; k++) {
      pairs.append(Gate.T, 0).append(Gate.TDG, 0);
    }
    List<Integer> sizes = new ArrayList<>();
    PassContext context =
        PassContext.of(Settings.defaults())
            .listen(
                new PassListener() {
                  @Override
                  public void afterPass(String name, Circuit circuit) {
                    if (name.equals("lower")) {
                      sizes.add(circuit.body().size());
                    }
                  }
                });
    Circuit result =
        registry
            .parse("best{common=1,sample=10}(O0,unroll,cancel,lower)")
            .run(Circuit.of(pairs.build()), context);
    assertEquals(0, result.body().size());
    assertEquals(List.of(10, 0, 0), sizes);
  }

  @Test
  void anOptionMayBeAPipeline() {
    for (String text :
        List.of(
            "best{then=fold}(O0,lower)",
            "best{then=(lower{toffolis=false},cancel),sample=3}(O0)")) {
      assertEquals(text, registry.parse(text).toString());
      assertEquals(
          0, registry.parse(text).run(circuit, PassContext.of(Settings.defaults())).body().size());
    }
  }

  @Test
  void aProviderMayNamePipelines() {
    PassProvider provider = mock(PassProvider.class);
    when(provider.namedPipelines()).thenReturn(Map.of("mine", "lower,O1", "loop", "seq(loop)"));
    PassRegistry extended = registry.with(provider);
    assertEquals(
        0, extended.parse("mine").run(circuit, PassContext.of(Settings.defaults())).body().size());
    assertEquals(
        "column 1 of the pipeline: in 'loop', column 5 of the pipeline: 'loop' is defined by itself",
        assertThrows(IllegalArgumentException.class, () -> extended.parse("loop")).getMessage());
    assertThrows(IllegalStateException.class, () -> extended.with(provider));
  }
}
