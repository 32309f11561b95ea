package dev.qpare.passes.targets.routing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.grammar.CircuitPrinter;
import dev.qpare.grammar.CircuitReader;
import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.CircuitException;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Extension;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.Pass;
import dev.qpare.pass.PassContext;
import dev.qpare.pass.PassFactory;
import dev.qpare.pass.PassProvider;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Pipeline;
import dev.qpare.pass.Placer;
import dev.qpare.pass.Role;
import dev.qpare.pass.Settings;
import dev.qpare.pass.TestClock;
import dev.qpare.testkit.Blocks;
import dev.qpare.testkit.Interpreter;
import dev.qpare.testkit.RandomCircuits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Placement and routing as passes, built in or plugged in. */
class RoutePassTest {
  private static final Coupling LINE = Coupling.line(7);
  private static final Settings ON_LINE = Settings.defaults().withCoupling(LINE);
  private static final Circuit INPUT = Circuit.of(RandomCircuits.cliffordT(3, 5, 60));

  private final List<String> seen = new ArrayList<>();
  private final PassRegistry registry = PassRegistry.load().with(new Plugin());

  private final class Plugin implements PassProvider {
    @Override
    public List<PassFactory> factories() {
      Pass look =
          (circuit, context) -> {
            seen.add(
                circuit.qubitCount()
                    + (context.settings().coupling().isPresent()
                        ? " on the map"
                        : " on all pairs"));
            return circuit;
          };
      Pass stray =
          (circuit, context) -> circuit.withBody(Blocks.parse(circuit.qubitCount(), "cx 0 6"));
      return List.of(
          PassFactory.of("noop", "", look),
          PassFactory.of("noop-search", "", look),
          PassFactory.of("after", "", Role.AFTER_ROUTING, look),
          PassFactory.of("stray", "", Role.AFTER_ROUTING, stray),
          PassFactory.of("lazy-router", "", Role.ROUTER, look),
          PassFactory.of("shuttle", "", Role.ROUTER, RoutePassTest::shuttle));
    }

    @Override
    public Map<String, String> namedPipelines() {
      return Map.of("mine", "lower,search");
    }

    @Override
    public List<Extension> extensions() {
      return List.of(placer("odd", 6, 1, 5, 3, 0), placer("twice", 0, 1, 2, 3, 3));
    }
  }

  private static Placer placer(String name, int... nodes) {
    return new Placer(name, "") {
      @Override
      public int[] place(Circuit circuit, Coupling map, PassContext context) {
        return nodes;
      }
    };
  }

  /** Routes a placed circuit on a line: each control goes to its target, and back. */
  private static Circuit shuttle(Circuit circuit, PassContext context) {
    Block body = circuit.body();
    BlockBuilder out = new BlockBuilder(body.wireCount());
    for (int op = 0; op < body.size(); op++) {
      if (body.gate(op) != Gate.CX) {
        out.copy(body, op);
        continue;
      }
      int target = body.wire(op, 1);
      int step = Integer.signum(target - body.wire(op, 0));
      int at = body.wire(op, 0);
      for (; at + step != target; at += step) {
        out.append(Gate.SWAP, at, at + step);
      }
      out.append(Gate.CX, at, target);
      for (; at != body.wire(op, 0); at -= step) {
        out.append(Gate.SWAP, at, at - step);
      }
    }
    return circuit.withBody(out.addGlobalPhase(body.globalPhase()).build());
  }

  private Circuit run(String pipeline, Circuit input, Settings settings) {
    return Optimizer.of(registry.parse(pipeline))
        .optimize(input, PassContext.of(settings).withEffort(0.01));
  }

  private Circuit routed(String pipeline, Settings settings) {
    Circuit result = run(pipeline, INPUT, settings);
    RandomMaps.assertOnMap(result.body(), LINE, false);
    Interpreter.assertSameMeaning(INPUT, result);
    return result;
  }

  private static List<Integer> starts(Circuit placed) {
    return Arrays.stream(placed.layout().orElseThrow().initialWires()).limit(5).boxed().toList();
  }

  private static long cnots(Circuit circuit) {
    return Counts.of(circuit.body()).cx();
  }

  @Test
  void passesBeforeRoutingSeeAllPairsAndThoseAfterItTheMap() {
    routed("noop,seq(place,noop),noop,seq(route,noop),noop,if-better(after)", ON_LINE);
    assertEquals(
        List.of(
            "5 on all pairs",
            "7 on all pairs",
            "7 on all pairs",
            "7 on the map",
            "7 on the map",
            "7 on the map"),
        seen);
  }

  @Test
  void aPassAfterRoutingImprovesTheRoute() {
    assertTrue(
        cnots(routed("route{effort=0},search", ON_LINE))
            < cnots(routed("route{effort=0}", ON_LINE)));
  }

  @Test
  void theFlagPutsRoutingAfterPlacementAndBeforeWhatNeedsIt() {
    Circuit result = routed("place{by=odd},noop,after,noop", ON_LINE.withRouting(true));
    assertEquals(List.of("7 on all pairs", "7 on the map", "7 on the map"), seen);
    assertEquals(List.of(6, 1, 5, 3, 0), starts(result));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "noop|noop-search",
        "mine|lower,search",
        "noop|route-O1{first=noop}",
        "mine|route-O2{first=mine}",
        "seq(O3)|route-O3",
        "O0|route-O0",
        "O1|route-O1",
        "O2|route-O2",
        "O2,after|route-O2",
        "route,cancel|on-device(route,cancel)"
      })
  void theResultDependsOnWhatThePassesAreAndNotOnTheirNames(String one, String other) {
    Settings settings = ON_LINE.withRouting(true);
    assertEquals(
        routed(one, settings).body().toString(), routed(other, settings).body().toString());
  }

  @Test
  void placementRunsAloneAndRoutingKeepsIt() {
    Circuit placed = run("place{by=odd}", INPUT, ON_LINE);
    assertEquals(List.of(6, 1, 5, 3, 0), starts(placed));
    assertEquals(INPUT.body().size(), placed.body().size());
    Interpreter.assertSameMeaning(INPUT, placed);
    assertEquals(starts(placed), starts(routed("place{by=odd},route", ON_LINE)));

    Circuit reread = new CircuitReader().read(CircuitPrinter.print(placed));
    Circuit kept = run("route", reread, ON_LINE);
    assertEquals(starts(placed), starts(kept));
    Interpreter.assertSameMeaning(INPUT, kept);
    assertNotEquals(starts(placed), starts(run("route{start=free}", reread, ON_LINE)));
  }

  @Test
  void theUsersLayoutComesBeforeAPlacer() {
    List<Integer> layout = List.of(2, 3, 4, 1, 0);
    assertEquals(layout, starts(routed("place{by=odd},route", ON_LINE.withInitialLayout(layout))));
  }

  @Test
  void theDefaultPlacerFindsAPlaceThatNeedsNoSwap() {
    Circuit chain = Circuit.of(Blocks.parse(5, "cx 0 3; h 3; cx 3 1; h 1; cx 1 4; h 4; cx 4 2"));
    RandomMaps.assertOnMap(run("place", chain, ON_LINE).body(), LINE, false);
    assertEquals(List.of(0, 1, 2, 3, 4), starts(run("place{by=trivial}", chain, ON_LINE)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"place,lower,route", "place,route"})
  void aPlacedCircuitBorrowsNoSpareQubit(String pipeline) {
    Circuit input =
        new CircuitReader()
            .read(
                "OPENQASM 3; include \"stdgates.inc\"; qubit[7] q; ctrl(6) @ x q[0],q[1],q[2],q[3],q[4],q[5],q[6];");
    // Qubits 0 to 3 are dead.
    Coupling map =
        Coupling.of(IntStream.range(4, 10).mapToObj(k -> new int[] {k, k + 1}).toList(), false);
    RandomMaps.assertOnMap(
        run(pipeline, input, Settings.defaults().withCoupling(map)).body(), map, false);
  }

  @Test
  void aPluggedInRouterTakesTheBuiltInOnesPlaceOrCompetesWithIt() {
    long plain = cnots(routed("lower,place,shuttle,after", ON_LINE));
    assertTrue(cnots(routed("lower,place,best(shuttle,route)", ON_LINE)) < plain);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "route,place|column 7 of the pipeline: 'place' cannot follow 'route', which has placed the circuit already",
        "place,cancel,place|'place' cannot follow 'place'",
        "route-O2,cancel,shuttle|'shuttle' cannot follow 'route-O2', which has routed the circuit already",
        "seq(lower,route),route|which has routed",
        "after,route|'after' needs a routed circuit, so it cannot come before 'route'",
        "repeat(after),place|'repeat' needs a routed circuit",
        "if-better(lower,route)|'if-better' cannot hold a pass that places or routes",
        "repeat(place)|'repeat' cannot hold",
        "best{then=route}(cancel)|'best' cannot hold",
        "best(route,cancel)|either each alternative routes",
        "best(cancel,route)|either each alternative routes",
        "best{then=route}(route,shuttle)|either each alternative routes",
        "route{then=route}|'then' cannot hold a pass that places or routes",
        "route{first=after}|'first' runs before routing",
        "route{effort=-1}|effort cannot be negative",
        "place{by=luck}|unknown placer 'luck'; there are routing, trivial, odd, twice"
      })
  void anOrderThatMakesNoSenseIsRefusedInWords(String text, String words) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> registry.parse(text)).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void faultsThatShowOnlyInARunNameTheirCause() {
    assertFails(
        CircuitException.class, "'route' needs a coupling map", "noop,route", Settings.defaults());
    assertFails(
        CircuitException.class, "'after' needs a coupling map", "noop,after", Settings.defaults());
    assertFails(
        CircuitException.class,
        "routing needs a coupling map",
        "noop",
        Settings.defaults().withRouting(true));
    assertFails(CircuitException.class, "only places it", "noop,place,after", ON_LINE);
    assertEquals(List.of(), seen);
    assertFails(
        CircuitException.class,
        "the placer 'twice' names qubit 3 twice",
        "place{by=twice}",
        ON_LINE);
    assertFails(
        IllegalStateException.class, "lazy-router must return a layout", "lazy-router", ON_LINE);
    assertFails(IllegalStateException.class, "left the coupling map", "route,stray", ON_LINE);
  }

  private void assertFails(
      Class<? extends Exception> kind, String words, String text, Settings settings) {
    String message = assertThrows(kind, () -> run(text, INPUT, settings)).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void thePassesBeforeRoutingLeaveItMostOfTheTime() {
    List<Duration> left = new ArrayList<>();
    Pass timer =
        (circuit, context) -> {
          left.add(context.remainingTime().orElseThrow());
          return circuit;
        };
    Pipeline pipeline =
        registry
            .with(() -> List.of(PassFactory.of("timer", "", timer)))
            .parse("timer,route{effort=0,first=timer},timer");
    pipeline.run(
        INPUT, new TestClock(Duration.ZERO).start(ON_LINE.withTimeLimit(Duration.ofSeconds(8))));
    assertEquals(List.of(2L, 2L, 8L), left.stream().map(Duration::toSeconds).toList());
  }
}
