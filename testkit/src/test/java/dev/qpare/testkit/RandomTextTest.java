package dev.qpare.testkit;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.testkit.Interpreter.Scope;
import dev.qpare.testkit.RandomPrograms.Features;
import dev.qpare.testkit.Respelling.Change;
import java.util.EnumSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RandomTextTest {
  private static final List<String> PROGRAMS =
      IntStream.range(0, 300).mapToObj(seed -> RandomPrograms.program(seed, Features.ALL)).toList();
  private static final List<String> RESPELLED =
      IntStream.range(0, PROGRAMS.size())
          .mapToObj(seed -> Respelling.of(PROGRAMS.get(seed), seed, EnumSet.allOf(Change.class)))
          .toList();

  @Test
  void aRespellingMeansTheSame() {
    for (int seed = 0; seed < PROGRAMS.size(); seed++) {
      String respelled = RESPELLED.get(seed);
      assertTrue(Interpreter.agree(PROGRAMS.get(seed), respelled, Scope.PHASES), respelled);
    }
  }

  @Test
  void aboutHalfOfTheMutantsDiffer() {
    int different = 0;
    for (int seed = 0; seed < PROGRAMS.size(); seed++) {
      String mutant = RandomPrograms.mutant(seed, Features.ALL);
      assertNotEquals(PROGRAMS.get(seed), mutant);
      different += Interpreter.agree(PROGRAMS.get(seed), mutant, Scope.STATES) ? 0 : 1;
    }
    assertTrue(different > 75 && different < 225, "different: " + different);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "break;",
        "continue;",
        "if .*return",
        "(?s)end;.*\nqubit",
        "return measure",
        "def f\\d+\\(qubit\\[2]",
        "if \\(.*(&&|\\|\\|) f\\d+\\(",
        "input bit\\[2]",
        "int\\[2]\\(",
        "q\\[i\\d+]",
        "rz\\(.*v\\d"
      })
  void programsHold(String pattern) {
    assertTrue(PROGRAMS.stream().anyMatch(Pattern.compile(pattern).asPredicate()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(int|float|bool) pi ",
        "let (\\w+) = \\1\\b",
        "int (h|x|t|theta) ",
        "\n@",
        "\\+\\+"
      })
  void respellingsHold(String pattern) {
    assertTrue(RESPELLED.stream().anyMatch(Pattern.compile(pattern).asPredicate()));
  }
}
