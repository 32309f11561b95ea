package dev.qpare.passes.targets.routing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Angle;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.pass.CostFunction;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Objective;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassListener;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Pipeline;
import dev.qpare.pass.Samples;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.graph.Graph;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.Generators;
import dev.qpare.verify.CertificateRecorder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each way and form of routing has a kind of circuit on which only it does well. */
class WaysTest {
  private static final PassRegistry REGISTRY = PassRegistry.load();
  private static final Settings ON_LINE =
      Settings.defaults().withThreads(1).withCoupling(Coupling.line(14));

  private static Counts route(String pipeline, String sample, PassContext context) {
    Circuit input = Samples.named(sample);
    return Counts.of(
        Optimizer.of(REGISTRY.parse(pipeline)).optimize(input, context.withEffort(0.05)).body());
  }

  private static Counts route(String pipeline, String sample) {
    return route(pipeline, sample, PassContext.of(ON_LINE.withRouting(true)));
  }

  @ParameterizedTest
  @CsvSource({
    "O2, route-O2{ways=swaps+chain}, clifford, 0.95",
    "O2, route-O2{ways=swaps+frames}, ising, 0.95",
    "O2, route-O2{first=O0}, ising, 0.85",
    "route-O2{first=t-depth}, route{first=t-depth}, multiplier, 0.9",
    "'route{effort=0,ways=swaps,plain=lower,local=search}', 'route{effort=0,ways=swaps,plain=lower}', clifford-t, 0.8",
    "route, route{ways=swaps}, clifford, 0.2",
    "route{ways=swaps}, 'route{effort=0,ways=swaps}', adder, 0.8",
    "'route{effort=0,ways=frames}', 'route{effort=0,ways=swaps}', clifford, 0.2",
    "route{effort=0}, 'route{effort=0,ways=swaps}', clifford, 0.2",
    "route-O1{each=O0}, 'route-O1{first=O1,each=O0}', pair, 0.9",
    "route{effort=0}, 'route{effort=0,ways=frames}', qaoa, 0.9",
    "route-O1{ways=swaps}, 'route-O1{ways=swaps,each=O0}', parities, 1"
  })
  void theFirstRoutingNeedsFewerCnotsThanTheSecond(
      String first, String second, String sample, double share) {
    long better = route(first, sample).cx();
    long worse = route(second, sample).cx();
    assertTrue(better < share * worse, better + " against " + worse);
  }

  @ParameterizedTest
  @CsvSource({"O2, clifford", "O2, adder", "O3, multiplier"})
  void aLevelThatHasNoTimeIsAsGoodAsTheQuickOne(String level, String sample) {
    Settings hurried = ON_LINE.withRouting(true).withTimeLimit(Duration.ZERO);
    assertEquals(route("O1", sample).cx(), route(level, sample, PassContext.of(hurried)).cx());
  }

  @Test
  void theLastPassesShortenTheBestRoute() {
    assertTrue(route("O2", "ising").gates() < route("route-O2{then=O0}", "ising").gates());
  }

  @Test
  void swapsServeWhereTheWayAskedForCannotAndThatIsReported() {
    List<String> skipped = new ArrayList<>();
    PassListener listener =
        new PassListener() {
          @Override
          public void skipped(String whatAndWhy) {
            skipped.add(whatAndWhy);
          }
        };
    Settings fixed = ON_LINE.withInitialLayout(List.of(0, 1, 2, 3, 4, 5));
    assertEquals(
        route("route{effort=0,ways=swaps}", "clifford-t", PassContext.of(fixed).listen(listener))
            .cx(),
        route("route{effort=0,ways=chain}", "clifford-t", PassContext.of(fixed).listen(listener))
            .cx());
    assertEquals(
        List.of("the ways that were asked for, which do not suit this circuit; it has swaps"),
        skipped);
  }

  @Test
  void moreWorkFindsFewerSwaps() {
    Circuit input = Circuit.of(Expansion.toPrimitives(Generators.qaoa(40, 2, 1)));
    long[] cnots = new long[2];
    for (int effort = 0; effort < 2; effort++) {
      RoutingProblem problem =
          new RoutingProblem(
              input, Graph.of(Coupling.heavyHex(5)), null, false, 100_000, 0, () -> false);
      Pipeline none = REGISTRY.parse("");
      RoutePass.Options options =
          new RoutePass.Options(
              effort,
              Set.of(RoutePass.Way.SWAPS),
              RoutePass.Start.FREE,
              none,
              none,
              none,
              none,
              none);
      Portfolio portfolio = new Portfolio(options, PassContext.of(ON_LINE), () -> false);
      cnots[effort] = Counts.of(portfolio.routes(List.of(problem)).get(0).body()).cx();
    }
    assertTrue(cnots[1] < 0.97 * cnots[0], Arrays.toString(cnots));
  }

  @Test
  void anInputThatLiesOnTheMapCompetesAsItIs() {
    Circuit input =
        Optimizer.of(REGISTRY.parse("route-O1"))
            .optimize(Samples.named("adder"), ON_LINE)
            .withLayout(null);
    Circuit again =
        Optimizer.of(REGISTRY.parse("route{effort=0,ways=swaps,first=t-depth}"))
            .optimize(input, ON_LINE);
    assertEquals(Counts.of(input.body()).cx(), Counts.of(again.body()).cx());
  }

  @Test
  void underTheTObjectiveAFormWithMoreTGatesDoesNotCompete() {
    String pipeline = "route{effort=0,ways=swaps,first=t-depth,plain=lower}";
    Counts usual = route(pipeline, "adder");
    Counts fewest = route(pipeline, "adder", PassContext.of(ON_LINE.withObjective(Objective.T)));
    assertTrue(fewest.t() < usual.t() && fewest.cx() > usual.cx());
  }

  @Test
  void theCertificateLeadsThroughTheFormThatWasRouted() {
    Circuit input = Samples.named("adder");
    CertificateRecorder recorder = new CertificateRecorder();
    Circuit routed =
        Optimizer.of(REGISTRY.parse("route{effort=0,ways=swaps,plain=t-depth}"))
            .optimize(input, PassContext.of(ON_LINE).listen(recorder));
    assertEquals(
        List.of(Expansion.toPrimitives(input.body()).size()),
        recorder.certificate(input, routed).circuits().stream()
            .map(step -> step.body().size())
            .toList());
  }

  private static Circuit withCnots(int count) {
    return Circuit.of(Blocks.parse(2, "cx 0 1; rx(0.1) 0; ry(0.2) 1;".repeat(count)));
  }

  @Test
  void routesFarBehindDropOutUnlessACostFunctionFavoursThem() {
    List<Circuit> routes = List.of(withCnots(12), withCnots(10), withCnots(20));
    Tournament usual = new Tournament(PassContext.of(ON_LINE));
    assertEquals(routes.subList(0, 2), usual.contenders(routes));
    assertSame(routes.get(1), usual.best(routes));
    CostFunction longest =
        new CostFunction("longest", "", Objective.CX) {
          @Override
          public double of(Circuit circuit, Settings settings) {
            return -circuit.body().size();
          }
        };
    Tournament own = new Tournament(PassContext.of(ON_LINE.withCostFunction(longest)));
    assertEquals(routes, own.contenders(routes));
    assertSame(routes.get(2), own.best(routes));
  }

  @ParameterizedTest
  @CsvSource({"O1, 10", "O2, 9"})
  void aQubitThatMeetsAllOthersInTurnWalksAlongThem(String level, int cnotsForEach) {
    int pairs = 60;
    BlockBuilder swapTest = new BlockBuilder(2 * pairs + 1).append(Gate.H, 0);
    for (int k = 1; k <= pairs; k++) {
      swapTest.append(Gate.RX, List.of(Angle.ofRadians(0.01 * k)), k);
      swapTest.append(Gate.CSWAP, 0, k, k + pairs);
    }
    Settings line = ON_LINE.withCoupling(Coupling.line(2 * pairs + 1)).withRouting(true);
    Circuit routed =
        Optimizer.of(REGISTRY.parse(level))
            .optimize(Circuit.of(swapTest.build()), PassContext.of(line).withEffort(0.2));
    long cnots = Counts.of(routed.body()).cx();
    assertTrue(cnots <= (long) cnotsForEach * pairs, cnots + " CNOTs");
  }

  @ParameterizedTest
  @CsvSource({"clifford", "qaoa", "ising"})
  void aRouteDoesNotDependOnTheThreads(String sample) {
    Optimizer router = Optimizer.of(REGISTRY.parse("route{effort=0.1}"));
    assertEquals(
        router.optimize(Samples.named(sample), ON_LINE).body().toString(),
        router.optimize(Samples.named(sample), ON_LINE.withThreads(3)).body().toString());
  }

  @Test
  void aSecondFormThatCannotFitTheMapIsLeftOut() {
    Circuit input = Circuit.of(Blocks.parse(4, "cx 0 1; cx 1 2; cx 1 2; cx 2 3"));
    Settings halves =
        ON_LINE.withCoupling(Coupling.of(List.of(new int[] {0, 1}, new int[] {2, 3}), false));
    Optimizer router = Optimizer.of(REGISTRY.parse("route{first=cancel,plain=lower}"));
    assertEquals(2, Counts.of(router.optimize(input, halves).body()).cx());
  }
}
