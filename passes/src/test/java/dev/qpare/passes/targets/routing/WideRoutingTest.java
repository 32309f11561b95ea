package dev.qpare.passes.targets.routing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.qpare.ir.Block;
import dev.qpare.ir.BlockBuilder;
import dev.qpare.ir.Circuit;
import dev.qpare.ir.Counts;
import dev.qpare.ir.Expansion;
import dev.qpare.ir.Gate;
import dev.qpare.pass.Coupling;
import dev.qpare.pass.Optimizer;
import dev.qpare.pass.PassRegistry;
import dev.qpare.pass.Settings;
import dev.qpare.passes.shared.graph.Graph;
import dev.qpare.testkit.Generators;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Kinds of circuit on which a router goes wrong only when they are wide. */
class WideRoutingTest {
  private static final PassRegistry REGISTRY = PassRegistry.load();

  private static long cnots(String pipeline, Block gates, Coupling map) {
    Settings settings = Settings.defaults().withCoupling(map);
    Circuit input = Circuit.of(Expansion.toPrimitives(gates));
    return Counts.of(Optimizer.of(REGISTRY.parse(pipeline)).optimize(input, settings).body()).cx();
  }

  /** A step of the Hubbard model on a ring, in the parity encoding: a chain for each spin. */
  private static Block hubbardRing(int sites) {
    BlockBuilder out = new BlockBuilder(2 * sites);
    for (int first : new int[] {sites, 0}) {
      rotate(out, first + sites - 1, IntStream.range(first, first + sites).toArray());
      rotate(out, first, IntStream.range(first, first + sites).toArray());
      for (int site = first + sites - 1; site >= first + 2; site--) {
        rotate(out, site - 1, site - 2, site - 1, site);
        if (first > 0) {
          rotate(out, -1, site - sites - 1, site - sites, site - 1, site);
        }
      }
    }
    return out.build();
  }

  /** Rotates about Z on some qubits, and about X on the turned one if it is among them. */
  private static void rotate(BlockBuilder out, int turned, int... qubits) {
    IntStream.of(qubits)
        .filter(qubit -> qubit == turned)
        .forEach(qubit -> out.append(Gate.H, qubit));
    for (int k = 1; k < qubits.length; k++) {
      out.append(Gate.CX, qubits[k - 1], qubits[k]);
    }
    out.append(Gate.T, qubits[qubits.length - 1]);
    for (int k = qubits.length - 1; k > 0; k--) {
      out.append(Gate.CX, qubits[k - 1], qubits[k]);
    }
    IntStream.of(qubits)
        .filter(qubit -> qubit == turned)
        .forEach(qubit -> out.append(Gate.H, qubit));
  }

  @ParameterizedTest
  @ValueSource(strings = {"route{effort=0,ways=swaps}", "route-O1"})
  void twoChainsStayInterleavedOnALine(String pipeline) {
    Block step = hubbardRing(60);
    long cnots = cnots(pipeline, step, Coupling.line(120));
    assertTrue(cnots < 4 * Counts.of(step).cx(), String.valueOf(cnots));
  }

  @Test
  void aWideMultiplierFindsItsStyleWithinAFewRuns() {
    Circuit input = Circuit.of(Expansion.toPrimitives(Generators.galoisMultiplier(20)));
    RoutingProblem problem =
        new RoutingProblem(
            input, Graph.of(Coupling.heavyHex(7)), null, false, 1000, 0, () -> false);
    long quick = Counts.of(problem.bySwaps(0).body()).cx();
    long searched = Counts.of(problem.bySwaps(12 * problem.swapWork()).body()).cx();
    assertTrue(searched < 0.62 * quick, searched + " against " + quick);
  }

  @Test
  void aLatticeOnALineTakesFewSwapsForEachPair() {
    int width = 5;
    int size = 30 * width;
    BlockBuilder out = new BlockBuilder(size);
    for (int qubit = size - 1; qubit > 0; qubit--) {
      for (int other : new int[] {qubit % width == 0 ? -1 : qubit - 1, qubit - width}) {
        if (other >= 0) {
          rotate(out, qubit, other, qubit);
        }
      }
    }
    Block lattice = out.build();
    long cnots = cnots("route{effort=0,ways=swaps}", lattice, Coupling.line(size));
    assertTrue(cnots < 4.4 * Counts.of(lattice).cx(), String.valueOf(cnots));
  }
}
