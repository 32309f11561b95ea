package dev.qpare.pass;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.qpare.ir.Circuit;
import dev.qpare.passes.shared.BuiltInPass;
import dev.qpare.testkit.Blocks;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
  enum Colour {
    RED,
    DARK_GREEN,
    BLUE
  }

  private static final Option<String> WORD = Option.ofWord("word", "none", "any");
  private static final Option<Colour> ONE = Option.ofChoice("one", Colour.BLUE, "one");
  private static final Option<Set<Colour>> SOME =
      Option.ofChoices("some", EnumSet.of(Colour.RED, Colour.BLUE), "some");

  private final List<List<Object>> seen = new ArrayList<>();
  private final PassRegistry registry =
      PassRegistry.load()
          .with(
              new PassProvider() {
                @Override
                public List<PassFactory> factories() {
                  return List.of(
                      new BuiltInPass("paint", "Notes its options.", WORD, ONE, SOME) {
                        @Override
                        public Pass create(PassArguments given) {
                          return (circuit, context) -> {
                            seen.add(List.of(given.get(WORD), given.get(ONE), given.get(SOME)));
                            return circuit;
                          };
                        }
                      });
                }

                @Override
                public Map<String, String> namedPipelines() {
                  return Map.of("redden", "paint{one=red,word=a}");
                }
              });

  private List<Object> valuesOf(String text) {
    Pipeline pipeline = registry.parse(text);
    assertEquals(text, pipeline.toString());
    pipeline.run(Circuit.of(Blocks.parse(1, "")), PassContext.of(Settings.defaults()));
    return seen.remove(0);
  }

  @Test
  void wordsAndChoicesReachThePass() {
    assertEquals(List.of("none", Colour.BLUE, Set.of(Colour.RED, Colour.BLUE)), valuesOf("paint"));
    assertEquals(
        List.of("a/b.c", Colour.DARK_GREEN, Set.of(Colour.RED, Colour.DARK_GREEN)),
        valuesOf("paint{word=a/b.c,one=dark-green,some=dark-green+red}"));
    assertEquals("[word=none, one=blue, some=red+blue]", List.of(WORD, ONE, SOME).toString());
  }

  @Test
  void aNameForOnePassTakesItsOptions() {
    assertEquals(
        List.of("b", Colour.RED, Set.of(Colour.BLUE)), valuesOf("redden{word=b,some=blue}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "paint{one=pink}|column 11 of the pipeline: bad value 'pink' for one, which is one of red, dark-green, blue",
        "paint{some=red+}|column 12 of the pipeline: bad value 'red+' for some, which is any of red, dark-green, blue, joined by +",
        "search{effort=1e999}|column 15 of the pipeline: bad value '1e999' for effort, which is a number",
        "lower, fold{a=1}|column 8 of the pipeline: 'fold' is not a single pass, and so takes no options",
        "lower,seq{effort=-1}(fold)|column 7 of the pipeline: effort cannot be negative"
      })
  void aBadValueIsRefusedWithWhatWouldDo(String text, String message) {
    assertEquals(
        message,
        assertThrows(IllegalArgumentException.class, () -> registry.parse(text)).getMessage());
  }

  @Test
  void bracketsNestAHundredDeepAndNoMore() {
    for (List<String> around : List.of(List.of("seq(", ")"), List.of("todd{then=", "}"))) {
      registry.parse(around.get(0).repeat(100) + "cancel" + around.get(1).repeat(100));
      String deeper = around.get(0).repeat(101) + "cancel" + around.get(1).repeat(101);
      assertThrows(IllegalArgumentException.class, () -> registry.parse(deeper));
    }
  }

  @Test
  void aPassCannotTakeAnothersName() {
    PassProvider rival = () -> List.of(PassFactory.of("cancel", "", (circuit, context) -> circuit));
    assertThrows(IllegalStateException.class, () -> registry.with(rival));
  }
}
