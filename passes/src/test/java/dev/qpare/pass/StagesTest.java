package dev.qpare.pass;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Counts;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each stage of a level has a kind of circuit that only it improves. */
class StagesTest {
  private static final PassRegistry REGISTRY = PassRegistry.load();
  private static final double QUICKLY = 0.02;

  private static Counts run(String pipeline, String sample, PassContext context) {
    return Counts.of(
        Optimizer.of(REGISTRY.parse(pipeline)).optimize(Samples.named(sample), context).body());
  }

  private static PassContext quickly(Settings settings) {
    return PassContext.of(settings.withThreads(1)).withEffort(QUICKLY);
  }

  /** Returns a pipeline's text, written out, with an empty one in place of a pass. */
  private static String without(String pass, String text) {
    return Pattern.compile("(?<![\\w-])([a-zO][\\w-]*+)(?!=)")
        .matcher(text.replaceAll("(?<![\\w-])" + pass + "(?![\\w=-])(\\{[^}]*})?", "O0"))
        .replaceAll(
            word -> {
              String named = REGISTRY.namedPipelines().getOrDefault(word.group(), "");
              return named.isEmpty() ? word.group() : "seq(" + without(pass, named) + ")";
            });
  }

  private static long figure(String name, Counts counts) {
    return switch (name) {
      case "cx" -> counts.cx();
      case "depth" -> counts.cxDepth();
      case "gates" -> counts.gates();
      case "t-depth" -> counts.tDepth();
      default -> counts.nonClifford();
    };
  }

  @ParameterizedTest
  @CsvSource({
    "O1, unroll, loop, cx, 0.1",
    "O1, relax, zeros, cx, 0.5",
    "O1, cancel, adder, cx, 1",
    "O1, phase-fold, adder, rotations, 0.8",
    "O1, flow-fold, branch, rotations, 0.5",
    "O1, clean-up, one-qubit, gates, 0.5",
    "O2, unroll, loop, cx, 0.1",
    "O2, relax, zeros, cx, 1",
    "O2, flow-fold, branch, rotations, 0.5",
    "O2, recognize-toffolis, expanded-multiplier, rotations, 0.95",
    "O2, toffoli, wide-multiplier, rotations, 1",
    "O2, parity-resynth, wide-multiplier, cx, 1",
    "O2, pivot-resynth, wide-fourier, cx, 0.85",
    "O2, pauli-resynth, clifford, cx, 0.5",
    "O2, two-qubit-resynth, pair, cx, 0.5",
    "O2, three-qubit-resynth, triple, cx, 0.5",
    "O2, todd, multiplier, t, 0.8",
    "O2, search, clifford-t, cx, 0.9",
    "O2, clean-up, one-qubit, gates, 0.5",
    "O3, pivot-resynth, wide-fourier, cx, 0.85",
    "O3, pauli-resynth, clifford, cx, 0.5",
    "O3, todd, multiplier, t, 0.8",
    "merge, rotation-merge, conjugated, rotations, 1",
    "finish, schedule, fan, depth, 0.8",
    "gray-synth, parity-resynth, parities, cx, 0.5",
    "t-depth, t-par, adder, t-depth, 1"
  })
  void aPipelineIsWorseWithoutAnyOfItsPasses(
      String pipeline, String pass, String sample, String figure, double share) {
    Settings settings =
        Settings.defaults().withObjective(figure.equals("t") ? Objective.T : Objective.CX);
    long with = figure(figure, run(pipeline, sample, quickly(settings)));
    long without = figure(figure, run(without(pass, pipeline), sample, quickly(settings)));
    assertTrue(with < share * without, with + " against " + without);
  }

  @Test
  void eachLevelBeatsTheOneBelowIt() {
    Settings routing = Settings.defaults().withCoupling(Coupling.line(7)).withRouting(true);
    for (Settings settings : List.of(Settings.defaults(), routing)) {
      long above = Long.MAX_VALUE;
      for (String level : List.of("O0", "O1", "O2", "O3")) {
        long cnots = run(level, "clifford-t", quickly(settings)).cx();
        assertTrue(cnots < above, level + ": " + cnots + " against " + above);
        above = cnots;
      }
    }
  }

  /** Each round of a search reports progress, so the reports count the work. */
  private static int rounds(String pipeline, Settings settings) {
    AtomicInteger rounds = new AtomicInteger();
    PassListener counter =
        new PassListener() {
          @Override
          public void progress(long cnots) {
            rounds.incrementAndGet();
          }
        };
    run(
        pipeline,
        "clifford-t",
        quickly(settings).withEffort(settings.coupling().isPresent() ? 8 : 1).listen(counter));
    return rounds.get();
  }

  @ParameterizedTest
  @CsvSource({
    "O2, O3, false",
    "route-O2{first=O1}, route-O3{first=O1}, true",
    "O2, seq{effort=12}(O2), false"
  })
  void theLongLevelWorksOverTwiceAsHard(String usual, String harder, boolean routes) {
    Settings settings =
        routes ? Settings.defaults().withCoupling(Coupling.line(7)) : Settings.defaults();
    int few = rounds(usual, settings);
    int many = rounds(harder, settings);
    assertTrue(many > 2 * few, many + " against " + few);
  }
}
